// Records what the real Community Tasks and Extension Pack do under Mono:
//   record-legacy.ts <tools folder of the package MSBuildTasks 1.5.0.235> <checkout of MSBuildExtensionPack> [topic[/name]...]
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RECORD_FILE } from '../../test/conformance/case-files';
import { observe, type Tool } from '../../test/conformance/observe';
import { comparable, legacyCases } from '../../test/tasks/legacy-cases';

const [communityTasks, checkout, ...filters] = process.argv.slice(2);
if (!communityTasks || !checkout) throw new Error('Name the two libraries: see the first lines of this script.');

const reference = fileURLToPath(new URL('extension-pack', import.meta.url));
const extensionPack = mkdtempSync(join(tmpdir(), 'extension-pack-'));

// The Extension Pack's zip library extracts to paths with backslashes, which MONO_IOMAP lets Mono open.
const MONO_ENVIRONMENT = { TZ: 'UTC', LANG: 'C.UTF-8', MONO_IOMAP: 'all' };

const xbuild: Tool = (cwd, { args, env }) => {
  const libraries = [`/p:CommunityTasks=${resolve(communityTasks)}`, `/p:ExtensionPack=${extensionPack}`];
  const options = { cwd, env: { ...process.env, ...MONO_ENVIRONMENT, ...env }, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(
    'xbuild',
    ['/nologo', '/v:m', '/clp:NoSummary', ...libraries, ...args],
    options,
  );
  return Promise.resolve({ exitCode: status ?? 1, stdout, stderr });
};

try {
  const properties = [`-p:Checkout=${resolve(checkout)}`, `-p:Destination=${extensionPack}`];
  const build = spawnSync('dotnet', ['msbuild', '-nologo', join(reference, 'Build.proj'), ...properties], {
    stdio: 'inherit',
  });
  if (build.status !== 0) throw new Error('The Extension Pack did not compile.');
  copyFileSync(join(reference, 'MSBuild.ExtensionPack.tasks'), join(extensionPack, 'MSBuild.ExtensionPack.tasks'));
  for (const testCase of legacyCases(filters)) {
    const observations = await observe(testCase, comparable(xbuild));
    writeFileSync(join(testCase.folder, RECORD_FILE), `${JSON.stringify(observations, undefined, 1)}\n`);
    console.log(`${testCase.name}: exit codes ${observations.map(({ exitCode }) => exitCode).join(' ')}`);
  }
} finally {
  rmSync(extensionPack, { recursive: true, force: true });
}
