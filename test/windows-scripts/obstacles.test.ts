import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import { findProgram } from '@msbuild-ts/engine/io';
import { propertiesAsTyped } from '@msbuild-ts/engine/msbuild';
import { sdkProject } from '../projects/building';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { testOnLinux, testWithDotnet, toolEnvironment } from '../support/tools';
import { classicProject, dryRun, run, script, target } from './scripts';

const TOOL = String.raw`C:\Tools\sign.exe a.dll`;
const START = '<Touch Files="started" AlwaysCreate="true" />';
const describeOnLinux = process.platform === 'linux' ? describe : describe.skip;

/** A machine that has the .NET SDK, and neither Mono nor a C compiler. */
function onlyDotnet() {
  const PATH = tempFolder();
  symlinkSync(findProgram({ env: toolEnvironment, platform: 'linux' }, 'dotnet') ?? '', join(PATH, 'dotnet'));
  return { env: { ...toolEnvironment, PATH } };
}

describe('obstacles in a script', () => {
  testOnLinux('a dry run names an FxCop task, unless it is skipped', async () => {
    const declaration = '<UsingTask TaskName="FxCop" AssemblyFile="FxCopTask.dll" />';
    const folder = tempFolder({ 'build.proj': script(declaration, target('<FxCop />')) });

    expect(await dryRun(folder)).toContain('build.proj(4): warning MTS7621');
    expect(await dryRun(folder, { skipTasks: ['FxCop'] })).not.toContain('build.proj(4): warning MTS7621');
  });

  testOnLinux("the Extension Pack's AssemblyInfo is not taken for that of the Community Tasks", async () => {
    const library = '<Import Project="$(MSBuildExtensionsPath)/ExtensionPack/MSBuild.ExtensionPack.tasks" />';
    const call = '<AssemblyInfo AssemblyInfoFiles="a.cs" SkipVersioning="true" AssemblyTitle="New" />';
    const folder = tempFolder({ 'build.proj': script(library, target(call)), 'a.cs': '[assembly: AssemblyTitle("")]' });

    expect(await run(folder)).toMatchObject({ succeeded: true, found: [] });
    expect(textOf(folder, 'a.cs')).toBe('[assembly: AssemblyTitle("New")]');
  });

  testOnLinux('a dry run lists them all, and a run refuses them before its first target', async () => {
    const folder = tempFolder({
      'Tools/native.exe': Buffer.concat([
        Buffer.from('MZ'.padEnd(60, '\0')),
        Buffer.from([64, 0, 0, 0]),
        Buffer.from('PE'.padEnd(400, '\0')),
      ]),
      'release.cmd': `@echo off\r\n${TOOL}\r\n`,
      'more.targets': script(
        '<Target Name="More" AfterTargets="Build">',
        '<Exec Command="no-such-tool /x" />',
        '</Target>',
      ),
      'build.proj': script(
        target(
          START,
          String.raw`<Exec Command="tools\native.exe @(Made)" />`,
          String.raw`<Exec Command="&quot;$(ProgramFiles)\Kit\tool.exe&quot;" />`,
          '<Exec Command="call release.cmd" />',
          '<NUnit Assemblies="a.dll" />',
          '<ItemGroup><Made Include="a" /></ItemGroup>',
        ),
        '<Import Project="more.targets" />',
      ),
    });
    const withoutMono = { env: { PATH: '' } };
    const expected = [
      'build.proj(4): error MTS7301',
      'build.proj(5): error MTS7303',
      'release.cmd(2): error MTS7302',
      'build.proj(7): error MTS5510',
      'more.targets(3): error MTS7303',
    ];
    expect(await dryRun(folder, {}, withoutMono)).toEqual(expected);
    expect(await run(folder, {}, withoutMono)).toMatchObject({ isRefused: true, found: expected });
    expect(filesIn(folder)).not.toContain('started');
  });

  testOnLinux('what the build gets past is a warning, and refuses nothing', async () => {
    const folder = tempFolder({
      'child.proj': script(target(`<Exec Command="${TOOL}" />`)),
      'build.proj': script(
        target(
          `<Exec Command="${TOOL}" ContinueOnError="true" />`,
          `<Exec Command="${TOOL}" IgnoreExitCode="true" />`,
          `<Exec Command="${TOOL}" Condition="Exists('key.pfx')" />`,
          `<Exec Command="if exist key.pfx ${TOOL}" />`,
          `<Exec Command="${TOOL}" Condition="'$(Sign)' == 'true'" />`,
          '<MSBuild Projects="child.proj" ContinueOnError="true" />',
          `<NoSuchTask Condition="Exists('key.pfx')" />`,
          '<PropertyGroup><Later>echo</Later></PropertyGroup><Exec Command="$(Later) done &gt; nul" />',
          '<OnError ExecuteTargets="Undo" />',
        ),
        `<Target Name="Undo"><Exec Command="${TOOL}" /></Target>`,
        `<Target Name="Unused"><Exec Command="${TOOL}" /></Target>`,
      ),
    });
    expect(await dryRun(folder)).toEqual([
      ...[3, 4, 5, 6, 13].map((line) => `build.proj(${line}): warning MTS7302`),
      'child.proj(3): warning MTS7302',
      'build.proj(9): warning MSB4036',
    ]);
    expect(await run(folder)).toMatchObject({ succeeded: true });
  });

  testOnLinux('what a restore or an earlier target provides is no error', async () => {
    const folder = tempFolder({
      'item.proj': script(
        '<ItemGroup><Library Include="packages/*/tasks.dll" /></ItemGroup>',
        '<UsingTask TaskName="T" AssemblyFile="@(Library)" />',
        target(),
      ),
      'package.proj': script(
        `<Import Project="packages/P.1/P.targets" Condition="Exists('packages/P.1')" />`,
        target('<FromPackage />'),
      ),
      'build.proj': script(
        target(String.raw`<Exec Command="packages\Runner\run.exe" />`, '<MSBuild Projects="item.proj;package.proj" />'),
      ),
    });
    expect(await dryRun(folder)).toEqual([
      'build.proj(3): warning MTS7303',
      'item.proj(3): warning MSB4022',
      'package.proj(4): warning MSB4036',
    ]);
  });

  testOnLinux('skip-tasks passes tasks and programs by, in cmd.exe and in sh, with a warning each time', async () => {
    const folder = tempFolder({
      'build.proj': script(
        target(
          '<FxCop Rules="all"><Output TaskParameter="Report" PropertyName="Report" /></FxCop>',
          '<fxcop Other="1" />',
          `<Exec Command="${TOOL}" />`,
          '<Exec Command="sign a.dll 2&gt;&amp;1 &amp;&amp; touch after" />',
        ),
      ),
    });
    const skipTasks = ['FxCop', 'Sign.exe'];
    const tasks = ['build.proj(3): warning MTS5607', 'build.proj(4): warning MTS5607'];
    const programs = ['build.proj(5): warning MTS7304', 'build.proj(6): warning MTS7304'];
    expect(await dryRun(folder, { skipTasks })).toEqual([...programs, ...tasks]);
    expect(await run(folder, { skipTasks })).toMatchObject({ succeeded: true, found: [...tasks, ...programs] });
    expect(filesIn(folder)).toContain('after');
  });
});

describeOnLinux('obstacles in the projects that a script builds', () => {
  testWithDotnet('are found through references, in items, build events and targets', async () => {
    const folder = tempFolder({
      'build.proj': script(
        target(
          START,
          '<MSBuild Projects="App/App.csproj" Properties="DeployOnBuild=true;PrecompileBeforePublish=true" />',
        ),
      ),
      'App/App.csproj': classicProject(
        'App',
        String.raw`<ItemGroup><ProjectReference Include="..\lib\Lib.csproj" /></ItemGroup>
<PropertyGroup><PostBuildEvent>${TOOL}</PostBuildEvent></PropertyGroup>
<Import Project="$(VSToolsPath)\WebApplications\Microsoft.WebApplication.targets" />`,
      ),
      'Lib/Lib.csproj': classicProject(
        'Lib',
        `<ItemGroup><COMReference Include="Shell32" /></ItemGroup>
<PropertyGroup><RunCodeAnalysis>true</RunCodeAnalysis></PropertyGroup>
<Target Name="AfterBuild"><AspNetCompiler /></Target>`,
      ),
    });
    const errors = [
      'App/App.csproj(5): error MTS7302',
      'App/App.csproj: error MTS8003',
      'Lib/Lib.csproj(4): error MTS5702',
      'Lib/Lib.csproj(6): error MTS8014',
    ];
    const warnings = ['App/App.csproj(4): warning MTS5605', 'Lib/Lib.csproj(5): warning MTS5705'];
    expect((await dryRun(folder, {}, onlyDotnet())).sort()).toEqual([...errors, ...warnings].sort());
    expect(await run(folder)).toMatchObject({ isRefused: true, found: errors });
  });

  testWithDotnet('skip-tasks holds on the real MSBuild, and RunCodeAnalysis is not ignored in silence', async () => {
    const folder = tempFolder({
      'Lib.csproj': classicProject(
        'Lib',
        `<ItemGroup><COMReference Include="Shell32" /></ItemGroup>
<PropertyGroup><RunCodeAnalysis>true</RunCodeAnalysis><PostBuildEvent>${TOOL}</PostBuildEvent></PropertyGroup>
<Target Name="AfterBuild"><FxCop Rules="all" /></Target><ItemGroup><Compile Include="A.cs" /></ItemGroup>`,
      ),
      'A.cs': 'class A {}',
    });
    const { succeeded, found } = await run(folder, {
      file: 'Lib.csproj',
      skipTasks: ['ResolveComReference', 'sign', 'FxCop'],
    });
    expect(found.map((line) => line.replace(/.*: /, ''))).toEqual(
      ['MTS5705', 'MTS5607', 'MTS7304', 'MTS5607'].map((code) => `warning ${code}`),
    );
    expect(succeeded).toBe(true);
  });

  testWithDotnet('an old F# project, whose targets the build supplies, is no error', async () => {
    const project = script(`<Import Project="$(FSharpTargetsPath)" Condition="Exists('$(FSharpTargetsPath)')" />`);
    const folder = tempFolder({ 'A.fsproj': project });
    expect(await dryRun(folder, { file: 'A.fsproj', targets: ['Build'], engine: 'dotnet' })).toEqual([
      'A.fsproj(1): notice MTS5306',
    ]);
  });

  testWithDotnet('a project that the solution does not build, or a tool of a package, refuses nothing', async () => {
    const folder = tempFolder({
      'All.slnx':
        '<Solution><Project Path="Com/Com.csproj"><Build Solution="Release|*" Project="false" /></Project><Project Path="A/A.csproj" /></Solution>',
      'Com/Com.csproj': classicProject('Com', '<ItemGroup><COMReference Include="Shell32" /></ItemGroup>'),
      'A/A.csproj':
        sdkProject(String.raw`<ItemGroup><PackageReference Include="Tool" Version="1.0" GeneratePathProperty="true" /></ItemGroup>
<Target Name="Merge" AfterTargets="Build"><Exec Command="$(PkgTool)\tools\tool.exe" /></Target>`),
    });
    const check = (configuration: string) =>
      dryRun(folder, { file: 'All.slnx', properties: propertiesAsTyped([['Configuration', configuration]]) });
    expect(await check('Release')).toEqual(['A/A.csproj(4): warning MTS7303']);
    expect(await check('Debug')).toEqual(['A/A.csproj(4): warning MTS7303', 'Com/Com.csproj(4): error MTS5702']);
  });

  testWithDotnet('an SDK-style project has its commands checked too', async () => {
    const event = `<Target Name="Sign" AfterTargets="PostBuildEvent"><Exec Command="${TOOL} $(TargetPath)" /></Target>`;
    const folder = tempFolder({ 'A.csproj': sdkProject(event) });
    expect(await run(folder, { file: 'A.csproj' })).toMatchObject({
      isRefused: true,
      found: ['A.csproj(3): error MTS7302'],
    });
  });
});
