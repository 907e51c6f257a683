import { lstatSync, opendirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { DateTime, DateTimeKind, FILE_TIME_EPOCH_TICKS, UNIX_EPOCH_TICKS } from '../../../bcl/date-time';
import { reject } from '../../../bcl/error';
import { directoryName, isPathRooted, joinPaths, pathRoot, trimEndingSeparator } from '../../../bcl/path';
import { limits } from '../../../io/limits';
import { isFile, isFolder, statIfExists } from '../../../io/paths';
import { decodeText } from '../../../io/text';
import {
  anyText,
  anyTextBefore,
  dosCharacter,
  dosDot,
  matcherOf,
  piecesOf,
  type NameTest,
  type Step,
} from '../../../io/wildcard';
import type { Site } from '../scope';
import { onDisk, opened, resolved } from './disk';
import { FileAttributes } from './enums';
import { fn, membersFrom, method, property, type Members, type Overload } from './members';
import { box, type Sequence } from './values';

export function existsAs(test: (path: string) => boolean): Overload {
  return fn(
    ['String?'],
    'Boolean',
    (path, site) => !!path && !path.includes('\0') && site.scope.paths.has(resolved(path, site), test),
  );
}

function readBytes(path: string): Buffer {
  return onDisk(path, () => {
    const stats = statSync(path);
    if (!stats.isFile()) reject(`'${path}' is not a file.`);
    if (stats.size > limits.textFileBytes) reject(`'${path}' is larger than ${limits.textFileBytes} bytes.`);
    return readFileSync(path);
  });
}

// .NET goes by the byte order mark alone, and else reads UTF-8 whatever the bytes are.
function readAllText(path: string): string {
  const bytes = readBytes(path);
  const mark = bytes.toString('hex', 0, 2);
  if (/^(?:fffe0000|0000feff)/.test(bytes.toString('hex', 0, 4))) return decodeText(bytes, path).text;
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

type TimeName = 'CreationTime' | 'LastAccessTime' | 'LastWriteTime';
const TIME_NAMES: readonly TimeName[] = ['CreationTime', 'LastAccessTime', 'LastWriteTime'];

/** In UTC. What does not exist dates from 1601. */
function timeOf(path: string, name: TimeName, { scope }: Site): DateTime {
  if (!statIfExists(path)) return new DateTime(FILE_TIME_EPOCH_TICKS, DateTimeKind.Utc);
  const { atimeNs, mtimeNs, ctimeNs, birthtimeNs } = onDisk(path, () => statSync(path, { bigint: true }));
  // On Linux .NET does not read the birth time: it takes the older of the last change and the last write.
  const created = scope.system.platform !== 'linux' ? birthtimeNs : ctimeNs < mtimeNs ? ctimeNs : mtimeNs;
  const nanoseconds = { CreationTime: created, LastAccessTime: atimeNs, LastWriteTime: mtimeNs }[name];
  return new DateTime(UNIX_EPOCH_TICKS + nanoseconds / 100n, DateTimeKind.Utc);
}

function localTime(name: TimeName): Overload {
  return fn(['String'], 'DateTime', (path, site) => timeOf(opened(path, site), name, site).toLocal());
}

function attributesOf(path: string, { scope: { paths } }: Site): number {
  const link = onDisk(path, () => lstatSync(path));
  const stats: Stats = statIfExists(path) ?? link;
  const attributes =
    (stats.mode & 0o200 ? 0 : FileAttributes.ReadOnly) |
    (!paths.isWindows && paths.fileName(path).startsWith('.') ? FileAttributes.Hidden : 0) |
    (stats.isDirectory() ? FileAttributes.Directory : 0) |
    (link.isSymbolicLink() ? FileAttributes.ReparsePoint : 0);
  return attributes || FileAttributes.Normal;
}

export function fileStatics(): Members {
  return {
    Exists: existsAs(isFile),
    GetAttributes: fn(['String'], 'FileAttributes', (path, site) => attributesOf(opened(path, site), site)),
    GetCreationTime: localTime('CreationTime'),

    GetLastAccessTime: localTime('LastAccessTime'),
    GetLastWriteTime: localTime('LastWriteTime'),

    ReadAllText: fn(['String'], 'String', (path, site) => readAllText(opened(path, site))),
  };
}

/** In the order of the disk, as .NET gives them; readdir would sort them. */
function entriesIn(folder: string): Dirent[] {
  const directory = onDisk(folder, () => opendirSync(folder));
  const entries: Dirent[] = [];
  try {
    for (let entry; (entry = onDisk(folder, () => directory.readSync()));) entries.push(entry);
  } finally {
    directory.closeSync();
  }
  return entries;
}

const wildcards: Readonly<Record<string, Step>> = {
  '*.': anyTextBefore('.'),
  '*': anyText,
  '?': dosCharacter,
  '.': dosDot,
};

// The rules come from DOS: `*.*` and `name.*` need no dot, and a `?` may match nothing at the end of a name.
function nameTest(pattern: string, ignoresCase: boolean): NameTest {
  const wanted = (pattern === '' || pattern === '.' ? '*' : pattern).replace(/\*+/g, '*');
  const pieces = piecesOf(wanted, /(\*\.$|\.(?=[*?])|[*?])/, (mark) => wildcards[mark]);
  return matcherOf(pieces, !ignoresCase);
}

/** The files or the folders that a pattern finds, each starting with `folder` as it was written. */
function search(wantsFolders: boolean, folder: string, pattern: string, isRecursive: boolean, site: Site): string[] {
  const { paths } = site.scope;
  if (isPathRooted(pattern, paths.isWindows)) reject(`The pattern '${pattern}' must be relative.`);
  const fits = nameTest(paths.fileName(pattern), paths.ignoresCase);
  const start = joinPaths([folder, directoryName(pattern, paths.isWindows) ?? ''], paths.isWindows);
  const found: string[] = [];
  const queue = [{ shown: start, above: [] as string[] }];
  for (const { shown, above } of queue) {
    const real = onDisk(shown, () => realpathSync.native(opened(shown, site)));
    if (above.includes(real)) continue;
    for (const entry of entriesIn(real)) {
      const path = joinPaths([shown, entry.name], paths.isWindows);
      const isDirectory = entry.isSymbolicLink() ? isFolder(opened(path, site)) : entry.isDirectory();
      if (isDirectory === wantsFolders && fits(entry.name)) found.push(path);
      if (isDirectory && isRecursive) queue.push({ shown: path, above: [...above, real] });
    }
  }
  return found;
}

function listings(wantsFolders: boolean): Overload[] {
  return [
    fn(['String'], 'String[]', (folder, site) => search(wantsFolders, folder, '*', false, site)),
    fn(['String', 'String'], 'String[]', (folder, pattern, site) => search(wantsFolders, folder, pattern, false, site)),
    fn(['String', 'String', 'SearchOption'], 'String[]', (folder, pattern, depth, site) =>
      search(wantsFolders, folder, pattern, depth > 0, site),
    ),
  ];
}

function parentOf(path: string, { scope }: Site): string | null {
  return directoryName(path, scope.paths.isWindows);
}

export function directoryStatics(): Members {
  return {
    Exists: existsAs(isFolder),
    GetDirectories: listings(true),
    GetFiles: listings(false),
    GetLastAccessTime: localTime('LastAccessTime'),
    GetLastWriteTime: localTime('LastWriteTime'),
    GetParent: fn(['String'], 'DirectoryInfo', (path, site) => parentOf(resolved(path, site), site)),
  };
}

function entryMembers(): Members<string> {
  const times = TIME_NAMES.flatMap((name): [string, Overload<string>][] => [
    [name, property('DateTime', (self, site) => timeOf(opened(self, site), name, site).toLocal())],
    [`${name}Utc`, property('DateTime', (self, site) => timeOf(opened(self, site), name, site))],
  ]);
  return {
    ...Object.fromEntries(times),
    FullName: property('String', (self) => self),
    Name: property('String', (self, { scope }) => scope.paths.fileName(self) || self),
    Extension: property('String', (self, { scope }) => scope.paths.extension(self)),
    Attributes: property('FileAttributes', (self, site) => attributesOf(opened(self, site), site)),
  };
}

function infoListings(type: 'FileInfo' | 'DirectoryInfo'): Overload<string>[] {
  const list = (folder: string, pattern: string, depth: number, site: Site): Sequence => ({
    typeName: `System.IO.${type}[]`,
    items: search(type === 'DirectoryInfo', folder, pattern, depth > 0, site).map((path) => box(type, path)),
  });
  return [
    method([], 'Object[]', (self, site) => list(self, '*', 0, site)),
    method(['String'], 'Object[]', (self, pattern, site) => list(self, pattern, 0, site)),
    method(['String', 'SearchOption'], 'Object[]', list),
  ];
}

export function directoryInfoMembers(): Members<string> {
  const listed = {
    GetFiles: 'FileInfo',
    GetDirectories: 'DirectoryInfo',
    EnumerateFiles: 'FileInfo',
    EnumerateDirectories: 'DirectoryInfo',
  } as const;
  return {
    ...entryMembers(),
    ...membersFrom(listed, infoListings),
    Exists: property('Boolean', (self, { scope }) => scope.paths.has(self, isFolder)),
    Parent: property('DirectoryInfo', (self, site) =>
      parentOf(trimEndingSeparator(self, site.scope.paths.isWindows), site),
    ),
    Root: property('DirectoryInfo', (self, { scope }) => pathRoot(self, scope.paths.isWindows)),
  };
}

export function fileInfoMembers(): Members<string> {
  return {
    ...entryMembers(),
    Exists: property('Boolean', (self, { scope }) => scope.paths.has(self, isFile)),
    Length: property('Int64', (self, site) => BigInt(onDisk(self, () => statSync(opened(self, site))).size)),
    Directory: property('DirectoryInfo', parentOf),
    DirectoryName: property('String', parentOf),
  };
}
