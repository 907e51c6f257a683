import { DiagnosticError, notice, Problems } from '../../io/diagnostics';
import type { Log, System } from '../../io/system';
import { requireForBuild } from '../dotnet/msbuild-versions';
import { Toolchain } from '../dotnet/toolchain';
import { declaredKind } from '../inspection/project-kind';
import type { BuildRequest } from '../request/build-request';
import { readSolution } from '../solution/read-solution';
import { isSolutionFile } from '../solution/solution';

/**
 * Says that MSBuild is too old before a script runs ahead of the build. That is an error when the request chose the
 * SDK, and else a notice, since the script may install a newer one. No project is evaluated: the script may change it.
 */
export async function checkVersionBeforeScript(request: BuildRequest, system: System, log: Log): Promise<void> {
  const { file, engine, dotnetVersion, getProperties = [] } = request;
  if (engine === 'native') return;
  const kinds = projectsOf(file, system).map(declaredKind);
  if (engine !== 'dotnet' && !kinds.some(Boolean)) return;
  const toolchain = new Toolchain(system);
  if (dotnetVersion) await toolchain.provideSdk(dotnetVersion, log);
  const tool = await toolchain.find(kinds.includes('classic'));
  if (!tool) return;

  const problems = new Problems();
  problems.attempt(() => requireForBuild(tool, { file, asksForValues: getProperties.length > 0 }));
  const [tooOld] = problems.diagnostics;
  if (!tooOld) return;
  if (dotnetVersion && tool.kind === 'dotnet') throw new DiagnosticError([tooOld]);
  log.report(notice('MTS5906', `Unless the script changes this, the build will fail: ${tooOld.message}`));
}

/** A solution that cannot be read is left for the build to report. */
function projectsOf(file: string, { platform }: System): string[] {
  if (!isSolutionFile(file)) return [file];
  const solution = new Problems().attempt(() => readSolution(file, platform));
  return solution?.projects.map((project) => project.file) ?? [];
}
