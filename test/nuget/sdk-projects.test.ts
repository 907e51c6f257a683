import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import { lastBuildOf } from '../../packages/engine/src/msbuild/dotnet/last-build';
import { filesIn, tempFolder, writeFiles } from '../support/folders';
import { testSystem } from '../support/system';
import { testWith, testWithDotnet, toolEnvironment } from '../support/tools';
import { runTargets } from '../symbols/support';
import { entriesIn, nugetPack } from './packages';
import { analyzer, json, minVer, noLibrary, reference, sdkProject, shape, solutionOf } from './sdk-shapes';

const program = (version: string) =>
  sdkProject(
    '<OutputType>Exe</OutputType><UseAppHost>false</UseAppHost><IsPackable>false</IsPackable>',
    json.replace('13.0.3', version),
  );
const projects = {
  ...shape(
    'Outer',
    sdkProject(
      '<NoWarn>NU5104</NoWarn>',
      `${reference('Inner')}${reference('Tagged')}<None Include="$(SolutionDir)assets/*" Pack="true" PackagePath="assets"/>`,
    ),
  ),
  ...shape('Inner', sdkProject('<IsPackable>false</IsPackable>', json)),
  ...shape('Tagged', sdkProject('<DebugType>embedded</DebugType><NoWarn>MINVER1001</NoWarn>', minVer), {
    'Directory.Build.targets': `<Project><Target Name="Last" BeforeTargets="GenerateNuspec" Condition="'$(Insist)' != ''">
      <PropertyGroup><PackageVersion>1.0.0</PackageVersion></PropertyGroup></Target></Project>`,
  }),
  ...shape('Analyzer', analyzer),
  ...shape(
    'Tokens',
    sdkProject(`${noLibrary}<NuspecFile>Tokens.nuspec</NuspecFile><NuspecProperties>a=own;b=own</NuspecProperties>`),
    {
      'Tokens.nuspec': `<package><metadata><id>Tokens</id><version>0.1.0</version><authors>$a$</authors><description>$b$</description></metadata>
      <files><file src="Tokens.cs" target="content"/></files></package>`,
    },
  ),
  ...shape('Old', program('13.0.1')),
  ...shape('New', program('13.0.3')),
};
const entries = Object.keys(projects)
  .filter((path) => path.endsWith('proj'))
  .map((path) => `<Project Path="${path}"><Platform Project="x64"/></Project>`);
const folder = tempFolder({
  ...projects,
  'All.slnx': `<Solution><Configurations><Platform Name="x64"/></Configurations>${entries.join('')}</Solution>`,
  'assets/logo.txt': '',
});
const env = { RUNNER_TEMP: tempFolder(), NuGetAudit: 'false', RunAnalyzers: 'false' };

async function pack(inputs: Parameters<typeof nugetPack>[1]) {
  const out = tempFolder();
  const result = await nugetPack(
    folder,
    { outputDirectory: out, ...inputs },
    { system: { env: { ...toolEnvironment, ...env } } },
  );
  const manifest = async (id: string, version: string) =>
    (await entriesIn(out, `${id}.${version}.nupkg`))[`${id}.nuspec`]!;
  const dependencies = async (id: string, version: string) =>
    (await manifest(id, version)).match(/(?<=<dependency )id=".*?" version=".*?"/g);
  return { ...result, out, manifest, dependencies };
}

// MinVer starts git.
const testWithMinVer = testWith('dotnet', 'git');

describe('a solution that run-targets built for a platform and into an output directory', () => {
  testWithMinVer(
    "lets its hook pack an analyzer by $(OutputPath), and warns of a file that two programs' packages share",
    async () => {
      const inputs = {
        configuration: 'Release',
        platform: 'x64',
        outputDirectory: 'drop',
        postSymbolIndexTargets: 'Pack',
        indexSources: false,
      };
      const { diagnostics } = await runTargets(folder, inputs, env);
      expect(diagnostics).toMatchObject([{ code: 'MTS4301', message: expect.stringContaining('Newtonsoft.Json.dll') }]);
      expect(await entriesIn(folder, 'drop/All/Analyzer.1.0.0.nupkg')).toHaveProperty([
        'analyzers/dotnet/cs/Analyzer.dll',
      ]);
    },
    600_000,
  );

  testWithMinVer(
    'is found by a wildcard, whose packable projects get the given version and no empty snupkg',
    async () => {
      const { errors, diagnostics, out, manifest, dependencies } = await pack({
        nuspec: '**/*.csproj',
        version: '2.5.0',
        symbols: 'snupkg',
        properties: 'NuspecProperties=a=1;b=2',
      });
      expect(errors).toEqual([]);
      expect(filesIn(out)).toEqual([
        'Analyzer.2.5.0.nupkg',
        'Outer.2.5.0.nupkg',
        'Outer.2.5.0.snupkg',
        'Tagged.2.5.0.nupkg',
        'Tokens.2.5.0.nupkg',
      ]);
      expect(diagnostics.filter(({ code }) => code === 'MTS3052')).toHaveLength(3);
      expect(await dependencies('Outer', '2.5.0')).toEqual([
        'id="Inner" version="2.5.0"',
        'id="Tagged" version="2.5.0"',
      ]);
      expect(await entriesIn(out, 'Outer.2.5.0.nupkg')).toHaveProperty(['assets/logo.txt']);
      expect(await manifest('Tokens', '2.5.0')).toMatch(/<authors>1<[^]*<description>2</);
    },
  );

  testWithMinVer(
    'includes a referenced project that has no package, with its dependencies, under a suffix',
    async () => {
      const { errors, out, dependencies } = await pack({
        nuspec: ['Outer/Outer.csproj', 'Tagged/Tagged.csproj'],
        includeReferencedProjects: true,
        versionSuffix: 'ci.B',
        buildNumber: '7',
        symbols: 'snupkg',
      });
      expect(errors).toEqual([]);
      expect(await dependencies('Outer', '1.0.0-ci.7')).toEqual([
        'id="Tagged" version="0.0.0-ci.7"',
        'id="Newtonsoft.Json" version="13.0.3"',
      ]);
      const libraries = async (name: string) =>
        Object.keys(await entriesIn(out, name))
          .filter((path) => path.startsWith('lib/'))
          .sort();
      expect(await libraries('Outer.1.0.0-ci.7.nupkg')).toEqual(['lib/net10.0/Inner.dll', 'lib/net10.0/Outer.dll']);
      expect(await libraries('Outer.1.0.0-ci.7.snupkg')).toEqual(['lib/net10.0/Inner.pdb', 'lib/net10.0/Outer.pdb']);
    },
  );

  testWithMinVer('is neither written nor pushed when a target insists on another version', async () => {
    const feed = tempFolder();
    const { errors, out } = await pack({
      nuspec: ['Outer/*.csproj', 'Tagged/*.csproj', 'Analyzer/*.csproj'],
      version: '2.5.0',
      properties: ['Insist=true'],
      source: feed,
    });
    expect(errors).toEqual([
      expect.stringMatching(/Tagged.csproj: error MTS3039: Tagged has the version 1.0.0, not 2.5.0/),
    ]);
    expect([filesIn(out), filesIn(feed)]).toEqual([[], []]);
  });

  testWithMinVer('shows in a dry run the packages that its projects promise', async () => {
    const { outputs, out } = await pack({ nuspec: 'All.slnx', version: '3.0', dryRun: true });
    expect((outputs.packages as string[]).toSorted()).toEqual(
      ['Analyzer', 'Outer', 'Tagged', 'Tokens'].map((id) => join(out, `${id}.3.0.0.nupkg`)),
    );
    expect(filesIn(out)).toEqual([]);
  });
});

describe('a solution that run-targets built in Debug, without one of its projects', () => {
  const files = {
    ...shape('First'),
    ...shape('Second', sdkProject('<PackageId>$(SecondId)</PackageId>')),
    ...shape('Left'),
  };
  const small = tempFolder({ ...files, 'Small.slnx': solutionOf(files) });
  const packSmall = (inputs = {}) =>
    nugetPack(
      small,
      { nuspec: 'Small.slnx', outputDirectory: 'out', ...inputs },
      { system: { env: { ...toolEnvironment, ...env } } },
    );

  testWithDotnet('is packed from that build, with a notice of both', async () => {
    await runTargets(small, { excludeProjects: 'Left' }, env);
    const { diagnostics } = await packSmall();
    expect(diagnostics.map(({ code }) => code)).toEqual(['MTS3038', 'MTS3058']);
    expect(filesIn(join(small, 'out'))).toEqual(['First.1.0.0.nupkg', 'Second.1.0.0.nupkg']);
  });

  testWithDotnet('is refused when two projects make one package', async () => {
    expect((await packSmall({ properties: 'SecondId=First' })).errors).toEqual([expect.stringContaining('MTS3021')]);
  });

  testWithDotnet('is no longer the last build once Release has been compiled', () => {
    const lastBuild = () => lastBuildOf(testSystem(small, { env }), join(small, 'First', 'First.csproj'));
    expect(lastBuild()?.entry).toBe(join(small, 'Small.slnx'));
    writeFiles(small, { 'First/obj/Release/net10.0/First.dll': '' });
    expect(lastBuild()).toBeUndefined();
  });
});

testWithDotnet(
  'a solution from Windows is packed as it was built: in any letter case, and with the SDK that was asked for',
  async () => {
    const fromWindows = tempFolder({
      ...shape('Lib', sdkProject('', String.raw`<None Include="..\docs\*.md" Pack="true" PackagePath="docs" />`)),
      'Directory.build.props': '<Project><PropertyGroup><Version>3.4.5</Version></PropertyGroup></Project>',
      'Docs/guide.md': '',
      'All.slnx': '<Solution><Project Path="lib/Lib.csproj" /></Solution>',
      'global.json': '{ "sdk": { "version": "2.0.0" } }',
    });
    await runTargets(fromWindows, { configuration: 'Release', dotnetVersion: '10', indexSources: false }, env);
    const system = { env: { ...toolEnvironment, ...env } };
    expect((await nugetPack(fromWindows, { nuspec: 'All.slnx', dryRun: true }, { system })).errors).toEqual([]);
    for (const [index, nuspec] of ['All.slnx', 'Lib/Lib.csproj'].entries()) {
      const { errors } = await nugetPack(fromWindows, { nuspec, outputDirectory: `out${index}` }, { system });
      expect(errors).toEqual([]);
      expect(await entriesIn(fromWindows, `out${index}/Lib.3.4.5.nupkg`)).toHaveProperty(['docs/guide.md']);
    }
  },
  300_000,
);
