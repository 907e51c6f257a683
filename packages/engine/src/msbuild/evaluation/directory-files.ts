import { join } from 'node:path';
import { notice, type Diagnostic } from '../../io/diagnostics';
import { foldersAbove } from '../../io/folders-above';
import { entriesOf, isFile } from '../../io/paths';
import { askedOnce } from '../model/asked-once';
import { sameName } from '../model/names';
import type { PathRules } from '../model/path-rules';

const NAMES = ['Directory.Build.props', 'Directory.Build.targets', 'Directory.Packages.props'];

/** Finds the files that a project takes from the folders above it. Each folder is listed once in a run. */
export class DirectoryFiles {
  private readonly namesIn = askedOnce(directoryFilesIn);

  constructor(private readonly paths: PathRules) {}

  /** The nearest file of this name, as the disk spells it. */
  nearest(directory: string, wanted: string): string | undefined {
    const { paths } = this;
    for (const folder of foldersAbove(directory, paths.platform)) {
      if (this.alikeIn(folder, wanted).length === 0) continue;
      const file = paths.native.join(folder, wanted);
      if (paths.has(file, isFile)) return paths.onDisk(file);
    }
    return undefined;
  }

  /**
   * Files such as `Directory.Build.Props`, which work on Windows and are silently passed over on Linux. A file counts
   * only if none with the right name is as near to the project.
   */
  nearMisses(directory: string): Diagnostic[] {
    if (this.paths.ignoresCase) return [];
    const folders = foldersAbove(directory, this.paths.platform).filter((folder) => this.namesIn(folder).length > 0);
    return NAMES.flatMap((wanted) => {
      const nearest = folders.find((folder) => this.alikeIn(folder, wanted).length > 0);
      if (nearest === undefined || this.namesIn(nearest).includes(wanted)) return [];
      const message = `This file is not imported, as letter case matters here. Rename it ${wanted}.`;
      return this.alikeIn(nearest, wanted).map((name) =>
        notice('MTS5102', message, { file: this.paths.native.join(nearest, name) }),
      );
    });
  }

  private alikeIn(folder: string, wanted: string): string[] {
    return this.namesIn(folder).filter((name) => sameName(name, wanted));
  }
}

function directoryFilesIn(folder: string): readonly string[] {
  const names = entriesOf(folder).map(({ name }) => name);
  // A folder may let us through without letting us list it.
  if (names.length === 0) return NAMES.filter((name) => isFile(join(folder, name)));
  return names.filter((name) => /^directory\./i.test(name));
}
