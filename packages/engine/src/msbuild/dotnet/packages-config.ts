import { cpSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fail } from '../../io/diagnostics';
import { failOnFileError } from '../../io/file-errors';
import { findIgnoringCase, isFile, isFolder } from '../../io/paths';
import { readText } from '../../io/text';
import { readXml } from '../../xml/parse';
import type { ProjectRequest } from '../execution/requests';
import { unescape } from '../model/escaping';
import { NameMap, type ReadonlyNameMap } from '../model/names';
import { normalizedVersion } from '../sdk/nuget-sdks';
import { element } from '../solution/project-text';
import { HookFiles } from './project-hooks';
import { restoreProject } from './reference-assemblies';

/** An entry of packages.config, and the folder in which its project expects it. */
export interface LegacyPackage {
  readonly id: string;
  readonly version: string;
  readonly folder: string;
}

/** The folder comes from the project's own paths, which hold whatever `repositoryPath` was when they were written. */
export function missingLegacyPackages(projects: readonly string[], platform: NodeJS.Platform): LegacyPackage[] {
  const all = projects.flatMap((project) => {
    const config = findIgnoringCase(join(dirname(project), 'packages.config'), platform);
    if (config === undefined || !isFile(project)) return [];
    const listed = readXml(config)
      .root.elements('package')
      .map((entry) => {
        const [id = '', version = ''] = [entry.getAttribute('id'), entry.getAttribute('version')];
        if (!/^\w[\w.-]*$/.test(id) || !/^\d[\w.+-]*$/.test(version)) {
          fail('MTS5335', 'A package needs an id and one exact version.', entry.location);
        }
        return { id, version, name: `${id}.${version}` };
      });
    const paths = readText(project)
      .text.replaceAll('\\', '/')
      .split(/["'<>]/);
    const stores = listed.flatMap(({ name }) =>
      paths.filter((path) => path.includes(`/${name}/`)).map((path) => path.split(`/${name}/`)[0]),
    );
    const store = stores.find((path) => path !== undefined && !path.includes('$('))?.trim() ?? '../packages';
    return listed.map(({ id, version, name }) => ({ id, version, folder: resolve(dirname(project), store, name) }));
  });
  return [...new Map(all.map((entry) => [entry.folder, entry])).values()].filter(({ folder }) => !isFolder(folder));
}

/** A project whose restore downloads the packages. Of the user's properties, it takes those that steer a restore. */
export function writeLegacyRestore(
  scratch: string,
  configFolder: string,
  packages: readonly LegacyPackage[],
  properties: ReadonlyNameMap<string>,
): ProjectRequest {
  const versions = new NameMap<Set<string>>();
  for (const { id, version } of packages) versions.set(id, (versions.get(id) ?? new Set<string>()).add(`[${version}]`));
  const downloads = [...versions].map(([id, wanted]) =>
    element('PackageDownload', { Include: id, Version: [...wanted].join(';') }),
  );
  const file = restoreProject(
    new HookFiles(scratch),
    configFolder,
    element('PropertyGroup', {}, element('TargetFramework', {}, 'net48')),
    element('ItemGroup', {}, ...downloads),
    element('Target', { Name: 'Locate' }),
  );
  const steering = [...properties].filter(([name]) => /^Restore(\w*Sources|ConfigFile|PackagesPath)$/i.test(name));
  return { file: unescape(file), globalProperties: new NameMap(steering), targets: ['Locate'] };
}

export function placeLegacyPackages(packages: readonly LegacyPackage[], packageRoot: string): void {
  for (const { id, version, folder } of packages) {
    try {
      // A folder that is there counts as restored, so it gets its name only when it is whole.
      mkdirSync(dirname(folder), { recursive: true });
      cpSync(join(packageRoot, id.toLowerCase(), normalizedVersion(version)), `${folder}.partial`, { recursive: true });
      renameSync(`${folder}.partial`, folder);
    } catch (cause) {
      failOnFileError(cause, 'restore a package to', folder);
    }
  }
}
