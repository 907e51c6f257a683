import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { statIfExists } from '@msbuild-ts/engine/io/paths';
import { actionNames, root } from './repository';

const sourceFolders = [
  ...['engine', 'host', 'cli'].map((name) => `packages/${name}/src`),
  ...actionNames.map((name) => `actions/${name}/src`),
  'scripts/build',
];

/** Whether a source file changed after `output` was built, or it never was. */
export function isStale(output: string): boolean {
  const built = statIfExists(join(root, output))?.mtimeMs ?? 0;
  const sources = sourceFolders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .map((name) => join(folder, name)),
  );
  return [...sources, 'package.json', 'package-lock.json'].some((file) => statSync(join(root, file)).mtimeMs > built);
}
