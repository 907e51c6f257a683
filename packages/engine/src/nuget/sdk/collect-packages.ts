import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { changeTogether } from '../../io/atomic-write';
import { DiagnosticError, error, fail, notice, Problems, type Diagnostic } from '../../io/diagnostics';
import { failOnFileError } from '../../io/file-errors';
import { findFiles } from '../../io/find-files';
import { entriesOf } from '../../io/paths';
import { PendingFile } from '../../io/pending-file';
import { readZip } from '../../io/zip-read';
import type { PackContext } from '../model/context';
import { compareVersions, normalizedVersion, tryParseVersion } from '../model/package-version';
import type { PackOptions } from '../nuspec/pack-options';
import { isEmptySymbols, openArchive, type PackageArchive } from '../pack/package-archive';
import { packageStem, samePackageError, type PackOutputs } from '../pack/planned-pack';
import type { PackRun } from './run-pack';

/** What Pack.targets wrote just before the SDK made a package. */
type Report = Readonly<Partial<Record<'project' | 'id' | 'version' | 'asked' | 'nuspec', string>>>;

/**
 * Checks all that the SDK made, and only then moves it to the output directory. A target may change an id or add a
 * package, so the packages themselves say what they are. `taken` holds the names that other packs of the run write.
 */
export async function collectPackages(
  { system, log }: PackContext,
  run: PackRun,
  options: PackOptions,
  taken: ReadonlyMap<string, string>,
): Promise<{ packages: PackOutputs[]; packedProjects: Set<string> }> {
  const reports = reportsOf(run);
  const files = findFiles(system, ['**/*.nupkg', '**/*.snupkg'], { base: run.packageFolder }).sort();
  const problems = new Problems();
  const archives: PackageArchive[] = [];
  for (const file of files) {
    const archive = await problems.attemptAsync(() => openArchive(file));
    if (archive && (await isEmptySymbols(archive)))
      log.report(notice('MTS3052', `${archive.manifest.id} gets no symbols package, since it has no PDB file.`));
    else if (archive) archives.push(archive);
  }
  const packages = archives.filter(({ kind }) => kind === 'package');
  problems.add(...overwritten(reports, taken), ...packages.flatMap((own) => versionFault(own, reports, options) ?? []));
  problems.throwIfAny();
  if (packages.length === 0) fail('MTS3055', 'The SDK made no package. Set IsPackable to true in a project.');
  if (options.date && !(await isDated(packages[0]?.file ?? '', options.date)))
    log.report(
      notice('MTS5907', 'This SDK does not give the date to the files in a package. The .NET SDK 10.0.401 does.'),
    );

  const placed = ({ file }: PackageArchive): string => join(options.outputDirectory, basename(file));
  await changeTogether((pending) => {
    for (const archive of archives) prepareCopy(pending, archive.file, placed(archive));
    return Promise.resolve();
  });
  const outputs = packages.map((own) => {
    const symbols = archives.find((other) => other.kind !== 'package' && stemOf(other) === stemOf(own));
    return { version: own.manifest.version, packageFile: placed(own), symbolsFile: symbols && placed(symbols) };
  });
  return { packages: outputs, packedProjects: new Set(reports.flatMap(({ project }) => project ?? [])) };
}

/** When two projects write one package at the same moment, the SDK fails and says only that the file is in use. */
export function refuseSharedPackages(run: PackRun, taken: ReadonlyMap<string, string>): void {
  const clashes = overwritten(reportsOf(run), taken);
  if (clashes.length > 0) throw new DiagnosticError(clashes);
}

/** A zip keeps times to two seconds. */
function isDated(file: string, date: Date): Promise<boolean> {
  return readZip(file, (entries) => entries.every(({ modified }) => Math.abs(+modified - +date) <= 2000));
}

function reportsOf({ reportFolder }: PackRun): Report[] {
  return entriesOf(reportFolder).map(({ name }) => readReport(join(reportFolder, name)));
}

function readReport(file: string): Report {
  const lines = readFileSync(file, 'utf8').matchAll(/^(\w+)=(.*?)\r?$/gm);
  return Object.fromEntries(Array.from(lines, ([, name = '', value]) => [name, value]));
}

function stemOf({ manifest }: PackageArchive): string {
  return packageStem(manifest.id, manifest.version).toLowerCase();
}

/** Two projects with one id and version write one file, and the SDK says nothing. */
function overwritten(reports: readonly Report[], taken: ReadonlyMap<string, string>): Diagnostic[] {
  const makers = new Map(taken);
  return reports.flatMap(({ project = '', id = '', version = '', nuspec }) => {
    const parsed = tryParseVersion(version);
    if (nuspec || !parsed) return [];
    const name = `${packageStem(id, parsed)}.nupkg`.toLowerCase();
    const rival = makers.get(name) ?? project;
    makers.set(name, project);
    return rival === project ? [] : samePackageError(rival, { file: project });
  });
}

function versionFault(
  { manifest }: PackageArchive,
  reports: readonly Report[],
  options: PackOptions,
): Diagnostic | undefined {
  const { id, version } = manifest;
  const report = reports.find((entry) => entry.id?.toLowerCase() === id.toLowerCase());
  const asked = tryParseVersion(report?.asked ?? '') ?? options.version?.(id);
  const { versionSuffix } = options;
  const isRight = asked
    ? compareVersions(asked, version) === 0
    : [undefined, version.label.join('.')].includes(versionSuffix);
  if (isRight) return undefined;
  const wanted = asked ? normalizedVersion(asked) : `one that ends in -${versionSuffix}`;
  const message = `${id} has the version ${normalizedVersion(version)}, not ${wanted}, because a target or the nuspec of the project sets it last. Change that, or give no version here.`;
  return error('MTS3039', message, report?.project === undefined ? undefined : { file: report.project });
}

function prepareCopy(pending: PendingFile[], from: string, to: string): void {
  const file = new PendingFile(to);
  pending.push(file);
  try {
    copyFileSync(from, file.temporary);
  } catch (cause) {
    failOnFileError(cause, 'write', to);
  }
}
