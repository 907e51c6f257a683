import { resolveUserPath } from '../../io/paths';
import type { System } from '../../io/system';

/** What the wildcards of a pattern stood for in one path. */
export interface Captures {
  /** From the first folder with a wildcard to the file, with a slash at its end or empty; undefined with no such folder. */
  readonly folders: string | undefined;
  /** For each `*` in the file's name. */
  readonly names: readonly string[];
}

/** A file pattern that remembers what its wildcards matched. */
export class PathPattern {
  /** With forward slashes, and a slash at its end. */
  private readonly start: string;
  private readonly rest: RegExp;
  private readonly hasFolderWildcard: boolean;

  constructor(pattern: string, base: string, system: System) {
    const segments = withSlashes(pattern)
      .replace(/(^|\/)\*\*$/, '$1**/*')
      .split('/');
    const name = segments.pop() ?? '';
    const firstWild = segments.findIndex((segment) => /[*?]/.test(segment));
    const wild = firstWild < 0 ? [] : segments.splice(firstWild);
    const fixed = segments.map((segment) => `${segment}/`).join('');
    this.start = withSlashes(resolveUserPath(system, fixed, base))
      .replace(/\/?$/, '/')
      .toLowerCase();
    this.hasFolderWildcard = wild.length > 0;
    const folders = wild.map((segment) => (segment === '**' ? '(?:[^/]+/)*' : `${nameExpression(segment, '[^/]*')}/`));
    this.rest = new RegExp(`^(${folders.join('')})${nameExpression(name, '([^/]*)')}$`, 'i');
  }

  match(file: string): Captures | undefined {
    const path = withSlashes(file);
    if (path.slice(0, this.start.length).toLowerCase() !== this.start) return undefined;
    const [matched, folders, ...names] = this.rest.exec(path.slice(this.start.length)) ?? [];
    return matched === undefined ? undefined : { folders: this.hasFolderWildcard ? folders : undefined, names };
  }
}

/** The pattern with its wildcards filled in from another's captures, as far as those go. */
export function fillWildcards(pattern: string, { folders, names }: Captures): string {
  const path = withSlashes(pattern);
  const cut = path.lastIndexOf('/') + 1;
  const unused = [...names];
  const name = path.slice(cut).replace(/\*+/g, (wildcard) => unused.shift() ?? wildcard);
  return path.slice(0, cut).replace(/[^/]*[*?].*/, (wildcards) => folders ?? wildcards) + name;
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function nameExpression(name: string, star: string): string {
  return name.replace(/\*+|[?.+^$|(){}[\]]/g, (mark) =>
    mark.startsWith('*') ? star : mark === '?' ? '[^/]' : `\\${mark}`,
  );
}
