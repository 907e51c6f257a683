import { fail, type SourceLocation } from '../../io/diagnostics';

/** One entry of a package that is about to be written. */
export interface PackageFile {
  /** Inside the package, with forward slashes. */
  readonly path: string;
  /** The file or empty folder that it comes from. */
  readonly source: string;
  /** The `_._` that stands for an empty folder. */
  readonly isPlaceholder?: boolean;
  /** The rule that selected it. */
  readonly location: SourceLocation;
}

/** Resolves `.` and `..`, and refuses a path that would be unpacked outside the package's folder. */
export function normalizePackagePath(path: string, location?: SourceLocation): string {
  const segments: string[] = [];
  const leaves = (): never =>
    fail('MTS3012', `'${path}' lies outside the package. Give a path that starts at the package's root.`, location);
  if (/^([/\\]|[a-z]:)/i.test(path)) leaves();
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.pop() === undefined) leaves();
    if (!/^\.{0,2}$/.test(segment)) segments.push(segment);
  }
  return segments.join('/');
}

/** With its dot, in lower case. As in .NET, `.gitignore` is all extension. */
export function extensionOf(path: string): string {
  return /\.[^./\\]+$/.exec(path)?.[0].toLowerCase() ?? '';
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Readers take an entry's name to be escaped like a URL, although NuGet no longer escapes it. */
export function pathOfEntry(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** What the package format itself writes, and the signature that a feed may add. */
export function isFormatPart(path: string): boolean {
  return /^(\[Content_Types\]\.xml|_rels\/\.rels|\.signature\.p7s|package\/services\/metadata\/.*\.psmdcp)$/i.test(
    path,
  );
}
