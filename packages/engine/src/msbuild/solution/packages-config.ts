import { basename, dirname, join } from 'node:path';
import type { SourceLocation } from '../../io/diagnostics';
import { findIgnoringCase, isFile } from '../../io/paths';
import { readXml } from '../../xml/parse';
import { sameName } from '../model/names';

/** An entry of packages.config, as it is written. */
export interface ListedPackage {
  readonly id: string;
  readonly version: string;
  readonly allowedVersions: string | undefined;
  readonly isDevelopmentDependency: boolean;
  readonly location: SourceLocation | undefined;
}

/** The packages.config of a project; `packages.<project>.config` wins, as in NuGet. */
export function packagesConfigOf(project: string, platform: NodeJS.Platform): string | undefined {
  const name = basename(project).replace(/\.\w+$/, '');
  return [`packages.${name.replaceAll(' ', '_')}.config`, `packages.${name}.config`, 'packages.config']
    .map((config) => findIgnoringCase(join(dirname(project), config), platform))
    .find((file) => file !== undefined && isFile(file));
}

/** No entries when there is no file. */
export function readPackagesConfig(file: string | undefined): ListedPackage[] {
  if (file === undefined) return [];
  return readXml(file)
    .root.elements('package')
    .map((entry) => ({
      id: entry.getAttribute('id')?.trim() ?? '',
      version: entry.getAttribute('version')?.trim() ?? '',
      allowedVersions: entry.getAttribute('allowedVersions'),
      isDevelopmentDependency: sameName(entry.getAttribute('developmentDependency') ?? '', 'true'),
      location: entry.location,
    }));
}
