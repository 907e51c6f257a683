import { readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { posix, win32, type PlatformPath } from 'node:path';
import { fail } from './diagnostics';
import { isSamePath } from './path-identity';
import type { System } from './system';
import { windowsFullPath } from './windows-path';

type Place = Pick<System, 'cwd' | 'platform'>;

export function nodePath(platform: NodeJS.Platform): PlatformPath {
  return platform === 'win32' ? win32 : posix;
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** Whether the path starts at a drive or a share, which only Windows has. */
export function isWindowsPath(path: string): boolean {
  return /^([a-z]:|\\\\)/i.test(path);
}

/** The full path for one that a user typed with either slash, relative to `base`. */
export function resolveUserPath(place: Place, typed: string, base: string = place.cwd): string {
  if (/^\$[/\\]/.test(typed)) {
    fail('MTS0006', `'${typed}' is a source control path. Use the path in the checkout, relative to its root.`);
  }
  if (place.platform === 'win32') return win32.resolve(windowsFullPath(base, typed));
  if (isWindowsPath(typed)) {
    fail('MTS0007', `'${typed}' is a Windows path. On this system, mount the share or drive and give its mount point.`);
  }
  return posix.resolve(base, typed.replaceAll('\\', '/'));
}

/** Whether `path` is `folder` or lies under it. Both are full paths; links are not followed. */
export function isInside(folder: string, path: string, platform: NodeJS.Platform): boolean {
  return pathBelow(folder, path, platform) !== undefined;
}

/** A path for people to read: relative, with forward slashes, when it lies under the working folder. */
export function displayPath({ cwd, platform }: Place, path: string): string {
  const rules = nodePath(platform);
  const below = rules.isAbsolute(path) ? pathBelow(cwd, path, platform) : undefined;
  return below === undefined ? path : below.replaceAll(rules.sep, '/') || '.';
}

function pathBelow(folder: string, path: string, platform: NodeJS.Platform): string | undefined {
  const rules = nodePath(platform);
  const relative = rules.relative(folder, path);
  if (relative !== '..' && !relative.startsWith(`..${rules.sep}`) && !rules.isAbsolute(relative)) return relative;
  // Node ignores letter case on Windows alone.
  if (platform === 'win32' || !path.toLowerCase().startsWith(folder.toLowerCase())) return undefined;
  const start = path.slice(0, folder.length);
  return start !== folder && isSamePath(start, folder, platform) ? pathBelow(start, path, platform) : undefined;
}

/** Undefined when nothing can be reached at the path, whatever the reason. */
export function statIfExists(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statIfExists(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statIfExists(path)?.isDirectory() ?? false;
}

/** A folder's entries; none when it cannot be listed. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The path as the disk spells it, for one written on Windows; undefined when there is none, or more than one. */
export function findIgnoringCase(path: string, platform: NodeJS.Platform): string | undefined {
  if (statIfExists(path)) return path;
  const rules = nodePath(platform);
  const parent = rules.dirname(path) === path ? undefined : findIgnoringCase(rules.dirname(path), platform);
  if (parent === undefined) return undefined;
  const wanted = rules.basename(path);
  const alike = entriesOf(parent).filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const match = alike.length === 1 ? alike[0] : alike.find(({ name }) => name === wanted);
  return match && rules.join(parent, match.name);
}
