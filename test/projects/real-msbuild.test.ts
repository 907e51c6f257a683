import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect } from '@jest/globals';
import { NameMap, parseProjectProperty, propertiesAsTyped } from '@msbuild-ts/engine/msbuild';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { isUnderWine, testWithDotnet, toolEnvironment } from '../support/tools';
import { plan, references, sdkProject } from './building';

const AWKWARD = `Server=a b;Password=hunter2x,"q" 'r' 100% %3B $(X) @(Y) *? é\\`;

describe('the real MSBuild', () => {
  testWithDotnet(
    'builds a solution with exclusions, own properties and one output folder, then a hook that rebuilds nothing',
    async () => {
      const report = (text: string) =>
        `<Target Name="Report" AfterTargets="CopyFilesToOutputDirectory"><Message Importance="high" Text="&gt;${text}" /></Target>`;
      const folder = tempFolder({
        'my repo/Acme.slnx': `<Solution><Folder Name="/src/"><Project Path="Acme.App/Acme.App.csproj" /><Project Path="Lib/Lib.csproj" /></Folder>
        <Project Path="Broken.Tests/Broken.Tests.csproj" /></Solution>`,
        'my repo/Directory.Solution.props': '<Project><PropertyGroup><Drop>nightly</Drop></PropertyGroup></Project>',
        'my repo/Directory.Build.props': '<Project><PropertyGroup><Tier>base</Tier></PropertyGroup></Project>',
        'my repo/Acme.App/Acme.App.csproj': sdkProject(`${references('../Lib/Lib.csproj')}
        <PropertyGroup><Flavor>plain</Flavor><Label>is $(Flavor)</Label></PropertyGroup>
        ${report('App $(Configuration) $(Label) $(Tier) [$(Connection)]')}
        <Target Name="Stage" DependsOnTargets="Build"><Message Importance="high" Text="&gt;staged $(Store)" /></Target>`),
        'my repo/Lib/Lib.csproj': sdkProject(
          `<PropertyGroup><Flavor>mild</Flavor></PropertyGroup>${report('Lib $(Configuration) $(Flavor) $(Tier)')}`,
        ),
        'my repo/Lib/Unused.cs': 'class Unused\n{ void M() { int x; } }',
        'my repo/Broken.Tests/Broken.Tests.csproj': sdkProject(),
        'my repo/Broken.Tests/Broken.cs': 'not C#',
        'temp/.keep': '',
      });
      const { build, log, said, diagnostics, events } = await plan(
        folder,
        {
          file: 'my repo/Acme.slnx',
          properties: propertiesAsTyped([
            ['Configuration', 'Release'],
            ['Connection', AWKWARD],
          ]),
          excludeProjects: ['*.tests'],
          projectProperties: ['Acme.App:Flavor=hot;sour', 'src/Lib:Tier=gold'].map(parseProjectProperty),
          outputDirectory: join(folder, 'drop'),
          skipMissingTargets: true,
          getProperties: ['Drop', 'SolutionName', 'FileVersion', 'Tier'],
        },
        { env: { ...toolEnvironment, TMPDIR: join(folder, 'temp') } },
      );
      expect(log.lines).toEqual([
        'Engine: dotnet. my repo/Acme.slnx holds my repo/Acme.App/Acme.App.csproj, which compiles.',
      ]);

      const result = await build.run();

      expect(diagnostics()).toEqual(['my repo/Lib/Unused.cs(2): warning CS0168', 'my repo/Acme.slnx: warning MTS5307']);
      expect(said()).toEqual(['Lib Release mild gold', `App Release is hot;sour base [${AWKWARD}]`]);
      // A target of each project computes FileVersion, and the projects differ in Tier.
      expect(Object.fromEntries(result.properties)).toEqual({
        Drop: 'nightly',
        SolutionName: 'Acme',
        FileVersion: '1.0.0.0',
        Tier: '',
      });
      const drop = join(folder, 'drop', 'Acme');
      expect(build.outputDirectory).toBe(drop);
      expect(result.targets.get('Build')?.items.map(({ spec }) => relative(drop, spec))).toEqual([
        'Acme.App.dll',
        'Lib.dll',
      ]);
      expect(result.assemblies.map(({ pdb }) => pdb)).toEqual([join(drop, 'Lib.pdb'), join(drop, 'Acme.App.pdb')]);
      expect(log.secrets).toContain(`hunter2x,"q" 'r' 100% %3B $(X) @(Y) *? é\\`);

      const builtAt = statSync(join(drop, 'Lib.pdb')).mtimeMs;
      events.length = 0;
      const hook = await build.runAgain(
        ['Stage', 'src/Lib:Pack', 'src/Lib:Publish', 'Stag'],
        propertiesAsTyped([['Store', 'a,b']]),
      );

      expect(diagnostics()).toEqual(['my repo/Acme.slnx: notice MTS5309']);
      expect([hook.succeeded, ...said()]).toEqual([true, 'staged a,b']);
      expect(
        events.filter((event) => event.kind === 'target-started' && /^(Restore|CoreCompile)$/.test(event.target)),
      ).toEqual([]);
      expect(statSync(join(drop, 'Lib.pdb')).mtimeMs).toBe(builtAt);
      expect(filesIn(drop)).toEqual(expect.arrayContaining(['Lib.1.0.0.nupkg', 'publish/Lib/Lib.pdb']));
      expect(
        filesIn(folder).filter(
          (file) => statSync(join(folder, file)).isFile() && textOf(folder, file).includes('hunter2x'),
        ),
      ).toEqual([]);
    },
  );

  testWithDotnet("builds what a script's MSBuild task names, and brings back outputs and each error once", async () => {
    const current = 'net$(BundledNETCoreAppTargetFrameworkVersion)';
    const folder = tempFolder({
      'release.proj': `<Project><Target Name="Release">
        <MSBuild Projects="Lib/Lib.csproj" Targets="Clean" Properties="Note=b,c d" />
        <MSBuild Projects="Lib/Lib.csproj" Targets="Build;List" Properties="Note=b,c d"><Output TaskParameter="TargetOutputs" ItemName="Built" /></MSBuild>
        <Message Importance="high" Text="&gt;@(Built->'%(Identity) %(Kind) %(MSBuildSourceTargetName)')" />
        <MSBuild Projects="Lib/Lib.csproj" Targets="Absent;Complain" SkipNonexistentTargets="true" />
      </Target></Project>`,
      'Lib/Lib.csproj': sdkProject(
        `<Target Name="Report" BeforeTargets="CoreCompile"><Message Importance="high" Text="&gt;$(Note)" /><Warning Code="W1" Text="each framework says so" /></Target>
        <Target Name="Complain"><Error Code="E1" Text="two%0Alines" /></Target>
        <Target Name="List" Returns="@(Made)"><ItemGroup><Made Include="a%3Bb;c" Kind="k" /></ItemGroup></Target>`,
        `<TargetFrameworks>${current};${current}-browser</TargetFrameworks>`,
      ),
    });
    const { build, said, diagnostics, diagnosticText } = await plan(folder, {
      file: 'release.proj',
      outputDirectory: join(folder, 'drop'),
    });

    const result = await build.run();

    expect([build.engine, result.succeeded]).toEqual(['native', false]);
    expect(diagnostics()).toEqual(['Lib/Lib.csproj(3): warning W1', 'Lib/Lib.csproj(4): error E1']);
    expect(diagnosticText()).toContain('error E1: two\nlines');
    expect(said()).toEqual(['b,c d', 'b,c d', 'a;b k List;c k List']);
    const folders = result.assemblies.map(({ assembly }) =>
      relative(join(folder, 'drop'), join(assembly, '..')).replace(/[\d.]+/, 'N'),
    );
    expect(folders.sort()).toEqual(['netN', 'netN-browser']);
  });

  testWithDotnet(
    "spares a solution's scripts the standard targets that they lack, and passes a list that no command line holds",
    async () => {
      const say = (name: string) =>
        `<Target Name="${name}"><Message Importance="high" Text="&gt;${name} $(MSBuildProjectName)" /></Target>`;
      const folder = tempFolder({
        'All.slnx': '<Solution><Project Path="docs.proj" Type="C#" /><Project Path="site.proj" Type="C#" /></Solution>',
        'docs.proj': `<Project>${say('Build').replace('">', '" Returns="$(Long)">')}</Project>`,
        'site.proj': `<Project>${say('Build')}${say('Clean')}</Project>`,
      });
      // Wine cuts a line of a response file off at 32,766 characters, as Windows XP did.
      const long = Array.from(
        { length: isUnderWine ? 600 : 4000 },
        (_, index) => `my drop/é, ${'x'.repeat(30)}${index}.pdb`,
      );
      const properties = new NameMap([['Long', long.join(';')]]);
      const request = { file: 'All.slnx', properties, targets: ['Clean', 'Build'], skipMissingTargets: true };
      const { build, said, diagnosticText } = await plan(folder, { ...request, engine: 'dotnet' });

      const { targets } = await build.run();

      expect([diagnosticText(), ...said()]).toEqual(['', 'Clean site', 'Build docs', 'Build site']);
      expect(targets.get('Build')?.items.map(({ spec }) => spec)).toEqual(long);
      expect(targets.names()).toEqual(['Clean', 'Build']);
    },
  );

  testWithDotnet(
    'builds a classic web application with a packages.config, and blames it for what the SDK finds',
    async () => {
      const folder = tempFolder({
        'Old/Old.csproj': `<Project ToolsVersion="4.0" DefaultTargets="Build" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
        <PropertyGroup>
          <OutputType>Library</OutputType><AssemblyName>Old</AssemblyName><OutputPath>bin\\</OutputPath>
          <TargetFrameworkVersion>v4.8</TargetFrameworkVersion><DebugSymbols>true</DebugSymbols><DebugType>portable</DebugType>
        </PropertyGroup>
        <ItemGroup>
          <Reference Include="System" /><Reference Include="Gone" /><Reference Include="System.Configuration" />
          <Reference Include="Newtonsoft.Json"><HintPath>..\\lib\\Newtonsoft.Json.13.0.3\\lib\\net45\\Newtonsoft.Json.dll</HintPath></Reference>
          <Compile Include="Old.cs" />
        </ItemGroup>
        <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
        <Import Project="$(VSToolsPath)\\WebApplications\\Microsoft.WebApplication.targets" Condition="'$(OS)' == 'Unix'" />
      </Project>`,
        'Old/packages.config':
          '<packages><package id="Newtonsoft.Json" version="13.0.3" targetFramework="net48" /></packages>',
        'Old/Old.cs':
          'class Old { string S = Newtonsoft.Json.JsonConvert.SerializeObject(System.Configuration.ConfigurationManager.AppSettings); }',
        'NuGet.config': '<configuration><config><add key="repositoryPath" value="lib" /></config></configuration>',
      });
      const { build, diagnostics } = await plan(folder, {
        file: 'Old/Old.csproj',
        properties: propertiesAsTyped([['SolutionDir', join(folder, '/')]]),
        projectProperties: [parseProjectProperty('Old:AssemblyName=Renamed')],
        getProperties: ['TargetFileName'],
      });

      const result = await build.run();

      const notInstalled = process.platform === 'win32' ? [] : ['Old/Old.csproj(7): warning MTS5810'];
      expect(diagnostics()).toEqual([...notInstalled, 'Old/Old.csproj: warning MSB3245']);
      expect(result.properties.get('TargetFileName')).toBe('Renamed.dll');
      expect(filesIn(join(folder, 'Old/bin')).filter((name) => !name.endsWith('.xml'))).toEqual([
        'Newtonsoft.Json.dll',
        'Renamed.dll',
        'Renamed.pdb',
      ]);
    },
  );
});
