import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { readZip } from '@msbuild-ts/engine/io';
import { NameMap } from '@msbuild-ts/engine/msbuild';
import { ClassicBuild } from '../../packages/engine/src/msbuild/dotnet/classic/classic-build';
import type { DotnetJob } from '../../packages/engine/src/msbuild/dotnet/invocation';
import { HookFiles } from '../../packages/engine/src/msbuild/dotnet/project-hooks';
import { downloadPackages } from '../../packages/engine/src/msbuild/dotnet/restore/download';
import { Toolchain } from '../../packages/engine/src/msbuild/dotnet/toolchain';
import { nuspec } from '../nuget/packages';
import { filesIn, tempFolder } from '../support/folders';
import { runCommand } from '../support/run-command';
import { testSystem } from '../support/system';
import { testWithDotnet, testWithMono, toolEnvironment } from '../support/tools';
import { classicProject, packagesConfig, solution } from './classic-projects';

// On Windows, Exec starts the real NuGet.exe.
const testWithOwnNuGet = process.platform === 'win32' ? test.skip : testWithDotnet;

/** In the shape of the file that "Enable NuGet Package Restore" added, with a download task that cannot be compiled. */
const NUGET_TARGETS = `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <PropertyGroup>
    <NuGetExePath Condition="'$(NuGetExePath)' == ''">$(SolutionDir).nuget\\NuGet.exe</NuGetExePath>
    <Client>mono --runtime=v4.0.30319 $(NuGetExePath)</Client>
    <BuildDependsOn Condition="'$(RestorePackages)' == 'true'">Install;$(BuildDependsOn)</BuildDependsOn>
    <BuildDependsOn Condition="'$(BuildPackage)' == 'true'">$(BuildDependsOn);BuildPackage</BuildDependsOn>
  </PropertyGroup>
  <UsingTask TaskName="DownloadNuGet" TaskFactory="CodeTaskFactory" AssemblyFile="$(MSBuildToolsPath)\\Microsoft.Build.Tasks.v4.0.dll">
    <Task><Code Type="Fragment">Log.LogError("The download ran.");</Code></Task>
  </UsingTask>
  <Target Name="Download"><DownloadNuGet Condition="!Exists('$(NuGetExePath)')" /></Target>
  <Target Name="Install" DependsOnTargets="Download"><Exec Command="$(Client) install packages.config -solutionDir &quot;$(SolutionDir) &quot;" /></Target>
  <Target Name="BuildPackage" DependsOnTargets="Download">
    <Exec Command="$(Client) pack &quot;$(ProjectPath)&quot; -p Configuration=$(Configuration) -o &quot;$(TargetDir)&quot; -Tool" />
  </Target>
</Project>`;

describe('the restore before a classic build', () => {
  testWithOwnNuGet('serves NuGet.targets without NuGet.exe, and BuildPackage packs the project', async () => {
    const folder = tempFolder({
      'All.sln': solution('11.00', 'Lib\\Lib.csproj'),
      '.nuget/NuGet.targets': NUGET_TARGETS,
      '.nuget/packages.config': packagesConfig(['ILRepack', '2.0.13']),
      'Lib/packages.config': packagesConfig(['Newtonsoft.Json', '13.0.3']),
      'Lib/Code.cs':
        '[assembly: System.Reflection.AssemblyVersion("1.2.0.0")] class Code : Newtonsoft.Json.JsonSerializer { }',
      'Lib/Lib.csproj': classicProject('Lib', {
        framework: 'v4.8',
        properties: '<RestorePackages>true</RestorePackages><BuildPackage>true</BuildPackage>',
        items:
          '<Reference Include="Newtonsoft.Json"><HintPath>..\\packages\\Newtonsoft.Json.13.0.3\\lib\\net45\\Newtonsoft.Json.dll</HintPath></Reference>',
        imports:
          '<Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /><Import Project="$(SolutionDir)\\.nuget\\NuGet.targets" />',
      }),
    });

    const { exitCode, stdout } = await runCommand(folder, ['build', 'All.sln']);

    expect(exitCode === 0 ? '' : stdout).toBe('');
    expect(filesIn(join(folder, '.nuget'))).toEqual(['NuGet.targets', 'packages.config']);
    expect(filesIn(join(folder, 'packages'))).toContain('ILRepack.2.0.13/tools/ILRepack.exe');
    expect(
      await readZip(join(folder, 'Lib/bin/Lib.1.2.0.0.nupkg'), (entries) => entries.map(({ name }) => name)),
    ).toContain('tools/Lib.dll');
  });

  testWithDotnet("also comes before Clean, where a project cannot be loaded without a package's targets", async () => {
    const folder = tempFolder({
      'All.sln': solution('11.00', 'Lib\\Lib.csproj'),
      'Lib/packages.config': packagesConfig(['MSBuildTasks', '1.5.0.235']),
      'Lib/Lib.csproj': classicProject('Lib', {
        framework: 'v4.8',
        imports: String.raw`<Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />
          <Import Project="..\packages\MSBuildTasks.1.5.0.235\build\MSBuildTasks.targets" />`,
      }),
    });

    const { exitCode, stdout } = await runCommand(folder, ['build', 'All.sln', '-t:Clean']);

    expect(exitCode === 0 ? '' : stdout).toBe('');
  });

  testWithDotnet('only warns of a missing package that no project names, and fails for one that is named', async () => {
    const restoreWith = async (...named: string[]) => {
      const folder = tempFolder({
        'All.sln': solution('11.00', 'Lib\\Lib.csproj'),
        'feed/keep': '',
        'NuGet.Config':
          '<configuration><packageSources><clear /><add key="ours" value="feed" /></packageSources></configuration>',
        'packages/Acme.Kept.1.0/lib/Kept.dll': '',
        'Lib/packages.config': packagesConfig(['Acme.Kept', '1.0'], ['Acme.Styles', '2.0.0']),
        'Lib/Lib.csproj': classicProject('Lib', {
          items: named.map((name) => `<None Include="..\\packages\\${name}\\a.txt" />`).join(''),
        }),
      });
      const { stdout } = await runCommand(folder, ['build', 'All.sln', '-t:Restore']);
      return /(\w+) MTS5801: The package Acme.Styles/.exec(stdout)?.[1];
    };

    expect(await restoreWith('Acme.Kept.1.0')).toBe('warning');
    expect(await restoreWith('Acme.Kept.1.0', 'Acme.Styles.2.0')).toBe('error');
    expect(await restoreWith('Acme.Kept.1.0', 'Acme.Styles.*')).toBe('error');
  });

  testWithDotnet(
    "asks only the sources of the solution's NuGet.Config, and names the line of a package that they lack",
    async () => {
      const folder = tempFolder({
        'All.sln': solution('11.00', 'Lib\\Lib.csproj'),
        'feed/keep': '',
        '.nuget/NuGet.Config':
          '<configuration><packageSources><clear /><add key="ours" value="..\\feed" /></packageSources></configuration>',
        'Lib/packages.config': packagesConfig(['Acme.Private', '1.0']),
        'Lib/Lib.csproj': classicProject('Lib'),
      });

      const { exitCode, stdout } = await runCommand(folder, ['build', 'All.sln']);

      expect(exitCode).toBe(1);
      expect(stdout).toMatch(
        /Lib[\\/]packages\.config\(2,\d+\): error MTS5801: The package Acme\.Private 1\.0 .* Add a source .* source\(s\): ours$/m,
      );
    },
  );

  testWithDotnet('takes a package from a fallback folder, which NuGet then does not download', async () => {
    const folder = tempFolder({
      'NuGet.Config': '<configuration><packageSources><clear /></packageSources></configuration>',
      'offline/acme.offline/1.0.0/.nupkg.metadata': '{ "version": 2, "contentHash": "" }',
      'offline/acme.offline/1.0.0/acme.offline.nuspec': nuspec('<id>Acme.Offline</id>', ''),
    });
    const env = { ...toolEnvironment, NUGET_FALLBACK_PACKAGES: join(folder, 'offline') };
    const toolchain = new Toolchain(testSystem(folder, { env }));

    const downloads = await downloadPackages(
      [{ id: 'Acme.Offline', version: '1.0' }],
      { configFiles: [join(folder, 'NuGet.Config')] },
      { toolchain, report: () => undefined },
    );

    expect(downloads).toEqual([{ folder: join(folder, 'offline/acme.offline/1.0.0') }]);
  });

  testWithDotnet("restores the reference assemblies where Windows would offer the runtime's own folder", async () => {
    const properties = '<MSBuildFrameworkToolsPath>$(MSBuildProjectDirectory)/runtime</MSBuildFrameworkToolsPath>';
    const folder = tempFolder({
      'runtime/System.dll': '',
      'Lib.csproj': classicProject('Lib', { framework: 'v4.8', properties }),
      'Code.cs': 'public class Code { public System.Uri Address; }',
    });

    const { exitCode } = await runCommand(folder, ['build', 'Lib.csproj']);

    expect([exitCode, filesIn(join(folder, 'bin')).filter((name) => name.endsWith('.dll'))]).toEqual([0, ['Lib.dll']]);
  });

  testWithMono("compiles against Mono's reference assemblies, with a warning, when no source has them", async () => {
    const folder = tempFolder({
      'feed/keep': '',
      'Lib.csproj': classicProject('Lib', { framework: 'v4.5.1' }),
      'Code.cs': 'public class Code { public System.Uri Address; }',
    });
    const emptyFeed = [`-p:RestoreSources=${folder}/feed`, `-p:RestorePackagesPath=${folder}/cache`];

    const { exitCode, stdout } = await runCommand(folder, ['build', 'Lib.csproj', '-restore:false', ...emptyFeed]);

    expect([exitCode, stdout.match(/(warning|error) \w+/g)]).toEqual([0, ['warning MTS5811']]);
    expect(filesIn(join(folder, 'bin')).filter((name) => name.endsWith('.dll'))).toEqual(['Lib.dll']);
  });
});

async function propertiesForMSBuildExe(file: string, given: [string, string][] = []) {
  const job = { file, classicProjects: [file], globalProperties: new NameMap(given) } as unknown as DotnetJob;
  const toolchain = {
    system: testSystem(dirname(file), { env: {} }),
    require: () => Promise.resolve({ kind: 'framework' }),
  } as unknown as Toolchain;
  const build = new ClassicBuild(job, { toolchain, report: () => undefined, message: () => undefined });
  return (await build.hooks(true))(new HookFiles(tempFolder())).properties;
}

test('packages.config is restored under the SolutionDir that the user gives', async () => {
  const folder = tempFolder({
    'src/deep/Lib/packages.config': packagesConfig(['Acme', '1.0']),
    'src/deep/Lib/Lib.csproj': classicProject('Lib'),
  });
  const properties = await propertiesForMSBuildExe(join(folder, 'src/deep/Lib/Lib.csproj'), [
    ['SolutionDir', join(folder, '/')],
  ]);

  expect(properties.get('RestoreRepositoryPath')).toBe(join(folder, 'packages'));
});

test('MSBuild.exe is told where the packages of a project without its solution go', async () => {
  const folder = tempFolder({
    'Lib/packages.config': packagesConfig(['Acme', '1.0']),
    'Lib/Lib.csproj': classicProject('Lib', {
      items: '<Reference Include="Acme"><HintPath>..\\third\\Acme.1.0\\Acme.dll</HintPath></Reference>',
    }),
  });
  const properties = await propertiesForMSBuildExe(join(folder, 'Lib', 'Lib.csproj'));

  expect(properties.get('RestoreRepositoryPath')).toBe(join(folder, 'third'));
});
