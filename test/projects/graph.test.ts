import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { filesIn, tempFolder, writeFiles } from '../support/folders';
import { runCommand } from '../support/run-command';
import { gitIdentity, runTool, testWith, testWithDotnet, toolEnvironment } from '../support/tools';
import { references, sdkProject, withoutDotnet } from './building';

const single = '<TargetFramework>netstandard2.0</TargetFramework>';
const repository = {
  'Acme.slnx': `<Solution>
    <Folder Name="/src/">
      <Project Path="App/App.csproj"><BuildDependency Project="Tool/Tool.csproj" /></Project>
      <Project Path="Core/Core.csproj"><BuildType Solution="Release|*" Project="Ship" /></Project>
    </Folder>
    <Project Path="Tool/Tool.csproj" />
    <Project Path="Old/Old.csproj" />
    <Project Path="Off/Off.csproj"><Build Project="false" /></Project>
  </Solution>`,
  'Directory.Packages.props': `<Project><PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
    <ItemGroup><PackageVersion Include="Acme.Json" Version="1.2.3" /></ItemGroup></Project>`,
  'App/App.csproj': sdkProject(
    `${references('..\\Core\\Core.csproj')}<ItemGroup><PackageReference Include="Acme.Json" /></ItemGroup>`,
    `${single}<AssemblyName>Acme.App</AssemblyName>`,
  ),
  'Core/Core.csproj': sdkProject(
    `<ItemGroup Condition="'$(TargetFramework)' == 'net48'"><Reference Include="System.Web" /><ProjectReference Include="../Extra/Extra.csproj" /></ItemGroup>`,
    '<TargetFrameworks>netstandard2.0;net48</TargetFrameworks>',
  ),
  'Extra/Extra.csproj': sdkProject('', single),
  'Tool/Tool.csproj': sdkProject('<ItemGroup><Compile Include="../shared/*.cs" /></ItemGroup>', single),
  'Old/Old.csproj': `<Project><PropertyGroup><AssemblyName>Old</AssemblyName><OutputType>Library</OutputType><OutputPath>..\\out\\$(Configuration)</OutputPath>
    <TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion></PropertyGroup>
    <ItemGroup><Reference Include="Vendor"><HintPath>..\\lib\\Vendor.dll</HintPath></Reference></ItemGroup>
    <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`,
  'Old/packages.Old.config': '<packages><package id="Legacy" version="2.0" /></packages>',
  'Off/Off.csproj': sdkProject('', single),
  'shared/A.cs': '',
  'shared/B.cs': '',
  'lib/Vendor.dll': '',
  'README.md': '',
};

async function graph(folder: string, ...args: string[]) {
  const { exitCode, stdout, stderr } = await runCommand(folder, ['graph', 'Acme.slnx', ...args]);
  expect([exitCode, stderr]).toEqual([0, '']);
  return stdout;
}

describe('msbuild-ts graph', () => {
  testWithDotnet(
    'gives references, build order, and the output paths that the real MSBuild gives, and writes nothing',
    async () => {
      const folder = tempFolder(repository);

      expect(await graph(folder, '--configuration', 'Release')).toBe(
        [
          '1. Old (Old/Old.csproj)',
          '   output   out/Release/Old.dll (net472)',
          '   package  Legacy 2.0',
          '   assembly Vendor (lib/Vendor.dll)',
          '2. Tool (Tool/Tool.csproj)',
          '   output   Tool/bin/Release/netstandard2.0/Tool.dll (netstandard2.0)',
          '3. Extra (Extra/Extra.csproj)',
          '   output   Extra/bin/Debug/netstandard2.0/Extra.dll (netstandard2.0)',
          '4. Core (Core/Core.csproj)',
          '   output   Core/bin/Ship/netstandard2.0/Core.dll (netstandard2.0)',
          '   output   Core/bin/Ship/net48/Core.dll (net48)',
          '   project  Extra/Extra.csproj',
          '   assembly System.Web',
          '5. App (App/App.csproj)',
          '   output   App/bin/Release/netstandard2.0/Acme.App.dll (netstandard2.0)',
          '   project  Core/Core.csproj',
          '   after    Tool/Tool.csproj',
          '   package  Acme.Json 1.2.3\n',
        ].join('\n'),
      );
      expect(filesIn(folder)).toEqual(Object.keys(repository).sort());

      const { projects } = JSON.parse(await graph(folder, '-p:Configuration=Release', '--json'));
      const ours = projects.flatMap((project) => (project.target ? project.outputs.map(({ path }) => path) : []));
      writeFiles(folder, {
        'Directory.Build.targets': `<Project>
        <Target Name="Own"><Message Condition="'$(TargetPath)' != ''" Importance="high" Text="&gt;$(TargetPath)" /></Target>
        <Target Name="Say" DependsOnTargets="Own"><ItemGroup><F Include="$(TargetFrameworks)" /></ItemGroup>
          <MSBuild Condition="'@(F)' != ''" Projects="$(MSBuildProjectFile)" Targets="Own" Properties="TargetFramework=%(F.Identity)" /></Target></Project>`,
      });
      const printed = runTool(folder, 'dotnet', [
        'msbuild',
        'Acme.slnx',
        '-t:Say',
        '-p:Configuration=Release',
        '-m:1',
        '-tl:off',
      ]);
      expect(ours.sort()).toEqual([...printed.matchAll(/^ +>(.*?)\r?$/gm)].map((match) => match[1]).sort());
    },
  );

  testWith('dotnet', 'git')('keeps the projects that a change affects', async () => {
    const folder = tempFolder(repository);
    const git = (...args: string[]) => runTool(folder, 'git', args, gitIdentity);
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'base');
    const affectedBy = async (change: () => void) => {
      change();
      const { projects } = JSON.parse(await graph(folder, '--changed-since', 'HEAD', '--json'));
      git('add', '.');
      git('commit', '-qm', 'next');
      return projects.map(({ name }) => name).join(' ');
    };
    const writing =
      (file: string, text = 'new') =>
      () =>
        writeFiles(folder, { [file]: text });

    expect(await affectedBy(writing('README.md'))).toBe('');
    expect(await affectedBy(writing('Extra/é new.cs'))).toBe('Extra Core App');
    expect(await affectedBy(() => rmSync(join(folder, 'shared/A.cs')))).toBe('Tool App');
    expect(await affectedBy(writing('lib/Vendor.dll'))).toBe('Old');
    expect(await affectedBy(writing('NuGet.config', '<configuration />'))).toBe('Old Tool Extra Core App');
    expect(await affectedBy(writing('global.json', '{}'))).toBe('Old Tool Extra Core App');

    const refusal = async (env = {}) =>
      (
        await runCommand(folder, ['graph', 'Acme.slnx', '--changed-since', 'nowhere'], {
          env: { ...toolEnvironment, ...env },
        })
      ).stderr;
    expect(await refusal()).toMatch(/MTS5404.*no such commit\. Correct the name/);
    writeFiles(folder, { '.git/shallow': git('rev-parse', 'HEAD') });
    expect(await refusal({ GITHUB_ACTIONS: 'true' })).toMatch(/MTS5404.*is shallow.*fetch-depth/);
  });

  testWithDotnet('deals each project of the solution to one shard of a GitHub or Azure matrix', async () => {
    const folder = tempFolder(repository);

    expect(JSON.parse(await graph(folder, '--matrix', '2'))).toEqual({
      include: [
        { shard: 1, projects: ['Core/Core.csproj', 'App/App.csproj'], targets: 'src\\Core;src\\App' },
        { shard: 2, projects: ['Old/Old.csproj', 'Tool/Tool.csproj'], targets: 'Old;Tool' },
      ],
    });
    const onAzure = await runCommand(folder, ['graph', 'Acme.slnx', '--matrix', '9'], {
      env: { ...toolEnvironment, TF_BUILD: 'True' },
    });
    expect(Object.keys(JSON.parse(onAzure.stdout))).toEqual(['shard1', 'shard2', 'shard3', 'shard4']);
    expect(JSON.parse(onAzure.stdout).shard1).toEqual({
      shard: '1',
      projects: 'Core/Core.csproj',
      targets: 'src\\Core',
    });
  });

  test('without an SDK, draws the references and calls the outputs unknown', async () => {
    const folder = tempFolder({
      ...repository,
      'Acme.slnx': repository['Acme.slnx'].replace('Tool.csproj" />\n', 'Tool.csproj" DisplayName="a&quot;]b" />'),
    });

    const { stdout, stderr } = await runCommand(folder, ['graph', 'Acme.slnx', '--format', 'mermaid'], withoutDotnet);

    expect(stdout.split('\n').map((line) => line.trim())).toEqual([
      ...['graph TD', 'p1["Old"]', 'p2["a#34;#93;b"]', 'p3["Extra"]', 'p4["Core"]', 'p5["App"]'],
      ...['p4 --> p3', 'p5 --> p4', 'p5 -.-> p2', ''],
    ]);
    expect(stderr).toContain('MTS5402');
    expect((await runCommand(folder, ['graph', 'Acme.slnx'], withoutDotnet)).stdout).toContain(
      'output   unknown (netstandard2.0)',
    );
  });

  test.each([
    [
      'a circle',
      { 'Extra/Extra.csproj': sdkProject(references('../App/App.csproj'), single) },
      [],
      1,
      /MSB4251.*App\.csproj -> .*Core\.csproj -> .*Extra\.csproj -> /,
    ],
    [
      'a lost project',
      { 'Tool/Tool.csproj': sdkProject(references('../Gone.csproj'), single) },
      [],
      1,
      /Tool\.csproj: error MSB3202/,
    ],
    ['an unknown configuration', {}, ['--configuration', 'Nope'], 1, /MSB4126.*Release\|Any CPU/],
    ['wrong flags, all at once', {}, ['--matrix', '0', '--jsno'], 2, /Did you mean --json.*1 or more/s],
  ])('refuses %s', async (_, changes, args, exitCode, message) => {
    const result = await runCommand(
      tempFolder({ ...repository, ...changes }),
      ['graph', 'Acme.slnx', ...args],
      withoutDotnet,
    );

    expect(result).toEqual({ exitCode, stdout: '', stderr: expect.stringMatching(message) });
  });
});
