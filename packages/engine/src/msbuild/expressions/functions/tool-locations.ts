// Of ToolLocationHelper, what the SDK's own targets call. The rest finds Visual Studio and the .NET Framework.
import { readFileSync } from 'node:fs';
import { reject, unsupported } from '../../../bcl/error';
import { combinePaths } from '../../../bcl/path';
import { isFile, isFolder } from '../../../io/paths';
import { environmentVariable } from '../../../io/system';
import type { Site } from '../scope';
import { resolved } from './disk';
import { constant, fn, type Declared, type Members, type Overload } from './members';

/** Overloads that take each of these numbers of strings. */
function ofStrings(counts: readonly number[], run: (args: readonly string[], site: Site) => string): Overload[] {
  return counts.map((count) => ({
    parameters: Array<Declared>(count).fill('String?'),
    returns: 'String',
    invoke: (_, args, site) =>
      run(
        args.map((text) => String(text ?? '')),
        site,
      ),
  }));
}

function programFiles({ scope: { system, paths } }: Site): string {
  return (paths.isWindows && environmentVariable(system, 'ProgramFiles(x86)')) || '';
}

function referenceAssemblyRoot(site: Site): string {
  const { system, paths } = site.scope;
  const chosen = environmentVariable(system, 'ReferenceAssemblyRoot');
  if (chosen && isFolder(chosen)) return resolved(chosen, site);
  return paths.isWindows ? `${programFiles(site)}\\Reference Assemblies\\Microsoft\\Framework` : '';
}

/** The folder of a framework's mscorlib.dll. */
function standardLibraries(args: readonly string[], site: Site): string {
  const [identifier = '', version = '', profile = '', , root = '', fallbacks = ''] = args;
  if (identifier === '' || version === '') reject("The framework's identifier and version must both be given.");
  const { isWindows } = site.scope.paths;
  const parts = [identifier, `v${version.replace(/^v/i, '')}`, ...(profile ? ['Profile', profile] : [])];
  const roots = [root || referenceAssemblyRoot(site), ...fallbacks.split(';')].filter(Boolean);
  const folders = roots.map((start) => resolved(combinePaths([start, ...parts], isWindows), site));
  const holds = (folder: string, ...names: string[]): boolean => isFile(combinePaths([folder, ...names], isWindows));
  return (
    folders.find((folder) => holds(folder, 'RedistList', 'FrameworkList.xml') && holds(folder, 'mscorlib.dll')) ?? ''
  );
}

/** The Windows Kits are the only platform SDKs that are looked for. */
function platformSdk([identifier = '', version = '']: readonly string[], site: Site): string {
  if (!site.scope.paths.isWindows || !/^(?:Windows|UAP)$/i.test(identifier)) return '';
  const folder = `${programFiles(site)}\\Windows Kits\\${version.startsWith('10.') ? '10' : version}\\`;
  return isFile(`${folder}SDKManifest.xml`) ? folder : '';
}

function platformSdkName(args: readonly string[], site: Site): string {
  const folder = platformSdk(args, site);
  const manifest = folder && readFileSync(`${folder}SDKManifest.xml`, 'utf8');
  return /\bDisplayName\s*=\s*"([^"]+)"/.exec(manifest)?.[1] ?? `${args[0]} ${args[1]}`;
}

function rootWithAllFiles(roots: string, files: string, site: Site): string {
  const { paths } = site.scope;
  const split = (list: string): string[] => list.split(';').filter(Boolean);
  const holds = (root: string, file: string): boolean =>
    isFile(resolved(paths.fixSlashes(combinePaths([root, file], paths.isWindows)), site));
  return split(roots).find((root) => files !== '' && split(files).every((file) => holds(root, file))) ?? '';
}

export function toolLocationStatics(): Members {
  return {
    CurrentToolsVersion: constant('String', 'Current'),
    FindRootFolderWhereAllFilesExist: fn(['String', 'String'], 'String', rootWithAllFiles),
    GetPathToStandardLibraries: ofStrings([3, 4, 5, 6], standardLibraries),
    GetPlatformSDKDisplayName: ofStrings([2, 4], platformSdkName),
    GetPlatformSDKLocation: ofStrings([2, 4], platformSdk),
    GetProgramFilesReferenceAssemblyRoot: fn(
      [],
      'String',
      (site) => referenceAssemblyRoot(site) || unsupported('Off Windows, the root of reference assemblies'),
    ),
  };
}
