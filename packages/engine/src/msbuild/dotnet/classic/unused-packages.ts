import { readText } from '../../../io/text';
import type { WantedPackage } from '../restore/download';
import type { ClassicProject } from './classic-project';

/**
 * The packages whose folder no project names: those that only put scripts or styles into the checkout when they were
 * installed, and entries that an upgrade left behind. Projects that name no package at all do not show which they use.
 */
export function unusedPackages(
  packages: readonly WantedPackage[],
  projects: readonly ClassicProject[],
): WantedPackage[] {
  const text = projects
    .flatMap((project) => project.withImports())
    .map(({ file }) => readText(file).text.toLowerCase())
    .join('\n');
  const unused = packages.filter((wanted) => !folderStarts(wanted).some((start) => text.includes(start)));
  return unused.length < packages.length ? unused : [];
}

/** A folder's version may have more or fewer zeros at its end than the entry, or be a wildcard or a property. */
function folderStarts({ id, version }: WantedPackage): string[] {
  const versions = [`.${version.replace(/(\.0)+$/, '')}`, '*', '.*', '.$('];
  return versions.map((written) => (id + written).toLowerCase());
}
