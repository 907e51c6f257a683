import { DiagnosticError, error, fail, notice, type Diagnostic } from '../../io/diagnostics';
import { displayPath } from '../../io/paths';
import { withScratchFolder } from '../../io/work-folders';
import { requireForBuild } from '../../msbuild/dotnet/msbuild-versions';
import { NameMap } from '../../msbuild/model/names';
import type { PackContext } from '../model/context';
import { fullVersion } from '../model/package-version';
import type { PackOptions } from '../nuspec/pack-options';
import type { PackOutputs, PlannedPack } from '../pack/planned-pack';
import { entryTime } from '../pack/write-package';
import { collectPackages, refuseSharedPackages } from './collect-packages';
import { packEntry, withoutGuess, type PackEntry } from './pack-entries';
import { packingProperties, type ProjectSettings } from './pack-hooks';
import { toolchainForPacking } from './pack-toolchain';
import { runPack, type PackRequest, type PackRun } from './run-pack';

const symbolFormats = { snupkg: 'snupkg', legacy: 'symbols.nupkg' };

const buildFirst =
  "Build first. If run-targets did not make the build on this machine, give its Configuration, Platform and OutDir in 'properties'.";

/** By the SDK's code for a failure. */
const remedies: Readonly<Record<string, string>> = {
  NU5026: buildFirst,
  MSB3030: buildFirst,
  MSB4126: "Give one of the solution's configurations in 'properties'.",
  NU5019: `If the build makes that file: ${buildFirst}`,
  NETSDK1004: 'The project is not restored. Build first.',
  NU5023: 'The project is not restored. Build first.',
};

/**
 * The SDK packs what is built, and does not build it again: that would undo source indexing and signing. `taken` has
 * the file that makes each other package of the run, by the package's name in lower case.
 */
export async function planSdkPack(
  context: PackContext,
  files: readonly string[],
  options: PackOptions,
  taken: ReadonlyMap<string, string>,
): Promise<PlannedPack> {
  if (options.basePath !== undefined || options.exclude?.length || options.rewriteNuspec) {
    fail(
      'MTS3036',
      "The SDK packs this project by its own settings: 'base-path', 'exclude' and 'rewrite-nuspec' are for a nuspec.",
      { file: files[0] ?? '' },
    );
  }
  const toolchain = await toolchainForPacking(context, files);
  const entries = files.map((file) => packEntry(context, file, options));
  const tool = await toolchain.require(false);
  for (const { file } of entries) requireForBuild(tool, { file, asksForValues: false });

  const write = (): Promise<PackOutputs[]> =>
    withScratchFolder(async (scratch) => {
      const settings = await settingsOf(context, entries, options, scratch);
      const pack = (request: PackRequest): Promise<PackRun> => runPack(context, toolchain, request, scratch);
      const run = await packWithRetries(context, { entries, properties: globalProperties(options), settings }, pack);
      if (!run.succeeded) refuseSharedPackages(run, taken);
      reportRun(context, run);
      const { packages, packedProjects } = await collectPackages(context, run, options, taken);
      for (const project of entries.flatMap(({ projects }) => projects).filter((file) => !packedProjects.has(file)))
        context.log.info(`${displayPath(context.system, project)} makes no package.`);
      return packages;
    });
  return {
    expected: async () => (await import('./evaluated-projects')).expectedPackages(context, entries, options),
    write,
  };
}

/** Two things show only when the SDK fails: that there is no Release build, and that a NuspecFile selects no PDB. */
async function packWithRetries(
  context: PackContext,
  request: PackRequest,
  pack: (request: PackRequest) => Promise<PackRun>,
): Promise<PackRun> {
  const run = await pack(request);
  if (run.succeeded) return run;
  const { entries, settings } = request;
  if (entries.some(({ isGuessed }) => isGuessed) && remediesFor(run).length > 0) {
    const second = await packWithRetries(context, { ...request, entries: entries.map(withoutGuess) }, pack);
    if (second.succeeded)
      context.log.report(
        notice('MTS3038', "Packing the projects' default configuration, since there is no Release build."),
      );
    return remediesFor(second).length > 0 ? run : second;
  }
  const lackingPdbs = run.diagnostics
    .flatMap(({ code, location }) => (code === 'NU5005' && location ? location.file : []))
    .filter((project) => settings.get(project)?._MtsLacksPdb === undefined)
    .map((project) => [project, { ...settings.get(project), _MtsLacksPdb: 'true' }] as const);
  if (lackingPdbs.length === 0) return run;
  return packWithRetries(context, { ...request, settings: new Map([...settings, ...lackingPdbs]) }, pack);
}

function globalProperties(options: PackOptions): [string, string][] {
  const { properties = new Map<string, string>(), symbols, versionSuffix } = options;
  // Without a seed file, the version is the same whatever the id is.
  const version = options.seededVersion ? undefined : options.version?.('');
  const runtime = new NameMap(properties).get('RuntimeIdentifier');
  const ours = {
    DeterministicTimestamp: entryTime(options.date)
      .toISOString()
      .replace(/\.\d+Z/, 'Z'),
    ...(version && { PackageVersion: fullVersion(version), _MtsPackageVersion: fullVersion(version) }),
    ...(versionSuffix !== undefined && { _MtsVersionSuffix: versionSuffix }),
    ...(symbols && { IncludeSymbols: 'true', SymbolPackageFormat: symbolFormats[symbols] }),
    ...(options.noDefaultExcludes && { NoDefaultExcludes: 'true' }),
  };
  return [...properties, ...packingProperties(runtime, true), ...Object.entries(ours)];
}

/** Only these two options need the projects evaluated before MSBuild evaluates them. */
async function settingsOf(
  context: PackContext,
  entries: readonly PackEntry[],
  options: PackOptions,
  scratch: string,
): Promise<ProjectSettings> {
  if (!options.seededVersion && !options.includeReferencedProjects) return new Map();
  return (await import('./evaluated-projects')).projectSettings(context, entries, options, scratch);
}

function remediesFor({ diagnostics }: PackRun): string[] {
  return [...new Set(diagnostics.flatMap(({ severity, code }) => (severity === 'error' && remedies[code]) || []))];
}

function reportRun({ log }: PackContext, run: PackRun): void {
  const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
  for (const diagnostic of run.diagnostics) if (run.succeeded || !isError(diagnostic)) log.report(diagnostic);
  if (run.succeeded) return;
  const advice = remediesFor(run).map((remedy) => error('MTS3037', `The SDK could not pack. ${remedy}`));
  throw new DiagnosticError([...run.diagnostics.filter(isError), ...advice]);
}
