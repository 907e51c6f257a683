import { loadCheckBeforeScript, loadToolchain } from '@msbuild-ts/engine/msbuild';
import { warning, withScratchFolder, type Script } from '@msbuild-ts/engine/io';
import { loadPackHooks } from '@msbuild-ts/engine/nuget';
import { BuildSymbols } from '@msbuild-ts/engine/symbols';
import { Builds } from './builds';
import type { Settings } from './inputs';
import { Job, type Context } from './job';
import { report } from './report';
import { isTarget, requestFor } from './request';
import { checkScripts, runJobScript } from './scripts';

/** A step that is not asked for has no work. */
type Step = readonly [name: string, work: (() => Promise<boolean> | Promise<void>) | undefined];

export function run(settings: Settings, context: Context): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const job = new Job(settings, scratch, context);
    const builds = new Builds(job, context.log);
    const symbols = new BuildSymbols({ ...settings, hasHook: hasHook(settings) }, job);
    if (settings.dryRun) return (await import('./dry-run')).dryRun(job, builds, symbols, context);
    return runAndReport(job, builds, symbols, context);
  });
}

async function runAndReport(job: Job, builds: Builds, symbols: BuildSymbols, context: Context): Promise<void> {
  const { settings } = job;
  await checkScripts(job);
  await symbols.findSources();

  let succeeded = false;
  try {
    succeeded = await runUntilFailure(job, stepsOf(job, builds, symbols));
  } finally {
    if (settings.finallyTargets.length > 0 && !job.system.signal?.aborted) {
      succeeded = (await job.step('finally-targets', () => builds.runAgain(settings.finallyTargets))) && succeeded;
    }
    if (settings.binaryLog !== undefined && !builds.wroteBinaryLog)
      job.log.report(
        warning(
          'MTS4303',
          'No binary log was written, since the real MSBuild did not run. For one, set engine to dotnet.',
        ),
      );
    report(job, builds, symbols, succeeded, context);
  }
}

/** In this order, what the hook packs is signed and indexed, and is what the store holds. */
function stepsOf(job: Job, builds: Builds, symbols: BuildSymbols): Step[] {
  const { dotnetVersion, preBuildScript, postBuildScript, symbolStore } = job.settings;
  const build = async (): Promise<boolean> => {
    // The script may have made a commit, or fetched submodules.
    if (preBuildScript) await symbols.findSources();
    await prepareProjects(job, symbols);
    return builds.run();
  };
  const index = async (): Promise<void> => {
    await symbols.collect(builds.assemblies);
    job.setOutputs({ symbols: symbols.reports.map(({ file }) => file) });
    await symbols.index();
  };
  const hook = async (): Promise<boolean> => (await import('./hook')).runHook(job, builds, symbols);
  return [
    ['dotnet-version', dotnetVersion === undefined ? undefined : () => provideSdk(job, dotnetVersion)],
    ['pre-build-script', preBuildScript && (() => runPreBuildScript(job, preBuildScript))],
    ['targets', build],
    [
      'post-build-script',
      postBuildScript &&
        (() => symbols.keepingCopiesAlike(builds.assemblies, () => runJobScript(job, postBuildScript))),
    ],
    ['index-sources', index],
    ['publish-symbols', symbolStore === undefined ? undefined : () => symbols.publish(symbolStore)],
    ['post-symbol-index', hasHook(job.settings) ? hook : undefined],
  ];
}

function hasHook({ postSymbolIndexTargets, postSymbolIndexScript }: Settings): boolean {
  return postSymbolIndexTargets.length > 0 || postSymbolIndexScript !== undefined;
}

/** Sets the variables through which projects link their sources, write test results and pack what is built. */
async function prepareProjects(job: Job, symbols: BuildSymbols): Promise<void> {
  const { targets, postSymbolIndexTargets, finallyTargets } = job.settings;
  job.addVariables(await symbols.sourceLinkEnvironment());
  if ([...targets, ...postSymbolIndexTargets, ...finallyTargets].some((typed) => isTarget(typed, 'VSTest')))
    job.addVariables(job.tests.environment(job.system));
  if (postSymbolIndexTargets.some((typed) => isTarget(typed, 'Pack')))
    job.addVariables((await loadPackHooks()).packHooksEnvironment(job.system, job.scratch));
}

/** Before all else, so that the scripts find the `dotnet` that builds. */
async function provideSdk(job: Job, version: string): Promise<void> {
  const toolchain = new (await loadToolchain()).Toolchain(job.system);
  await toolchain.provideSdk(version, job.log);
  job.system = toolchain.system;
}

async function runPreBuildScript(job: Job, script: Script): Promise<void> {
  const { checkVersionBeforeScript } = await loadCheckBeforeScript();
  for (const file of job.settings.project)
    await checkVersionBeforeScript(requestFor(file, job.settings, undefined), job.system, job.log);
  await runJobScript(job, script);
}

async function runUntilFailure(job: Job, steps: readonly Step[]): Promise<boolean> {
  for (const [name, work] of steps) if (work && !(await job.step(name, work))) return false;
  return true;
}
