// Packs the Azure DevOps extension. Arguments: the marketplace publisher, and the folder for the VSIX.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { actionNames, root } from './build/repository';
import { copyAction } from './release/action-folder';

const [publisher = 'msbuild-ts', outputFolder = join(root, 'dist')] = process.argv.slice(2);
const vsix = resolve(outputFolder, `msbuild-ts-${manifest.version}.vsix`);

const extension = {
  manifestVersion: 1,
  id: manifest.name,
  name: manifest.name,
  version: manifest.version,
  description: manifest.description,
  publisher,
  targets: [{ id: 'Microsoft.VisualStudio.Services' }],
  categories: ['Azure Pipelines'],
  icons: { default: 'icon.png' },
  content: { details: { path: 'overview.md' }, license: { path: 'LICENSE.txt' } },
  files: actionNames.map((path) => ({ path })),
  contributions: actionNames.map((name) => ({
    id: name,
    type: 'ms.vss-distributed-task.task',
    targets: ['ms.vss-distributed-task.tasks'],
    properties: { name },
  })),
};

const staged = mkdtempSync(join(tmpdir(), 'extension-'));
try {
  for (const name of actionNames) copyAction(name, ['task.json', 'icon.png'], join(staged, name));
  for (const file of ['overview.md', 'icon.png']) cpSync(join(root, 'scripts/release', file), join(staged, file));
  cpSync(join(root, 'LICENSE'), join(staged, 'LICENSE.txt'));
  writeFileSync(join(staged, 'vss-extension.json'), JSON.stringify(extension));

  const tfx = createRequire(import.meta.url).resolve('tfx-cli/_build/tfx-cli.js');
  const args = [tfx, 'extension', 'create', '--no-prompt', '--no-color', '--output-path', vsix];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: staged, encoding: 'utf8' });
  // tfx only warns about a task.json that the service would refuse.
  if (status !== 0 || /warning/i.test(stdout + stderr)) {
    rmSync(vsix, { force: true });
    console.error(stdout + stderr);
    process.exitCode = 1;
  } else console.log(`Packed ${vsix}`);
} finally {
  rmSync(staged, { recursive: true, force: true });
}
