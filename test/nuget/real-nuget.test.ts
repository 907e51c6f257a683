import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect } from '@jest/globals';
import { findFiles } from '@msbuild-ts/engine/io';
import { findSdk } from '../../packages/engine/src/msbuild/sdk/installed-sdk';
import { filesIn, tempFolder, writeFiles } from '../support/folders';
import { testSystem } from '../support/system';
import { runTool, testWithDotnet, toolEnvironment } from '../support/tools';
import { generateRules } from './generate-rules';
import { formPart, LoopbackFeed, type Received } from './loopback-feed';
import { ourAnswer } from './pack-case';
import { entriesIn, nugetPack, nuspec, packed, pathsIn } from './packages';
import { buildReference, referenceAnswers, type Reference } from './reference';
import { repack } from './repack';

function once<T>(make: () => T) {
  let made: T | undefined;
  return () => (made ??= make());
}

const reference: () => Reference = once(() => buildReference(tempFolder()));
const withTools = { system: { env: toolEnvironment } };
const sources = (...entries: string[]) =>
  `<configuration><packageSources><clear/>${entries.join('')}</packageSources></configuration>`;
const project = (properties: string, items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const library = once(() => {
  const folder = tempFolder({
    'nuget.config': sources(),
    'Lib.csproj': project(
      '<PackageId>Acme.Lib</PackageId><Version>4.5.6</Version><Authors>Ann;Bo</Authors><Description>Greets</Description>',
    ),
    'Greeter.cs': 'public static class Greeter { public static string Hello() => "hello"; }',
  });
  runTool(folder, 'dotnet', ['build', '--disable-build-servers']);
  return folder;
});
const output = 'bin/Debug/net10.0';

describe('NuGet itself', () => {
  testWithDotnet('selects the same files as we do for generated rules', async () => {
    const cases = generateRules(7, 100);
    const expected = await referenceAnswers(reference(), tempFolder(), cases);
    expect(expected.filter((answer) => answer !== 'refused').length).toBeGreaterThan(70);
    for (const [index, packCase] of cases.entries()) {
      expect([packCase.files, await ourAnswer(tempFolder(), packCase)]).toEqual([packCase.files, expected[index]]);
    }
  });

  testWithDotnet(
    'reads the same files and metadata from the SDK’s template packages and from our repacks',
    async () => {
      const { root } = findSdk(testSystem(tempFolder(), { env: toolEnvironment })).sdk!;
      const packages = findFiles({ cwd: root, platform: process.platform }, ['templates/*/*.nupkg']).filter(
        (file) => statSync(file).size < 400_000,
      );
      const results = await repack(reference(), tempFolder(), packages.slice(0, 2));
      expect(results.length).toBeGreaterThan(0);
      expect(results.filter(({ fromOriginal, fromNuGet }) => fromOriginal.length + fromNuGet.length > 0)).toEqual([]);
    },
  );

  testWithDotnet('restores and runs our packages from a flat and a hierarchical feed', async () => {
    const needs = '<dependencies><dependency id="Deep" version="[$version$]"/></dependencies>';
    const folder = tempFolder({
      'Flat.nuspec': nuspec(
        `<id>Flat</id>${needs}`,
        `<file src="${output}/Lib.*" target="lib/net10.0" exclude="**/*.json"/>`,
      ),
      'Deep.nuspec': nuspec('<id>Deep</id>', '<file src="odd/" target="tools"/>'),
      'odd/C++Adapter.dll': '',
      'odd/a b@.txt': '',
      'deep/old/1.0.0/old.1.0.0.nupkg': '',
      'app/nuget.config': sources('<add key="a" value="../flat"/><add key="b" value="../deep"/>'),
      'app/App.csproj': project(
        '<OutputType>Exe</OutputType><UseAppHost>false</UseAppHost>',
        '<PackageReference Include="Flat" Version="1.2.3-RC.1"/>',
      ),
      'app/Program.cs': 'System.Console.Write(Greeter.Hello());',
    });
    const version = '1.2.3.0-RC.1';
    const flat = await nugetPack(folder, {
      nuspec: 'Flat.nuspec',
      basePath: library(),
      version,
      symbols: 'legacy',
      source: './flat',
    });
    const deep = await nugetPack(folder, { nuspec: 'Deep.nuspec', version, source: './deep' });
    expect([flat.diagnostics, deep.diagnostics, filesIn(join(folder, 'deep/deep')).length]).toEqual([[], [], 3]);

    runTool(join(folder, 'app'), 'dotnet', ['build', '--disable-build-servers', '-o', 'out'], {
      NUGET_PACKAGES: join(folder, 'cache'),
    });
    expect(runTool(folder, 'dotnet', ['app/out/App.dll'])).toBe('hello');
    expect(filesIn(join(folder, 'cache/deep/1.2.3-rc.1/tools'))).toEqual(['C++Adapter.dll', 'a b@.txt']);
    expect(filesIn(join(folder, 'cache/flat/1.2.3-rc.1/lib'))).toEqual(['net10.0/Lib.dll']);
  });

  testWithDotnet.each(['/v3/index.json', '', '/nuget'])('pushes to the loopback feed at %j as we do', async (path) => {
    const [theirs, ours] = [await LoopbackFeed.start(), await LoopbackFeed.start()];
    const folder = await packed({ A: [] }, { symbols: 'snupkg' });
    writeFiles(folder, {
      'nuget.config': sources(`<add key="feed" value="${theirs.origin}${path}" allowInsecureConnections="true"/>`),
    });
    const env = { ...toolEnvironment, NUGET_HTTP_CACHE_PATH: join(folder, 'http'), no_proxy: '127.0.0.1' };
    await promisify(execFile)('dotnet', ['nuget', 'push', 'out/A.1.0.0.nupkg', '-s', 'feed', '-k', 'the-key'], {
      cwd: folder,
      env,
    });
    await nugetPack(folder, { packages: 'out/A.1.0.0.nupkg', source: ours.origin + path, apiKey: 'the-key' });

    const essence = (request: Received) => ({
      path: request.path,
      key: request.headers['x-nuget-apikey'],
      type: request.headers['content-type']!.replace(/"[^"]+"/, '"BOUNDARY"'),
      ...formPart(request),
    });
    expect(theirs.stored.has('a/1.0.0')).toBe(true);
    expect(ours.uploads.map(essence)).toEqual(theirs.uploads.map(essence));
  });
});

describe('real PDBs', () => {
  const rules = '<file src="Lib.*" target="lib/net10.0"/>';
  const builtFile = (name: string) => readFileSync(join(library(), output, name));
  const ofAnotherBuild = () => {
    const pdb = builtFile('Lib.pdb');
    // The first stream of a portable PDB starts with its id; its header is the first after the version text.
    const offset = pdb.readUInt32LE(pdb.indexOf('#Pdb') - 8);
    pdb[offset]! ^= 1;
    return pdb;
  };

  testWithDotnet('go into a snupkg only when they match their DLL', async () => {
    const folder = tempFolder({
      'P.nuspec': nuspec('', rules),
      'Lib.dll': builtFile('Lib.dll'),
      'Lib.pdb': builtFile('Lib.pdb'),
    });
    expect((await nugetPack(folder, { nuspec: 'P.nuspec', symbols: 'snupkg' })).diagnostics).toEqual([]);
    expect(await pathsIn(folder, 'P.1.0.0.snupkg')).toEqual(['lib/net10.0/Lib.pdb']);
    writeFiles(folder, { 'Lib.pdb': ofAnotherBuild() });
    expect((await nugetPack(folder, { nuspec: 'P.nuspec', symbols: 'snupkg' })).errors).toEqual([
      expect.stringMatching(/MTS3023.*does not match/),
    ]);
    expect(await nugetPack(folder, { nuspec: 'P.nuspec' })).toMatchObject({
      exitCode: 0,
      diagnostics: [{ code: 'MTS3023' }],
    });
  });

  testWithDotnet('of another build hold back the push of an existing package', async () => {
    const folder = tempFolder({ 'P.nuspec': nuspec('', rules), 'Lib.pdb': ofAnotherBuild(), 'Lib.txt': '' });
    await nugetPack(folder, { nuspec: 'P.nuspec', symbols: 'snupkg' });
    copyFileSync(join(library(), output, 'Lib.dll'), join(folder, 'Lib.dll'));
    await nugetPack(folder, { nuspec: 'P.nuspec', exclude: '*.pdb' });
    const feed = await LoopbackFeed.start();
    const { errors } = await nugetPack(folder, { packages: '*.nupkg', source: feed.index });
    expect([errors, feed.requests]).toEqual([[expect.stringMatching(/snupkg: error MTS3023/)], []]);
  });
});

describe('an SDK-style project', () => {
  testWithDotnet('is packed by the SDK with our version, and not built again', async () => {
    const [folder, outputDirectory] = [library(), tempFolder()];
    const built = readFileSync(join(folder, output, 'Lib.dll')).toString();
    writeFiles(folder, { 'Broken.cs': 'this would not compile' });
    const { outputs, errors } = await nugetPack(
      folder,
      { nuspec: 'Lib.csproj', version: '7.8.9.0', symbols: 'snupkg', outputDirectory },
      withTools,
    );
    expect([errors, outputs.version, filesIn(outputDirectory)]).toEqual([
      [],
      '7.8.9',
      ['Acme.Lib.7.8.9.nupkg', 'Acme.Lib.7.8.9.snupkg'],
    ]);
    expect((await entriesIn(outputDirectory, 'Acme.Lib.7.8.9.nupkg'))['lib/net10.0/Lib.dll']).toBe(built);
  });

  testWithDotnet('depends on the version that the seed file gives the project it references', async () => {
    const seeded = (id: string, version: string) =>
      `<NuGetPackage id="${id}"><VersionPattern>${version}</VersionPattern></NuGetPackage>`;
    const references = ['Core', 'Own'].map((name) => `<ProjectReference Include="../${name}/${name}.csproj"/>`);
    const folder = tempFolder({
      'nuget.config': sources(),
      'seed.xml': `<VersionSeed>${seeded('Web', '7.0.b')}${seeded('Acme.Core', '3.1.4.b')}</VersionSeed>`,
      'Core/Core.csproj': project('<PackageId>Acme.Core</PackageId>'),
      'Own/Own.csproj': project('<Version>2.2.0</Version>'),
      'Web/Web.csproj': project(
        '<IncludeBuildOutput>false</IncludeBuildOutput><NoWarn>NU5128</NoWarn>',
        references.join(''),
      ),
    });
    runTool(folder, 'dotnet', ['restore', 'Web', '--disable-build-servers']);
    await nugetPack(folder, { nuspec: 'Web/Web.csproj', seedFile: 'seed.xml', buildNumber: '5' }, withTools);
    expect((await entriesIn(folder, 'Web.7.0.5.nupkg'))['Web.nuspec']!.match(/id=".*?" version=".*?"/g)).toEqual([
      'id="Acme.Core" version="3.1.4.5"',
      'id="Own" version="2.2.0"',
    ]);
  });

  testWithDotnet('that is not built in the given configuration is an error that says so', async () => {
    const { errors } = await nugetPack(
      library(),
      { nuspec: 'Lib.csproj', properties: 'Configuration=Other' },
      withTools,
    );
    expect(errors).toEqual([expect.stringContaining('NU5026'), expect.stringContaining('Build first')]);
  });
});
