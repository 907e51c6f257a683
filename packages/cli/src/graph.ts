import {
  environmentVariable,
  error,
  fail,
  formatDiagnostic,
  inAnyLetterCase,
  nodePath,
  Problems,
  type Diagnostic,
  type System,
} from '@msbuild-ts/engine/io';
import {
  Evaluator,
  loadAffected,
  loadGraph,
  propertiesAsTyped,
  type NameMap,
  type ProjectGraph,
} from '@msbuild-ts/engine/msbuild';
import { standardEngine } from '@msbuild-ts/engine/tasks';
import { exitCodes } from '@msbuild-ts/host/failure';
import { choice, flag, integer, pairs, path, required, text, type InputValues } from '@msbuild-ts/host/inputs';
import { parseArguments, wrongArgument } from '@msbuild-ts/host/terminal/arguments';
import { commandHelp } from '@msbuild-ts/host/terminal/help';
import type { RunCommand } from './commands';
import { graphFormats, matrixFormats } from './graph-formats';
import { fromPropertySwitch } from './property-switch';

const usage = 'msbuild-ts graph <solution or project> [options]';
const description = "Shows each project's references, output path and place in the build order. Nothing is built.";
const solutionPath = required(path('The solution or project.', 'file'));
const options = {
  configuration: text("The solution's configuration; Debug by default.", 'name'),
  platform: text("The solution's platform.", 'name'),
  properties: pairs('A global property, its value as typed. -p:name=value means the same.'),
  changedSince: text('Keep the projects that the changes since this git ref affect.', 'ref'),
  matrix: integer('Print the projects as this many balanced shards, for a CI matrix.'),
  format: choice('How to print: github or azure with --matrix, else one of the others.', [
    'text',
    'json',
    'mermaid',
    'github',
    'azure',
  ]),
  json: flag('The same as --format json.'),
  mermaid: flag('The same as --format mermaid.'),
  help: flag('Print this text.'),
};

type Options = InputValues<typeof options>;

interface GraphRequest {
  readonly file: string;
  readonly properties: NameMap<string>;
  readonly changedSince: string | undefined;
  readonly isMatrix: boolean;
  readonly print: (graph: ProjectGraph) => string;
}

export const run: RunCommand = async (args, system, streams) => {
  if (args.includes('--help') || args[0] === '-h') {
    streams.out(commandHelp(usage, description, options));
    return exitCodes.done;
  }
  const report = (diagnostic: Diagnostic): void => streams.err(`${formatDiagnostic(diagnostic)}\n`);
  const problems = new Problems();
  const request = readRequest(args, system, problems);
  if (!request || problems.diagnostics.length > 0) {
    problems.diagnostics.forEach(report);
    return exitCodes.wrongUsage;
  }
  const warnings = new Problems();
  const evaluator = new Evaluator({
    ...standardEngine(inAnyLetterCase(system)),
    isDiskUnchanging: true,
    report: (found) => warnings.add(found),
  });
  const { file, properties, changedSince, isMatrix } = request;
  const detail = changedSince !== undefined ? 'all' : isMatrix ? 'sources' : 'references';
  const graph = loadGraph(file, { evaluator, system, properties, detail });
  [...warnings.diagnostics, ...graph.notes].forEach(report);
  streams.out(request.print(changedSince === undefined ? graph : await narrowed(graph, changedSince, system)));
  return exitCodes.done;
};

function readRequest(args: readonly string[], system: System, problems: Problems): GraphRequest | undefined {
  const { entries, positionals, problems: wrongFlags } = parseArguments(options, args.flatMap(fromPropertySwitch));
  const read = <Key extends keyof Options>(key: Key): Options[Key] | undefined => {
    const typed = entries.get(key);
    return typed && problems.attempt(() => options[key].parse(typed, system) as Options[Key]);
  };
  problems.add(...wrongFlags);
  if (positionals.length !== 1) problems.add(error(wrongArgument, `Give one solution or project: ${usage}`));
  const file = problems.attempt(() => solutionPath.parse(positionals, system));
  const named = Object.entries({ Configuration: read('configuration'), Platform: read('platform') });
  const typed = [
    ...(read('properties') ?? []),
    ...named.flatMap(([name, value]) => (value ? [[name, value] as const] : [])),
  ];
  const properties = problems.attempt(() => propertiesAsTyped(typed));
  const format = read('format') ?? (['json', 'mermaid'] as const).find(read);
  const print = problems.attempt(() => printerFor(format, read('matrix'), system));
  return file === undefined || !properties || !print
    ? undefined
    : { file, properties, changedSince: read('changedSince'), isMatrix: entries.has('matrix'), print };
}

function printerFor(format: string | undefined, shards: number | undefined, system: System): GraphRequest['print'] {
  if (shards === undefined) {
    const print = graphFormats[format ?? 'text'] ?? fail(wrongArgument, `--format ${format ?? ''} needs --matrix.`);
    return (graph) => print(graph, system);
  }
  if (shards < 1) fail(wrongArgument, '--matrix needs a number of shards, 1 or more.');
  const host = environmentVariable(system, 'TF_BUILD') ? 'azure' : 'github';
  const print = matrixFormats[format === undefined || format === 'json' ? host : format];
  return print
    ? (graph) => print(graph, shards, system)
    : fail(wrongArgument, 'A matrix is printed for github or azure.');
}

async function narrowed(graph: ProjectGraph, ref: string, system: System): Promise<ProjectGraph> {
  const { affectedProjects, changedFiles } = await loadAffected();
  const changed = await changedFiles(system, nodePath(system.platform).dirname(graph.file), ref);
  const affected = affectedProjects(graph, changed, system.platform);
  return { ...graph, levels: graph.levels.map((level) => level.filter((project) => affected.has(project))) };
}
