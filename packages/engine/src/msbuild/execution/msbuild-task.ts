import { error, fail } from '../../io/diagnostics';
import { isFile } from '../../io/paths';
import { parseBoolean } from '../expressions/booleans';
import { escape } from '../model/escaping';
import type { Item } from '../model/item';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import { failAfterBuilds } from './call-target-task';
import { flag, items, output, required, text, texts } from './parameters';
import { propertyNameProblem } from './property-step';
import type { ProjectResult } from './requests';
import { defineTask, type TaskContext, type Values } from './task';
import { InterruptedError } from './task-run';

const parameters = {
  Projects: required(items),
  Targets: texts,
  Properties: texts,
  RemoveProperties: text,
  TargetAndPropertyListSeparators: texts,
  SkipNonexistentProjects: text,
  SkipNonexistentTargets: flag,
  RunEachTargetSeparately: flag,
  StopOnFirstFailure: flag,
  BuildInParallel: flag,
  RebaseOutputs: flag,
  ToolsVersion: text,
  UnloadProjectsOnCompletion: flag,
  UseResultsCache: flag,
  TargetOutputs: output(items),
};

export const msbuild = defineTask({
  name: 'MSBuild',
  parameters,
  async run(values, context) {
    if (values.Projects.length === 0) return { TargetOutputs: [] };
    const call = new MSBuildCall(values, context);
    await call.run();
    if (!call.succeeded) failAfterBuilds(context, call.lastSucceeded);
    return { TargetOutputs: call.outputs };
  },
});

class MSBuildCall {
  succeeded = true;
  lastSucceeded = true;
  readonly outputs: Item[] = [];
  private readonly properties: ReadonlyNameMap<string>;
  private readonly targetLists: string[][];

  constructor(
    private readonly values: Values<typeof parameters>,
    private readonly context: TaskContext,
  ) {
    const split = (list: readonly string[]): string[] =>
      values.TargetAndPropertyListSeparators.reduce(
        (parts, separator) => parts.flatMap((part) => part.split(separator)),
        [...list],
      ).filter(Boolean);
    const targets = split(values.Targets);
    this.properties = parseProperties(split(values.Properties), 'Properties');
    this.targetLists = values.RunEachTargetSeparately && targets.length > 0 ? targets.map((name) => [name]) : [targets];
  }

  async run(): Promise<void> {
    const { Projects, BuildInParallel, StopOnFirstFailure } = this.values;
    const isParallel = BuildInParallel && !(StopOnFirstFailure && this.context.engine.nodeCount === 1);
    const together: Item[] = [];
    for (const project of Projects) {
      if (StopOnFirstFailure && !this.succeeded) break;
      if (!this.isToBeBuilt(project)) continue;
      if (isParallel) together.push(project);
      else await this.build([project]);
    }
    if (together.length > 0) await this.build(together);
  }

  private isToBeBuilt(project: Item): boolean {
    const setting = this.values.SkipNonexistentProjects ?? (project.get('SkipNonexistentProjects') || 'false');
    const skips = parseBoolean(setting);
    if (skips === undefined && !sameName(setting, 'Build')) {
      fail('MSB3205', `SkipNonexistentProjects must be true, false or Build, not '${setting}'.`);
    }
    if (skips === undefined || isFile(this.context.resolvePath(project.spec))) return true;
    if (skips) {
      this.context.message(`Skipping the project "${project.spec}", which does not exist.`, 'high');
    } else {
      const advice = 'Check its path, or set SkipNonexistentProjects.';
      this.context.report(error('MSB3202', `The project '${project.spec}' does not exist. ${advice}`));
      this.succeeded = false;
    }
    return false;
  }

  /** When one of the projects fails, the outputs of all are lost. */
  private async build(projects: readonly Item[]): Promise<void> {
    const { engine, resolvePath, location } = this.context;
    const configurations = projects.map((project) => ({
      file: resolvePath(project.spec),
      globalProperties: this.propertiesFor(project),
      skipNonexistentTargets: this.values.SkipNonexistentTargets,
    }));
    for (const targets of this.targetLists) {
      const results = await engine.buildProjects(
        configurations.map((configuration) => ({ ...configuration, targets })),
        location,
      );
      this.lastSucceeded = results.every(({ succeeded }) => succeeded);
      if (this.lastSucceeded) {
        projects.forEach((project, index) => this.collect(project, targets, results[index]));
      } else {
        this.succeeded = false;
        if (this.values.StopOnFirstFailure) return;
      }
    }
  }

  /** A project's `Properties` replace the task's, and its `AdditionalProperties` add to them. */
  private propertiesFor(project: Item): NameMap<string> {
    const own = (name: string): NameMap<string> => parseProperties(listIn(project.get(name)), name);
    const given = project.get('Properties') ? own('Properties') : this.properties;
    const properties = new NameMap([...this.context.engine.globalProperties, ...given, ...own('AdditionalProperties')]);
    for (const name of listIn(`${this.values.RemoveProperties ?? ''};${project.get('UndefineProperties')}`))
      properties.delete(name);
    const problem = properties
      .names()
      .map((name) => propertyNameProblem(name, this.context.location))
      .find(Boolean);
    if (problem) throw new InterruptedError([problem]);
    return properties;
  }

  private collect(project: Item, targets: readonly string[], result: ProjectResult | undefined): void {
    for (const target of targets.length > 0 ? targets : (result?.targets.names() ?? [])) {
      const firstSpelling = targets.find((name) => sameName(name, target)) ?? target;
      for (const returned of result?.targets.get(target)?.items ?? []) {
        const item = returned.copy({
          escapedSpec: this.values.RebaseOutputs ? this.rebased(returned, project) : undefined,
        });
        const defaults = new NameMap(project.customMetadata())
          .set('OriginalItemSpec', project.escapedSpec)
          .set(
            'MSBuildSourceProjectFile',
            project.getEscaped('MSBuildSourceProjectFile') || project.getEscaped('FullPath'),
          )
          .set('MSBuildSourceTargetName', project.getEscaped('MSBuildSourceTargetName') || escape(firstSpelling));
        for (const [name, value] of defaults) if (item.getEscaped(name) === '') item.setEscaped(name, value);
        this.outputs.push(item);
      }
    }
  }

  private rebased({ escapedSpec }: Item, project: Item): string {
    const { paths } = this.context;
    return paths.root(escapedSpec) ? escapedSpec : paths.directoryPart(project.escapedSpec) + escapedSpec;
  }
}

function listIn(list: string): string[] {
  return list.split(';').filter(Boolean);
}

/** An entry without `=` continues the value before it, so that `Constants=A;B` is one property. */
export function parseProperties(entries: readonly string[], source: string): NameMap<string> {
  const properties = new NameMap<string>();
  let name = '';
  for (const entry of entries) {
    const equals = entry.indexOf('=');
    const value = escape(entry.slice(equals + 1).trim());
    if (equals >= 0) name = entry.slice(0, equals).trim();
    if (name === '') fail('MSB3100', `'${entry}' in ${source} is not of the form Name=Value.`);
    properties.set(name, equals >= 0 ? value : `${properties.get(name) ?? ''};${value}`);
  }
  return properties;
}
