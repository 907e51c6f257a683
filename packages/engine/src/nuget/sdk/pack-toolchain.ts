import type { System } from '../../io/system';
import { lastBuildOf, type LastBuild } from '../../msbuild/dotnet/last-build';
import { Toolchain } from '../../msbuild/dotnet/toolchain';
import { NameMap } from '../../msbuild/model/names';
import type { PackContext } from '../model/context';

/** The MSBuild that built these files: the same SDK, and the same view of letter case. */
export async function toolchainForPacking({ system, log }: PackContext, files: readonly string[]): Promise<Toolchain> {
  const builds = new Map(files.map((file) => [file, lastBuildOf(system, file)]));
  const emulatesWindows = system.platform !== 'win32' && (await isWrittenForWindows(builds, system));
  const toolchain = new Toolchain({ ...system, now: () => system.now(), emulatesWindows });
  const version = [...builds.values()].find((build) => build?.dotnetVersion)?.dotnetVersion;
  if (version)
    log.info(`Packing with the .NET SDK ${await toolchain.provideSdk(version, log)}, which run-targets used.`);
  await toolchain.require(false);
  return toolchain;
}

async function isWrittenForWindows(builds: Map<string, LastBuild | undefined>, system: System): Promise<boolean> {
  if ([...builds.values()].some((build) => build?.emulatesWindows)) return true;
  const unrecorded = [...builds.keys()].filter((file) => !builds.get(file));
  if (unrecorded.length === 0) return false;
  const { findWindowsSign } = await import('../../msbuild/inspection/windows-signs');
  return unrecorded.some((file) => findWindowsSign({ file, globalProperties: new NameMap() }, system));
}
