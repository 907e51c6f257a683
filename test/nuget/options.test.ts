import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { readZip } from '@msbuild-ts/engine/io';
import { filesIn, repositoryRoot, tempFolder, writeFiles } from '../support/folders';
import { testOnPosix } from '../support/tools';
import { LoopbackFeed } from './loopback-feed';
import { entriesIn, nugetPack, nuspec, packed, pathsIn } from './packages';

describe('symbols packages', () => {
  test.each([
    ['an exclusion', { packages: ['out/*.nupkg', '!out/*.snupkg'] }],
    ['push-symbols', { packages: 'out/*', pushSymbols: false }],
    ['push-symbols, when they were just packed', { nuspec: 'A.nuspec', symbols: 'snupkg', pushSymbols: false }],
  ])('are held back by %s', async (_, inputs) => {
    const folder = await packed({ A: [] }, { symbols: 'snupkg' });
    await nugetPack(folder, { ...inputs, source: './feed' });
    expect(filesIn(join(folder, 'feed'))).toEqual(['A.1.0.0.nupkg']);
  });

  test.each(['snupkg', 'legacy'])('of the format %s go to symbol-source, with its key alone', async (symbols) => {
    const [feed, server] = [await LoopbackFeed.start(), await LoopbackFeed.start()];
    const folder = await packed({ A: [] }, { symbols });
    const inputs = { source: feed.index, apiKey: 'feed-key', symbolSource: server.index, symbolApiKey: 'symbol-key' };
    expect((await nugetPack(folder, { packages: 'out/*', ...inputs })).errors).toEqual([]);
    const keys = ({ uploads }: LoopbackFeed) => uploads.map(({ headers }) => headers['x-nuget-apikey']);
    expect([keys(feed), keys(server)]).toEqual([['feed-key'], ['symbol-key']]);
  });

  test('that symbol-source has no place for stop the push before the first package', async () => {
    const [feed, server] = [await LoopbackFeed.start(), await LoopbackFeed.start()];
    delete server.resources['SymbolPackagePublish/4.9.0'];
    const folder = await packed({ A: [] }, { symbols: 'snupkg' });
    const { errors } = await nugetPack(folder, { packages: 'out/*', source: feed.index, symbolSource: server.index });
    expect([errors, feed.uploads]).toEqual([[expect.stringContaining('MTS3111')], []]);
  });

  test('that hold no PDB are not pushed', async () => {
    const folder = await packed();
    await nugetPack(folder, { nuspec: 'A.nuspec', exclude: '*.pdb' });
    writeFileSync(join(folder, 'A.1.0.0.snupkg'), readFileSync(join(folder, 'A.1.0.0.nupkg')));
    const { diagnostics } = await nugetPack(folder, { packages: '*.nupkg', source: './feed' });
    expect([diagnostics, filesIn(join(folder, 'feed'))]).toMatchObject([[{ code: 'MTS3057' }], ['A.1.0.0.nupkg']]);
  });
});

test("version-suffix replaces the label of a nuspec's version, and of a given one in its tokens", async () => {
  const folder = tempFolder({
    'P.nuspec': nuspec('<version>1.2.0-old</version>'),
    'Q.nuspec': nuspec('<title>$version$</title>'),
    'a.txt': '',
  });
  expect((await nugetPack(folder, { nuspec: 'P.nuspec', versionSuffix: 'rc.1' })).outputs.version).toBe('1.2.0-rc.1');
  await nugetPack(folder, { nuspec: 'Q.nuspec', version: '3.0', versionSuffix: '-beta' });
  expect((await entriesIn(folder, 'P.3.0.0-beta.nupkg'))['P.nuspec']).toContain('<title>3.0.0-beta</title>');
});

test("a nuspec keeps Chocolatey's elements", async () => {
  const elements = ['packageSourceUrl', 'docsUrl'].map((name) => `<${name}>https://example.com/${name}</${name}>`);
  const folder = tempFolder({ 'P.nuspec': nuspec(elements.join('')), 'tools/chocolateyInstall.ps1': '' });
  expect((await nugetPack(folder, { nuspec: 'P.nuspec' })).diagnostics).toEqual([]);
  for (const element of elements) expect((await entriesIn(folder, 'P.1.0.0.nupkg'))['P.nuspec']).toContain(element);
});

testOnPosix('an executable file stays executable in the package', async () => {
  const folder = tempFolder({ 'P.nuspec': nuspec(), 'tools/run': '', 'tools/text': '' });
  chmodSync(join(folder, 'tools/run'), 0o700);
  await nugetPack(folder, { nuspec: 'P.nuspec' });
  const executable = await readZip(join(folder, 'P.1.0.0.nupkg'), (entries) =>
    entries.filter(({ mode }) => mode & 0o111).map(({ name }) => name),
  );
  expect(executable).toEqual(['tools/run']);
});

describe('a classic project', () => {
  const assembly = readFileSync(join(repositoryRoot, 'packages/engine/src/symbols/fixtures/Inside.dll'));
  const classic = (name: string, items = '') => ({
    [`${name}/${name}.csproj`]: `<Project><PropertyGroup><OutputPath>bin</OutputPath><TargetFrameworkVersion>v4.8</TargetFrameworkVersion></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`,
    [`${name}/bin/${name}.dll`]: assembly,
  });
  const refers = (...names: string[]) =>
    names.map((name) => `<ProjectReference Include="..\\${name}\\${name}.csproj"/>`).join('');
  const dependenciesIn = async (folder: string) =>
    (await entriesIn(folder, 'P.1.0.0.nupkg'))['P.nuspec']!.match(/(?<=<dependency ).*(?= \/>)/g);

  test('depends on its PackageReference items, but for the private ones', async () => {
    const items = `<PackageReference Include="Plain" Version="1.2"/><PackageReference Include="Ranged"><Version>[2.0,3.0)</Version></PackageReference>
      <PackageReference Include="Tool" Version="1.0" PrivateAssets="All"/>`;
    const folder = tempFolder({ ...classic('A', items), 'A/A.nuspec': nuspec() });
    expect((await nugetPack(folder, { nuspec: 'A/A.csproj' })).diagnostics).toEqual([]);
    expect(await dependenciesIn(folder)).toEqual([
      'id="Plain" version="1.2.0"',
      'id="Ranged" version="[2.0.0, 3.0.0)"',
    ]);
  });

  test('includes the projects that it references, and depends on those that have a nuspec', async () => {
    const folder = tempFolder({
      ...classic('A', refers('Inner', 'Own')),
      ...classic('Inner', `${refers('Deep')}<Content Include="note.txt"/>`),
      ...classic('Deep'),
      ...classic('Own', refers('Hidden')),
      ...classic('Hidden'),
      'A/A.nuspec': nuspec(),
      'Own/Own.nuspec': nuspec('<id>Acme.Own</id><version>4.0.0</version>'),
      'Inner/note.txt': '',
      'Inner/packages.config': '<packages><package id="Used" version="1.5.0"/></packages>',
    });
    expect((await nugetPack(folder, { nuspec: 'A/A.csproj', includeReferencedProjects: true })).diagnostics).toEqual(
      [],
    );
    expect(await pathsIn(folder, 'P.1.0.0.nupkg')).toEqual([
      'content/note.txt',
      'lib/net48/A.dll',
      'lib/net48/Deep.dll',
      'lib/net48/Inner.dll',
    ]);
    expect((await dependenciesIn(folder))!.toSorted()).toEqual([
      'id="Acme.Own" version="4.0.0"',
      'id="Used" version="1.5.0"',
    ]);
  });

  test('is packed from Release when only that is built, and with a warning when its default is built too', async () => {
    const properties = `<Configuration Condition="'$(Configuration)' == ''">Debug</Configuration><OutputPath>bin/$(Configuration)</OutputPath>`;
    const folder = tempFolder({
      'A.csproj': `<Project><PropertyGroup>${properties}<TargetFrameworkVersion>v4.8</TargetFrameworkVersion></PropertyGroup></Project>`,
      'A.nuspec': nuspec(),
      'bin/Release/A.dll': assembly,
      'bin/Release/A.xml': '',
    });
    expect((await nugetPack(folder, { nuspec: 'A.csproj' })).diagnostics).toEqual([]);
    expect(await pathsIn(folder, 'P.1.0.0.nupkg')).toEqual(['lib/net48/A.dll', 'lib/net48/A.xml']);

    writeFiles(folder, { 'bin/Debug/A.dll': assembly });
    expect((await nugetPack(folder, { nuspec: 'A.csproj' })).diagnostics).toMatchObject([{ code: 'MTS3038' }]);
    expect(await pathsIn(folder, 'P.1.0.0.nupkg')).toEqual(['lib/net48/A.dll']);
  });

  test('is read with its imports in any letter case, and without those of an installed StyleCop', async () => {
    const imports = String.raw`<Import Project="..\shared.props" /><Import Project="C:\MSBuild\StyleCop\StyleCop.Targets" />`;
    const folder = tempFolder({
      ...classic('A', `</ItemGroup>${imports}<ItemGroup>`),
      'Shared.props': '<Project><ItemGroup><Content Include="note.txt" /></ItemGroup></Project>',
      'A/note.txt': '',
      'A/A.nuspec': nuspec(),
    });
    expect((await nugetPack(folder, { nuspec: 'A/A.csproj' })).diagnostics).toEqual([]);
    expect(await pathsIn(folder, 'P.1.0.0.nupkg')).toEqual(['content/note.txt', 'lib/net48/A.dll']);
  });

  test('depends on the packages of packages.<project>.config, which wins over packages.config', async () => {
    const folder = tempFolder({
      ...classic('A'),
      'A/A.nuspec': nuspec(),
      'A/packages.A.config': '<packages><package id="Own" version="1.5.0"/></packages>',
      'A/packages.config': '<packages><package id="OfAnotherProject" version="2.0.0"/></packages>',
    });
    expect((await nugetPack(folder, { nuspec: 'A/A.csproj' })).diagnostics).toEqual([]);
    expect(await dependenciesIn(folder)).toEqual(['id="Own" version="1.5.0"']);
  });
});
