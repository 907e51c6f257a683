import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from '@jest/globals';
import { actionNames, version } from '../../scripts/build/repository';
import { argumentsOf, inputsOf, keepOutputs, stepsOf } from '../../scripts/example/workflow';
import { copyOf, filesIn, repositoryRoot, tempFolder, textOf, writeFiles } from '../support/folders';
import { runOnGitHub } from '../support/runners';
import { gitIdentity, runTool, testWith, testWithDotnet } from '../support/tools';

const repository = tempFolder({ 'source.txt': '1' });
const clone = tempFolder();
const git = (...args) => runTool(repository, 'git', args, gitIdentity).trim();
const release = () =>
  runTool(repositoryRoot, process.execPath, ['--import', 'tsx', 'scripts/release.ts', repository], gitIdentity);

const testWithGit = testWith('git');

beforeAll(() => {
  git('init', '--initial-branch', 'main');
  git('add', '.');
  git('commit', '-m', 'First');
  release();
  git('clone', '--branch', 'v1', '.', clone);
});

testWithGit('the tagged tree has each action at its root, with its bundle and licences, and main is untouched', () => {
  const files = filesIn(clone);
  for (const name of actionNames)
    expect(files).toEqual(expect.arrayContaining(['action.yml', 'dist/index.js'].map((file) => `${name}/${file}`)));
  for (const name of actionNames) expect(textOf(clone, name, 'dist/licenses.txt')).toContain('@actions/core');
  expect(files.filter((file) => /node_modules|(?<!\.d)\.ts$/.test(file))).toEqual([]);
  expect([git('log', '--format=%s', 'main'), git('status', '--porcelain')]).toEqual(['First', '']);
});

testWithGit('a release is refused with changes that are not committed, and a later one moves both tags', () => {
  writeFiles(repository, { 'source.txt': '2' });
  expect(release).toThrow(/not committed/);
  git('commit', '-am', 'Second');
  release();
  expect(git('rev-parse', 'v1^', `v${version}^`).split('\n')).toEqual([
    git('rev-parse', 'main'),
    git('rev-parse', 'main'),
  ]);
});

(process.platform === 'win32' ? test.skip : testWithDotnet)(
  'a global install from the tag builds nothing, and gives the command and the library',
  () => {
    const prefix = tempFolder();
    const specifier = `git+${pathToFileURL(repository)}#v1`;
    const flags = [
      '--global',
      '--prefix',
      prefix,
      '--foreground-scripts',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
    ];
    // npm prints each script that it runs after a `>`.
    expect(runTool(prefix, 'npm', ['install', ...flags, specifier])).not.toMatch(/^> /m);
    const installed = join(prefix, 'lib/node_modules/msbuild-ts');
    expect(textOf(installed, 'package.json')).not.toMatch(/"(scripts|workspaces|devDependencies)"/);
    expect(filesIn(join(installed, 'dist'))).toEqual(filesIn(join(clone, 'dist')));

    const workspace = copyOf('examples/acme');
    const values = new Map([['vars.FEED', tempFolder()]]);
    const steps = stepsOf(textOf(workspace, '.github/workflows/release.yml'));
    for (const step of steps) {
      const args = [...argumentsOf(step, values), '--json'];
      keepOutputs(step, runTool(workspace, join(prefix, 'bin/msbuild-ts'), args, { GITHUB_RUN_NUMBER: '4' }), values);
    }
    expect(filesIn(values.get('vars.FEED'))).toEqual(['Acme.Core.3.1.4.4.nupkg', 'Acme.Settings.3.1.4.4.nupkg']);
    const program = "console.log(typeof require('msbuild-ts').evaluate)";
    expect(runTool(join(prefix, 'lib'), process.execPath, ['-e', program]).trim()).toBe('function');
  },
);

// Only on Linux does .ci/run install the other Node.
for (const major of [20, 24].filter((one) => process.platform === 'linux' || process.version.startsWith(`v${one}.`))) {
  const node = process.version.startsWith(`v${major}.`) ? process.execPath : `node${major}`;
  testWith(
    'dotnet',
    'git',
    ...(node === process.execPath ? [] : [node]),
  )(`the example workflow runs from the tag on Node ${major}`, async () => {
    expect(runTool(clone, node, ['--version'])).toMatch(`v${major}.`);
    const workspace = copyOf('examples/acme');
    const values = new Map([['vars.FEED', tempFolder()]]);
    for (const step of stepsOf(textOf(workspace, '.github/workflows/release.yml'))) {
      const inputs = Object.fromEntries(inputsOf(step, values));
      const result = await runOnGitHub(join(clone, step.action), workspace, inputs, {
        node,
        env: { GITHUB_RUN_NUMBER: '9' },
      });
      expect(result).toMatchObject({ errors: [], stderr: '', exitCode: 0 });
      for (const [name, value] of Object.entries(result.outputs)) values.set(`steps.${step.id}.outputs.${name}`, value);
    }
    expect(filesIn(values.get('vars.FEED'))).toEqual(['Acme.Core.3.1.4.9.nupkg', 'Acme.Settings.3.1.4.9.nupkg']);
  });
}
