import { cpSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { error, fail, type Diagnostic } from '../../../io/diagnostics';
import { failOnFileError } from '../../../io/file-errors';
import { spellAsOnDisk } from '../../../io/letter-case';
import { isFolder } from '../../../io/paths';
import { normalizedVersion } from '../../sdk/nuget-sdks';
import { readPackagesConfig } from '../../solution/packages-config';
import { downloadPackages, type Feeds, type Restorer, type WantedPackage } from './download';

/** A package, and the folder in which the build expects its files. */
export interface PlacedPackage extends WantedPackage {
  readonly folder: string;
}

/** What the global packages folder keeps beside a package's own files. */
const BOOKKEEPING = /^(\.nupkg\.metadata|\.signature\.p7s|[^/\\]*\.(nupkg(\.sha512)?|nuspec))$/i;

/** What a packages.config asks a restore for. */
export function packagesWantedBy(config: string): WantedPackage[] {
  return readPackagesConfig(config).map(({ id, version, location }) => {
    if (!/^\w[\w.-]*$/.test(id) || !/^\d[\w.+-]*$/.test(version))
      fail('MTS5335', 'A package needs an id and one exact version.', location);
    return { id, version, location };
  });
}

export function placedIn(
  repository: string,
  wanted: WantedPackage,
  name = `${wanted.id}.${wanted.version}`,
): PlacedPackage {
  return { ...wanted, folder: spellAsOnDisk(join(repository, name)) };
}

/** Puts the packages that are not there yet into their folders. Returns an error for each that cannot be had. */
export async function restorePackages(
  packages: readonly PlacedPackage[],
  feeds: Feeds,
  restorer: Restorer,
): Promise<Diagnostic[]> {
  const byFolder = new Map(packages.toReversed().map((entry) => [entry.folder, entry]));
  const missing = [...byFolder.values()].reverse().filter(({ folder }) => !isRestored(folder));
  const downloads = await downloadPackages(missing, feeds, restorer);
  return missing.flatMap((entry, index) => {
    const { folder, reason = '' } = downloads[index] ?? {};
    if (folder === undefined) {
      return error(
        'MTS5801',
        `The package ${entry.id} ${entry.version} cannot be restored. ${remedyFor(reason)}${reason}`,
        entry.location,
      );
    }
    copyPackage(folder, entry, 'keep');
    return [];
  });
}

/** Many repositories commit a package's folder while they ignore its binaries, which leaves only its text files. */
export function isRestored(folder: string): boolean {
  if (!isFolder(folder)) return false;
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.some((name) => /\.(nupkg|dll|exe)$/i.test(name)) || names.some((name) => /^content$/i.test(name));
}

/** Lays a package out as nuget.exe does. `existing` says what becomes of files that are there already. */
export function copyPackage(
  source: string,
  { id, version, folder }: PlacedPackage,
  existing: 'keep' | 'replace',
): void {
  // A new folder gets its name only when it is whole, since a folder with binaries counts as restored.
  const target = isFolder(folder) ? folder : `${folder}.partial`;
  try {
    if (target !== folder) rmSync(target, { recursive: true, force: true });
    mkdirSync(target, { recursive: true });
    cpSync(source, target, {
      recursive: true,
      force: existing === 'replace',
      filter: (file) => !BOOKKEEPING.test(relative(source, file)),
    });
    const archive = `${id.toLowerCase()}.${normalizedVersion(version)}.nupkg`;
    cpSync(join(source, archive), join(target, `${basename(folder)}.nupkg`));
    if (target !== folder) renameSync(target, folder);
  } catch (cause) {
    failOnFileError(cause, 'restore a package to', folder);
  }
}

/** For any other failure, NuGet's own words say all that is known. */
function remedyFor(reason: string): string {
  if (reason.includes('No packages exist with this id')) return 'Add a source that has it to NuGet.config. ';
  return reason.includes('with version') ? 'Name a version that a source has, or add a source that has this one. ' : '';
}
