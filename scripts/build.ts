// Builds the command, the library and each action, or only the parts named. --stale skips those that are up to date.
// --for-install builds what npm needs when it installs or packs.
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorMessage } from '@msbuild-ts/engine/io';
import { bundle } from './build/bundle';
import { stageCompiledBridge } from './build/compiled-bridge';
import { buildInParallel } from './build/parallel';
import { actionNames, loadAction, root } from './build/repository';
import { stageSources } from './build/stage';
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
  { name: 'cli', folder: 'dist/cli', build: buildCommand },
  { name: 'library', folder: 'dist/library', build: async () => (await import('./build/library')).buildLibrary() },
  ...actionNames.map((name) => ({ name, folder: `actions/${name}/dist`, build: () => buildAction(name) })),
];
const onlyStale = process.argv.includes('--stale');
// `npm ci` sets up a clone, whose first run needs only the command. Any other call may go on to pack the library too.
const forInstall = process.env.npm_command === 'ci' ? ['cli'] : ['cli', 'library'];
const named = process.argv.includes('--for-install')
  ? forInstall
  : process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
try {
  // --staged marks one of the processes that this script starts.
  if (!process.argv.includes('--staged')) {
    stageSources();
    await stageCompiledBridge();
  }
  const wanted = parts.filter(
    ({ name, folder }) => (named.length === 0 || named.includes(name)) && (!onlyStale || isStale(folder)),
  );
  if (wanted.length === 1) await wanted[0]?.build();
  else
    await buildInParallel(
      fileURLToPath(import.meta.url),
      wanted.map(({ name }) => [name, '--staged']),
    );
} catch (cause) {
  // Left uncaught, ncc's errors come with megabytes of its own minified source.
  console.error(errorMessage(cause));
  process.exitCode = 1;
}
