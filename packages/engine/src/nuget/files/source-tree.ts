import { readdirSync, realpathSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { failOnFileError } from '../../io/file-errors';
import { statIfExists } from '../../io/paths';

export interface SourceEntry {
  /** From the folder that was listed, with forward slashes. */
  readonly relative: string;
  readonly file: string;
  readonly isEmptyFolder: boolean;
}

/** Lists folders for the rules of one nuspec, each folder once. An unreadable one is an error, never a gap. */
export class SourceTree {
  private readonly listings = new Map<string, Dirent[]>();

  /** The files and empty folders under `root`, entering at most `depth` levels. Links are followed, but not in circles. */
  entries(root: string, depth: number, wanted: (relative: string) => boolean): SourceEntry[] {
    const found: SourceEntry[] = [];
    const visit = (folder: string, prefix: string, ancestors: readonly string[]): void => {
      for (const entry of this.list(folder)) {
        const [file, relative] = [join(folder, entry.name), prefix + entry.name];
        const kind = entry.isSymbolicLink() ? statIfExists(file) : entry;
        // A broken link counts as a file, so that packing it fails by name.
        if ((kind?.isFile() ?? true) && wanted(relative)) found.push({ relative, file, isEmptyFolder: false });
        if (!kind?.isDirectory()) continue;
        if (wanted(relative) && this.isEmpty(file)) found.push({ relative, file, isEmptyFolder: true });
        if (ancestors.length > depth) continue;
        const real = entry.isSymbolicLink() ? realpathSync.native(file) : join(ancestors.at(-1) ?? '', entry.name);
        if (!ancestors.includes(real)) visit(file, `${relative}/`, [...ancestors, real]);
      }
    };
    visit(root, '', [realpathSync.native(root)]);
    return found;
  }

  isEmpty(folder: string): boolean {
    return this.list(folder).length === 0;
  }

  private list(folder: string): Dirent[] {
    try {
      const listing = this.listings.get(folder) ?? readdirSync(folder, { withFileTypes: true });
      this.listings.set(folder, listing);
      return listing;
    } catch (cause) {
      return failOnFileError(cause, 'read', folder);
    }
  }
}
