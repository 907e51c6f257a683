import { isFile, nodePath } from '../../io/paths';
import { captureProcess, findProgram } from '../../io/process';
import { environmentVariable, type Environment, type System } from '../../io/system';

/** A real MSBuild and the C# compiler that came with it. */
export interface MSBuildTool {
  readonly kind: 'dotnet' | 'framework';
  /** Of the SDK, or of MSBuild.exe. */
  readonly version: string;
  /** The program, and the arguments that come before MSBuild's own. */
  readonly command: readonly [string, ...string[]];
  /** What it must find in its environment. */
  readonly variables?: Environment;
  readonly compiler: readonly [string, ...string[]];
}

/** The SDKs for which we know all that `dotnet msbuild` does before it starts MSBuild.dll. */
const STARTED_DIRECTLY = /^10\./;

/** What the search asks of the machine. */
export interface Probe {
  readonly isFile: (path: string) => boolean;
  readonly findProgram: (name: string) => string | undefined;
  /** What a program prints; nothing when it fails. */
  readonly outputOf: (program: string, args: readonly string[]) => Promise<string>;
}

export function probeOf(system: System): Probe {
  return {
    isFile,
    findProgram: (name) => findProgram(system, name),
    async outputOf(program, args) {
      const { exitCode, stdout } = await captureProcess(system, program, args);
      return exitCode === 0 ? stdout : '';
    },
  };
}

/** Unless it is pinned to the SDK in `directory`, `dotnet` picks one by global.json. */
export function dotnetTool(system: System, host: string, directory: string, isPinned: boolean): MSBuildTool {
  const inSdk = (...path: string[]): string => nodePath(system.platform).join(directory, ...path);
  // Before the SDK 6.0.300, MSBuild's own assembly is for .NET Standard and has no reference assembly.
  const references = ['netstandard.dll', 'Microsoft.Build.Framework.dll'].map(
    (name) => `-r:${isFile(inSdk('ref', name)) ? inSdk('ref', name) : inSdk(name)}`,
  );
  const version = nodePath(system.platform).basename(directory);
  return {
    kind: 'dotnet',
    version,
    command: isPinned ? [host, inSdk('dotnet.dll'), 'msbuild'] : [host, 'msbuild'],
    compiler: [host, 'exec', inSdk('Roslyn', 'bincore', 'csc.dll'), '-noconfig', '-nostdlib', ...references],
    ...(STARTED_DIRECTLY.test(version) && directStart(system, host, directory)),
  };
}

/** The switches and variables of `dotnet msbuild`, without the tenth of a second that the `dotnet` command takes. */
function directStart(system: System, host: string, directory: string): Pick<MSBuildTool, 'command' | 'variables'> {
  const { join, sep } = nodePath(system.platform);
  const defaults = Object.entries({
    MSBuildExtensionsPath: directory + sep,
    MSBuildSDKsPath: join(directory, 'Sdks'),
    MSBUILDFAILONDRIVEENUMERATINGWILDCARD: '1',
  });
  return {
    command: [host, 'exec', join(directory, 'MSBuild.dll'), '-maxcpucount', '-verbosity:m'],
    variables: {
      ...Object.fromEntries(defaults.filter(([name]) => !environmentVariable(system, name))),
      DOTNET_HOST_PATH: host,
    },
  };
}

/** Visual Studio's MSBuild.exe: the one on PATH, else the newest that vswhere knows. */
export async function findMSBuildExe(system: System, probe: Probe): Promise<MSBuildTool | undefined> {
  if (system.platform !== 'win32') return undefined;
  const { join, dirname } = nodePath('win32');
  // The 64-bit ones lie in a folder below the compiler's; the one inside the .NET Framework has no such compiler.
  const toolAt = async (program: string | undefined): Promise<MSBuildTool | undefined> => {
    const bin = dirname(program ?? '').replace(/\\(amd64|arm64)$/i, '');
    const compiler = join(bin, 'Roslyn', 'csc.exe');
    if (!program || !probe.isFile(compiler)) return undefined;
    return {
      kind: 'framework',
      version:
        (await probe.outputOf(program, ['-version', '-nologo', '-noAutoResponse'])).trim().split('\n').at(-1) ?? '',
      command: [program],
      compiler: [compiler, `-r:${join(bin, 'Microsoft.Build.Framework.dll')}`],
    };
  };
  const onPath = await toolAt(probe.findProgram('MSBuild.exe'));
  if (onPath) return onPath;
  const programs =
    environmentVariable(system, 'ProgramFiles(x86)') ?? environmentVariable(system, 'ProgramFiles') ?? '';
  const installed = join(programs, 'Microsoft Visual Studio', 'Installer', 'vswhere.exe');
  const vswhere = probe.isFile(installed) ? installed : probe.findProgram('vswhere');
  if (!vswhere) return undefined;
  // SQL Server Management Studio has an MSBuild too, which cannot build C#.
  const products = ['Enterprise', 'Professional', 'Community', 'BuildTools'].map(
    (name) => `Microsoft.VisualStudio.Product.${name}`,
  );
  const query = ['-latest', '-products', ...products, '-requires', 'Microsoft.Component.MSBuild', '-utf8'];
  const found = await probe.outputOf(vswhere, [...query, '-find', 'MSBuild\\**\\Bin\\MSBuild.exe']);
  return toolAt(found.split('\n')[0]?.trim());
}
