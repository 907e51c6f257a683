import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@jest/globals';
import { version } from '../../scripts/build/repository';
import { filesIn, repositoryRoot, tempFolder } from '../support/folders';
import { gitIdentity, runTool, testOnPosix } from '../support/tools';

const consumer = {
  'package.json': '{ "private": true }',
  'a.proj':
    '<Project><Target Name="T"><Greet Name="$(Who)" /></Target><PropertyGroup><Who>you</Who></PropertyGroup></Project>',
  'main.mts': `import { build, evaluate, type BuildResult } from 'msbuild-ts';
    const tasks = { Greet: { parameters: { Name: { type: 'string' as const } }, run: () => console.log('greeted') } };
    const result: BuildResult = await build('a.proj', { engine: 'native', tasks });
    console.log(result.succeeded, evaluate('a.proj').targets);
    // @ts-expect-error: the types are real, not any
    result.missing?.toString();`,
  'main.cts': `import library = require('msbuild-ts');\nconsole.log(library.evaluate('a.proj').targets);`,
};

function expectInstalls(specifier) {
  const folder = tempFolder(consumer);
  const node = (...args) => runTool(folder, process.execPath, args).trim();
  runTool(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', specifier]);
  expect(filesIn(join(folder, 'node_modules/msbuild-ts')).filter((file) => !file.startsWith('dist/'))).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
  expect(runTool(folder, join(folder, 'node_modules/.bin/msbuild-ts'), ['--version']).trim()).toBe(version);
  expect(
    runTool(folder, join(folder, 'node_modules/.bin/msbuild-ts'), ['build', 'a.proj', '-getProperty:Who']).trim(),
  ).toBe('you');
  node(
    join(repositoryRoot, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'node16',
    '--target',
    'es2022',
    'main.mts',
    'main.cts',
  );
  expect([node('main.mjs'), node('main.cjs')]).toEqual(["greeted\ntrue [ 'T' ]", "[ 'T' ]"]);
}

testOnPosix('the packed package gives the command and the typed library', () => {
  // npm pack runs the build even when told not to run scripts, so it packs a copy of what is built.
  const copy = tempFolder();
  for (const file of ['package.json', 'README.md', 'LICENSE', 'dist'])
    cpSync(join(repositoryRoot, file), join(copy, file), { recursive: true });
  runTool(copy, 'npm', ['pkg', 'delete', 'scripts']);
  runTool(copy, 'npm', ['pack']);
  expectInstalls(join(copy, `msbuild-ts-${version}.tgz`));
});

testOnPosix(
  'a git URL gives the same',
  () => {
    const repository = tempFolder();
    const git = (...args) =>
      runTool(repositoryRoot, 'git', [`--git-dir=${repository}`, '--work-tree=.', ...args], gitIdentity);
    runTool(repository, 'git', ['init', '--bare']);
    git('add', '.');
    git('commit', '-m', 'Snapshot');
    expectInstalls(`git+${pathToFileURL(repository)}`);
  },
  900_000,
);
