import { posix } from 'node:path';
import { fail } from '../../io/diagnostics';
import { isWindowsPath } from '../../io/paths';
import { hasWildcard } from '../../io/wildcard';
import { unquote } from '../syntax/words';
import type { Disk, Entry } from './disk';
import { matchesWindowsName } from './name-patterns';

/** The folder and the last name of a path that may have wildcards. */
export interface Search {
  readonly folder: string;
  readonly pattern: string;
}

export const PROGRAM_EXTENSIONS = ['.com', '.exe', '.bat', '.cmd'];

/** On a drive or a share. The word may have quotes. */
export function isOnWindowsDisk(typed: string): boolean {
  return isWindowsPath(unquote(typed));
}

export function isBlank(typed: string): boolean {
  return unquote(typed).trim() === '';
}

export function isNul(typed: string): boolean {
  return /(?:^|[\\/])nul:?$/i.test(unquote(typed));
}

export function endsWithSlash(typed: string): boolean {
  return /[\\/]\.?$/.test(unquote(typed).trimEnd());
}

/** The tools that make these folders hide them on Windows. No other name is hidden for its dot. */
export function isHidden({ name }: Entry): boolean {
  return ['.git', '.svn', '.vs'].includes(name);
}

export function refuseWindowsPath(typed: string): void {
  if (!isOnWindowsDisk(typed)) return;
  fail('MTS7013', `'${unquote(typed)}' is on a Windows drive or share. Use a path that exists on this system.`);
}

/** The disk as a script sees it: from a working folder, with either slash and in any letter case. */
export class Files {
  constructor(
    readonly disk: Disk,
    public cwd: string,
  ) {}

  /** The full path, spelt as on the disk as far as it exists. */
  resolve(typed: string, base: string = this.cwd): string {
    refuseWindowsPath(typed);
    // Windows drops the dots and spaces at the end of a name.
    const path = posix.resolve(base, unquote(typed).replaceAll('\\', '/').replaceAll('\0', '').trimEnd());
    return this.disk.spell(hasWildcard(path) ? path : path.replace(/(?<=[^/.])\.+$/, ''));
  }

  child(folder: string, name: string): string {
    return this.disk.spell(posix.join(folder, name));
  }

  /** Nothing exists on a Windows drive. */
  entry(typed: string): Entry | undefined {
    return isOnWindowsDisk(typed) || isBlank(typed) ? undefined : this.disk.entry(this.resolve(typed));
  }

  isFolder(path: string): boolean {
    return this.disk.entry(path)?.isFolder ?? false;
  }

  /** In the order of NTFS. */
  list(folder: string, pattern = '*'): Entry[] {
    const key = ({ name }: Entry): string => name.toUpperCase();
    const entries = this.disk.list(folder).filter(({ name }) => pattern === '*' || matchesWindowsName(pattern, name));
    return entries.sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
  }

  search(typed: string): Search {
    const path = this.resolve(typed);
    return { folder: posix.dirname(path), pattern: posix.basename(path) };
  }

  /** As `search`, but a folder stands for all that is in it. */
  searchInside(typed: string): Search {
    const path = this.resolve(typed);
    return this.isFolder(path) ? { folder: path, pattern: '*' } : this.search(typed);
  }

  matches({ folder, pattern }: Search): Entry[] {
    if (hasWildcard(pattern)) return this.list(folder, pattern);
    const entry = this.disk.entry(this.child(folder, pattern));
    return entry ? [entry] : [];
  }

  filesMatching(search: Search): Entry[] {
    return this.matches(search).filter(({ isFolder }) => !isFolder);
  }

  /** The folder and all below it, each before its children. Links are not followed. */
  *foldersFrom(folder: string, enters: (entry: Entry) => boolean = () => true): Generator<string> {
    yield folder;
    for (const entry of this.list(folder)) {
      if (entry.isFolder && !entry.isLink && enters(entry)) yield* this.foldersFrom(entry.path, enters);
    }
  }

  /** Removes a link itself, never what it leads to. */
  removeTree(entry: Entry): void {
    if (entry.isFolder && !entry.isLink) for (const child of this.disk.list(entry.path)) this.removeTree(child);
    this.disk.remove(entry.path);
  }

  /** The files that a command's name may mean, in the order in which cmd.exe tries them. */
  *programsNamed(name: string, searchPath: readonly string[]): Generator<string> {
    if (isOnWindowsDisk(name)) return;
    for (const folder of /[\\/]/.test(name) ? [this.cwd] : [this.cwd, ...searchPath]) {
      // A tool that is installed here may have a batch file beside it that is meant for Windows, as mvn has.
      const prefersBareName = posix.extname(name) !== '' || folder !== this.cwd;
      for (const extension of prefersBareName ? ['', ...PROGRAM_EXTENSIONS] : [...PROGRAM_EXTENSIONS, '']) {
        const entry = this.disk.entry(this.resolve(name + extension, folder));
        const hasWindowsName = PROGRAM_EXTENSIONS.includes(posix.extname(name + extension).toLowerCase());
        if (entry && !entry.isFolder && (hasWindowsName || entry.isExecutable)) yield entry.path;
      }
    }
  }
}
