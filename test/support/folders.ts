import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const repositoryRoot = fileURLToPath(new URL('../..', import.meta.url));

const made: string[] = [];

afterAll(() => {
  // On Windows, a process that is just ending or a virus scanner can hold a file for some seconds.
  for (const folder of made) rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
});

/** A new folder that holds `files`, and is removed after the test file's last test. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'msbuild-ts-')));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** A temporary copy of a folder of this repository. */
export function copyOf(path: string) {
  const folder = tempFolder();
  cpSync(join(repositoryRoot, path), folder, { recursive: true });
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export function textOf(...path: string[]) {
  return readFileSync(join(...path), 'utf8');
}

/** Every file under the folder, sorted, with forward slashes. */
export function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
}
