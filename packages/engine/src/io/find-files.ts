import { realpathSync, type Dirent } from 'node:fs';
import { diskSpelling, pathKey } from './path-identity';
import { entriesOf, findIgnoringCase, isFile, isFolder, nodePath, resolveUserPath } from './paths';
import type { System } from './system';
import { nameMatcher } from './wildcard';

export interface FindOptions {
  /** Where relative patterns start; the working folder by default. */
  readonly base?: string;
  /** Lower-case names of folders that `**` does not enter. */
  readonly skipFolders?: ReadonlySet<string>;
}

type Place = Pick<System, 'cwd' | 'platform'>;

/**
 * The files that the patterns match, as full paths in the patterns' order. Patterns take `*`, `?` and `**`,
 * either slash and any letter case, since they were written on Windows.
 */
export function findFiles(place: Place, patterns: readonly string[], options: FindOptions = {}): string[] {
  const { cwd, platform } = place;
  const found = new Map<string, string>();
  for (const pattern of patterns) {
    const { folder, segments } = splitPattern(place, pattern, options.base);
    const existing = findIgnoringCase(folder, platform);
    if (existing === undefined) continue;
    const start = diskSpelling(existing, options.base ?? cwd, platform);
    const files = segments.length > 0 ? walk(place, start, segments, options.skipFolders) : [start].filter(isFile);
    // One walk finds no file twice, and a key costs questions to the disk.
    if (patterns.length === 1) return files;
    for (const file of files) found.set(pathKey(file, platform), file);
  }
  return [...found.values()];
}

/** The fixed start of a pattern, resolved, and the segments from the first wildcard on. */
function splitPattern(place: Place, pattern: string, base?: string): { folder: string; segments: string[] } {
  const wildcardAt = pattern.search(/[*?]/);
  const cut = wildcardAt < 0 ? pattern.length : pattern.slice(0, wildcardAt).search(/[^/\\]*$/);
  const segments = pattern.slice(cut).split(/[/\\]/).filter(Boolean);
  if (segments.at(-1) === '**') segments.push('*');
  return { folder: resolveUserPath(place, pattern.slice(0, cut), base), segments };
}

function walk(place: Place, start: string, segments: readonly string[], skipFolders?: ReadonlySet<string>): string[] {
  const { sep } = nodePath(place.platform);
  const files: string[] = [];
  const last = segments.length - 1;
  const tests = segments.map((segment) => nameMatcher(segment));

  // `positions` are the segments that the folder's entries may match; `**` also stands for no folder at all.
  const visit = (folder: string, real: readonly string[], reached: Iterable<number>): void => {
    const positions = new Set(reached);
    for (const position of positions) if (segments[position] === '**') positions.add(position + 1);
    for (const entry of entriesOf(folder).sort(byName)) {
      const path = folder.endsWith(sep) ? folder + entry.name : folder + sep + entry.name;
      if (entry.isSymbolicLink() ? !isFolder(path) : !entry.isDirectory()) {
        const fits = positions.has(last) && tests[last]?.(entry.name);
        if (fits && (entry.isFile() || isFile(path))) files.push(path);
        continue;
      }
      const next = [...positions].flatMap((position) => {
        if (segments[position] === '**') return skipFolders?.has(entry.name.toLowerCase()) ? [] : [position];
        return position < last && tests[position]?.(entry.name) ? [position + 1] : [];
      });
      if (next.length === 0) continue;
      const target = entry.isSymbolicLink() ? realpathSync.native(path) : `${real.at(-1) ?? ''}${sep}${entry.name}`;
      if (!real.includes(target)) visit(path, [...real, target], next);
    }
  };
  visit(start, [realpathSync.native(start)], [0]);
  return files;
}

function byName(a: Dirent, b: Dirent): number {
  return a.name < b.name ? -1 : 1;
}
