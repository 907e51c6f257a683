import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { readZip } from '@msbuild-ts/engine/io';
import { writeZip } from '../../packages/engine/src/io/zip-write';
import { action } from '@msbuild-ts/xdt-transform/action';
import { filesIn, tempFolder } from '../support/folders';
import { runInProcess } from '../support/run-action';
import { testOnLinux, testWithDotnet } from '../support/tools';
import { config, inserts, transformIn, xdt } from './site';

describe('one file', () => {
  const files = {
    'Web.config': config(),
    'a.xdt': inserts('a'),
    'b.xdt': inserts('b'),
    'web.live.config': inserts('live'),
  };

  test('goes through its transforms in order to the destination, and is unchanged the second time', async () => {
    const inputs = { source: 'web.config', transform: ['b.xdt', 'a.xdt'], destination: 'out\\Web.config' };
    const run = await transformIn(files, inputs);
    expect(run.keys('out/Web.config')).toEqual(['b', 'a']);
    expect(run).toMatchObject({
      written: ['out/Web.config'],
      outputs: { files: [join(run.folder, 'out/Web.config')], changed: true },
    });
    expect(await runInProcess(action, run.folder, inputs)).toMatchObject({
      outputs: { changed: false },
      log: expect.stringContaining('Nothing changed.'),
    });
  });

  test('takes the transforms that are named after it when none is given', async () => {
    expect((await transformIn(files, { source: 'Web.config', environment: 'Live' })).keys('Web.config')).toEqual([
      'live',
    ]);
  });

  test('is not written to a file that has the name of a folder', async () => {
    const run = await transformIn(files, { source: 'web.config', transform: 'a.xdt', destination: 'out/' });
    expect(run).toMatchObject({ written: [], errors: [expect.stringContaining('MTS2072')] });
  });

  test('all wrong inputs are reported together', async () => {
    const run = await transformIn(files, {
      transform: 'a.xdt',
      destination: 'x',
      outputDirectory: 'y',
      rules: 'a.xdt',
    });
    expect(run.exitCode).toBe(2);
    expect(run.errors).toHaveLength(4);
  });
});

describe('by convention', () => {
  test('layers apply in order, in any letter case, to any extension and in every folder', async () => {
    const run = await transformIn(
      {
        'site/Web.config': config(),
        'site/web.production.config': inserts('environment'),
        'site/WEB.Release.config': inserts('configuration'),
        'site/Web.Default Settings.config': inserts('default'),
        'site/Web.Debug.config': inserts('debug'),
        'site/a/App.exe.xml': config(),
        'site/a/App.exe.Release.xml': inserts('deep'),
        'site/appsettings.json': '{"a": 1}',
        'site/appsettings.Production.json': '{"a": 2}',
        'site/app.js': '',
        'site/app.Release.js': '',
      },
      { path: 'site', configuration: 'Release', environment: 'Production' },
    );
    expect(run).toMatchObject({
      written: ['site/Web.config', 'site/a/App.exe.xml', 'site/appsettings.json'],
      warnings: [],
    });
    expect(run.keys('site/Web.config')).toEqual(['default', 'configuration', 'environment']);
    expect(run.text('site/appsettings.json')).toBe('{"a": 2}');
  });

  test('a template is the source of the file that it is named for', async () => {
    const files = {
      'web.template.config': config({ template: '' }),
      'Web.config': config({ stale: '' }),
      'web.Release.config': inserts('release'),
    };
    const run = await transformIn(files, { path: '.', configuration: 'Release', environment: 'release' });
    expect(run.written).toEqual(['Web.config']);
    expect(run.keys('Web.config')).toEqual(['template', 'release']);
  });

  test('a template with no transform for this run replaces what another layer made, or makes what is missing', async () => {
    const files = {
      'web.template.config': config({ template: '' }),
      'web.config': config({ debug: '' }),
      'web.Debug.config': inserts('debug'),
      'log.template.config': config({ log: '' }),
      'own.template.config': config({ sample: '' }),
      'own.config': config({ own: '' }),
    };
    const run = await transformIn(files, { path: '.', configuration: 'Release' });
    expect(run.written).toEqual(['log.config', 'web.config']);
    expect(run.written.map(run.keys)).toEqual([['log'], ['template']]);
  });

  test('an output directory takes the results, and is not searched', async () => {
    const files = {
      'a/Web.config': config(),
      'a/Web.Live.config': inserts('live'),
      'out/x.config': config(),
      'out/x.Live.config': inserts('x'),
    };
    expect((await transformIn(files, { path: '.', environment: 'Live', outputDirectory: 'out' })).written).toEqual([
      'out/a/Web.config',
    ]);
  });

  test('finding no transform is said plainly, and apart from nothing changing', async () => {
    const files = { 'Web.config': config(), 'Web.Production.config': inserts('a') };
    const run = await transformIn(files, { path: '.', environment: 'Prodution' });
    expect(run).toMatchObject({
      exitCode: 0,
      warnings: [expect.stringMatching(/No transform file was found.*Did you mean 'Production'/)],
    });
    expect(run.log).not.toContain('Nothing changed');
    expect((await transformIn(files, { path: '.', environment: 'Prodution', strict: true })).exitCode).toBe(1);
  });

  test('a transform without a source is a warning', async () => {
    const run = await transformIn({ 'App.Live.config': inserts('a') }, { path: '.', environment: 'Live' });
    expect(run.warnings[0]).toMatch(/^App.Live.config: warning MTS2043: .*no App.config/);
  });

  testOnLinux('two transforms that differ only in letter case are refused', async () => {
    const run = await transformIn(
      { 'a.config': config(), 'a.Live.config': inserts('a'), 'a.live.config': inserts('b') },
      { path: '.', environment: 'Live' },
    );
    expect(run).toMatchObject({ errors: [expect.stringContaining('MTS2041')], written: [] });
  });
});

describe('rules', () => {
  const files = {
    'Web.config': config(),
    'Web.Release.config': inserts('top'),
    'sub dir/App.config': config(),
    'sub dir/app.release.config': inserts('sub'),
    'xdt/Web.extra.config': inserts('extra'),
  };

  test.each<[string[], Record<string, string[]>]>([
    [['Web.Release.config => Web.config'], { 'Web.config': ['top'] }],
    [['xdt\\Web.extra.config => web.config => out\\a.config'], { 'out/a.config': ['extra'] }],
    [['**/*.Release.config => *.config'], { 'Web.config': ['top'], 'sub dir/App.config': ['sub'] }],
    [['*.Release.config => .config => .xml'], { 'Web.xml': ['top'], 'sub dir/App.xml': ['sub'] }],
    [
      ['**/*.Release.config => **/*.config => out/**/*.config'],
      { 'out/Web.config': ['top'], 'out/sub dir/App.config': ['sub'] },
    ],
    [['Web.Release.config => Web.config => out/'], { 'out/Web.config': ['top'] }],
    [['xdt/*.extra.config => *.config'], { 'Web.config': ['extra'] }],
    [['xdt/Web.extra.config => **/*.config'], { 'Web.config': ['extra'], 'sub dir/App.config': ['extra'] }],
    [['-transform **\\*.Release.config -xml **\\*.config'], { 'Web.config': ['top'], 'sub dir/App.config': ['sub'] }],
    [['-xml "sub dir\\App.config" -transform sub dir\\App.Release.config -result r.config'], { 'r.config': ['sub'] }],
    [
      ['Web.Release.config => Web.config => o.config, xdt/Web.extra.config => o.config'],
      { 'o.config': ['top', 'extra'] },
    ],
    [['*.Release.config => *.config', 'web.release.config => Web.config'], { 'Web.config': ['top'] }],
  ])('%j', async (rules, expected) => {
    const run = await transformIn(files, { rules });
    expect(Object.fromEntries(run.written.map((name) => [name, run.keys(name)]))).toEqual(expected);
    expect(run.diagnostics).toEqual([]);
  });

  test.each([
    ['none.config => Web.config', /error MTS2045: No transform file was found/],
    ['*.none.config => *.config', /warning MTS2045: No transform file was found/],
    ['Web.Release.config => none.config', /error MTS2043/],
    ['**/*.Release.config => **/*.config => one.config', /error MTS2040/],
  ])('%s writes nothing, and says why', async (rules, message) => {
    expect(await transformIn(files, { rules })).toMatchObject({ written: [], log: expect.stringMatching(message) });
  });
});

describe('a zip package', () => {
  const entries = {
    'Content/C_C/Web.config': config({ Url: 'dev' }),
    'Content/C_C/web.Live.config': inserts('live'),
    'bin/app.dll': 'binary',
    '../escape.config': config({ Url: 'dev' }),
  };

  async function inPackage(inputs: Record<string, string | boolean>, files = {}) {
    const folder = tempFolder(files);
    await writeZip(
      join(folder, 'site.zip'),
      Object.entries(entries).map(([name, text]) => ({ name, content: Buffer.from(text) })),
    );
    const original = readFileSync(join(folder, 'site.zip'));
    const run = await runInProcess(action, folder, { path: 'site.zip', ...inputs });
    const contents = (name: string) =>
      readZip(join(folder, name), async (all) =>
        Object.fromEntries(await Promise.all(all.map(async (each) => [each.name, String(await each.read())]))),
      );
    return { ...run, folder, contents, isUntouched: original.equals(readFileSync(join(folder, 'site.zip'))) };
  }

  test('is changed in place, its other entries kept and none unpacked', async () => {
    const run = await inPackage({ environment: 'Live', variables: 'Url=new' });
    expect(await run.contents('site.zip')).toEqual({
      ...entries,
      'Content/C_C/Web.config': config({ Url: 'new', live: '' }),
    });
    expect(run.outputs).toEqual({ files: [join(run.folder, 'site.zip')], changed: true });
    expect(filesIn(run.folder)).toEqual(['site.zip']);
  });

  test('is copied once for each environment of a table', async () => {
    const run = await inPackage(
      { variablesFile: 't.csv', outputDirectory: 'out' },
      { 't.csv': 'Item,Test,Live\nUrl,t,l' },
    );
    expect((await run.contents('out/Test/site.zip'))['Content/C_C/Web.config']).toBe(config({ Url: 't' }));
    expect((await run.contents('out/Live/site.zip'))['Content/C_C/Web.config']).toBe(config({ Url: 'l', live: '' }));
    expect(run.isUntouched).toBe(true);
  });

  test('takes rules, whose transforms may lie outside it', async () => {
    const run = await inPackage(
      { rules: '../own.xdt => **/Web.config => **/new.config' },
      { 'own.xdt': inserts('own') },
    );
    expect((await run.contents('site.zip'))['Content/C_C/new.config']).toBe(config({ Url: 'dev', own: '' }));
  });

  test('is untouched by a dry run', async () => {
    expect(await inPackage({ environment: 'Live', dryRun: true })).toMatchObject({
      isUntouched: true,
      outputs: { changed: true },
    });
  });
});

describe('a project', () => {
  const marked = '<TransformOnBuild>true</TransformOnBuild>';
  const files = {
    'p/App.config': config(),
    'p/App.Release.config': inserts('app'),
    'p/Sub/log.xml': config(),
    'p/Sub/log.Release.xml': inserts('log'),
    'p/plain.config': config(),
    'p/plain.Release.config': inserts('plain'),
    'shared.config': config(),
  };
  const withoutSdk = { system: { env: { DOTNET_ROOT: tempFolder(), PATH: '' } } };
  const sdkProject = (properties: string) =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType>${properties}</PropertyGroup><ItemGroup><None Update="App.config">${marked}</None></ItemGroup></Project>`;
  const multiTargeted = { ...files, 'p/Tool.csproj': sdkProject('<TargetFrameworks>net48;net10.0</TargetFrameworks>') };
  const multiTargetedOutputs = ['p/bin/Release/net10.0/Tool.dll.config', 'p/bin/Release/net48/Tool.exe.config'];

  test('in the classic format has its marked items written to its output folder', async () => {
    const project = `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
      <PropertyGroup><OutputType>WinExe</OutputType><AssemblyName>Acme.App</AssemblyName></PropertyGroup>
      <PropertyGroup Condition="'$(Configuration)' == 'Release'"><OutputPath>bin\\Ship\\</OutputPath></PropertyGroup>
      <ItemGroup>
        <None Include="app.config">${marked}</None>
        <Content Include="Sub\\log.xml">${marked}</Content>
        <EmbeddedResource Include="..\\shared.config"><Link>linked\\s.config</Link>${marked}</EmbeddedResource>
        <None Include="plain.config" />
      </ItemGroup>
      <Import Project="..\\packages\\SlowCheetah.2.5.15\\tools\\SlowCheetah.Transforms.targets" />
    </Project>`;
    const run = await transformIn(
      { ...files, 'p/a.csproj': project },
      { project: 'p/a.csproj', configuration: 'Release' },
    );
    expect(run.written).toEqual([
      'p/bin/Ship/Acme.App.exe.config',
      'p/bin/Ship/Sub/log.xml',
      'p/bin/Ship/linked/s.config',
    ]);
    expect(run.written.map(run.keys)).toEqual([['app'], ['log'], []]);
  });

  test.each([
    ['in a folder', '', 'Config/App.config'],
    ['that AppConfig names', '<AppConfig>Config\\Own.config</AppConfig>', 'Config/Own.config'],
  ])('has the app.config %s written under its solution’s folder', async (_, property, file) => {
    const project = `<Project><PropertyGroup><OutputPath>$(SolutionDir)drop</OutputPath>${property}</PropertyGroup>
      <ItemGroup><None Include="${file}">${marked}</None></ItemGroup></Project>`;
    const layer = file.replace('.', '.Release.');
    const run = await transformIn(
      { 'All.sln': '', 'p/Tool.csproj': project, [`p/${file}`]: config(), [`p/${layer}`]: inserts('app') },
      { project: 'p/Tool.csproj', configuration: 'Release' },
    );
    expect(run.written.map((name) => [name, run.keys(name)])).toEqual([['drop/Tool.exe.config', ['app']]]);
  });

  test('needs no SDK to find the output of each target framework', async () => {
    const run = await transformIn(multiTargeted, { project: 'p/Tool.csproj', configuration: 'Release' }, withoutSdk);
    expect(run.written).toEqual(multiTargetedOutputs);
  });

  testWithDotnet('has the same outputs by the SDK', async () => {
    const run = await transformIn(multiTargeted, { project: 'p/Tool.csproj', configuration: 'Release' });
    expect(run.written).toEqual(multiTargetedOutputs);
  });

  test('gets its output folder from a file that it imports in another letter case', async () => {
    const project = `<Project><Import Project="shared.props" Condition="Exists('shared.props')" />
      <ItemGroup><None Include="plain.config">${marked}</None></ItemGroup></Project>`;
    const shared = '<Project><PropertyGroup><OutputPath>ship</OutputPath></PropertyGroup></Project>';
    const run = await transformIn(
      { ...files, 'p/a.csproj': project, 'p/Shared.props': shared },
      { project: 'p/a.csproj', configuration: 'Release' },
    );
    expect(run.written).toEqual(['p/ship/plain.config']);
  });

  test('cannot write outside its output folder', async () => {
    const project = `<Project><ItemGroup><None Include="plain.config" Link="../../../x.config" TransformOnBuild="true" /></ItemGroup></Project>`;
    const run = await transformIn({ ...files, 'p/a.proj': project }, { project: 'p/a.proj', configuration: 'Release' });
    expect(run).toMatchObject({ written: [], errors: [expect.stringContaining('MTS2048')] });
  });
});

describe('seeing what happened', () => {
  const sets = (key: string, value: string) =>
    `<configuration ${xdt}><appSettings>\n<add key="${key}" value="${value}" xdt:Transform="SetAttributes" xdt:Locator="Match(key)" /></appSettings></configuration>`;
  const files = { 'a.config': config({ Url: 'dev', Password: 'old-secret' }), 'a.Live.config': sets('Url', 'live') };
  const inputs = { path: '.', environment: 'Live' };

  test('a dry run shows a diff without secrets, and writes nothing', async () => {
    const run = await transformIn(files, { ...inputs, variables: 'Password=new&secret', dryRun: true });
    expect(run.written).toEqual([]);
    for (const shown of [run.log, run.summary]) {
      expect(shown).toContain('+    <add key="Url" value="live" />');
      expect(shown).not.toContain('secret');
    }
  });

  test('the summary of a real run on a CI host has the diff', async () => {
    const { summary } = await transformIn(files, inputs, { host: { name: 'github' } });
    expect(summary).toContain('-    <add key="Url" value="dev" />');
  });

  test('strict makes a transform that matches nothing an error, and then no file is written', async () => {
    const all = { ...files, 'b.config': config({ Host: '' }), 'b.Live.config': sets('Hots', '') };
    expect(await transformIn(all, inputs)).toMatchObject({ exitCode: 0, written: ['a.config'] });
    expect(await transformIn(all, { ...inputs, strict: true })).toMatchObject({
      exitCode: 1,
      written: [],
      errors: [expect.stringMatching(/^b.Live.config\(2,1\): error MTS2010: .*key="Host"/)],
    });
  });

  test('every file that fails is reported, and none is written', async () => {
    const run = await transformIn(
      { ...files, 'b.config': '<b>', 'b.Live.config': inserts(''), 'c.json': '{', 'c.Live.json': '{}' },
      inputs,
    );
    expect(run).toMatchObject({
      exitCode: 1,
      written: [],
      errors: [expect.stringMatching(/^b.config\(1/), expect.stringMatching(/^c.json\(1/)],
    });
  });
});
