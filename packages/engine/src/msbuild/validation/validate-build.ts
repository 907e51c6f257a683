import { formatDiagnostic, Problems, type Diagnostic } from '../../io/diagnostics';
import { displayPath, isFile } from '../../io/paths';
import { requireFeature, requireForBuild } from '../dotnet/msbuild-versions';
import { refusalOf, type DotnetNeed } from '../inspection/dotnet-need';
import { BuildWalker } from './build-walker';
import type { CompiledCall } from './findings';
import { unlessCertain } from './certainty';
import type { Engine } from '../request/build-request';
import type { InspectedProject, Workspace } from '../inspection/workspace';

export interface BuildToValidate {
  readonly workspace: Workspace;
  readonly entry: InspectedProject;
  readonly engine: Engine;
  /** Those of `run`, then those of `runAgain`. */
  readonly targetLists: readonly (readonly string[])[];
}

/**
 * What refuses the build: each thing that needs a .NET which it cannot have and, when it emulates Windows, each
 * obstacle that it is certain to meet. When `thorough`, all other problems too.
 */
export async function validateBuild(
  { workspace, entry, engine, targetLists }: BuildToValidate,
  thorough: boolean,
): Promise<Diagnostic[]> {
  const walker = new BuildWalker(workspace, thorough || workspace.system.emulatesWindows === true);
  for (const targets of targetLists) await walker.walk(entry, targets, engine === 'dotnet');
  const { needs, problems, obstacles, compiledTasks } = walker.found;
  const whole = { what: `Building ${displayPath(workspace.system, entry.file)}`, location: { file: entry.file } };
  const found = new Problems();
  found.add(...(await refusalsFor(engine === 'dotnet' ? [whole] : needs, workspace)));
  if (engine === 'dotnet' || needs.length > 0)
    await found.attemptAsync(() => checkMSBuildVersion(workspace, entry, engine));
  found.add(...obstacles.diagnostics.filter(({ severity }) => thorough || severity === 'error'));
  if (thorough) {
    found.add(...problems.diagnostics);
    const calls = [...compiledTasks.values()].filter((call) => !workspace.system.checksForRunner || loadsNothing(call));
    await found.attemptAsync(() => checkCompiledTasks(calls, workspace, found));
  }
  return withoutRepeats(found.diagnostics);
}

/** A place that is reached twice, once for certain, has both an error and a warning that starts with the same words. */
function withoutRepeats(found: readonly Diagnostic[]): Diagnostic[] {
  const errors = found.filter(({ severity }) => severity === 'error').map((one) => formatDiagnostic(one));
  const repeatsError = (one: Diagnostic): boolean =>
    errors.some((text) => formatDiagnostic({ ...one, severity: 'error' }).startsWith(text));
  return found.filter((one) => one.severity === 'error' || !repeatsError(one));
}

async function checkMSBuildVersion(workspace: Workspace, entry: InspectedProject, engine: Engine): Promise<void> {
  const { getProperties = [], getItems = [], dotnetVersion, dryRun } = workspace.request;
  // A dry run fetches no SDK, so the one that is installed says nothing.
  if (workspace.request.engine === 'native' || (dryRun && dotnetVersion)) return;
  const tool = await (await workspace.toolchain()).find(entry.compiling.some(({ kind }) => kind === 'classic'));
  if (!tool) return;
  if (engine !== 'dotnet') requireFeature(tool, 'anyBuild', 'msbuild-ts');
  else requireForBuild(tool, { file: entry.file, asksForValues: getProperties.length + getItems.length > 0 });
}

/** Checking a call loads the task's assembly, if there is one. */
function loadsNothing({ registration }: CompiledCall): boolean {
  return registration?.assemblyFile !== undefined && !isFile(registration.assemblyFile);
}

async function checkCompiledTasks(
  calls: readonly CompiledCall[],
  workspace: Workspace,
  found: Problems,
): Promise<void> {
  if (calls.length === 0 || workspace.request.engine === 'native') return;
  const toolchain = await workspace.toolchain();
  if (!(await toolchain.find(false))) return;
  const tasks = new (await import('../dotnet/dotnet-tasks')).DotnetTasks(toolchain, 'quiet', {});
  try {
    for (const call of calls)
      found.add(...(await tasks.check(call)).map((problem) => unlessCertain(call.isCertain, problem)));
  } finally {
    await tasks.close();
  }
}

async function refusalsFor(needs: readonly DotnetNeed[], workspace: Workspace): Promise<Diagnostic[]> {
  const { engine, dotnetVersion } = workspace.request;
  if (engine === 'native') return needs.map((need) => refusalOf(need));
  if (needs.length === 0 || dotnetVersion) return [];
  const toolchain = await workspace.toolchain();
  return (await toolchain.find(false)) ? [] : needs.map((need) => refusalOf(need, toolchain.whyMissing()));
}
