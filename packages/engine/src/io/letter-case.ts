import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { fail, type SourceLocation } from './diagnostics';
import { statIfExists } from './paths';
import type { System } from './system';

// A disk that tells letter case apart is never Windows's, so the paths in this file are full paths with forward slashes.

/** The longest start of a path that exists in some letter case. */
interface ExistingPart {
  /** More than one where names differ only in case, as when two people committed `Src/` and `src/` from Windows. */
  readonly spellings: readonly string[];
  /** The names after it, as typed. */
  readonly rest: readonly string[];
}

/** How long one time stamp can last on a disk that keeps fractions of a second, and on one that does not. */
const [FINE_TICK_MS, COARSE_TICK_MS] = [50, 2000];

const listings = new Map<string, { readonly changed: number; readonly firstSeen: number; names?: readonly string[] }>();

/** For a step that reads projects and builds none. They may have been written on Windows, so any spelling counts. */
export function inAnyLetterCase(system: System): System {
  return { ...system, now: () => system.now(), emulatesWindows: system.platform !== 'win32' };
}

/** The path to open, for reading or writing: `spellAsOnDisk` in a build that emulates Windows, else `path` itself. */
export function pathOnDisk(system: Pick<System, 'emulatesWindows'>, path: string, location?: SourceLocation): string {
  return system.emulatesWindows ? spellAsOnDisk(path, location) : path;
}

/**
 * The part of the path that exists as the disk spells it, and the rest as typed. A spelling that is on the disk exactly
 * as typed wins. Otherwise two spellings that fit equally well are an error.
 */
export function spellAsOnDisk(path: string, location?: SourceLocation): string {
  if (!path.startsWith('/') || statIfExists(path)) return path;
  const { spellings, rest } = existingPart(path);
  const exact = spellings.find((spelling) => posix.normalize(`${path}/`).startsWith(`${spelling}/`));
  if (exact !== undefined) return path;
  if (spellings.length > 1) {
    const names = spellings.map((spelling) => `'${spelling}'`).join(' or ');
    const remedy = 'On Windows they are one. Rename or merge them, or write the path exactly as one of them.';
    fail('MTS5601', `'${path}' may mean ${names}, which differ only in letter case. ${remedy}`, location);
  }
  return [...spellings, ...rest].join('/') + (path.endsWith('/') ? '/' : '');
}

/** Every file or folder that the path names when letter case is ignored. A wildcard has to look in all of them. */
export function spellingsOnDisk(path: string): readonly string[] {
  const { spellings, rest } = existingPart(path);
  return rest.length === 0 ? spellings.map((spelling) => spelling || '/') : [];
}

function existingPart(path: string): ExistingPart {
  const names = posix.normalize(path).split('/').filter(Boolean);
  let spellings = [''];
  for (const [index, name] of names.entries()) {
    const next = spellings.flatMap((folder) => namesLike(name, folder).map((found) => `${folder}/${found}`));
    if (next.length === 0) return { spellings, rest: names.slice(index) };
    spellings = next;
  }
  return { spellings, rest: [] };
}

function namesLike(wanted: string, folder: string): string[] {
  const folded = wanted.toLowerCase();
  const alike = namesIn(`${folder}/`).filter((name) => name.length === wanted.length && name.toLowerCase() === folded);
  // A folder may let us through without letting us list it.
  return alike.length === 0 && statIfExists(`${folder}/${wanted}`) ? [wanted] : alike.sort();
}

/** A listing is kept until the folder changes. A new time stamp may cover a second change, so it is not trusted at once. */
function namesIn(folder: string): readonly string[] {
  const changed = statIfExists(folder)?.ctimeMs;
  if (changed === undefined) return [];
  let listing = listings.get(folder);
  if (listing?.changed !== changed) listings.set(folder, (listing = { changed, firstSeen: performance.now() }));
  if (listing.names) return listing.names;
  const tick = Number.isInteger(changed / 1000) ? COARSE_TICK_MS : FINE_TICK_MS;
  const isSettled = performance.now() - listing.firstSeen > tick;
  try {
    const names = readdirSync(folder);
    if (isSettled) listing.names = names;
    return names;
  } catch {
    return [];
  }
}
