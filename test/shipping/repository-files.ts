import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { repositoryRoot } from '../support/folders';

const NOT_SOURCE = ['.git', '.tools', 'node_modules', 'dist', 'coverage'];

/** The paths of our own files whose names match, with forward slashes. It needs no git. */
export function repositoryFiles(pattern: RegExp, folder = '.'): string[] {
  return readdirSync(join(repositoryRoot, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.includes(name))
    .flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      return entry.isDirectory() ? repositoryFiles(pattern, path) : pattern.test(path) ? path : [];
    });
}
