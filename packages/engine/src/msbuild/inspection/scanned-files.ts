// Reads a build's files as text, for a question that must be answered before they can be evaluated.
import { posix } from 'node:path';
import { Problems } from '../../io/diagnostics';
import { findFileAbove } from '../../io/folders-above';
import { isFile } from '../../io/paths';
import { readText } from '../../io/text';
import { hasWildcard } from '../../io/wildcard';
import { FileMatcher } from '../evaluation/file-matcher';
import type { ProjectConfiguration } from '../execution/requests';
import { unescape } from '../model/escaping';
import { NameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import { isSolutionFile } from '../solution/solution';
import { textValuesOf, type TextValue } from './text-values';

export interface ScannedFile {
  readonly file: string;
  /** Where its relative paths start: the folder of the project that imports it, or else its own. */
  readonly projectFolder: string;
  readonly text: string;
  readonly values: readonly ScannedValue[];
}

export interface ScannedValue extends TextValue {
  /** With each property that is known in its place. */
  readonly expanded: string;
  /** The full paths that it may name, each as far as it is known. They may hold wildcards. */
  readonly paths: readonly string[];
}

type Place = Pick<ScannedFile, 'file' | 'projectFolder'>;

const LONGEST_PATH = 4096;
const DESCRIBES_BUILD = /^(Command|DefaultTargets|Sdk|ToolsVersion|xmlns)$/;
/** A script with none of these has no path, command or import of interest, and is not searched. */
const MAY_MATTER =
  /\\|Command|BuildEvent|<(?:Import|MSBuild|ProjectReference|Compile|EmbeddedResource|HintPath|UsingTask)\b|Sdk|\.(?:sln|\w*proj)\b/;
const BUILD_FILE = /\.(\w*proj|slnx?|targets|props|msbuild|build|tasks)$/i;
/** Without a backslash, text counts as a path only where a file must be meant. */
const NAMES_A_FILE =
  /^(Projects?|HintPath|Compile|EmbeddedResource|None|Content|AdditionalFiles|ProjectReference|AssemblyFile|Directories|AssemblyOriginatorKeyFile|ApplicationIcon|ApplicationManifest|NuspecFile)$/;
/** Commands, messages, and specs that MSBuild compares without regard to case on every system. */
const NAMES_NO_FILE = /^(Command|PreBuildEvent|PostBuildEvent|Text|Exclude|Remove|Update)$/;

/** The project, script or solution, and then each file that it names as a project or an import, whatever the condition. */
export function* scanFiles({ file: entry, globalProperties }: ProjectConfiguration): Generator<ScannedFile> {
  // A name keeps the first value that any file gives to it.
  const properties = new NameMap(globalProperties);
  const pending = new Map([[entry, posix.dirname(entry)]]);
  const follow = (file: string, projectFolder: string): unknown =>
    pending.has(file) || pending.set(file, projectFolder);
  for (const [file, projectFolder] of pending) {
    if (isSolutionFile(file) && !properties.has('SolutionDir'))
      properties.set('SolutionDir', `${posix.dirname(file)}/`);
    const text = new Problems().attempt(() => readText(file).text) ?? '';
    if (file === entry && !MAY_MATTER.test(text)) return;
    const scanned = scanFile({ file, projectFolder }, text, properties);
    yield scanned;
    for (const { name, paths } of scanned.values) {
      for (const named of paths.filter((path) => BUILD_FILE.test(path)).flatMap(filesAt))
        follow(named, name === 'Project' ? projectFolder : posix.dirname(named));
    }
    for (const shared of sharedImportsOf(file)) follow(shared, projectFolder);
  }
}

function scanFile(place: Place, text: string, properties: NameMap<string>): ScannedFile {
  const written = textValuesOf(text, isSolutionFile(place.file), mayMatter);
  for (const value of written)
    if (value.isElement && !properties.has(value.name))
      properties.set(value.name, expand(value.text, place, properties));
  const values = written.map((value) => {
    const expanded = expand(value.text, place, properties);
    return { ...value, expanded, paths: pathsIn(value, expanded, place) };
  });
  return { ...place, text, values };
}

/** Passes over most of a long list of items without a second look. */
function mayMatter(attribute: string, text: string): boolean {
  return /[\\$]/.test(text) || NAMES_A_FILE.test(attribute) || DESCRIBES_BUILD.test(attribute) || BUILD_FILE.test(text);
}

/** A property that is not known stays as written. */
function expand(text: string, { file, projectFolder }: Place, properties: NameMap<string>): string {
  return text.replace(/\$\((\w+)\)/g, (written, name: string) => {
    if (/^MSBuildThisFileDirectory$/i.test(name)) return `${posix.dirname(file)}/`;
    if (/^(MSBuildProjectDirectory|ProjectDir)$/i.test(name)) return `${projectFolder}/`;
    const value = properties.get(name);
    return value !== undefined && value.length <= LONGEST_PATH ? value : written;
  });
}

function pathsIn({ name, text }: TextValue, expanded: string, { file, projectFolder }: Place): string[] {
  if (NAMES_NO_FILE.test(name) || !(NAMES_A_FILE.test(name) || text.includes('\\') || BUILD_FILE.test(expanded)))
    return [];
  const tested = (): string[] => Array.from(expanded.matchAll(/Exists\s*\(\s*'([^']*)'/gi), (match) => match[1] ?? '');
  const folder = name === 'Project' ? posix.dirname(file) : projectFolder;
  return (name === 'Condition' ? tested() : expanded.split(';'))
    .map((spec) => knownStart(spec.trim().replaceAll('\\', '/'), /[$@%]\(/))
    .filter((spec) => spec !== '' && spec.length <= LONGEST_PATH)
    .map((spec) => posix.resolve(folder, spec));
}

/** The folders of a path that come before the first name in which `unknown` is found. */
export function knownStart(path: string, unknown: RegExp): string {
  const index = path.search(unknown);
  return index < 0 ? path : path.slice(0, path.lastIndexOf('/', index) + 1);
}

function filesAt(path: string): string[] {
  if (!hasWildcard(path)) return isFile(path) ? [path] : [];
  const found = new Problems().attempt(() => new FileMatcher(new PathRules('linux')).expand('/', path));
  return found?.escapedSpecs.map(unescape).filter(isFile) ?? [];
}

/** The files that the SDK imports into a project without being asked. */
function sharedImportsOf(file: string): string[] {
  if (!/\.(cs|vb|fs)proj$/i.test(file)) return [];
  return ['Directory.Build.props', 'Directory.Build.targets'].flatMap(
    (name) => findFileAbove(posix.dirname(file), name, 'linux') ?? [],
  );
}
