import { fail, notice } from '../../io/diagnostics';
import { rememberingAnswers } from '../model/disk-answers';
import type { Metadata } from '../model/item';
import { ItemTable } from '../model/item-table';
import { NameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import { SdkResolver } from '../sdk/sdk-resolver';
import { parseProjectText, ProjectFiles, type LoadedFile } from '../syntax/project-files';
import { parsed } from '../syntax/tree';
import { DirectoryFiles } from './directory-files';
import { Evaluation, type Shared } from './evaluation';
import { baselineOf, setInitialProperties } from './initial-properties';
import { evaluateItemDefinitions } from './item-definition-pass';
import { ItemPass } from './item-pass';
import type { EvaluationOptions, EvaluatorOptions } from './options';
import type { EvaluatedProject, PropertyAssignment } from './project';
import { PropertyPass } from './property-pass';
import { collectTargets } from './target-pass';
import { registerTasks } from './task-pass';

/** Evaluates projects. Keep one for a whole run: its evaluations share parsed files and the SDK lookup. */
export class Evaluator {
  private readonly shared: Shared;
  private readonly notedFiles = new Set<string | undefined>();

  constructor(options: EvaluatorOptions) {
    const paths = PathRules.of(options.system);
    const sdks = new SdkResolver(options.system, paths, options.ownFilesOnly ?? false);
    const installed = sdks.lookup.sdk && paths.native.join(sdks.lookup.sdk.root, 'sdk');
    const files = new ProjectFiles(installed, options.readDocument);
    this.shared = {
      ...options,
      paths,
      sdks,
      files,
      baseline: baselineOf(options.system, sdks),
      directoryFiles: new DirectoryFiles(paths),
      askDisk: options.isDiskUnchanging ? rememberingAnswers() : undefined,
    };
  }

  evaluate(projectFile: string, options: EvaluationOptions = {}): EvaluatedProject {
    const { shared } = this;
    const file = shared.paths.fullPath(shared.system.cwd, projectFile);
    const root = this.load(file, options.text);
    const evaluation = new Evaluation(shared, file, options);
    setInitialProperties(evaluation);
    const first = new PropertyPass(evaluation, root).run();
    this.noteIgnoredFiles(evaluation);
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
      assignments: withoutRepeats(evaluation.assignments ?? []),
      ...runLaterPasses(evaluation, first),
    };
  }

  /** MSBuild reads a file once in a build: later evaluations do not see what a target has written to it since. */
  keepFilesOf({ file, imports }: EvaluatedProject): void {
    for (const read of [file, ...imports]) this.shared.files.keep(read);
  }

  /** For when the documents that `readDocument` gives have changed, and the disk has not. */
  forgetFiles(): void {
    this.shared.files.clear();
  }

  /** Files that MSBuild passes over without a word, though their author meant them to count. */
  private noteIgnoredFiles(evaluation: Evaluation): void {
    if (!usesSdk(evaluation)) return;
    const { globalJson } = this.shared.sdks.lookup;
    const notes = this.shared.directoryFiles.nearMisses(evaluation.directory);
    if (globalJson?.fault) {
      const message = `This file picks no SDK, so the newest is used. ${globalJson.fault}`;
      notes.push(notice('MTS5104', message, { file: globalJson.file }));
    }
    for (const note of notes.filter(({ location }) => !this.notedFiles.has(location?.file))) {
      this.notedFiles.add(note.location?.file);
      evaluation.report(note);
    }
  }

  private load(file: string, text: string | undefined): LoadedFile {
    if (text !== undefined) return parseProjectText(text, file);
    return this.shared.files.load(file) ?? fail('MSB4025', 'The project does not exist. Check the path.', { file });
  }
}

// Microsoft.Common.props sets this property, in classic projects too.
function usesSdk({ properties, unknowns }: Evaluation): boolean {
  return properties.has('ImportDirectoryBuildProps') || unknowns.missing.length > 0;
}

function runLaterPasses(
  evaluation: Evaluation,
  first: PropertyPass,
): Pick<EvaluatedProject, 'itemDefinitions' | 'items' | 'tasks' | 'targets' | 'beforeTargets' | 'afterTargets'> {
  const { asQuery } = evaluation.options;
  // A query of a script finds all its faults, as in MSBuild. Only the SDK's bulk is worth a short cut.
  const { stopAfter, itemTypes }: EvaluationOptions = asQuery && !usesSdk(evaluation) ? {} : evaluation.options;
  const wantsItems = stopAfter !== 'properties';
  const itemDefinitions = wantsItems
    ? evaluateItemDefinitions(evaluation, first.itemDefinitionGroups)
    : new NameMap<Metadata>();
  const items = wantsItems
    ? new ItemPass(evaluation, itemDefinitions).run(first.itemGroups, itemTypes)
    : new ItemTable();
  const scope = evaluation.scopeWithItems((type) => items.get(type));
  const tasks = registerTasks(evaluation, stopAfter ? [] : first.usingTasks.map(parsed), scope);
  const targets = collectTargets(stopAfter ? [] : first.targets.map(parsed), scope);
  if (asQuery) showDefinitionsAsWritten(items);
  return { itemDefinitions, items, tasks, ...targets };
}

/** A file that was looked at under a false condition may be imported later on, and that visit is the one that counts. */
function withoutRepeats(assignments: readonly PropertyAssignment[]): PropertyAssignment[] {
  const last = new Map(assignments.filter(({ location }) => location).map((one) => [one.location, one]));
  return assignments.filter((assignment) => !assignment.location || last.get(assignment.location) === assignment);
}

function showDefinitionsAsWritten(items: ItemTable): void {
  for (const item of items.types().flatMap((type) => items.get(type))) {
    if (item.definitions.length === 0) continue;
    item.setAll(new NameMap([...item.definitions.toReversed(), item.directMetadata].flatMap((table) => [...table])));
  }
}
