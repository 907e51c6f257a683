import { basename } from 'node:path';
import { error, warning } from '../../io/diagnostics';
import { findIgnoringCase } from '../../io/paths';
import type { System } from '../../io/system';
import { readTextBytes } from '../../io/text';
import { isNamedLikeAssemblyInfo, type Discovery } from '../discovery';
import { attributeNames, type Field } from '../fields';
import type { StampPlan } from '../plan';
import type { Project } from '../project/project';
import { sameValue } from '../project/settings';
import type { Wanted } from '../wanted';
import { AssemblyInfo } from './assembly-info';
import { languageOf } from './languages';

/** The source files that are compiled into one assembly, which may hold each attribute only once. */
interface Assembly {
  readonly project: Project | undefined;
  readonly sources: readonly AssemblyInfo[];
  /** Undefined for a project outside the chosen solution, whose files are only looked at. */
  readonly wanted: Wanted | undefined;
}

/** Stamps assembly attributes, each file once however many projects link it. */
export class SourceStamper {
  private readonly opened = new Map<string, AssemblyInfo | undefined>();
  private readonly assemblies: Assembly[] = [];

  constructor(
    private readonly discovery: Discovery,
    private readonly plan: StampPlan,
    private readonly system: System,
  ) {}

  addProject(project: Project, wanted: Wanted | undefined): void {
    const compiled = ['Compile', 'ClCompile', 'ClInclude'].flatMap((type) => project.evaluated.items.get(type));
    // Where the SDK writes every attribute, one in a file of any other name would not compile.
    const anyName = [...(wanted?.keys() ?? [])].some(
      (field) => !project.generates(field, attributeNames.get(field)) && field !== 'package',
    );
    const sources = compiled
      .filter(({ fullPath }) => anyName || isNamedLikeAssemblyInfo(fullPath))
      .flatMap(({ fullPath }) => this.open(findIgnoringCase(fullPath, this.system.platform)) ?? []);
    this.assemblies.push({ project, sources: [...new Set(sources)], wanted });
  }

  /** Call after the projects: it takes the files that none of them compiles. */
  addLooseFiles(wantedFor: (file: string) => Wanted | undefined): void {
    const { discovery } = this;
    const files = discovery
      .selected('source')
      .filter((file) => !this.opened.has(file) && (discovery.namesFiles || isNamedLikeAssemblyInfo(file)));
    for (const file of files) {
      const source = this.open(file);
      if (source)
        this.plan.problems.attempt(() =>
          this.assemblies.push({ project: undefined, sources: [source], wanted: wantedFor(file) }),
        );
    }
  }

  stamp(createMissing: boolean): void {
    const users = new Map<AssemblyInfo, Assembly[]>();
    for (const assembly of this.assemblies) {
      for (const source of assembly.sources) users.set(source, [...(users.get(source) ?? []), assembly]);
    }
    for (const [source, assemblies] of users) this.plan.problems.attempt(() => this.stampFile(source, assemblies));
    const added = new Map<AssemblyInfo, Map<Field, string>>();
    for (const assembly of this.assemblies) {
      for (const [field, value] of this.absentFrom(assembly, createMissing)) {
        const home = createMissing ? this.homeFor(field, assembly, users) : undefined;
        if (home) added.set(home, (added.get(home) ?? new Map<Field, string>()).set(field, value));
        else this.warnAbsent(field, assembly, createMissing);
      }
    }
    for (const [source, values] of added) source.add(values, this.plan);
  }

  private open(file: string | undefined): AssemblyInfo | undefined {
    const language = file === undefined ? undefined : languageOf(file);
    if (file === undefined || !language) return undefined;
    if (!this.opened.has(file)) {
      const read = (): AssemblyInfo | undefined => {
        // Without its zero bytes UTF-16 reads like any other encoding, which is enough to rule most files out.
        const mayHold = /assembly\s*:/i.test(readTextBytes(file).toString('latin1').replaceAll('\0', ''));
        const isMeant = /assemblyinfo/i.test(basename(file));
        const source = mayHold || isMeant ? new AssemblyInfo(this.plan.text(file), language) : undefined;
        return isMeant || source?.lists.length ? source : undefined;
      };
      this.opened.set(file, this.plan.problems.attempt(read));
    }
    return this.opened.get(file);
  }

  private stampFile(source: AssemblyInfo, assemblies: readonly Assembly[]): void {
    const { file } = source.source;
    const [wanted, ...others] = assemblies.flatMap((assembly) => assembly.wanted ?? []);
    if (!wanted || !this.discovery.isSelected(file)) return;
    for (const field of [...attributeNames.keys()].filter((one) => source.has(one))) {
      const values = new Set(
        [wanted, ...others].flatMap((one) => one.get(field)?.replace(source.current(field), { file }) ?? []),
      );
      if (values.size < 2) continue;
      const message = `Projects that share this file need ${attributeNames.get(field)} ${[...values].join(' and ')}.`;
      this.plan.problems.add(error('MTS1031', `${message} Set solution to the one being built.`, { file }));
    }
    source.stamp(wanted, this.plan);
  }

  /** The wanted attributes that the assembly would lack, less those whose default is right or that nobody named. */
  private absentFrom({ project, sources, wanted }: Assembly, createMissing: boolean): [Field, string][] {
    const isNative = project?.file.endsWith('.vcxproj') && sources.length === 0;
    const selected = project && this.discovery.isSelected(project.file);
    if (!wanted || isNative || !(selected || sources.some(({ source }) => this.discovery.isSelected(source.file))))
      return [];
    const current = sources.map((source) => source.current('assembly')).find(Boolean) ?? '0.0.0.0';
    const assemblyVersion = this.plan.problems.attempt(() => wanted.get('assembly')?.replace(current));
    return [...wanted].flatMap(([field, { explicit, replace }]): [Field, string][] => {
      const name = attributeNames.get(field);
      if (!name || project?.generates(field, name) || sources.some((source) => source.has(field))) return [];
      const value = this.plan.problems.attempt(() => replace(current));
      if (value === undefined) return [];
      const isDefault = field === 'file' ? sameValue(field, assemblyVersion, value) : field !== 'assembly' && !explicit;
      return createMissing || !isDefault ? [[field, value]] : [];
    });
  }

  /** The file that can take a missing attribute without giving another project a second one. */
  private homeFor(
    field: Field,
    { sources }: Assembly,
    users: ReadonlyMap<AssemblyInfo, readonly Assembly[]>,
  ): AssemblyInfo | undefined {
    const lacks = ({ project, sources: theirs }: Assembly): boolean =>
      !project?.generates(field, attributeNames.get(field)) && !theirs.some((source) => source.has(field));
    const safe = sources.filter(
      (source) => this.discovery.isSelected(source.source.file) && users.get(source)?.every(lacks),
    );
    const rank = (source: AssemblyInfo): number =>
      (users.get(source)?.length ?? 0) * 2 + (source.has('assembly') ? 0 : 1);
    // A shared file would give the attribute to projects that get it from a file of their own in this same run.
    const isPrivate = (source: AssemblyInfo): boolean => users.get(source)?.length === 1;
    const usable = safe.filter(
      (source) => isPrivate(source) || users.get(source)?.every((user) => user.sources.length === 1),
    );
    return usable.toSorted((a, b) => rank(a) - rank(b))[0];
  }

  private warnAbsent(field: Field, { project, sources }: Assembly, createMissing: boolean): void {
    const advice =
      createMissing || sources.length === 0
        ? 'Give the project an AssemblyInfo file of its own.'
        : 'Set create-missing to add it.';
    const file = project?.file ?? sources[0]?.source.file ?? '';
    this.plan.note(
      warning('MTS1032', `There is no ${attributeNames.get(field)} attribute to stamp. ${advice}`, { file }),
    );
  }
}
