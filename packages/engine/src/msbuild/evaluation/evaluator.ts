import { fail } from '../../io/diagnostics';
import type { Metadata } from '../model/item';
import { ItemTable } from '../model/item-table';
import { NameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import { SdkResolver } from '../sdk/sdk-resolver';
import { parseProjectText, ProjectFiles, type LoadedFile } from '../syntax/project-files';
import { parsed } from '../syntax/tree';
import { Evaluation, type Shared } from './evaluation';
import { setInitialProperties } from './initial-properties';
import { evaluateItemDefinitions } from './item-definition-pass';
import { ItemPass } from './item-pass';
import { NearMisses } from './near-misses';
import type { EvaluationOptions, EvaluatorOptions } from './options';
import type { EvaluatedProject } from './project';
import { PropertyPass } from './property-pass';
import { collectTargets } from './target-pass';
import { registerTasks } from './task-pass';

/** Evaluates projects. Keep one for a whole run: its evaluations share parsed files and the SDK lookup. */
export class Evaluator {
  private readonly shared: Shared;
  private readonly nearMisses: NearMisses;

  constructor(options: EvaluatorOptions) {
    const paths = new PathRules(options.system.platform);
    const sdks = new SdkResolver(options.system, paths, options.ownFilesOnly ?? false);
    const installed = sdks.lookup.sdk && paths.native.join(sdks.lookup.sdk.root, 'sdk');
    this.shared = { ...options, paths, sdks, files: new ProjectFiles(installed, options.readDocument) };
    this.nearMisses = new NearMisses(paths);
  }

  evaluate(projectFile: string, options: EvaluationOptions = {}): EvaluatedProject {
    const { shared } = this;
    const file = shared.paths.fullPath(shared.system.cwd, projectFile);
    const root = this.load(file, options.text);
    const evaluation = new Evaluation(shared, file, options);
    setInitialProperties(evaluation);
    const first = new PropertyPass(evaluation, root).run();
    if (evaluation.properties.has('ImportDirectoryBuildProps') || evaluation.unknowns.missing.length > 0) {
      for (const nearMiss of this.nearMisses.above(evaluation.directory)) evaluation.report(nearMiss);
    }
    const firstTarget = first.targets.slice(0, 1).map((target) => parsed(target).name);
    return {
      file,
      directory: evaluation.directory,
      globalProperties: evaluation.globalProperties,
      properties: evaluation.properties,
      defaultTargets: first.defaultTargets.length > 0 ? first.defaultTargets : firstTarget,
      initialTargets: first.initialTargets,
      imports: first.importer.resolved.map(({ imported }) => imported.file),
      syntax: { root: root.project, imports: first.importer.resolved },
      sdks: [...first.importer.sdkNames],
      unknown: evaluation.unknowns,
      assignments: evaluation.assignments ?? [],
      ...runLaterPasses(evaluation, first),
    };
  }

  private load(file: string, text: string | undefined): LoadedFile {
    if (text !== undefined) return parseProjectText(text, file);
    return this.shared.files.load(file) ?? fail('MSB4025', 'The project does not exist. Check the path.', { file });
  }
}

function runLaterPasses(
  evaluation: Evaluation,
  first: PropertyPass,
): Pick<EvaluatedProject, 'itemDefinitions' | 'items' | 'tasks' | 'targets' | 'beforeTargets' | 'afterTargets'> {
  const { stopAfter, asQuery } = evaluation.options;
  const wantsItems = stopAfter !== 'properties';
  const itemDefinitions = wantsItems
    ? evaluateItemDefinitions(evaluation, first.itemDefinitionGroups)
    : new NameMap<Metadata>();
  const items = wantsItems ? new ItemPass(evaluation, itemDefinitions).run(first.itemGroups) : new ItemTable();
  const scope = evaluation.scopeWithItems((type) => items.get(type));
  const tasks = registerTasks(evaluation, stopAfter ? [] : first.usingTasks.map(parsed), scope);
  const targets = collectTargets(stopAfter ? [] : first.targets.map(parsed), scope);
  if (asQuery) showDefinitionsAsWritten(items);
  return { itemDefinitions, items, tasks, ...targets };
}

function showDefinitionsAsWritten(items: ItemTable): void {
  for (const item of items.types().flatMap((type) => items.get(type))) {
    if (item.definitions.length === 0) continue;
    item.setAll(new NameMap([...item.definitions.toReversed(), item.directMetadata].flatMap((table) => [...table])));
  }
}
