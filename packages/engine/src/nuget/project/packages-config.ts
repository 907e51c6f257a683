import { dirname, join } from 'node:path';
import { foldersAbove } from '../../io/folders-above';
import { findIgnoringCase } from '../../io/paths';
import { packagesConfigOf, readPackagesConfig, type ListedPackage } from '../../msbuild/solution/packages-config';
import type { PackContext } from '../model/context';
import type { Dependency } from '../nuspec/manifest';
import { checkPackageId } from '../model/package-id';
import {
  compareVersions,
  normalizedVersion,
  parseVersion,
  tryParseVersion,
  type PackageVersion,
} from '../model/package-version';
import { openArchive } from '../pack/package-archive';
import { normalizeRange } from '../model/version-range';

interface Installed {
  readonly id: string;
  readonly version: PackageVersion;
  /** As typed, which is how older clients named its folder. */
  readonly typedVersion: string;
  readonly range: string;
}

/** The packages of packages.config, but for development tools and for what another of them brings in at that version. */
export async function installedDependencies(context: PackContext, project: string): Promise<Dependency[]> {
  const installed = readPackagesConfig(packagesConfigOf(project, context.system.platform))
    .filter(({ isDevelopmentDependency }) => !isDevelopmentDependency)
    .map(checked);
  const broughtIn: Dependency[] = [];
  for (const entry of installed) {
    const restored = restoredPackage(context, dirname(project), entry);
    if (restored !== undefined)
      broughtIn.push(...(await openArchive(restored)).manifest.dependencies.flatMap(({ items }) => items));
  }
  return installed.filter((entry) => !isImplied(entry, broughtIn)).map(({ id, range }) => ({ id, version: range }));
}

function checked({ id, version, allowedVersions, location }: ListedPackage): Installed {
  return {
    id: checkPackageId(id, location),
    version: parseVersion(version, location),
    typedVersion: version,
    range: normalizeRange(allowedVersions ?? version, location),
  };
}

/** In the `packages` folder of the solution, which is some folder above the project. */
function restoredPackage(context: PackContext, folder: string, entry: Installed): string | undefined {
  const { platform } = context.system;
  const names = [entry.typedVersion, normalizedVersion(entry.version)].map((version) => `${entry.id}.${version}`);
  for (const above of foldersAbove(folder, platform)) {
    const found = names.map((name) => findIgnoringCase(join(above, 'packages', name, `${name}.nupkg`), platform));
    if (found.some(Boolean)) return found.find(Boolean);
  }
  return undefined;
}

function isImplied({ id, version }: Installed, broughtIn: readonly Dependency[]): boolean {
  const ranges = broughtIn.filter((dependency) => dependency.id.toLowerCase() === id.toLowerCase());
  const startsAtOrAbove = ({ version: range = '' }: Dependency): boolean => {
    const lowest = tryParseVersion(/^\[?([^,\]]*)/.exec(range)?.[1] ?? '');
    return lowest !== undefined && compareVersions(lowest, version) >= 0;
  };
  return ranges.length > 0 && ranges.every(startsAtOrAbove);
}
