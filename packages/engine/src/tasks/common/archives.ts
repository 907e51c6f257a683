import { mkdirSync, statSync, utimesSync } from 'node:fs';
import { posix } from 'node:path';
import { fail } from '../../io/diagnostics';
import { spellAsOnDisk } from '../../io/letter-case';
import { isFile } from '../../io/paths';
import { failIfCancelled } from '../../io/process';
import type { System } from '../../io/system';
import { checkUnzipSize, entryDestination, extractEntry } from '../../io/zip-extract';
import { readZip, type ZipEntry } from '../../io/zip-read';
import type { NewZipEntry } from '../../io/zip-write';
import { listTree, type FolderEntry } from './files';

/** An archive's entry for a file or folder. Like other zip tools, tasks store the local time of day. */
export function entryFor({ name, path, stats }: FolderEntry): NewZipEntry {
  const modified = new Date(stats.mtimeMs - stats.mtime.getTimezoneOffset() * 60_000);
  if (stats.isDirectory()) return { name: `${name}/`, content: Buffer.alloc(0), modified, mode: stats.mode };
  if (!stats.isFile()) fail('MTS6004', `'${path}' is a pipe, socket or device, which a zip archive cannot hold.`);
  return { name, content: { file: path }, modified, mode: stats.mode };
}

export function localTimeOf({ modified }: ZipEntry): Date {
  return new Date(modified.toISOString().slice(0, -1));
}

/** Fails for an entry that would land outside the folder. */
export function extractionPathOf({ name }: ZipEntry, folder: string, system: System, code: string): string {
  const onDisk = system.emulatesWindows ? spellAsOnDisk(posix.resolve(folder, name)) : name;
  return (
    entryDestination(folder, onDisk, system.platform) ??
    fail(code, `The entry '${name}' leads outside '${folder}'. Check where the archive came from.`)
  );
}

/** Extracts with the entry's time, and off Windows with its permissions. */
export async function unpack(entry: ZipEntry, destination: string, system: System): Promise<void> {
  failIfCancelled(system);
  await extractEntry(entry, destination, (system.platform !== 'win32' && entry.mode & 0o777) || undefined);
  if (!entry.isFolder) utimesSync(destination, system.now(), localTimeOf(entry));
}

/** A folder's content under `name`, with an entry for each folder, as DotNetZip adds it. */
export function treeEntries(folder: string, name: string): FolderEntry[] {
  const content = listTree(folder).map((entry) => ({ ...entry, name: name ? `${name}/${entry.name}` : entry.name }));
  return name ? [{ name, path: folder, stats: statSync(folder) }, ...content] : content;
}

/** A path as an entry's name: with forward slashes, and without its drive, share or outer slashes. */
export function entryName(path: string): string {
  return path
    .replace(/^(?:[a-z]:|\\\\[^\\]+\\[^\\]+)/i, '')
    .split(/[\\/]/)
    .filter(Boolean)
    .join('/');
}

export function checkDistinctNames(entries: readonly FolderEntry[], code: string): void {
  const paths = new Map<string, string>();
  for (const { name, path } of entries) {
    const other = paths.get(name);
    if (other !== undefined)
      fail(code, `'${other}' and '${path}' would both be '${name}' in the archive. Leave one out.`);
    paths.set(name, path);
  }
}

/** Unpacks a whole archive, once every entry is known to stay inside the folder. Returns the entries' names. */
export function unpackAll(archive: string, folder: string, overwrites: boolean, system: System): Promise<string[]> {
  return readZip(archive, async (entries) => {
    checkUnzipSize(entries);
    const planned = entries.map((entry) => ({ entry, path: extractionPathOf(entry, folder, system, 'MTS6005') }));
    mkdirSync(folder, { recursive: true });
    for (const { entry, path } of planned) if (overwrites || !isFile(path)) await unpack(entry, path, system);
    return entries.map(({ name }) => name);
  });
}
