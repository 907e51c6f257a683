import { isFile, nodePath } from './paths';

/** The folder itself, then each of its parents up to the root. */
export function foldersAbove(start: string, platform: NodeJS.Platform): string[] {
  const { dirname } = nodePath(platform);
  const folders = [start];
  for (let folder = start; dirname(folder) !== folder;) folders.push((folder = dirname(folder)));
  return folders;
}

/** The nearest file of this name, in the folder or above it. */
export function findFileAbove(start: string, name: string, platform: NodeJS.Platform): string | undefined {
  const { join } = nodePath(platform);
  return foldersAbove(start, platform)
    .map((folder) => join(folder, name))
    .find(isFile);
}
