import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, watch } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { commandBundle, runChild } from '../support/runners';
import { testOnPosix, toolEnvironment } from '../support/tools';

const source = (version, padding = 0) => `[assembly: AssemblyVersion("${version}")]\n//${'x'.repeat(padding)}`;
const stampArguments = ['version-stamp', '--version', '2.0'];

describe('under a memory cap', () => {
  const project = (content) => `<Project>${content}<Target Name="T"/></Project>`;
  const laughs = Array.from({ length: 20 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join(
    '',
  );
  const imports = Array.from({ length: 2000 }, (_, index) => [
    `${index}.props`,
    `<Project><Import Project="${index + 1}.props"/></Project>`,
  ]);

  test.each([
    ['deep XML', { 'a.proj': project('<a>'.repeat(100_000)) }],
    ['wide XML', { 'a.proj': project('<a/>'.repeat(5_000_000)) }],
    ['entities that multiply', { 'a.proj': `<!DOCTYPE Project [<!ENTITY e0 "ha">${laughs}]>${project('&e20;')}` }],
    ['a chain of imports', { 'a.proj': project('<Import Project="0.props"/>'), ...Object.fromEntries(imports) }],
    [
      'nested functions',
      {
        'a.proj': project(
          `<PropertyGroup><A>${'$([MSBuild]::Add(1,'.repeat(5000)}1${'))'.repeat(5000)}</A></PropertyGroup>`,
        ),
      },
    ],
    [
      'a nested condition',
      { 'a.proj': project(`<PropertyGroup Condition="${'('.repeat(50_000)}true${')'.repeat(50_000)}"/>`) },
    ],
    [
      'a property that doubles',
      { 'a.proj': project(`<PropertyGroup><A>x</A>${'<A>$(A)$(A)</A>'.repeat(60)}</PropertyGroup>`) },
    ],
    [
      'a project that calls itself for ever',
      { 'a.proj': '<Project><Target Name="T"><MSBuild Projects="a.proj" Properties="N=$(N)x"/></Target></Project>' },
    ],
  ])('%s is refused with the limit and its place', async (_, files) => {
    const args = ['--max-old-space-size=512', commandBundle, 'build', 'a.proj', '--engine', 'native', '-v:q'];
    const { exitCode, stdout, stderr } = await runChild(process.execPath, args, tempFolder(files));
    expect([exitCode, (stdout + stderr).slice(0, 2000)]).toEqual([
      1,
      expect.stringMatching(/\(\d+,\d+\): error M\w+: .*\d\d/),
    ]);
  });
});

testOnPosix('a disk that fills up leaves every file as it was', async () => {
  const files = { 'a/AssemblyInfo.cs': source('1.0'), 'b/AssemblyInfo.cs': source('1.0', 100_000) };
  const folder = tempFolder(files);
  // A file size limit fails a write part way, as a full disk does, and needs no mount.
  const { exitCode, stderr } = await runChild(
    'sh',
    ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, commandBundle, ...stampArguments],
    folder,
  );
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^b\/AssemblyInfo.cs: error MTS0001/)]);
  expect(Object.fromEntries(filesIn(folder).map((file) => [file, textOf(folder, file)]))).toEqual(files);
});

testOnPosix('a read-only folder leaves every file as it was', async () => {
  const folder = tempFolder({ 'a/AssemblyInfo.cs': source('1.0'), 'b/AssemblyInfo.cs': source('1.0') });
  // Root may write anywhere, so it runs copies of Node and the command as another user.
  const tools = tempFolder();
  const asRoot = process.getuid() === 0;
  cpSync(dirname(commandBundle), tools, { recursive: true });
  if (asRoot) cpSync(process.execPath, join(tools, 'node'), { dereference: true });
  for (const path of [tools, folder, join(folder, 'a')]) chmodSync(path, 0o777);
  chmodSync(join(folder, 'b'), 0o555);
  const options = { cwd: folder, uid: asRoot ? 65534 : undefined };
  const child = spawn(
    asRoot ? join(tools, 'node') : process.execPath,
    [join(tools, 'index.js'), ...stampArguments],
    options,
  );
  const [[message], [exitCode]] = await Promise.all([once(child.stderr, 'data'), once(child, 'close')]);
  chmodSync(join(folder, 'b'), 0o777);
  expect([exitCode, String(message)]).toEqual([1, expect.stringMatching(/^b\/AssemblyInfo.cs: error MTS0001.*denied/)]);
  expect(filesIn(folder).map((file) => textOf(folder, file))).toEqual([source('1.0'), source('1.0')]);
});

testOnPosix('a kill in the middle of writing leaves every file whole', async () => {
  const names = Array.from({ length: 100 }, (_, index) => `${index}AssemblyInfo.cs`);
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, source('1.0', 200_000)])));
  const child = spawn(process.execPath, [commandBundle, ...stampArguments], { cwd: folder, stdio: 'ignore' });
  const watcher = watch(folder, () => child.kill('SIGKILL'));
  await once(child, 'close');
  watcher.close();
  const whole = [source('1.0', 200_000), source('2.0', 200_000)];
  expect(names.filter((name) => !whole.includes(textOf(folder, name)))).toEqual([]);
});

testOnPosix('cancelling stops the processes that a build started', async () => {
  const folder = tempFolder({
    'a.proj':
      '<Project><Target Name="T"><Exec Command="node serve.js; true"/><Touch Files="later" AlwaysCreate="true"/></Target></Project>',
    'serve.js': `const server = require('net').createServer().listen(0, '127.0.0.1', () => console.log('port', server.address().port));`,
  });
  const child = spawn(process.execPath, [commandBundle, 'run-targets', '--project', 'a.proj'], {
    cwd: folder,
    env: toolEnvironment,
  });
  const port = await new Promise((resolve) =>
    child.stdout.on('data', (text) => /port (\d+)/.test(text) && resolve(/port (\d+)/.exec(text)[1])),
  );
  const connection = connect(Number(port), '127.0.0.1').on('error', () => undefined);
  await once(connection, 'connect');
  child.kill('SIGTERM');
  // The connection closes only when the grandchild that holds it has ended.
  const [[exitCode]] = await Promise.all([
    once(child, 'close'),
    new Promise((resolve) => connection.resume().on('close', resolve)),
  ]);
  expect([exitCode, existsSync(join(folder, 'later'))]).toEqual([1, false]);
});
