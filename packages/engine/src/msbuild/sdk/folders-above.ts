import { isFile } from '../../io/paths';
import type { PathRules } from '../model/path-rules';

/** The folder itself, then each of its parents up to the root. */
export function foldersAbove({ native }: PathRules, start: string): string[] {
  const folders = [start];
  for (let folder = start; native.dirname(folder) !== folder;) folders.push((folder = native.dirname(folder)));
  return folders;
}

export function findFileAbove(
  paths: PathRules,
  start: string,
  name: string,
  exists: (file: string) => boolean = isFile,
): string | undefined {
  return foldersAbove(paths, start)
    .map((folder) => paths.withTrailingSlash(folder) + name)
    .find((file) => exists(file));
}
