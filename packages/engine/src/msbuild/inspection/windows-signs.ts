import { posix } from 'node:path';
import type { SourceLocation } from '../../io/diagnostics';
import { foldersAbove } from '../../io/folders-above';
import { entriesOf } from '../../io/paths';
import { findProgram } from '../../io/process';
import type { System } from '../../io/system';
import { needsCmd } from '../../shell/dialect';
import { DirectoryFiles } from '../evaluation/directory-files';
import type { ProjectConfiguration } from '../execution/requests';
import { askedOnce } from '../model/asked-once';
import { PathRules } from '../model/path-rules';
import { configFileIn } from '../sdk/nuget-config-files';
import { knownStart, scanFiles, type ScannedFile, type ScannedValue } from './scanned-files';

/** Something in a build's files that works only on Windows, or that only Windows's tools wrote. */
export interface WindowsSign {
  /** Completes a sentence that starts with the file's name. */
  readonly reason: string;
  readonly location: SourceLocation;
}

type Found = readonly [value: ScannedValue, reason: string] | undefined;
type SignTest = (file: ScannedFile, system: System) => Found;

const COMMAND = /^(Command|PreBuildEvent|PostBuildEvent)$/i;
const COMPILER_IMPORT = /Microsoft\.(CSharp|VisualBasic|FSharp)\.targets$/i;
/** Such a name is no sign where this machine has the program. */
const WINDOWS_TOOL = /^[ \t]*(nuget|msbuild|powershell|ilmerge)\s/im;
const BACKSLASH_IN_PATH = /[\w).]\\[\w$*.]/;
/** The only spellings that NuGet looks for. */
const NUGET_CONFIG = /\/(nuget\.config|NuGet\.[Cc]onfig)$/;

function allSigns(): SignTest[] {
  return [classicProject, commandForCmd, pathInOtherCase, sharedFileInOtherCase(), pathInTwoCases, oldToolset];
}

/** The first sign in a project, script or solution, or in the files that it names. */
export function findWindowsSign(
  project: ProjectConfiguration,
  system: System,
  tests = allSigns(),
): WindowsSign | undefined {
  for (const scanned of scanFiles(project)) {
    for (const test of tests) {
      const found = test(scanned, system);
      if (found) return { reason: found[1], location: { file: scanned.file, line: found[0].line() } };
    }
  }
  return undefined;
}

function classicProject({ values }: ScannedFile): Found {
  const value = values.find(({ name, text }) => name === 'Project' && COMPILER_IMPORT.test(text));
  if (!value || values.some(({ name }) => name === 'Sdk')) return undefined;
  return [value, 'imports the compiler without an SDK, as a classic project does'];
}

function commandForCmd(file: ScannedFile, system: System): Found {
  const value = file.values.find(({ name, expanded }) => {
    if (!COMMAND.test(name)) return false;
    const tool = WINDOWS_TOOL.exec(expanded)?.[1];
    // In cmd.exe a leading @ hides a command, but here it starts a list of items.
    return needsCmd(expanded.replaceAll('@(', '(')) || (tool !== undefined && !findProgram(system, tool));
  });
  return value && !isPortable(file) ? [value, 'has a command for cmd.exe'] : undefined;
}

export function pathInOtherCase({ values, projectFolder }: ScannedFile): Found {
  const listings = new Map<string, readonly [exact: Set<string>, folded: Set<string>]>();
  const isInOtherCase = (path: string): boolean => {
    for (const [folder, name] of stepsOf(path, projectFolder)) {
      if (!listings.has(folder)) {
        const names = entriesOf(`${folder}/`).map((entry) => entry.name);
        listings.set(folder, [new Set(names), new Set(names.map((each) => each.toLowerCase()))]);
      }
      const [exact, folded] = listings.get(folder) ?? [];
      if (!exact?.has(name)) return folded?.has(name.toLowerCase()) ?? false;
    }
    return false;
  };
  for (const value of values) {
    const path = value.paths.find(isInOtherCase);
    if (path)
      return [value, `names '${posix.relative(projectFolder, path)}', which the disk spells in another letter case`];
  }
  return undefined;
}

/** The SDK and NuGet look for their files in the folders above a project, and pass over another spelling without a word. */
function sharedFileInOtherCase(): SignTest {
  const directoryFiles = new DirectoryFiles(new PathRules('linux'));
  const configIn = askedOnce(configFileIn);
  return ({ values, projectFolder }) => {
    const value = values.find(({ name }) => name === 'Sdk');
    if (!value) return undefined;
    const configs = foldersAbove(projectFolder, 'linux').flatMap((folder) => configIn(folder));
    const file =
      directoryFiles.nearMisses(projectFolder)[0]?.location?.file ?? configs.find((one) => !NUGET_CONFIG.test(one));
    if (file === undefined) return undefined;
    return [value, `finds '${posix.relative(projectFolder, file)}' only where letter case is ignored`];
  };
}

/** For the folders that the build has yet to make. */
function pathInTwoCases({ values, projectFolder }: ScannedFile): Found {
  const spellings = new Map<string, { path: string; hasBackslash: boolean }>();
  for (const value of values) {
    const hasBackslash = BACKSLASH_IN_PATH.test(value.text);
    for (const [folder, name] of value.paths.flatMap((path) => stepsOf(path, projectFolder))) {
      const path = `${folder}/${name}`;
      const first = spellings.get(path.toLowerCase());
      if (!first) spellings.set(path.toLowerCase(), { path, hasBackslash });
      else if (first.path !== path && (hasBackslash || first.hasBackslash))
        return [value, `writes '${posix.relative(projectFolder, path)}' in a second letter case`];
    }
  }
  return undefined;
}

function oldToolset(file: ScannedFile): Found {
  const value = file.values.find(({ text, paths }) => paths.length > 0 && BACKSLASH_IN_PATH.test(text));
  const isOld =
    value && file.values.some(({ name, text }) => name === 'ToolsVersion' || text.endsWith('/msbuild/2003'));
  // The props and targets of SDK-style projects often keep the old namespace.
  const isImported =
    /\.(props|targets)$/i.test(file.file) && !file.values.some(({ name }) => name === 'DefaultTargets');
  return isOld && !isImported && !isPortable(file)
    ? [value, 'is in the format of MSBuild 14 or earlier, and writes paths with backslashes']
    : undefined;
}

/** A file that asks which system it runs on may keep its Windows parts for Windows. */
function isPortable({ text }: ScannedFile): boolean {
  return /\$\(OS\)|IsOSPlatform|IsOSUnixLike/i.test(text);
}

/** Each name of a path with its folder, from where the path leaves `base` up to its first wildcard. */
function stepsOf(path: string, base: string): [folder: string, name: string][] {
  const [names, baseNames] = [knownStart(path, /[*?]/).split('/'), base.split('/')];
  const start = names.findIndex((name, index) => name !== baseNames[index]);
  return names.flatMap((name, index) =>
    start >= 0 && index >= start && name ? [[names.slice(0, index).join('/'), name]] : [],
  );
}
