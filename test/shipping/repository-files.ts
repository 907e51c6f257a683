import { displayPath, findFiles } from '@msbuild-ts/engine/io';
import { repositoryRoot } from '../support/folders';

const NOT_SOURCE = new Set(['.git', '.tools', 'node_modules', 'dist', 'coverage']);

/** The paths of our own files whose names match, with forward slashes. It needs no git. */
export function repositoryFiles(pattern: RegExp): string[] {
  const place = { cwd: repositoryRoot, platform: process.platform };
  return findFiles(place, ['**'], { skipFolders: NOT_SOURCE })
    .map((file) => displayPath(place, file))
    .filter((path) => pattern.test(path));
}
