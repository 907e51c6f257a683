import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { slowestTargets, type InformationNode } from '@msbuild-ts/engine/msbuild';
import { action } from '@msbuild-ts/run-targets/action';
import { filesIn, repositoryRoot, tempFolder, textOf } from '../support/folders';
import { runInProcess } from '../support/run-action';
import { fixture, runTargets } from './support';

const note = (name: string) =>
  `<WriteLinesToFile File="order.txt" Lines="${name}" /><Error Condition="$(Fail.Equals('${name}'))" Text="${name} broke." />`;
const files = {
  'a.proj': `<Project>${['Build', 'Hook', 'Finally'].map((name) => `<Target Name="${name}">${note(name)}</Target>`).join('\n')}</Project>`,
  'note.cjs': `const fs = require('fs');
    fs.appendFileSync('order.txt', process.argv[2] + (fs.existsSync('store/pingme.txt') ? '+store' : '') + '\\n');
    process.exitCode = process.env.Fail === process.argv[2] ? 3 : 0;`,
  'bin/Managed.pdb': fixture('Managed.pdb'),
  'bin/Managed.dll': fixture('Managed.dll'),
};
const everything = {
  preBuildScript: 'note.cjs pre',
  postBuildScript: 'note.cjs post',
  symbols: '**/*.pdb',
  sourceUrl: 'https://example.com/0123abcd/{path}',
  symbolStore: 'store',
  postSymbolIndexTargets: 'Hook',
  postSymbolIndexScript: 'note.cjs hook',
  finallyTargets: 'Finally',
};
const orderIn = (folder: string) => textOf(folder, 'order.txt').trim().split(/\s+/).join(' ');

describe('the steps', () => {
  test('run in their fixed order, and a second run does not take the store for its own output', async () => {
    const folder = tempFolder(files);
    expect(await runTargets(folder, everything)).toMatchObject({ exitCode: 0, diagnostics: [] });
    expect(orderIn(folder)).toBe('pre Build post Hook hook+store Finally');
    expect((await runTargets(folder, everything)).outputs.symbols).toEqual([join(folder, 'bin', 'Managed.pdb')]);
  });

  test.each([
    ['pre', 'pre Finally'],
    ['Build', 'pre Build Finally'],
    ['post', 'pre Build post Finally'],
    ['Hook', 'pre Build post Hook Finally'],
    ['hook', 'pre Build post Hook hook+store Finally'],
    ['Finally', 'pre Build post Hook hook+store Finally'],
  ])('after %s fails are only the finally-targets, and the run fails with one error', async (step, order) => {
    const folder = tempFolder(files);
    const { exitCode, errors, outputs } = await runTargets(folder, everything, { Fail: step });
    expect([exitCode, errors.length, orderIn(folder)]).toEqual([1, 1, order]);
    expect(existsSync(join(folder, 'store'))).toBe(order.includes('Hook'));
    expect(JSON.parse(textOf(outputs.buildInformation as string)).root.fields.result).toBe('failed');
  });

  test('report once a fault that the finally-targets meet again', async () => {
    const folder = tempFolder({ 'a.proj': '<Project><Import Project="gone.targets" /></Project>' });
    expect((await runTargets(folder, { finallyTargets: 'Finally' })).codes).toEqual(['error MSB4019']);
  });
});

describe('the hook', () => {
  test("gets the list of indexed PDBs and the store, without a dependency's, which fails nothing", async () => {
    const folder = tempFolder({
      ...files,
      'bin/native.pdb': fixture('native.pdb'),
      'a.proj': `<Project><Target Name="Build" /><Target Name="Hook" Returns="$(SymbolStore);$(IndexedSymbols)" /></Project>`,
      'show.cjs': `console.log(process.env.MSBUILD_TS_SYMBOL_STORE + '<' + require('fs').readFileSync(process.env.MSBUILD_TS_SYMBOLS_FILE, 'utf8').trim() + '>')`,
    });
    const { symbols, sourceUrl, symbolStore, postSymbolIndexTargets } = everything;
    const result = await runTargets(folder, {
      symbols,
      sourceUrl,
      symbolStore,
      postSymbolIndexTargets,
      postSymbolIndexScript: 'show.cjs',
    });
    const [store, pdb] = [join(folder, 'store'), join(folder, 'bin', 'Managed.pdb')];
    expect(result).toMatchObject({ exitCode: 0, codes: ['notice MTS4004'] });
    expect(result.outputs.targetOutputs).toEqual({ Build: [], Hook: [{ Identity: store }, { Identity: pdb }] });
    expect(result.log).toContain(`${store}<${pdb}>`);
    expect(result.summary).toMatch(/Managed\.pdb \| portable \| 3 sources mapped, 1 embedded \| \w{32}FFFFFFFF/);
    expect(result.summary).toContain('native.pdb | windows | not indexed');
  });

  test('fails the run when it changes an indexed PDB', async () => {
    const folder = tempFolder({ ...files, 'touch.cjs': `require('fs').appendFileSync('bin/Managed.pdb', 'x')` });
    const { codes } = await runTargets(folder, { ...everything, postSymbolIndexScript: 'touch.cjs' });
    expect(codes).toEqual(['error MTS4121']);
  });

  test('gets a warning for a PDB that it builds anew, and none for one that it copies', async () => {
    const folder = tempFolder({
      ...files,
      other: fixture('native.pdb'),
      'stage.cjs': `const fs = require('fs');
        for (const [from, to] of [['bin/Managed.pdb', 'copied'], ['other', 'built']]) {
          fs.mkdirSync(to);
          fs.writeFileSync(to + '/Managed.pdb', fs.readFileSync(from));
        }`,
    });
    const { diagnostics } = await runTargets(folder, { ...everything, postSymbolIndexScript: 'stage.cjs' });
    expect(diagnostics).toMatchObject([{ code: 'MTS4122', location: { file: expect.stringMatching(/^built/) } }]);
  });
});

describe('symbols', () => {
  test('of a checkout are not indexed without git, and the warning says so', async () => {
    const inputs = { symbols: 'bin/*', symbolStore: 'store' };
    const warningIn = async (folder) => (await runInProcess(action, folder, inputs, { system: { env: {} } })).log;
    expect(await warningIn(tempFolder({ ...files, '.git/HEAD': '' }))).toMatch(/MTS4006.*git is not on PATH/);
    expect(await warningIn(tempFolder(files))).toMatch(/MTS4006.*Bitbucket\. Give source-url/);
  });

  test('are still published when their server is not known, with a warning', async () => {
    const folder = tempFolder(files);
    expect((await runTargets(folder, { symbols: 'bin/*', symbolStore: 'store' })).codes).toEqual(['warning MTS4006']);
    expect(filesIn(join(folder, 'store')).filter((name) => name.startsWith('Managed'))).toHaveLength(2);
    expect((await runTargets(folder, { symbols: 'bin/*', symbolStore: 'store', indexSources: false })).codes).toEqual(
      [],
    );
  });

  test('that the build made are narrowed by exclusions alone', async () => {
    const copies = ['A', 'A.Tests'].map((name) => `fs.writeFileSync('${name}.pdb', fs.readFileSync('given'));`);
    const folder = tempFolder({
      'a.proj': files['a.proj'],
      given: fixture('Managed.pdb'),
      'make.cjs': `const fs = require('fs');${copies.join('')}`,
    });
    const inputs = { preBuildScript: 'make.cjs', symbols: '!**/*.Tests.*', symbolStore: 'store', indexSources: false };
    expect((await runTargets(folder, inputs)).outputs.symbols).toEqual([join(folder, 'A.pdb')]);
  });

  test('that were asked for and are not there are never passed over', async () => {
    expect((await runTargets(tempFolder(files), { symbols: 'out/*.pdb' })).codes).toEqual(['error MTS4009']);
    const noPdb = tempFolder({ 'a.proj': files['a.proj'] });
    expect((await runTargets(noPdb, { symbolStore: 'store' })).codes).toEqual(['warning MTS4008']);
  });
});

test('the symbol tasks refuse a file that is missing, and a Windows PDB whose server is not known', async () => {
  const project = `<Project><Target Name="A">
    <PublishSymbols Files="bin/*.pdb" Store="store" ContinueOnError="ErrorAndContinue" />
    <IndexSources Files="native.pdb" />
  </Target></Project>`;
  const { codes } = await runTargets(tempFolder({ 'a.proj': project, 'native.pdb': fixture('native.pdb') }), {});
  expect(codes).toEqual(['error MTS4007', 'error MTS4006']);
});

describe('the inputs', () => {
  test('get a warning for a binary log that no real MSBuild was there to write', async () => {
    expect((await runTargets(tempFolder(files), { binaryLog: 'a.binlog' })).codes).toEqual(['warning MTS4303']);
  });

  test('bring values intact to each project, and the outputs bring them back', async () => {
    const project = (name: string) =>
      `<Project><Target Name="Build" Returns="${name}"><PropertyGroup><Seen>$(Text)|$(Configuration)|$(Platform)</Seen></PropertyGroup></Target></Project>`;
    const text = 'Server=a;User="b,c" %3B $(d) @(e)';
    const { outputs } = await runTargets(tempFolder({ 'a.proj': project('a'), 'b.proj': project('b'), 'c.proj': '' }), {
      project: ['*.proj', '!c.proj'],
      properties: [`Text=${text}`],
      configuration: 'Release',
      platform: 'Any CPU',
      getProperties: ['Seen', 'Unset'],
    });
    expect(outputs.properties).toEqual({ Seen: `${text}|Release|Any CPU`, Unset: '' });
    expect(outputs.targetOutputs).toEqual({ Build: [{ Identity: 'a' }, { Identity: 'b' }] });
  });

  test('name projects of any of the solutions, and only a name that fits none is an error', async () => {
    const solution = (...names: string[]) =>
      `<Solution>${names.map((name) => `<Project Path="${name}.proj" Type="C#" />`).join('')}</Solution>`;
    const project = '<Project><Target Name="Build" Returns="$(MSBuildProjectName)$(Flavor)" /></Project>';
    const folder = tempFolder({
      'Server.slnx': solution('Api'),
      'Client.slnx': solution('App', 'App.Tests'),
      ...Object.fromEntries(['Api', 'App', 'App.Tests'].map((name) => [`${name}.proj`, project])),
    });
    const run = (...excludeProjects: string[]) =>
      runTargets(folder, {
        project: ['Server.slnx', 'Client.slnx'],
        projectProperties: ['App:Flavor=Hot'],
        excludeProjects,
      });

    expect(await run('*.Tests')).toMatchObject({
      codes: [],
      outputs: { targetOutputs: { Build: [{ Identity: 'Api' }, { Identity: 'AppHot' }] } },
    });
    expect((await run('*.Tsts')).codes).toEqual(['error MTS5302']);
    expect((await run('Api')).codes).toEqual(['warning MTS5338']);
  });

  test("give a project the build's number and folders, and no drop folder that nobody chose", async () => {
    const folder = tempFolder({ 'a.proj': '<Project><Target Name="Build" /></Project>' });
    const getProperties = 'TF_BUILD_BUILDNUMBER;TF_BUILD_SOURCESDIRECTORY;TF_BUILD_DROPLOCATION';
    const seen = async (inputs = {}) =>
      Object.values(
        (await runTargets(folder, { getProperties, ...inputs }, { BUILD_BUILDNUMBER: '7.1' })).outputs.properties!,
      );
    expect(await seen()).toEqual(['7.1', folder, '']);
    expect(await seen({ outputDirectory: 'out' })).toEqual(['7.1', folder, join(folder, 'out')]);
  });

  test('that are wrong are all reported before anything runs', async () => {
    const folder = tempFolder(files);
    const { codes } = await runTargets(folder, {
      ...everything,
      project: 'b.proj',
      properties: ['configuration=Debug'],
      configuration: 'Release',
      projectProperties: ['NoProject=1'],
      postSymbolIndexScript: 'gone.ps1',
      sourceUrl: 'https://example.com/',
      symbolStore: 'https://example.com/symbols',
    });
    expect(codes).toEqual(
      ['MTS0202', 'MTS5301', 'MTS4010', 'MTS4021', 'MTS4102', 'MTS0204'].map((code) => `error ${code}`),
    );
    expect(existsSync(join(folder, 'order.txt'))).toBe(false);
  });

  test('of a dry run give the steps, or every problem, and change no file', async () => {
    const folder = tempFolder(files);
    const { log } = await runTargets(folder, { ...everything, dryRun: true });
    expect(log).toContain(
      '4. Index sources at https://example.com/0123abcd/{path}\n5. Publish symbols to store\n6. Run Hook',
    );
    const wrong = await runTargets(folder, {
      targets: 'Biuld',
      postSymbolIndexTargets: 'Hok',
      finallyTargets: 'Finaly',
      dryRun: true,
    });
    expect(wrong.codes).toEqual(Array(3).fill('error MSB4057'));
    expect(filesIn(folder)).toEqual(Object.keys(files).sort());
  });
});

describe('the build information', () => {
  const sample = join(repositoryRoot, 'test/symbols/fixtures/build-information-v1');
  const stored = JSON.parse(textOf(sample, 'build-information.json'));

  /** Without what differs from run to run. */
  const shape = ({ type, fields, children }: InformationNode): unknown => ({
    type,
    fields: Object.entries(fields).map(([name, value]) =>
      /^(started|durationMs|file)$/.test(name) ? `${name}: ${typeof value}` : `${name}=${value}`,
    ),
    children: children.map(shape),
  });

  test('of the sample project is still what version 1 stored, with no secret in it', async () => {
    const folder = tempFolder({
      'a.proj': readFileSync(join(sample, 'a.proj')),
      'add.cjs': readFileSync(join(sample, 'add.cjs')),
    });
    const { outputs, summary, log } = await runTargets(folder, {
      postBuildScript: 'add.cjs',
      properties: ['Password=hun"ter2'],
    });
    const text = textOf(outputs.buildInformation as string);
    expect(JSON.parse(text).version).toBe(stored.version);
    expect(shape(JSON.parse(text).root)).toEqual(shape(stored.root));
    expect(text + summary + log).not.toContain('ter2');
    expect(summary).toMatch(/Build succeeded in[^]*Slowest targets[^]*\| Deploy \| a\.proj \|/);
  });

  test('ranks targets by their own time, without the targets that they call', () => {
    const target = (name: string, durationMs: number, ...children: InformationNode[]) => ({
      type: 'target',
      fields: { name, durationMs: `${durationMs}` },
      children,
    });
    const root = target('Outer', 100, {
      type: 'task',
      fields: { durationMs: '95' },
      children: [target('Inner', 40), target('Inner', 50)],
    });
    expect(slowestTargets(root, 5).map(({ target, milliseconds }) => `${target} ${milliseconds}`)).toEqual([
      'Inner 90',
      'Outer 10',
    ]);
  });
});
