// Runs the steps of the example's GitHub workflow as terminal commands, on a copy: in the folder given, or a new one.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './build/repository';
import { argumentsOf, keepOutputs, stepsOf, type Step } from './example/workflow';

const needsSdk = new Map([
  ['build', 'compiling needs the .NET 10 SDK, and none was found'],
  ['library', 'it packs what the build compiles'],
]);

const folder = process.argv[2] ?? mkdtempSync(join(tmpdir(), 'acme-'));
const values = new Map([['vars.FEED', 'feed']]);

function hasSdk(): boolean {
  const { stdout } = spawnSync('dotnet', ['--version'], { encoding: 'utf8' }) as { stdout?: string };
  return /^\d\d+\./m.test(stdout ?? '');
}

function run(step: Step): void {
  const args = argumentsOf(step, values);
  console.log(`$ msbuild-ts ${args.join(' ')}`);
  const { status, stdout } = spawnSync(process.execPath, [join(root, 'dist/cli/index.js'), ...args, '--json'], {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', process.stdout],
  });
  if (status !== 0) process.exit(status ?? 1);
  keepOutputs(step, stdout, values);
}

cpSync(join(root, 'examples/acme'), folder, { recursive: true });
mkdirSync(join(folder, 'feed'), { recursive: true });
const leftOut = hasSdk() ? new Map<string, string>() : needsSdk;
for (const step of stepsOf(readFileSync(join(folder, '.github/workflows/release.yml'), 'utf8'))) {
  console.log(`\n# ${step.name}`);
  const reason = leftOut.get(step.id ?? '');
  if (reason) console.log(`Left out: ${reason}.`);
  else run(step);
}
console.log(`\nThe results are in ${folder}. Its feed holds ${readdirSync(join(folder, 'feed')).join(' and ')}.`);
