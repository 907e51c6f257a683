import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { runTool, testWithDotnet } from '../support/tools';
import { brief, plan, refusalsOf, sdkProject, withoutDotnet } from './building';

const inline = (
  factory: string,
  extra = '',
) => `<UsingTask TaskName="Inspect" TaskFactory="${factory}" AssemblyFile="$(MSBuildToolsPath)\\Microsoft.Build.Tasks.Core.dll">
    <ParameterGroup>
      <Files ParameterType="Microsoft.Build.Framework.ITaskItem[]" Required="true" /><Text /><Count ParameterType="System.Int32" />
      <Found ParameterType="Microsoft.Build.Framework.ITaskItem[]" Output="true" /><Echo Output="true" /><Blank Output="true" /><Never Output="true" />
      <Words ParameterType="System.String[]" Output="true" />
    </ParameterGroup>
    <Task>${extra}<Code Type="Fragment" Language="cs"><![CDATA[
      foreach (var file in Files) file.SetMetadata("Seen", File.ReadAllText(file.ItemSpec) + "/" + file.GetMetadata("Kind") + "/" + file.GetMetadata("RecursiveDir").Length);
      Found = Files; Echo = "<" + Text + ">" + Count; Blank = ""; Words = new[] { "a;b", "c" };
      Environment.SetEnvironmentVariable("FROM_TASK", "set");
      if (Count == 2) Log.LogWarning(null, "W2", null, null, 0, 0, 0, 0, "careful");
      if (Count == 3) Log.LogError(null, "E3", null, null, 0, 0, 0, 0, "no");
    ]]></Code></Task>
  </UsingTask>`;

const script = (declaration: string) => `<Project>${declaration}
  <UsingTask TaskName="NuGet.Build.Tasks.GetProjectTargetFrameworksTask" AssemblyFile="$(MSBuildToolsPath)/NuGet.Build.Tasks.dll" />
  <PropertyGroup><Blank>old</Blank><Never>kept</Never></PropertyGroup>
  <ItemGroup><In Include="data/**/*.txt" Kind="k%3B1" /><Round Include="1;2" /></ItemGroup>
  <Target Name="Go">
    <Inspect Files="@(In)" Text="x\\y; %24(z) &lt;é&gt; 5%" Count="%(Round.Identity)">
      <Output TaskParameter="Found" ItemName="Out" /><Output TaskParameter="Echo" PropertyName="Echo" /><Output TaskParameter="Words" PropertyName="Words" />
      <Output TaskParameter="Blank" PropertyName="Blank" /><Output TaskParameter="Never" PropertyName="Never" />
    </Inspect>
    <ItemGroup><Word Include="$(Words)" /></ItemGroup>
    <Message Importance="high" Text="&gt;@(Out->'%(Filename)=%(Seen)') $(Echo) [$(Blank)] $(Never) @(Word, '|')" />
    <Inspect Files="@(In)" Count="3" ContinueOnError="true"><Output TaskParameter="Echo" PropertyName="Echo" /></Inspect>
    <Message Importance="high" Text="&gt;$(MSBuildLastTaskResult) $(Echo)" />
    <Exec Command="node -p &quot;'&gt;' + process.env.FROM_TASK&quot;" />
    <XslTransformation XmlContent="&lt;a&gt;1&lt;/a&gt;" XslInputPath="t.xsl" OutputPaths="out.xml" />
    <GetProjectTargetFrameworksTask ProjectPath="p" TargetFrameworks="net8.0;net9.0"><Output TaskParameter="ProjectTargetFrameworks" PropertyName="All" /></GetProjectTargetFrameworksTask>
    <Message Importance="high" Text="&gt;$([System.IO.File]::ReadAllText('out.xml')) $(All)" />
    <XslTransformation Wrong="1" OutputPaths="out.xml" ContinueOnError="true" />
  </Target>
</Project>`;

const files = {
  'build/data/a.txt': 'A',
  'build/data/sub/b.txt': 'B',
  'build/t.xsl': `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text" />
    <xsl:template match="/">is <xsl:value-of select="a" /></xsl:template></xsl:stylesheet>`,
};

describe('.NET tasks in a native script', () => {
  testWithDotnet(
    'give what they give under dotnet msbuild, which cannot even load the CodeTaskFactory form',
    async () => {
      const folder = tempFolder({
        ...files,
        'build/real.proj': script(inline('RoslynCodeTaskFactory')).replace(/<XslTransformation Wrong.*/, ''),
        'build/old.proj': script(
          inline(
            'CodeTaskFactory',
            '<Reference Include="System.Xml" /><Reference Include="$(MSBuildToolsPath)\\Microsoft.Build.Utilities.v4.0.dll" />',
          ),
        ),
      });
      // On Windows, MSBuild prints in the console's code page.
      runTool(folder, 'dotnet', [
        'msbuild',
        'build/real.proj',
        '-flp:LogFile=real.log;Verbosity=minimal;Encoding=UTF-8',
      ]);
      const real = textOf(folder, 'real.log').replace('\ufeff', '').split(/\r?\n/);
      const { build, said, diagnostics } = await plan(folder, { file: 'build/old.proj' });

      await build.run();

      const expected = real.flatMap((line) => /^ +>(.*)/.exec(line)?.[1] ?? []);
      expect(expected).toHaveLength(4);
      expect(said()).toEqual(expected);
      const realDiagnostics = real.flatMap(
        (line) => /\((\d+),\d+\): (warning \w+)/.exec(line)?.slice(1).join('): ') ?? [],
      );
      expect(diagnostics().slice(0, 2)).toEqual(realDiagnostics.map((text) => `build/old.proj(${text}`));
      expect(diagnostics().slice(2)).toContainEqual(
        expect.stringMatching(/^build\/old\.proj\(31\): error MSB406[34]$/),
      );
    },
  );

  testWithDotnet("put a compiler's error at the task's code", async () => {
    const folder = tempFolder({
      ...files,
      'build/bad.proj': script(inline('CodeTaskFactory').replace('Found = Files', 'Found = Nope')),
    });
    const { build, diagnostics } = await plan(folder, { file: 'build/bad.proj' });

    expect((await build.run()).succeeded).toBe(false);
    expect(diagnostics()).toContain('build/bad.proj(7): error CS0103');
  });

  testWithDotnet('have their calls checked against their assemblies in a dry run', async () => {
    const declare = (name: string, file = '$(MSBuildToolsPath)/NuGet.Build.Tasks.dll') =>
      `<UsingTask TaskName="${name}" AssemblyFile="${file}" />`;
    const folder = tempFolder({
      'a.proj': `<Project>${declare('GetProjectTargetFrameworksTask')}${declare('Absent')}${declare('Later', 'later.dll')}<Target Name="A">
        <XslTransformation OutputPaths="a" Wrong="1" />
        <GetProjectTargetFrameworksTask />
        <GetProjectTargetFrameworksTask ProjectPath="p"><Output TaskParameter="ProjectPath" PropertyName="P" /></GetProjectTargetFrameworksTask>
        <Absent />
        <Later />
        <Csc Sources="a.cs" /><ResolveAssemblyReference searchPaths="x" />
      </Target></Project>`,
    });
    const { build } = await plan(folder, { file: 'a.proj', dryRun: true });

    expect((await build.validate()).map((found) => brief(folder, found))).toEqual([
      'a.proj(2): error MSB4064',
      'a.proj(3): error MSB4044',
      'a.proj(4): error MSB4065',
      'a.proj(5): error MSB4062',
      'a.proj(6): warning MSB4062',
    ]);
  });

  const needy = {
    'main.proj': `<Project>
      <UsingTask TaskName="Sign" AssemblyFile="tools/Sign.dll" />
      <Target Name="Go" DependsOnTargets="First">
        <Sign />
        <ResolveAssemblyReference Condition="'$(Windows)' == 'yes' and Exists('x')" />
        <ItemGroup><Part Include="parts/*.proj;Lib/Lib.csproj" /></ItemGroup>
        <MSBuild Projects="%(Part.Identity)" />
      </Target>
      <Target Name="First"><Touch Files="ran" AlwaysCreate="true" /></Target>
      <Target Name="Unasked"><GenerateResource /></Target>
    </Project>`,
    'parts/docs.proj': '<Project>\n<Target Name="Docs"><XslTransformation /></Target></Project>',
    'Lib/Lib.csproj': sdkProject(),
  };

  test('are all listed before any target runs when there is no SDK', async () => {
    const folder = tempFolder(needy);

    const refusals = await refusalsOf(folder, { file: 'main.proj' }, withoutDotnet);

    expect(refusals.map((found) => brief(folder, found))).toEqual([
      'main.proj(4): error MTS5303',
      'parts/docs.proj(2): error MTS5303',
      'main.proj(7): error MTS5303',
    ]);
    expect(refusals[0]?.message).toMatch(/^The Sign task needs \.NET\..*dotnet-version/);
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });

  test('refuse the native engine, but only when the targets reach them', async () => {
    const folder = tempFolder({ ...needy, 'Lib/Lib.csproj': '<Project><Target Name="Build" /></Project>' });

    const refusals = await refusalsOf(folder, { file: 'main.proj', engine: 'native' });

    expect(refusals.map(({ message }) => message.split(' ')[1])).toEqual(['Sign', 'XslTransformation']);
    expect(await refusalsOf(folder, { file: 'main.proj', engine: 'native', targets: ['First'] })).toEqual([]);
  });
});
