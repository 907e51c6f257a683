import * as fs from 'node:fs';
import { posix } from 'node:path';
import { spellAsOnDisk } from '../../io/letter-case';
import { diskSpelling } from '../../io/path-identity';
import { entriesOf, statIfExists } from '../../io/paths';

export interface Entry {
  readonly path: string;
  readonly name: string;
  /** Also for a link to a folder. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
  readonly isReadOnly: boolean;
  readonly isExecutable: boolean;
  readonly size: number;
  readonly modified: Date;
}

/** All that the shell does to files. Paths are full, with forward slashes. Failures are Node's system errors. */
export interface Disk {
  /** The part of the path that exists in the disk's letter case, and the rest as given. */
  spell(path: string): string;
  entry(path: string): Entry | undefined;
  /** Empty when there is no such folder. */
  list(folder: string): Entry[];
  read(file: string): Buffer;
  write(file: string, data: string | Buffer, mode: 'replace' | 'append'): void;
  /** Keeps the time of the last change and the permissions. */
  copy(from: string, to: string): void;
  move(from: string, to: string): void;
  /** With the folders above it. */
  makeFolder(folder: string): void;
  /** A file, a link or an empty folder. */
  remove(path: string): void;
  setReadOnly(path: string, isReadOnly: boolean): void;
}

const OWNER_WRITES = 0o200;

function entry(path: string): Entry | undefined {
  let own: fs.Stats;
  try {
    own = fs.lstatSync(path);
  } catch {
    return undefined;
  }
  const stats = (own.isSymbolicLink() && statIfExists(path)) || own;
  return {
    path,
    name: posix.basename(path),
    isFolder: stats.isDirectory(),
    isLink: own.isSymbolicLink(),
    isReadOnly: (stats.mode & OWNER_WRITES) === 0,
    isExecutable: (stats.mode & 0o111) !== 0,
    size: stats.size,
    modified: stats.mtime,
  };
}

function copy(from: string, to: string): void {
  const { atime, mtime } = fs.statSync(from);
  fs.copyFileSync(from, to);
  fs.utimesSync(to, atime, mtime);
}

export const realDisk: Disk = {
  // A disk that ignores letter case, as on macOS, finds a path in any spelling, so it is asked for its own.
  spell: (path) => diskSpelling(spellAsOnDisk(path), '/', 'linux'),
  entry,
  list: (folder) => entriesOf(folder).flatMap(({ name }) => entry(posix.join(folder, name)) ?? []),
  read: (file) => fs.readFileSync(file),
  write: (file, data, mode) => fs.writeFileSync(file, data, { flag: mode === 'append' ? 'a' : 'w' }),
  copy,
  move(from, to) {
    if (fs.lstatSync(from).dev === fs.statSync(posix.dirname(to)).dev) return fs.renameSync(from, to);
    fs.cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
    fs.rmSync(from, { recursive: true });
  },
  makeFolder: (folder) => void fs.mkdirSync(folder, { recursive: true }),
  remove: (path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path)),
  setReadOnly(path, isReadOnly) {
    const { mode } = fs.statSync(path);
    fs.chmodSync(path, isReadOnly ? mode & ~0o222 : mode | OWNER_WRITES);
  },
};
