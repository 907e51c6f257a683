import { describe, expect } from '@jest/globals';
import { sdkProject } from '../projects/building';
import { tempFolder } from '../support/folders';
import { testOnLinux } from '../support/tools';
import { classicProject, prepare, script, target } from './scripts';

const exec = (command: string) => target(`<Exec Command="${command}" />`);
const solution =
  'Microsoft Visual Studio Solution File, Format Version 12.00\nProject("{1}") = "A", "src\\A.csproj", "{2}"\nEndProject';

async function verdict(files: Record<string, string>, request: Parameters<typeof prepare>[1] = {}) {
  const { log } = await prepare(tempFolder(files), { dryRun: true, ...request }, { env: { PATH: '' } });
  return log.lines.find((line) => line.startsWith('Windows compatibility: '))?.replace('Windows compatibility: ', '');
}

describe('the rule for "written for Windows"', () => {
  testOnLinux.each([
    [
      'a classic project in a solution that it builds',
      {
        'build.proj': script(
          '<PropertyGroup><Name>All</Name></PropertyGroup>',
          target('<MSBuild Projects="$(Name).sln" />'),
        ),
        'All.sln': solution,
        'src/A.csproj': classicProject('A', ''),
      },
      'src/A.csproj(3) imports the compiler without an SDK, as a classic project does',
    ],
    ['a command of cmd.exe', { 'build.proj': script(exec('xcopy /y a b')) }, 'build.proj(3) has a command for cmd.exe'],
    [
      'a Windows program in a property',
      { 'build.proj': script('<PropertyGroup><Tool>x.exe</Tool></PropertyGroup>', exec('$(Tool) a')) },
      'build.proj(4) has a command for cmd.exe',
    ],
    [
      'a build event for cmd.exe in an SDK-style project',
      {
        'build.proj': sdkProject('<PropertyGroup><PostBuildEvent>echo done &gt; nul</PostBuildEvent></PropertyGroup>'),
      },
      'build.proj(3) has a command for cmd.exe',
    ],
    [
      'a new file in a folder of another case',
      { 'build.proj': script(target('<Touch Files="src\\New.cs" />')), 'Src/A.cs': '' },
      "build.proj(3) names 'src/New.cs', which the disk spells in another letter case",
    ],
    [
      'a reference in another case in an SDK-style project',
      {
        'build.proj': sdkProject('<ItemGroup><ProjectReference Include="b/b.csproj" /></ItemGroup>'),
        'B/B.csproj': sdkProject(),
      },
      "build.proj(3) names 'b/b.csproj', which the disk spells in another letter case",
    ],
    [
      'a Directory.Build.props in another case',
      { 'build.proj': sdkProject(), 'Directory.build.props': '<Project />' },
      "build.proj(1) finds 'Directory.build.props' only where letter case is ignored",
    ],
    [
      'a NuGet.config in a case that NuGet does not look for',
      { 'build.proj': sdkProject(), 'Nuget.config': '<configuration />' },
      "build.proj(1) finds 'Nuget.config' only where letter case is ignored",
    ],
    [
      'a file to pack in another case',
      { 'build.proj': sdkProject('<ItemGroup><None Include="icon.png" Pack="true" /></ItemGroup>'), 'Icon.png': '' },
      "build.proj(3) names 'icon.png', which the disk spells in another letter case",
    ],
    [
      'a classic project that a wildcard finds',
      {
        'build.proj': script('<ItemGroup><All Include="**/*.csproj" /></ItemGroup>', target()),
        'a/A.csproj': classicProject('A', ''),
      },
      'a/A.csproj(3) imports the compiler without an SDK, as a classic project does',
    ],
    [
      'two spellings of a folder that the build makes',
      { 'build.proj': script(target('<MakeDir Directories="Out" />', '<Touch Files="out\\a.txt" />')) },
      "build.proj(4) writes 'out' in a second letter case",
    ],
    [
      'an old toolset and backslashes',
      { 'build.proj': `<Project ToolsVersion="4.0">${target('<MakeDir Directories="out\\lib" />')}</Project>` },
      'build.proj(2) is in the format of MSBuild 14 or earlier, and writes paths with backslashes',
    ],
  ])('is on for %s', async (_, files, reason) => {
    expect(await verdict(files)).toBe(`on. ${reason}.`);
  });

  testOnLinux.each([
    ['a command for sh', script(exec('rm -rf out &amp;&amp; mono tool.exe'))],
    ['a list of items as the command', script(exec('@(Tool) --version'))],
    ['a command in a comment', script(`<!-- ${exec('xcopy a b')} -->`, target())],
    [
      'a script that asks which system it is on',
      script(target(`<Exec Command="copy a b" Condition="'$(OS)' == 'Windows_NT'" />`)),
    ],
    [
      'backslashes in a path that the disk spells alike',
      sdkProject('<ItemGroup><Compile Include="Src\\A.cs" /></ItemGroup>'),
    ],
  ])('is off for %s', async (_, text) => {
    expect(await verdict({ 'build.proj': text, 'Src/A.cs': '' })).toBeUndefined();
  });

  testOnLinux('gives way to windows-compatibility', async () => {
    const asked = (windowsCompatibility: 'on' | 'off', command: string) =>
      verdict({ 'build.proj': script(exec(command)) }, { windowsCompatibility });
    expect(await asked('off', 'copy a b')).toBe('off. It was asked for.');
    expect(await asked('on', 'cp a b')).toBe('on. It was asked for.');
  });
});
