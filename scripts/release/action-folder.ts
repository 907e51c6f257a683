import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/repository';

/** Copies an action's bundle, with its third-party licences, and the named files of its folder. */
export function copyAction(name: string, files: readonly string[], destination: string): void {
  for (const file of ['dist', ...files])
    cpSync(join(root, 'actions', name, file), join(destination, file), { recursive: true });
}
