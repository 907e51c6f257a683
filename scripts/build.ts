// Builds the command, the library and each action, or only the parts named, or with --stale those that are out of date.
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorMessage } from '@msbuild-ts/engine/io/file-errors';
import { bundle } from './build/bundle';
import { buildLibrary } from './build/library';
import { actionNames, loadAction, root } from './build/repository';
import { isStale } from './build/staleness';

async function buildAction(name: string): Promise<void> {
  const folder = `actions/${name}/dist`;
  await bundle(`actions/${name}/src/main.ts`, folder);
  if ((await loadAction(name)).post) {
    writeFileSync(join(root, folder, 'post.js'), "process.argv.push('--post');\nrequire('./index.js');\n");
  }
}

async function buildCommand(): Promise<void> {
  await bundle('packages/cli/src/main.ts', 'dist/cli', '#!/usr/bin/env node\n');
  chmodSync(join(root, 'dist/cli/index.js'), 0o755);
}

const parts = [
  { name: 'cli', output: 'dist/cli/index.js', build: buildCommand },
  { name: 'library', output: 'dist/library/index.d.ts', build: buildLibrary },
  ...actionNames.map((name) => ({ name, output: `actions/${name}/dist/index.js`, build: () => buildAction(name) })),
];
const args = process.argv.slice(2);
const wanted = parts.filter(({ name, output }) =>
  args[0] === '--stale' ? isStale(output) : args.length === 0 || args.includes(name),
);
try {
  for (const { build } of wanted) await build();
} catch (cause) {
  // Left uncaught, ncc's errors come with megabytes of its own minified source.
  console.error(errorMessage(cause));
  process.exitCode = 1;
}
