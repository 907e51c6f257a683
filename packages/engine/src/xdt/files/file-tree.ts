import { findFiles } from '../../io/find-files';
import type { System } from '../../io/system';
import { readTextBytes } from '../../io/text';

/** The files that a run works on, by full path. Those in a package have the package as their folder. */
export interface FileTree {
  readonly root: string;
  readonly isPackage: boolean;
  /** Patterns take wildcards and any letter case, and start at `base`, else at the root. */
  find(patterns: readonly string[], base?: string): string[];
  read(file: string): Promise<Buffer>;
}

export const skippedFolders: ReadonlySet<string> = new Set(['node_modules', '.git']);

export function folderTree(root: string, system: System): FileTree {
  return {
    root,
    isPackage: false,
    find: (patterns, base = root) => findFiles(system, patterns, { base, skipFolders: skippedFolders }),
    read: (file) => Promise.resolve(readTextBytes(file)),
  };
}
