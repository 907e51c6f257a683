import { dirname, join, resolve } from 'node:path';
import { findIgnoringCase, isFile } from '../../../io/paths';
import type { System } from '../../../io/system';
import { readText } from '../../../io/text';
import { configFilesOf } from '../../sdk/nuget-config-files';
import { packagesConfigOf } from '../../solution/packages-config';
import { repositoryPathOf, SOLUTION_SETTINGS } from './config-files';
import { placedIn, packagesWantedBy, type PlacedPackage } from './packages-config';

/** NuGet's settings for the solution in a folder. */
export interface SolutionSettings {
  readonly configFiles: readonly string[];
  /** The folder for the packages of packages.config. */
  readonly repository: string;
  /** `.nuget/packages.config`, which lists the tools of the whole solution. */
  readonly toolsConfig: string | undefined;
}

export function solutionSettings(folder: string, system: System): SolutionSettings {
  const settingsFolder = findIgnoringCase(join(folder, SOLUTION_SETTINGS), system.platform);
  const configFiles = configFilesOf(settingsFolder ?? folder, system);
  return {
    configFiles,
    repository: repositoryPathOf(configFiles, system) ?? join(folder, 'packages'),
    toolsConfig: settingsFolder && findIgnoringCase(join(settingsFolder, 'packages.config'), system.platform),
  };
}

export function packagesListedIn(config: string | undefined, repository: string): PlacedPackage[] {
  return config === undefined ? [] : packagesWantedBy(config).map((wanted) => placedIn(repository, wanted));
}

/** The project's own paths hold the folder that was in use when they were written, so they win over `repository`. */
export function packagesOfProject(project: string, repository: string, platform: NodeJS.Platform): PlacedPackage[] {
  const config = packagesConfigOf(project, platform);
  if (config === undefined || !isFile(project)) return [];
  const listed = packagesWantedBy(config);
  const paths = readText(project)
    .text.replaceAll('\\', '/')
    .split(/["'<>]/);
  const named = listed
    .flatMap(({ id, version }) => paths.map((path) => path.split(`/${id}.${version}/`)))
    .find((parts) => parts.length > 1 && !/\$\(|:/.test(parts[0] ?? ''))?.[0];
  return listed.map((wanted) =>
    placedIn(named === undefined ? repository : resolve(dirname(project), named.trim()), wanted),
  );
}
