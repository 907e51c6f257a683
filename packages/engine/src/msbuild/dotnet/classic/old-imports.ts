import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { embeddedText } from '../../../io/embedded-text';
import { entriesOf, isInside } from '../../../io/paths';
import { escape } from '../../model/escaping';
import { NameMap } from '../../model/names';
import { LONG_AGO } from '../import-file';
import type { HookFiles } from '../project-hooks';
import type { ClassicProject } from './classic-project';

/** A file that Visual Studio installed under MSBuild's extensions folder, and what stands in for it. */
interface OldImport {
  readonly path: RegExp;
  readonly text: () => string;
}

const INSTALLED_IMPORT = /^\$\((MSBuildExtensionsPath(?:32|64)?|ProgramFiles)\)([^$]*)$/i;

const fsharpTargets = (): string => embeddedText('./FSharp.targets', import.meta.url);

const VISUAL_STUDIO_VERSIONS = ['9.0', '10.0', '11.0', '12.0', '14.0', '15.0', '16.0', '17.0', '18.0'];

const OLD_IMPORTS: readonly OldImport[] = [
  // The tasks of these libraries that a project calls are declared among its additions.
  { path: /\/MSBuild\.(Community\.Tasks\.Targets|ExtensionPack\.tasks)$/i, text: () => '<Project/>' },
  // The project is warned when it has work for one of these.
  {
    path: /\/Microsoft\.(TextTemplating\.targets|TypeScript(\.Default)?\.(targets|props))$/i,
    text: () => '<Project/>',
  },
  { path: /\/(Microsoft\.)?StyleCop\.targets$/i, text: () => embeddedText('./StyleCop.targets', import.meta.url) },
  { path: /\/Microsoft\.FSharp\.Targets$/i, text: fsharpTargets },
  {
    path: /\/Microsoft\.Web(Application|\.Publishing)\.targets$/i,
    text: () => embeddedText('./WebTargets.targets', import.meta.url),
  },
];

/**
 * Global properties that lead the projects' imports to stand-ins. MSBuild has no hook for an import, so the extensions
 * folder becomes one of ours, which holds the stand-ins beside links to all that the SDK has there.
 */
export function redirectOldImports(
  projects: readonly ClassicProject[],
  files: HookFiles,
  sdkFolder: string,
): NameMap<string> {
  const properties = new NameMap<string>();
  const programFiles = join(files.folder, 'Program Files');
  const extensions = join(programFiles, 'MSBuild');
  for (const typed of new Set(projects.flatMap((project) => project.withImports()).flatMap(importedPaths))) {
    if (/^\$\(FSharpTargetsPath\)$/i.test(typed)) properties.set('FSharpTargetsPath', files.writeText(fsharpTargets()));
    const [, property, path = ''] = INSTALLED_IMPORT.exec(typed) ?? [];
    const root = /ProgramFiles/i.test(property ?? '') ? programFiles : extensions;
    const standIn = OLD_IMPORTS.find((candidate) => candidate.path.test(path));
    const file = join(root, path);
    if (property === undefined || !standIn || !isInside(files.folder, file, 'linux')) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, standIn.text());
    utimesSync(file, LONG_AGO, LONG_AGO);
    properties.set(property, escape(`${root}/`));
  }
  if (properties.names().some((name) => /^MSBuildExtensionsPath/i.test(name))) linkMissing(sdkFolder, extensions);
  return properties;
}

function importedPaths(project: ClassicProject): string[] {
  return project
    .importedPaths()
    .flatMap((path) => [path, ...withOwnProperty(path, project)])
    .flatMap(forEachVersion)
    .map((path) => path.replaceAll('\\', '/'));
}

function forEachVersion(path: string): string[] {
  return VISUAL_STUDIO_VERSIONS.map((version) => path.replace(/\$\(VisualStudioVersion\)/i, version));
}

/** An import often starts with a property of the project's own, which holds the library's folder. */
function withOwnProperty(path: string, project: ClassicProject): string[] {
  const [, name, rest] = /^\$\((\w+)\)(.*)$/.exec(path) ?? [];
  return name === undefined ? [] : project.elements(name).map(({ text }) => text.trim() + rest);
}

function linkMissing(source: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const present = new Set(entriesOf(folder).map(({ name }) => name));
  for (const entry of entriesOf(source)) {
    const [from, to] = [join(source, entry.name), join(folder, entry.name)];
    if (!present.has(entry.name)) symlinkSync(from, to);
    else if (entry.isDirectory()) linkMissing(from, to);
  }
}

/** Whether the real MSBuild is given a stand-in for this file. */
export function isOldImport(file: string): boolean {
  return OLD_IMPORTS.some(({ path }) => path.test(file));
}
