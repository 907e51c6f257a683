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
  // A folder's name may have more or fewer zeros at its end than the entry.
  const unused = packages.filter(
    ({ id, version }) => !text.includes(`${id}.${version.replace(/(\.0)+$/, '')}`.toLowerCase()),
  );
  return unused.length < packages.length ? unused : [];
}
