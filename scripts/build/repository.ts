import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Action } from '@msbuild-ts/host/action';
import manifest from '../../package.json' with { type: 'json' };

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const { version } = manifest;
export const actionNames = readdirSync(join(root, 'actions'));

export async function loadAction(name: string): Promise<Action> {
  return ((await import(`@msbuild-ts/${name}/action`)) as { action: Action }).action;
}
