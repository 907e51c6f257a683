import { dirname } from 'node:path';
import { Problems } from '../../../io/diagnostics';
import { findIgnoringCase, isFile, resolveUserPath } from '../../../io/paths';
import type { System } from '../../../io/system';
import { descendants, type XmlElement } from '../../../xml/nodes';
import { readXml } from '../../../xml/parse';
import { unescape } from '../../model/escaping';
import { sameName, type ReadonlyNameMap } from '../../model/names';
import { solutionFolderOf } from '../../solution/solution-folder';

/**
 * What a classic project's file says, read without evaluating it: an evaluation would fail on the very imports that we
 * are about to supply. Conditions are not followed.
 */
export class ClassicProject {
  private readonly all: readonly XmlElement[];

  constructor(
    readonly file: string,
    private readonly globalProperties: ReadonlyNameMap<string>,
    private readonly system: System,
  ) {
    // The build reports a file that cannot be read.
    this.all = new Problems().attempt(() => descendants(readXml(file).root)) ?? [];
  }

  /** Such as `v4.5.1`. */
  get framework(): string {
    return this.property('TargetFrameworkVersion').toLowerCase() || 'v4.0';
  }

  /** Those that are not switched off for good. */
  elements(name: string): XmlElement[] {
    return this.all.filter(
      (found) => found.localName === name && !/^\s*'?false'?\s*$/i.test(found.getAttribute('Condition') ?? ''),
    );
  }

  /** The global value, else the first in the file. */
  property(name: string): string {
    const own = this.all.find(
      ({ localName, parent }) =>
        sameName(localName, name) && parent?.kind === 'element' && parent.localName === 'PropertyGroup',
    );
    return unescape(this.globalProperties.get(name) ?? own?.text.trim() ?? '');
  }

  /** Replaces the properties that are known, and leaves the others as they are written. */
  expand(text: string): string {
    return text.replace(/\$\((\w+)\)/g, (written, name: string) => this.property(name) || written);
  }

  /** The project itself, and each file of the checkout that it imports by a plain path, directly or not. */
  withImports(): ClassicProject[] {
    const found = new Map<string, ClassicProject>([[this.file, this]]);
    for (const importing of found.values()) {
      for (const path of importing.importedPaths()) {
        const file = importing.find(this.withFolders(path));
        if (file && !found.has(file) && isFile(file))
          found.set(file, new ClassicProject(file, this.globalProperties, this.system));
      }
    }
    return [...found.values()];
  }

  /** Whether it cannot be loaded before a restore, since it imports a package's file whether that exists or not. */
  lacksImportFromPackage(): boolean {
    return this.elements('Import')
      .filter((found) => !found.getAttribute('Condition'))
      .map((found) => this.withFolders(found.getAttribute('Project')?.trim() ?? ''))
      .some((path) => /packages[\\/]/i.test(path) && this.find(path) === undefined);
  }

  /** As they are written. */
  importedPaths(): string[] {
    return this.elements('Import').map((found) => (found.getAttribute('Project') ?? '').trim());
  }

  /** Fills in the folders that an import usually starts from. A relative path starts at the importing file anyway. */
  private withFolders(path: string): string {
    const solutionFolder = solutionFolderOf(this.file, this.system.platform);
    return path
      .replace(/^\$\(MSBuildThisFileDirectory\)/i, './')
      .replace(/^\$\((MSBuildProjectDirectory|ProjectDir)\)/i, () => `${dirname(this.file)}/`)
      .replace(/^\$\(SolutionDir\)/i, (written) => (solutionFolder ? `${solutionFolder}/` : written));
  }

  /** The file that a path of the project names, in any letter case; undefined when there is none. */
  find(path: string): string | undefined {
    const full = new Problems().attempt(() => resolveUserPath(this.system, unescape(path.trim()), dirname(this.file)));
    return full && findIgnoringCase(full, this.system.platform);
  }
}
