import type { PlatformPath } from 'node:path';
import type { SourceLocation } from '../../io/diagnostics';
import { pathOnDisk, spellingsOnDisk } from '../../io/letter-case';
import { pathKey } from '../../io/path-identity';
import { isFolder, nodePath, statIfExists } from '../../io/paths';
import type { System } from '../../io/system';
import { isNullDevice, windowsFullPath } from '../../io/windows-path';
import { askAfresh, type AskDisk } from './disk-answers';

const exists = (path: string): boolean => statIfExists(path) !== undefined;

/** How MSBuild reads paths on one platform. */
export class PathRules {
  readonly separator: string;
  /** Whether two file names that differ only in case are one file. */
  readonly ignoresCase: boolean;
  readonly isWindows: boolean;
  /** Node's path functions for this platform. */
  readonly native: PlatformPath;

  constructor(
    readonly platform: NodeJS.Platform,
    private readonly ask: AskDisk = askAfresh,
    readonly emulatesWindows = false,
  ) {
    this.isWindows = platform === 'win32';
    this.ignoresCase = this.isWindows || platform === 'darwin' || emulatesWindows;
    this.native = nodePath(platform);
    this.separator = this.native.sep;
  }

  /** The rules of a build, which ignore letter case when it emulates Windows. */
  static of({ platform, emulatesWindows }: System, ask?: AskDisk): PathRules {
    return new PathRules(platform, ask, emulatesWindows);
  }

  /** The spelling under which a full path is opened or created. */
  onDisk(fullPath: string, location?: SourceLocation): string {
    return this.emulatesWindows && this.ask(exists, fullPath) ? fullPath : pathOnDisk(this, fullPath, location);
  }

  /** Whether something that passes the test is at a full path. Among names that differ only in case, any will do. */
  has(fullPath: string, test: (path: string) => boolean = exists): boolean {
    // On Windows, Node also finds the null device, and a file under its name with a separator after it.
    if (this.isWindows && (isNullDevice(fullPath) || (this.endsWithSlash(fullPath) && !isFolder(fullPath))))
      return false;
    if (this.ask(test, fullPath)) return true;
    if (!this.emulatesWindows) return false;
    const slash = this.endsWithSlash(fullPath) ? '/' : '';
    return this.spellings(this.fixSlashes(fullPath)).some((path) => this.ask(test, path + slash));
  }

  /** Every file or folder that a full path names: more than one only in a build that emulates Windows. */
  spellings(fullPath: string): readonly string[] {
    return this.emulatesWindows ? this.ask(spellingsOnDisk, fullPath) : [fullPath];
  }

  /** Off Windows every backslash becomes a slash. MSBuild does this to item specs and to whatever it opens. */
  fixSlashes(text: string): string {
    return this.isWindows || !text.includes('\\') ? text : text.replaceAll('\\', '/');
  }

  /**
   * Off Windows, backslashes become slashes only if the text's first segment exists as a folder. MSBuild does this to
   * expanded text (properties, metadata, task parameters), which may or may not be a path.
   */
  fixSlashesIfPath(text: string, baseDirectory: string): string {
    if (this.isWindows || !text.includes('\\') || /^(?:[$@]\(|\\\\)/.test(text)) return text;
    const fixed = text.replace(/[\\/]{2,}|\\/g, '/');
    const unquoted = /^(["']).+\1$/s.test(fixed) ? fixed.slice(1, -1) : fixed;
    const firstSegmentEnd = unquoted.indexOf('/', 1);
    if (firstSegmentEnd < 0) return unquoted.startsWith('/') && this.has(unquoted) ? fixed : text;
    const firstSegment = unquoted.slice(0, firstSegmentEnd);
    return this.has(firstSegment.startsWith('/') ? firstSegment : `${baseDirectory}/${firstSegment}`, isFolder)
      ? fixed
      : text;
  }

  /** The absolute, normalised form of an unescaped path with either slash. A trailing slash stays, as in .NET. */
  fullPath(baseDirectory: string, text: string): string {
    const fixed = this.fixSlashes(text);
    // Unlike .NET, MSBuild ends the root of a share with a separator.
    if (this.isWindows) return windowsFullPath(baseDirectory, text).replace(/^\\\\(?![.?]\\)[^\\]+\\[^\\]+$/, '$&\\');
    const joined = fixed.startsWith('/') ? fixed : `${baseDirectory}/${fixed}`;
    if (fixed !== '' && !/\/(?:\/|\.\.?(?:\/|$))/.test(joined)) return joined;
    const full = this.native.resolve(baseDirectory, fixed);
    return this.endsWithSlash(fixed) ? this.withTrailingSlash(full) : full;
  }

  endsWithSlash(text: string): boolean {
    return text.endsWith('/') || (this.isWindows && text.endsWith('\\'));
  }

  withTrailingSlash(text: string): string {
    return text === '' || this.endsWithSlash(text) ? text : text + this.separator;
  }

  /** `/`, `C:\` or `\\server\share\`; empty for a relative path. */
  root(text: string): string {
    if (!this.isWindows) return text.startsWith('/') ? '/' : '';
    return this.native.parse(text).root;
  }

  /** What follows the last slash. Unlike Node's `basename`, it is empty after a trailing slash. */
  fileName(text: string): string {
    if (!this.isWindows) return text.slice(text.lastIndexOf('/') + 1);
    if (/^[\\/]{2}[^\\/]+$/.test(text)) return '';
    return text.slice(Math.max(text.lastIndexOf('/') + 1, text.lastIndexOf('\\') + 1, this.root(text).length));
  }

  /** With its dot. Unlike Node's `extname`, all of `.gitignore` is an extension, and a final dot is none. */
  extension(text: string): string {
    const name = this.fileName(text);
    const dot = name.lastIndexOf('.');
    return dot < 0 || dot === name.length - 1 ? '' : name.slice(dot);
  }

  fileNameWithoutExtension(text: string): string {
    const name = this.fileName(text);
    const dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.slice(0, dot);
  }

  /** All before the file name, with a trailing separator; empty for a bare name. */
  directoryPart(text: string): string {
    if (text === '/') return text;
    const directory = text.slice(0, text.length - this.fileName(text).length);
    return this.isWindows ? directory.replace(/(?!^)[\\/]+|^\//g, '\\') : directory.replace(/\/{2,}/g, '/');
  }

  /** Equal for two spellings of one full path. */
  key(fullPath: string): string {
    return pathKey(fullPath, this.platform);
  }
}
