import { readFileSync } from 'node:fs';
import { isFile } from '../../io/paths';
import { environmentVariable, type System } from '../../io/system';
import { escape } from '../model/escaping';
import type { PathRules } from '../model/path-rules';
import type { InstalledSdk } from './installed-sdk';

/** The MSBuild whose behaviour this engine follows. It stands in when no SDK says otherwise. */
const REFERENCE_VERSION = { product: '18.9.11', file: '18.9.11.0' };

/** The properties that point into the SDK, and so lead nowhere without one. */
export const SDK_PATH_PROPERTIES: readonly string[] = [
  'MSBuildToolsPath',
  'MSBuildBinPath',
  'MSBuildExtensionsPath',
  'MSBuildExtensionsPath32',
  'MSBuildExtensionsPath64',
  'MSBuildSDKsPath',
  'MSBuildFrameworkToolsRoot',
  'RoslynTargetsPath',
  'DOTNET_HOST_PATH',
];

/** What `dotnet msbuild` defines before it reads a project. Values are escaped. */
export interface Toolset {
  /** The SDK's folder; without an SDK, one that does not exist. */
  readonly directory: string;
  /** Those that an environment variable may replace. */
  readonly defaults: Readonly<Record<string, string>>;
  readonly fixed: Readonly<Record<string, string>>;
}

export function describeToolset(system: System, paths: PathRules, sdk: InstalledSdk | undefined): Toolset {
  const { join } = paths.native;
  const root = sdk?.root ?? join(paths.root(system.cwd), 'no-dotnet-sdk');
  const directory = sdk?.directory ?? root;
  const { product, file } = (sdk && readVersions(join(directory, 'MSBuild.dll'))) ?? REFERENCE_VERSION;
  const major = `${parseInt(file)}.0`;
  const userData = userDataFolder(system, paths) ?? directory;
  const tools = escape(directory);
  const defaults = {
    MSBuildFileVersion: file,
    MSBuildSemanticVersion: product.replace(/(\+\w{9})\w*$/, '$1'),
    OS: paths.isWindows ? 'Windows_NT' : 'Unix',
    ...(!paths.isWindows && { MSBuildFrameworkToolsRoot: escape(join(root, 'shared', 'Microsoft.NETCore.App')) }),
    MSBuildExtensionsPath: tools + paths.separator,
    MSBuildExtensionsPath32: tools,
    MSBuildExtensionsPath64: tools,
    LocalAppData: escape(userData),
    MSBuildUserExtensionsPath: escape(join(userData, 'Microsoft\\MSBuild')),
    MSBuildSDKsPath: join(tools, 'Sdks'),
    MSBuildLoadMicrosoftTargetsReadOnly: 'true',
    MSBUILDFAILONDRIVEENUMERATINGWILDCARD: '1',
    VisualStudioVersion: major,
  };
  const fixed = {
    MSBuildToolsVersion: 'Current',
    MSBuildToolsPath: tools,
    MSBuildBinPath: tools,
    MSBuildProgramFiles32: (paths.isWindows && environmentVariable(system, 'ProgramFiles(x86)')) || '',
    MSBuildAssemblyVersion: major,
    MSBuildVersion: /^[\d.]*/.exec(product)?.[0] ?? '',
    MSBuildDisableFeaturesFromVersion: '999.999',
    MSBuildRuntimeType: 'Core',
    RoslynTargetsPath: join(tools, 'Roslyn'),
    ...(sdk && { DOTNET_HOST_PATH: escape(sdk.program) }),
  };
  return { directory, defaults, fixed };
}

export function homeFolder(system: System): string | undefined {
  return environmentVariable(system, system.platform === 'win32' ? 'USERPROFILE' : 'HOME') || undefined;
}

function userDataFolder(system: System, { native }: PathRules): string | undefined {
  const home = homeFolder(system);
  if (system.platform === 'win32') return environmentVariable(system, 'LOCALAPPDATA');
  if (system.platform === 'darwin') return home && native.join(home, 'Library', 'Application Support');
  return system.env.XDG_DATA_HOME || (home && native.join(home, '.local', 'share'));
}

/** From the assembly's version resource, where each UTF-16 value follows its name after padding. */
function readVersions(assembly: string): typeof REFERENCE_VERSION | undefined {
  if (!isFile(assembly)) return undefined;
  const bytes = readFileSync(assembly);
  const start = bytes.lastIndexOf('VS_VERSION_INFO', undefined, 'utf16le');
  const resource = start < 0 ? '' : bytes.toString('utf16le', start, start + 4096);
  const [product, file] = [/ProductVersion\0+(\d[^\0]*)/, /FileVersion\0+(\d[^\0]*)/].map((name) =>
    name.exec(resource),
  );
  return product?.[1] && file?.[1] ? { product: product[1], file: file[1] } : undefined;
}
