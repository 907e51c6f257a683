import { expandEscaped, expandList } from '../expressions/expand';
import { unescape } from '../model/escaping';
import { foldName } from '../model/names';
import { checkName } from '../syntax/elements';
import type { LoadedFile } from '../syntax/project-files';
import type {
  Assignment,
  Choose,
  ItemDefinitionGroup,
  ItemGroup,
  Lazy,
  ProjectChild,
  ProjectFile,
  Target,
  UsingTask,
} from '../syntax/tree';
import type { Evaluation } from './evaluation';
import { narrow, needsVisit, OPEN, type Guard } from './guard';
import { implicitImports, Importer } from './imports';
import { setBuiltIn } from './initial-properties';
import type { PropertyAssignment } from './project';

/** A group that waits for a later pass. */
export interface Guarded<Group extends ItemGroup | ItemDefinitionGroup> {
  readonly group: Lazy<Group>;
  readonly guard: Guard;
}

/** The first pass: it sets properties and follows imports, from top to bottom, and gathers the rest for later. */
export class PropertyPass {
  readonly itemDefinitionGroups: Guarded<ItemDefinitionGroup>[] = [];
  readonly itemGroups: Guarded<ItemGroup>[] = [];
  readonly usingTasks: Lazy<UsingTask>[] = [];
  readonly targets: Lazy<Target>[] = [];
  readonly initialTargets: string[] = [];
  defaultTargets: string[] = [];
  readonly importer: Importer;
  private readonly localProperties = new Set<string>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly root: LoadedFile,
  ) {
    this.importer = new Importer(evaluation, root, {
      visitFile: (file, guard) => this.visitFile(file, guard),
      isFixed: (name) => this.isFixed(name),
    });
  }

  run(): this {
    this.visitFile(this.root.project, OPEN);
    // Targets list this property among their inputs, so that a change to any imported file makes them run again.
    const { evaluation, importer } = this;
    const others = evaluation.properties.get('MSBuildAllProjects');
    const all = others === undefined ? importer.newestFile : `${importer.newestFile};${others}`;
    setBuiltIn(evaluation, 'reserved', 'MSBuildAllProjects', all, evaluation.unknowns.missing.length > 0);
    return this;
  }

  private visitFile(file: ProjectFile, guard: Guard): void {
    if (guard.holds) this.readProjectAttributes(file);
    const directory = this.evaluation.paths.native.dirname(file.file);
    for (const element of implicitImports(file, 'Sdk.props')) this.importer.follow(element, guard, directory);
    for (const child of file.children) this.visit(child, guard, directory);
    for (const element of implicitImports(file, 'Sdk.targets')) this.importer.follow(element, guard, directory);
  }

  private visit(element: ProjectChild, outer: Guard, directory: string): void {
    const { evaluation } = this;
    if (element.kind === 'PropertyGroup') {
      const guard = narrow(evaluation, outer, element, directory);
      if (needsVisit(evaluation, guard)) for (const property of element.properties) this.assign(property, guard);
    } else if (element.kind === 'ImportGroup') {
      const guard = narrow(evaluation, outer, element, directory);
      if (needsVisit(evaluation, guard)) for (const child of element.imports) this.visit(child, guard, directory);
    } else if (element.kind === 'Import') this.importer.follow(element, outer, directory);
    else if (element.kind === 'Choose') this.choose(element, outer, directory);
    else if (element.kind === 'ItemGroup') this.itemGroups.push({ group: element, guard: outer });
    else if (element.kind === 'ItemDefinitionGroup') this.itemDefinitionGroups.push({ group: element, guard: outer });
    else if (!outer.holds) return;
    else if (element.kind === 'Target') this.targets.push(element);
    else this.usingTasks.push(element);
  }

  private choose({ branches }: Choose, outer: Guard, directory: string): void {
    let remaining = outer;
    for (const branch of branches) {
      const guard = narrow(this.evaluation, remaining, branch);
      if (needsVisit(this.evaluation, guard)) for (const child of branch.children) this.visit(child, guard, directory);
      if (remaining.holds) remaining = afterBranch(remaining, guard);
    }
  }

  private assign(property: Assignment, outer: Guard): void {
    const { evaluation } = this;
    const { name, location } = property;
    if (this.isFixed(name)) {
      const untested = narrow(evaluation, { ...outer, holds: false, unknown: false }, property);
      return this.record(property, untested, outer.holds ? 'overridden-by-global' : 'condition-false');
    }
    const guard = narrow(evaluation, outer, property);
    if (!guard.holds) {
      if (guard.unknown) evaluation.unknowns.setProperty(name, true);
      return this.record(property, guard, 'condition-false');
    }
    const { value = '', unknown } = evaluation.unknowns.track(() =>
      expandEscaped(property.value, evaluation, location),
    );
    evaluation.properties.set(name, value);
    evaluation.unknowns.setProperty(name, unknown || guard.unknown);
    this.record(property, unknown ? { ...guard, unknown } : guard, 'applied', value);
  }

  private record(property: Assignment, guard: Guard, outcome: PropertyAssignment['outcome'], value?: string): void {
    this.evaluation.assignments?.push({
      name: property.name,
      source: 'file',
      location: property.location,
      text: property.value,
      value: value && unescape(value),
      conditions: guard.conditions,
      outcome,
      unknown: guard.unknown,
    });
  }

  private isFixed(name: string): boolean {
    return this.evaluation.globalProperties.has(name) && !this.localProperties.has(foldName(name));
  }

  private readProjectAttributes({ initialTargets, treatAsLocalProperty, defaultTargets, location }: ProjectFile): void {
    const { evaluation } = this;
    if (initialTargets) {
      this.initialTargets.push(...expandList(initialTargets.value, evaluation, initialTargets.location).map(unescape));
    }
    if (treatAsLocalProperty) {
      for (const name of expandList(treatAsLocalProperty.value, evaluation, treatAsLocalProperty.location)) {
        checkName(name, location);
        this.localProperties.add(foldName(name));
      }
    }
    if (defaultTargets && this.defaultTargets.length === 0) {
      const expanded = expandEscaped(defaultTargets.value, evaluation, defaultTargets.location);
      if (expanded) setBuiltIn(evaluation, 'reserved', 'MSBuildProjectDefaultTargets', unescape(expanded));
      this.defaultTargets = expanded
        .split(';')
        .map((name) => unescape(name.trim()))
        .filter(Boolean);
    }
  }
}

/** The branches after a `When` stand under the opposite of its condition. */
function afterBranch(before: Guard, branch: Guard): Guard {
  const own = branch.conditions.slice(before.conditions.length);
  const opposite = own.map(({ value, location }) => ({ value: `!(${value})`, location, holds: !branch.holds }));
  const unknown = before.unknown || branch.unknown;
  return { holds: !branch.holds, unknown, conditions: [...before.conditions, ...opposite] };
}
