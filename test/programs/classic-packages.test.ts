import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { NameMap } from '@msbuild-ts/engine/msbuild';
import { ClassicProject } from '../../packages/engine/src/msbuild/dotnet/classic/classic-project';
import { installedReferences } from '../../packages/engine/src/msbuild/dotnet/classic/installed-references';
import { testSystem } from '../support/system';
import { filesIn, tempFolder } from '../support/folders';
import { testWithDotnet, testWithMono } from '../support/tools';
import { dryRun, prepare, run, script, target } from '../windows-scripts/scripts';
import { classicProject, solution } from './classic-projects';
import { describeOffWindows } from './running';

const COMMON_PROPS = String.raw`<Import Project="$(MSBuildExtensionsPath)\$(MSBuildToolsVersion)\Microsoft.Common.props" />`;
const CSHARP = String.raw`<Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />`;

/** A project of Visual Studio 2015 or later, with `first` before its import of Microsoft.Common.props. */
const laterProject = (name: string, first: string, shape: Parameters<typeof classicProject>[1]) =>
  classicProject(name, { framework: 'v4.8', ...shape }).replace('\n', `${first}${COMMON_PROPS}\n`);

const files = {
  'All.sln': solution('12.00', ...['Packages', 'Compilers', 'Styled', 'Last'].map((name) => `${name}\\${name}.csproj`)),
  'Packages/Packages.csproj': laterProject('Packages', '', {
    items: '<PackageReference Include="Common.Logging"><Version>3.4.1</Version></PackageReference>',
  }),
  'Packages/Code.cs': 'class Code { Common.Logging.ILog OfADependency = null; }',
  'Compilers/Compilers.csproj': laterProject('Compilers', '<Import Project="Microsoft.Net.Compilers.props" />', {}),
  'Compilers/Microsoft.Net.Compilers.props': `<Project>
    <UsingTask TaskName="Microsoft.CodeAnalysis.BuildTasks.Csc" AssemblyFile="tools/Tasks.dll" />
    <PropertyGroup><CscToolPath>tools</CscToolPath><CscToolExe>csc.exe</CscToolExe>
    <CSharpCoreTargetsPath>tools/Core.targets</CSharpCoreTargetsPath></PropertyGroup>
    <ItemGroup><None Include="$(CscToolPath)/csc.*" Link="roslyn/%(Filename)%(Extension)" CopyToOutputDirectory="Always" /></ItemGroup></Project>`,
  'Compilers/tools/csc.exe': 'MZ',
  'Compilers/Code.cs': 'class Code { }',
  'Styled/Styled.csproj': classicProject('Styled', {
    framework: 'v4.8',
    imports: String.raw`${CSHARP}<Import Project="$(SolutionDir)shared.targets" />
      <Target Name="AfterBuild"><RemoveDir Directories="old" /><Delete Files="old.txt" /></Target>`,
  }),
  'Shared.targets': String.raw`<Project><Import Project="$(ProgramFiles)\MSBuild\Microsoft\StyleCop\v4.4\Microsoft.StyleCop.targets" /></Project>`,
  'Last/Last.csproj': classicProject('Last', {
    framework: 'v4.8',
    properties: String.raw`<FrameworkPathOverride>C:\Program Files\Reference Assemblies\v4.8</FrameworkPathOverride>`,
    imports: `${CSHARP}<Target Name="AfterBuild"><Touch Files="nodes-$(MSBuildNodeCount)" AlwaysCreate="true" /></Target>`,
  }),
  'Last/Code.cs': 'class Code { }',
  'Styled/Code.cs': 'class Code { }',
  'Styled/old/a.txt': '',
  'Styled/old.txt': '',
};

describeOffWindows('classic projects with packages and installed targets', () => {
  let built: Promise<{ folder: string } & Awaited<ReturnType<typeof run>>> | undefined;
  const build = () =>
    (built ??= (async () => {
      const folder = tempFolder(files);
      return { folder, ...(await run(folder, { file: 'All.sln', nodeCount: 2, isNodeCountImplied: true })) };
    })());
  const filesOf = async (path: string) => filesIn(join((await build()).folder, path));

  testWithDotnet('they build, with a warning that StyleCop did not run', async () => {
    const { succeeded, text, found } = await build();

    expect(succeeded ? '' : text).toBe('');
    expect(found.filter((line) => line.includes('MTS'))).toEqual(['Styled/Styled.csproj: warning MTS7603']);
  });

  testWithDotnet('the assemblies of a PackageReference and of its dependencies reach the output', async () => {
    expect(await filesOf('Packages/bin')).toEqual(
      expect.arrayContaining(['Common.Logging.Core.dll', 'Common.Logging.dll']),
    );
  });

  testWithDotnet('the SDK compiles a project that imports Microsoft.Net.Compilers', async () => {
    expect(await filesOf('Compilers/bin')).toContain('Compilers.dll');
  });

  testWithDotnet("that package's own compiler still goes to a site's bin/roslyn", async () => {
    expect(await filesOf('Compilers/bin')).toContain('roslyn/csc.exe');
  });

  testWithDotnet("a project's own RemoveDir and Delete remove its files", async () => {
    expect((await filesOf('Styled')).filter((name) => name.startsWith('old'))).toEqual([]);
  });

  testWithDotnet(
    'a FrameworkPathOverride that leads into Program Files gives way to the restored framework',
    async () => {
      expect(await filesOf('Last/bin')).toContain('Last.dll');
    },
  );

  testWithDotnet('they build one at a time, where the user did not ask for more', async () => {
    expect(await filesOf('Last')).toContain('nodes-1');
  });

  testWithDotnet('the property BuildInParallel gives them as many processes as an SDK-style project gets', async () => {
    const imports = `${CSHARP}<Target Name="Count"><Touch Files="nodes-$(MSBuildNodeCount)" AlwaysCreate="true" /></Target>`;
    const folder = tempFolder({ 'A.csproj': classicProject('A', { framework: 'v4.8', imports }) });
    const properties = new NameMap([['BuildInParallel', 'true']]);
    const request = { file: 'A.csproj', targets: ['Count'], restore: false, nodeCount: undefined, properties };
    await run(folder, { ...request, engine: 'dotnet' });
    expect(filesIn(folder)).toContain(`nodes-${availableParallelism()}`);
  });

  testWithDotnet('a script that would build a Silverlight project is refused before its first target', async () => {
    const imports = String.raw`<Import Project="$(MSBuildExtensionsPath32)\Microsoft\Silverlight\v5.0\Microsoft.Silverlight.CSharp.targets" />`;
    const folder = tempFolder({
      'A.csproj': classicProject('A', { imports }),
      'build.proj': script(target('<MSBuild Projects="A.csproj" />')),
    });

    expect(await run(folder, { windowsCompatibility: 'on' })).toMatchObject({
      isRefused: true,
      found: ['A.csproj(4): error MSB4019'],
    });
  });

  testWithDotnet('a dry run names a HintPath that leads nowhere, unless a restore may fill it', async () => {
    const reference = (name: string, path: string) =>
      `<Reference Include="${name}"><HintPath>${path}\\${name}.dll</HintPath></Reference>\n`;
    const items = reference('Here', 'LIB') + reference('Lost', 'lib') + reference('Later', 'packages\\Later.1.0');
    const folder = tempFolder({
      'A.csproj': classicProject('A', { items }),
      'packages.config': '<packages />',
      'Code.cs': '',
      'lib/Here.dll': '',
    });

    expect(await dryRun(folder, { file: 'A.csproj' })).toEqual(['A.csproj(4): warning MTS7602']);
  });

  testWithDotnet('a dry run names the files that a project needs and the checkout lacks', async () => {
    const items = '<Compile Include="Lost.cs" /><None Include="App.config;notes.txt" />';
    const folder = tempFolder({ 'A.csproj': classicProject('A', { items, source: 'HERE.cs' }), 'Here.cs': '' });
    const { build } = await prepare(folder, { file: 'A.csproj', dryRun: true });

    expect(await build.validate()).toMatchObject([
      { severity: 'warning', code: 'MTS7622', message: expect.stringContaining("lacks 'Lost.cs', 'App.config'.") },
    ]);
  });

  testWithDotnet('only FSharp.Core may be replaced by a later release', () => {
    const items =
      '<Reference Include="FSharp.Core, Version=4.4.3.0" /><Reference Include="System.Web.Mvc, Version=3.0.0.0" />';
    const folder = tempFolder({ 'A.csproj': classicProject('A', { items, framework: 'v4.5' }) });
    const references = installedReferences(
      new ClassicProject(join(folder, 'A.csproj'), new NameMap(), testSystem(folder)),
    );

    expect(references.map(({ laterPackages }) => laterPackages.map(({ version }) => version))).toEqual([
      ['4.5.2', '4.7.2'],
      [],
    ]);
  });

  testWithDotnet('a dry run names the package that an installed assembly will come from', async () => {
    const items = '<Reference Include="System.Web.Mvc, Version=3.0.0.0" />';
    const folder = tempFolder({ 'A.csproj': classicProject('A', { items }), 'Code.cs': '' });

    expect(await dryRun(folder, { file: 'A.csproj' })).toEqual(['A.csproj(3): notice MTS7604']);
  });

  testWithDotnet.each([
    ['System.Net.Http', 'v4.0', ['A.csproj(3): notice MTS7604']],
    ['System.Net.Http', 'v4.5', []],
    ['System.Net.Http.Formatting', 'v4.5', ['A.csproj(3): notice MTS7604']],
  ])('a dry run tells whether %s is part of the framework %s', async (name, framework, expected) => {
    const folder = tempFolder({
      'A.csproj': classicProject('A', { framework, items: `<Reference Include="${name}" />` }),
      'Code.cs': '',
    });

    expect(await dryRun(folder, { file: 'A.csproj' })).toEqual(expected);
  });
});

describeOffWindows('what Mono stands in for', () => {
  testWithMono("an installed assembly that no package holds is compiled against Mono's, and not copied", async () => {
    const folder = tempFolder({
      'A.csproj': classicProject('A', {
        framework: 'v4.8',
        items:
          '<Reference Include="System.Web.Http, Version=4.0.0.0, Culture=neutral, PublicKeyToken=31bf3856ad364e35" />',
      }),
      'Code.cs': 'class Code : System.Web.Http.ApiController { }',
    });

    expect(await run(folder, { file: 'A.csproj' })).toMatchObject({
      succeeded: true,
      found: ['A.csproj(3): warning MTS7605'],
    });
    expect(filesIn(join(folder, 'bin')).filter((name) => name.endsWith('.dll'))).toEqual(['A.dll']);
    expect(readFileSync(join(folder, 'bin/A.dll')).toString('hex')).toContain('31bf3856ad364e35');
  });

  testWithMono('a dry run says that tests will run there, and that a merge gives no PDB', async () => {
    const merge = (switches: string) => `<Exec Command="tools\\ILMerge.exe ${switches} /out:a.dll b.dll" />`;
    const folder = tempFolder({
      'build.proj': script(target('<NUnit Assemblies="a.dll" />', merge(''), merge('/ndebug'))),
    });

    expect((await dryRun(folder)).sort()).toEqual(['build.proj(3): notice MTS7607', 'build.proj(4): notice MTS7608']);
  });
});
