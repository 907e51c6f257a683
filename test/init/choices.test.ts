import { describe, expect, test } from '@jest/globals';
import { filesIn, tempFolder } from '../support/folders';
import { testOnLinux, testWith } from '../support/tools';
import { commitAll, init, library, nuspec, script, solution } from './repositories';

const compile = '<Target Name="Compile"><MSBuild Projects="A/A.csproj" /></Target>';
const push = { source: '${{ vars.FEED }}', 'api-key': '${{ secrets.FEED_KEY }}' };

describe('a release script', () => {
  test.each([
    ['a command', '<Exec Command="nuget.exe push a.nupkg" />'],
    ['a task', '<NuGetPush Packages="a.nupkg" Source="feed" />'],
    ['a copy to a share', String.raw`<Copy SourceFiles="a" DestinationFolder="\\web1\site" />`],
    ['a step that only a CI host takes', `<Exec Command="git push" Condition="'$(CI)' == 'true'" />`],
    ['a batch file', '<Exec Command="ship" />'],
    ['another script', '<MSBuild Projects="parts/more.targets" Targets="Send" />'],
    ['a copy to a folder that a CI server names', '<CallTarget Targets="Deploy" />'],
    ['a property', '<Exec Command="$(Tool) a.zip host:" />'],
  ])('is run without the target that deploys by %s', async (_, task) => {
    const { inputs, notes } = await init({
      'build.proj': script(
        `<PropertyGroup><Tool>scp</Tool></PropertyGroup>
        <Target Name="Go" DependsOnTargets="Clean;Finish;Tidy" /><Target Name="Clean" /><Target Name="Tidy" />
        <Target Name="Deploy"><Copy SourceFiles="a" DestinationFolder="$(Site)/bin" /></Target>
        <Target Name="Stage"><MakeDir Directories="out" /></Target>
        <Target Name="Finish" DependsOnTargets="Stage">${task}</Target>`,
        'DefaultTargets="Go"',
      ),
      'ship.cmd': 'msdeploy -verb:sync',
      'parts/more.targets': script('<Target Name="Send"><Exec Command="ftp host" /></Target>'),
    });
    expect(inputs).toEqual([{ project: 'build.proj', targets: 'Clean;Stage' }]);
    expect(notes).toContainEqual(expect.stringContaining('may push or deploy'));
  });

  test('keeps a Deploy target that only gathers files in the checkout, and a folder of that name', async () => {
    const copy = String.raw`<Copy SourceFiles="a" DestinationFolder="$(MSBuildProjectDirectory)\out" />`;
    const list = String.raw`<Target Name="List" AfterTargets="Deploy"><Exec Command="dir out\deploy\bin" /></Target>`;
    const { inputs } = await init({ 'build.proj': script(`<Target Name="Deploy">${copy}</Target>${list}`) });
    expect(inputs).toEqual([{ project: 'build.proj' }]);
  });

  test('is the one that a batch file starts, with its targets and plain properties', async () => {
    const body = script('<Target Name="Help" /><Target Name="Make" />');
    const { inputs } = await init({
      'build.proj': body,
      'tools/acme.msbuild': body,
      'make.cmd': 'rem build.proj is old\nmsbuild tools\\acme.msbuild /t:Make /p:Edition=Pro;Version=%1',
    });
    expect(inputs).toEqual([{ project: 'tools/acme.msbuild', targets: 'Make', properties: 'Edition=Pro' }]);
  });

  testWith('dotnet')('runs the target that also packs, in Release, and its packages are pushed', async () => {
    const { inputs, allSteps } = await init({
      'A/A.csproj': library(),
      'A.nuspec': nuspec('1.0.0', 'A.nuspec'),
      'build.proj': script(`${compile}<Target Name="Package" DependsOnTargets="Compile">
        <NuGetPack Nuspec="A.nuspec" Properties="c=$(Configuration)" OutputDirectory="drop" /></Target>`),
    });
    expect(inputs).toEqual([
      { project: 'build.proj', targets: 'Package', configuration: 'Release' },
      { packages: 'drop/**/*.nupkg', ...push },
    ]);
    expect(allSteps.at(-1).with.path).toBe('drop');
  });

  testWith('dotnet')('gives way to the solution when no runner could run it', async () => {
    const { inputs, notes } = await init({
      'A/A.csproj': library('<OutputType>Exe</OutputType>'),
      'A.slnx': solution('A/A.csproj'),
      'build.proj': script(compile.replace('<MSBuild', '<NoSuchTask /><MSBuild')),
    });
    expect(inputs.map(({ project }) => project)).toEqual(['A.slnx', 'A/A.csproj']);
    expect(notes).toContainEqual(expect.stringMatching(/would stop on any runner: build.proj\(2,\d+\): error MSB4036/));
  });

  testWith('dotnet')('gives way to the solution when a property leaves it without one to build', async () => {
    const { inputs } = await init({
      'A/A.csproj': library('<IsPackable>false</IsPackable>'),
      'A.slnx': solution('A/A.csproj'),
      'build.proj': script(compile.replace('A/A.csproj', '$(Name).sln')),
    });
    expect(inputs.map(({ project }) => project)).toEqual(['A.slnx']);
  });

  test('that cannot be evaluated does not give way to a file that it imports', async () => {
    const { inputs } = await init({
      'release.proj': script(
        '<PropertyGroup><A>$([MSBuild]::Divide(1, 0))</A></PropertyGroup><Import Project="$(Root)part.proj" />',
      ),
      'part.proj': script('<Target Name="Part" />'),
      'A.nuspec': nuspec('1.0.0', 'part.proj'),
    });
    expect(inputs[0]).toMatchObject({ nuspec: 'A.nuspec' });
  });

  test('that is malformed or needs Team Foundation Build is passed over, and named', async () => {
    const { inputs, notes } = await init({
      'TFSBuild.proj': script(`<Import Project="Microsoft.TeamFoundation.Build.targets" />${compile}`),
      'broken.proj': '<Project><Target></Project>',
      'other.proj': script('<Target Name="Build" />'),
    });
    expect(inputs).toEqual([{ project: 'other.proj' }]);
    expect(notes.filter((note) => note.startsWith('A script is passed over'))).toEqual([
      expect.stringContaining(': TFSBuild.proj: error MTS9004'),
      expect.stringContaining(': broken.proj(1,'),
    ]);
  });

  test('has none of its tasks, commands or transform modules run', async () => {
    const module = "import { writeFileSync } from 'node:fs';\nwriteFileSync(new URL('ran', import.meta.url), '');";
    const files = {
      'build.proj': script(`<UsingTask TaskName="Own" AssemblyFile="own.mjs" />
        <Target Name="Build"><Own /><Exec Command="echo a > ran" /></Target>`),
      'own.mjs': module,
      'a.config': '<a />',
      'a.Live.config': `<a xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform" xdt:Transform="Own">
        <xdt:Import path="own.mjs" /></a>`,
    };
    const { folder, steps } = await init(files);
    expect(steps.map(({ findings }) => findings.map(({ code }) => code))).toEqual([
      expect.arrayContaining(['MTS5306']),
      ['MTS9003'],
    ]);
    expect(filesIn(folder)).toEqual(Object.keys(files).sort());
  });
});

describe('the runner', () => {
  const running = (task) => ({ 'build.proj': script(`<Target Name="Build">${task}</Target>`, 'ToolsVersion="4.0"') });

  testOnLinux('gets Mono for a test runner, although this machine has it', async () => {
    const { runner, allSteps, steps } = await init(running(String.raw`<NUnit Assemblies="bin\a.dll" />`));
    expect([runner, steps[0].needs]).toEqual(['linux', 'mono']);
    expect(allSteps).toContainEqual({ name: 'Install Mono', run: expect.stringContaining('mono-complete') });
  });

  testOnLinux('is Windows for a program that only Windows has, and the report names the line', async () => {
    const { document, pipeline } = await init(running(String.raw`<Exec Command="C:\Tools\sign.exe a.dll" />`));
    expect(document.jobs.build['runs-on']).toBe('windows-latest');
    expect(pipeline).toMatch(/^# - 'Run build.proj' needs Windows.\n# +build.proj\(2,\d+\): error MTS7302/m);
  });

  test.each([
    ['netcoreapp3.1', '3.1.x'],
    ['net8.0-windows', '8.0.x'],
  ])('is Windows for tests of %s, whose runtime is installed', async (framework, runtime) => {
    const tests = library('', '<PackageReference Include="Microsoft.NET.Test.Sdk" Version="17.0.0" />');
    const { runner, allSteps } = await init({
      'global.json': '{ "sdk": { "version": "99.0.100" } }',
      'Tests.csproj': tests.replace('net10.0', framework),
    });
    expect([runner, allSteps[1].with['dotnet-version']]).toEqual(['windows', runtime]);
  });

  testOnLinux('is Linux, with nothing installed, for a script that needs only Node', async () => {
    const { runner, allSteps } = await init(running('<Message Text="a" />'));
    expect([runner, allSteps.map(({ uses }) => uses)]).toEqual([
      'linux',
      ['actions/checkout@v5', 'org/msbuild-ts/run-targets@v1'],
    ]);
  });
});

describe('a solution', () => {
  testWith('dotnet', 'git')('is the main one among several, and is tested, versioned by tags and packed', async () => {
    const tests = library('', '<PackageReference Include="Microsoft.NET.Test.Sdk" Version="17.0.0" />');
    const folder = tempFolder({
      'src/Acme.slnx': solution('A/A.csproj', 'Tests/Tests.csproj', 'A.Sample/A.Sample.csproj'),
      'Broken.slnx': solution('src/A/A.csproj', 'gone/Gone.csproj'),
      'Samples.slnx': solution('src/A.Sample/A.Sample.csproj'),
      'src/A/A.csproj': library(),
      'src/A.Sample/A.Sample.csproj': library('<OutputType>Exe</OutputType>'),
      'src/Tests/Tests.csproj': tests.replace('net10.0', 'net8.0'),
    });
    const { inputs, allSteps, document } = await init(commitAll(folder, 'release-2.1.0'));
    expect(inputs).toEqual([
      { 'from-git': 'true', 'tag-prefix': 'release-' },
      { project: 'src/Acme.slnx', targets: 'Build;VSTest', configuration: 'Release' },
      {
        nuspec: 'src/A/A.csproj',
        version: '${{ steps.stamp.outputs.package-version }}',
        'output-directory': 'artifacts/packages',
      },
      { packages: 'artifacts/packages/*.nupkg', ...push },
    ]);
    expect(allSteps.slice(0, 2).map((step) => step.with)).toEqual([
      { 'fetch-depth': 0 },
      { 'dotnet-version': '8.0.x\n10.0.x' },
    ]);
    expect(document.on.push).toEqual({ branches: ['trunk'], tags: ['release-*'] });
    expect(allSteps.at(-2).if).toBe("startsWith(github.ref, 'refs/tags/')");
  });

  test('with MinVer gets the whole history and no stamp, and global.json names the SDK', async () => {
    const { inputs, allSteps, steps } = await init({
      'global.json': '{ "sdk": { "version": "99.0.100" } }',
      'Directory.Build.props': script('<ItemGroup><PackageReference Include="MinVer" Version="6.0.0" /></ItemGroup>'),
      'A/A.csproj': library(),
    });
    expect(inputs[1]).toEqual({ nuspec: 'A/A.csproj', 'output-directory': 'artifacts/packages' });
    expect(allSteps.slice(0, 2).map((step) => step.with)).toEqual([
      { 'fetch-depth': 0 },
      { 'global-json-file': 'global.json' },
    ]);
    expect(steps[0].needs).toBe('sdk');
  });

  test('with tests for Microsoft.Testing.Platform gets a step for dotnet test', async () => {
    const { allSteps } = await init({
      'global.json': '{ "sdk": { "version": "99.0.100" }, "test": { "runner": "Microsoft.Testing.Platform" } }',
      'A.slnx': solution('Tests/Tests.csproj'),
      'Tests/Tests.csproj': library('', '<PackageReference Include="TUnit" Version="1.0.0" />'),
    });
    expect(allSteps.slice(2).map((step) => step.run ?? step.with)).toEqual([
      { project: 'A.slnx', configuration: 'Release' },
      'dotnet test --solution A.slnx --configuration Release --no-build',
    ]);
  });

  test('with a web application publishes it, and does not pack its libraries', async () => {
    const { inputs } = await init({
      'A.slnx': solution('Site/Site.csproj', 'Data/Data.csproj'),
      'Site/Site.csproj': library('', '', 'Microsoft.NET.Sdk.Web'),
      'Data/Data.csproj': library(),
    });
    expect(inputs.slice(1)).toEqual([
      {
        project: 'Site/Site.csproj',
        targets: 'Publish',
        configuration: 'Release',
        properties: 'PublishDir=${{ github.workspace }}/artifacts/Site/',
      },
    ]);
  });
});

test('a nuspec whose files nothing makes, or that would pack the whole repository, is left out and named', async () => {
  const { inputs, notes } = await init({
    'A.nuspec': nuspec('1.0.0', 'readme.txt'),
    'B.nuspec': nuspec('1.0.0', String.raw`stage\*.dll`),
    'C.nuspec': nuspec('1.0.0', '').replace(/<files>.*<\/files>/, ''),
    'readme.txt': '',
  });
  expect(inputs[0]).toEqual({ nuspec: 'A.nuspec', 'output-directory': 'artifacts/packages' });
  expect(notes).toContainEqual(expect.stringMatching(/^B.nuspec is not packed, since no step makes its 'stage/));
});

testWith('dotnet')(
  'a nuspec that lists the output of a project is packed, unless that describes a package',
  async () => {
    const packed = async (properties: string) => {
      const files = { 'Acme/Acme.csproj': library(properties), 'P.nuspec': nuspec('1.8.0', 'Acme/bin/Release/**') };
      return (await init(files)).inputs.flatMap((step) => step.nuspec ?? []);
    };
    expect(await packed('')).toEqual(['P.nuspec']);
    expect(await packed('<PackageTags>acme</PackageTags>')).toEqual(['Acme/Acme.csproj']);
  },
);

testWith('dotnet')("a configuration's transform stands alone, and any other follows that of Release", async () => {
  const transform = `<configuration xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform">
    <a xdt:Transform="Insert" /></configuration>`;
  const { inputs } = await init({
    'A.csproj': library('<Configurations>Release;Staging</Configurations>', '', 'Microsoft.NET.Sdk.Web'),
    'Web.config': '<configuration />',
    ...Object.fromEntries(['Release', 'Staging', 'Live'].map((name) => [`Web.${name}.config`, transform])),
  });
  expect(inputs.find(({ rules }) => rules).rules.match(/^\S+|config\/\w+/gm)).toEqual([
    ...['Web.Release.config', 'config/Live', 'Web.Live.config', 'config/Live'],
    ...['Web.Staging.config', 'config/Staging'],
  ]);
});

test('a nuspec beside a lib folder that holds only a placeholder is not packed', async () => {
  const bare = nuspec('1.0.0', '').replace(/<files>.*<\/files>/, '');
  const { inputs, notes } = await init({
    ...{ 'a/A.nuspec': bare, 'a/lib/.empty': '', 'a/content/a.txt': '' },
    ...{ 'b/B.nuspec': bare, 'b/content/b.txt': '' },
  });
  expect(inputs[0].nuspec).toBe('b/B.nuspec');
  expect(notes).toContainEqual(expect.stringContaining('a/A.nuspec is not packed'));
});

testWith('dotnet')('a project in the root is built in place of a solution in a folder that lacks it', async () => {
  const { inputs, notes } = await init({
    'A.csproj': library('<IsPackable>false</IsPackable>'),
    'snippets/B/B.csproj': library(),
    'snippets/B.slnx': solution('B/B.csproj'),
  });
  expect(inputs.map(({ project }) => project)).toEqual(['A.csproj']);
  expect(notes).toContain('These are not built: snippets/B.slnx.');
});
