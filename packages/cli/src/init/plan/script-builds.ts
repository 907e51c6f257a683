import { posix } from 'node:path';
import { findIgnoringCase } from '@msbuild-ts/engine/io';
import { possibleCalls, sameName, type PossibleCall } from '@msbuild-ts/engine/msbuild';
import { step } from '../pipeline/steps';
import { findDeployment } from '../survey/deployments';
import { ranked } from '../survey/ranking';
import type { Repository } from '../survey/repository';
import type { Script } from '../survey/scripts';
import type { BuildChoice } from './build-choice';

const RELEASE_TARGET = /^(ci|\w*release|(create|build|nuget)?pack(age)?s?|dist|(build)?all|full(build)?|zip|nuget)$/i;
const COMPILES = /^(MSBuild|Csc|Vbc|Fsc|VCBuild)$/i;
const BUILD_COMMAND = /msbuild|xbuild|devenv|dotnet(\.exe)?"?\s+(build|pack|publish|test)/i;
const WRITTEN_PATH = /^(Directories|DestinationFolder|ZipFileName|DestinationFile|OutputDirectory|OutputFile)$/i;
const OUTPUT_SWITCH = /\spack\s.*\s--?o(?:utput(?:Directory)?)?\s+"?([^\s"]+)/i;

/** The ways to run a script that neither push nor deploy, the best first. */
export function scriptBuilds(repository: Repository, script: Script, mustCompile: boolean): BuildChoice[] {
  const { project, launch } = script;
  const callsOf = (targets: readonly string[]): PossibleCall[] =>
    possibleCalls(project, targets, repository.evaluator, repository.system);
  const deploymentIn = (targets: readonly string[]): string | undefined => findDeployment(callsOf(targets), repository);
  const launched = launch?.targets.every((name) => project.targets.has(name)) ? launch.targets : [];
  const usual = launched.length > 0 ? launched : project.defaultTargets;
  const usualCalls = callsOf(usual);
  const others = ranked(project.targets.names(), (name) => [callsOf([name]).length]);
  const extendsUsual = (name: string): boolean =>
    RELEASE_TARGET.test(name) &&
    callsOf([name]).length > usualCalls.length &&
    callsOf([name]).filter(compiles).length >= usualCalls.filter(compiles).length;
  const wanted = [
    ...others.filter(extendsUsual).map((name) => [name]),
    usual,
    ...others.filter((name) => !/deploy|publish|install|debug/i.test(name)).map((name) => [name]),
  ];

  /** The targets that run before the first deployment. Those after it may need what it does. */
  const beforeDeployment = (names: readonly string[], above: readonly string[]): string[] => {
    const deploying = names.find((name) => deploymentIn([name]));
    if (deploying === undefined) return [...names];
    const inner = above.includes(deploying) ? [] : targetsRunBy(script, deploying);
    return [...names.slice(0, names.indexOf(deploying)), ...beforeDeployment(inner, [...above, deploying])];
  };
  const choices = new Map<string, BuildChoice>();
  for (const asked of wanted) {
    const targets = [...new Set(beforeDeployment(asked, []))];
    const calls = callsOf(targets);
    if (targets.length === 0 || choices.has(targets.join()) || (mustCompile && !calls.some(compiles))) continue;
    choices.set(targets.join(), choiceOf(repository, script, { targets, calls }, deploymentIn([...asked, ...usual])));
  }
  return [...choices.values()];
}

function targetsRunBy({ project }: Script, name: string): string[] {
  const target = project.targets.get(name);
  const called = (target?.steps ?? []).flatMap((one) =>
    one.kind === 'Task' && sameName(one.name, 'CallTarget') && !one.condition ? one.parameters : [],
  );
  return [target?.dependsOnTargets, ...called]
    .flatMap(
      (list) =>
        list?.value.replace(/\$\((\w+)\)/g, (_, key: string) => project.properties.get(key) ?? '').split(';') ?? [],
    )
    .map((other) => other.trim())
    .filter((other) => project.targets.has(other));
}

function choiceOf(
  repository: Repository,
  script: Script,
  { targets, calls }: { targets: readonly string[]; calls: readonly PossibleCall[] },
  deployment: string | undefined,
): BuildChoice {
  const { file, project, launch } = script;
  const isDefault = sameName(targets.join(), project.defaultTargets.join());
  const artifacts = outputFolderOf(calls, repository);
  const packing = calls.filter(packs);
  // Chocolatey's packages have the same format, but belong on another feed.
  const packsIntoArtifacts =
    artifacts &&
    !packing.some((call) => /choco/i.test(`${call.target} ${textOf(call)}`)) &&
    packing.some((call) => textOf(call).toLowerCase().includes(posix.basename(artifacts).toLowerCase()));
  const source = launch ? `, which ${launch.launcher} starts` : '';
  return {
    file,
    step: step('build', `Run ${posix.basename(file)}`, {
      project: file,
      targets: isDefault ? undefined : targets.join(';'),
      configuration: needsRelease(script) ? 'Release' : undefined,
      properties: launch?.properties,
    }),
    notes: [
      `The release script is ${file}${source}. The pipeline runs ${targets.join(', ')}.`,
      ...(deployment ? [`The script may push or deploy, by ${deployment}, so the pipeline stops short of that.`] : []),
      ...(artifacts ? [] : ['It is not clear where the script puts its results, so add a step that keeps them.']),
      ...(packing.length > 0 && !packsIntoArtifacts
        ? ["The script's packages are not pushed. For that, add nuget-pack with 'packages' and 'source'."]
        : []),
    ],
    projects: [],
    artifacts,
    script: {
      text: calls.map(textOf).join('\n'),
      packs: packing.length > 0,
      packages: packsIntoArtifacts ? `${artifacts}/**/*.nupkg` : undefined,
    },
  };
}

/** A script that spells out a Debug folder would not find a Release build. */
function needsRelease({ project }: Script): boolean {
  const { text } = project.syntax.root;
  const isOpen = /^(debug)?$/i.test(project.properties.get('Configuration') ?? '');
  return isOpen && /\$\(Configuration\)/i.test(text) && !/[\\/]debug\b/i.test(text);
}

function textOf({ task, parameters }: PossibleCall): string {
  return [task, ...parameters.values().flatMap(({ value, written }) => [value, written])].join(' ');
}

function compiles(call: PossibleCall): boolean {
  const { task, parameters } = call;
  if (/^Exec$/i.test(task)) return BUILD_COMMAND.test(textOf(call));
  return COMPILES.test(task) && !/^clean$/i.test(parameters.get('Targets')?.value ?? '');
}

function packs(call: PossibleCall): boolean {
  return /NuGetPack|(nuget|dotnet|paket).*\spack\b|\.nuspec\b.*\s-o/i.test(textOf(call));
}

/** Of the folders that the checkout lacks, the one that most tasks write to. Archives and packages count most. */
function outputFolderOf(calls: readonly PossibleCall[], repository: Repository): string | undefined {
  const written = calls
    .filter(({ task }) => !/^(RemoveDir|DeleteTree)$/i.test(task))
    .flatMap(({ task, parameters, folder }) =>
      [...parameters]
        .filter(([name]) => WRITTEN_PATH.test(name))
        .flatMap(([, { value }]) => value.split(';'))
        .concat(OUTPUT_SWITCH.exec(parameters.get('Command')?.value ?? '')?.[1] ?? [])
        .map((path) => ({ task, folder: newFolderOf(path.trim().replaceAll('\\', '/'), folder, repository) })),
    );
  const folders = new Set(written.flatMap(({ folder }) => folder ?? []));
  const isPackedInto = (name: string): boolean =>
    calls.some((call) => packs(call) && textOf(call).includes(posix.basename(name)));
  // Restored packages are no result.
  const results = [...folders].filter((name) => !sameName(posix.basename(name), 'packages') || isPackedInto(name));
  return ranked(results, (name) => [
    !/te?mp|test|result|report|log|cover|obj$|packages$/i.test(posix.basename(name)),
    isPackedInto(name) || written.some(({ task, folder }) => folder === name && /zip/i.test(task)),
    written.filter(({ folder }) => folder === name).length,
  ])[0];
}

function newFolderOf(path: string, start: string, repository: Repository): string | undefined {
  const relative =
    posix.isAbsolute(path) || /^[a-z]:/i.test(path)
      ? repository.relative(path)
      : posix.join(repository.relative(start), path);
  const names = posix.normalize(relative).split('/');
  return names
    .map((_, index) => names.slice(0, index + 1).join('/'))
    .filter((folder) => /^\w[\w ./-]*$/.test(folder) && !/\.\w+$/.test(folder))
    .find((folder) => !findIgnoringCase(repository.full(folder), repository.system.platform));
}
