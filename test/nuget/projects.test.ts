import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { copyOf, filesIn, repositoryRoot, tempFolder, textOf, writeFiles } from '../support/folders';
import { runCommand } from '../support/run-command';
import { runTool, testWithDotnet, toolEnvironment } from '../support/tools';
import { entriesIn, nugetPack, nuspec, pathsIn } from './packages';

const machines = { 'with no SDK': { env: {} }, 'with what this machine has': { env: toolEnvironment } };
const tokens =
  '<id>$id$</id><version>$version$</version><authors>$author$</authors><description>$description$</description><title>$title$</title>';

async function metadataIn(file: unknown) {
  const text = Object.entries(await entriesIn(String(file))).find(([name]) => name.endsWith('.nuspec'))![1];
  return { text, ...Object.fromEntries([...text.matchAll(/<(\w+)>([^<\n]*)</g)].map((match) => match.slice(1))) };
}

describe.each(Object.entries(machines))('tokens %s', (_, system) => {
  test('come from the SDK-style project beside the nuspec, unless they are given', async () => {
    const folder = tempFolder({
      'Directory.Build.props':
        '<Project><PropertyGroup><Authors>Ann;Bo</Authors><VersionPrefix>4.5.6</VersionPrefix></PropertyGroup></Project>',
      'Lib.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><VersionSuffix>rc</VersionSuffix>
        <Description>Greets &amp; waves</Description><Title>Own</Title></PropertyGroup></Project>`,
      'P.nuspec': nuspec(tokens, '<file src="Lib.csproj" target="src/$TargetFramework$"/>'),
    });
    const { outputs, diagnostics } = await nugetPack(
      folder,
      { nuspec: 'P.nuspec', properties: 'title=Given' },
      { system },
    );
    expect(diagnostics).toEqual([]);
    expect(await metadataIn(outputs.packages)).toMatchObject({
      id: 'Lib',
      version: '4.5.6-rc',
      authors: 'Ann,Bo',
      description: 'Greets &amp; waves',
      title: 'Given',
    });
    expect(await pathsIn(String(outputs.packages))).toEqual(['src/net10.0/Lib.csproj']);
  });

  test('that the project does not set are named', async () => {
    const folder = tempFolder({
      'P.csproj': '<Project Sdk="Microsoft.NET.Sdk"/>',
      'P.nuspec': nuspec('<description>$description$</description>'),
    });
    expect((await nugetPack(folder, { nuspec: 'P.nuspec' }, { system })).errors).toEqual([
      expect.stringContaining('$description$ has no value'),
    ]);
  });

  test('come from the sources of a classic project that is not built', async () => {
    const folder = copyOf('test/nuget/fixtures/classic');
    const { outputs, diagnostics } = await nugetPack(
      folder,
      { nuspec: 'Classic.nuspec', properties: 'team=x' },
      { system },
    );
    expect(diagnostics.map(({ code }) => code)).toEqual(['MTS3031', 'MTS3030']);
    expect(await metadataIn(outputs.packages)).toMatchObject({
      id: 'Acme.Classic',
      version: '2.1.3-beta',
      authors: 'Acme, Inc.',
      tags: 'x plain Debug',
    });
  });
});

describe('a classic project', () => {
  test('must be built first', async () => {
    const { errors } = await nugetPack(copyOf('test/nuget/fixtures/classic'), { nuspec: 'Classic.csproj' });
    expect(errors).toEqual([expect.stringContaining("'bin/Debug/Acme.Classic.dll' does not exist. Build first")]);
  });

  test('with no nuspec and no description gets a stand-in, and a warning', async () => {
    const folder = tempFolder({
      'A.csproj': '<Project><PropertyGroup><OutputPath>bin</OutputPath></PropertyGroup></Project>',
      'bin/A.dll': readFileSync(join(repositoryRoot, 'packages/engine/src/symbols/fixtures/Inside.dll')),
    });
    const { outputs, diagnostics } = await nugetPack(folder, { nuspec: 'A.csproj', properties: 'author=Ann' });
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'MTS3034' }]);
    expect(await metadataIn(outputs.packages)).toMatchObject({ authors: 'Ann', description: 'Description' });
  });

  testWithDotnet('is packed with its assembly’s attributes, its content and its dependencies', async () => {
    const folder = copyOf('test/nuget/fixtures/classic');
    const compiler = tempFolder({
      'Acme.Classic.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>
        <GenerateAssemblyInfo>false</GenerateAssemblyInfo></PropertyGroup></Project>`,
      'Info.cs': textOf(folder, 'Properties/AssemblyInfo.cs').replace('An old library', 'As built ©'),
    });
    runTool(compiler, 'dotnet', ['build', '--disable-build-servers', '-o', 'out']);
    cpSync(join(compiler, 'out'), join(folder, 'bin/Release'), { recursive: true });
    const needs =
      '<dependencies><dependency id="Inner" version="1.0"/><dependency id="Newer" version="1.0"/></dependencies>';
    writeFiles(folder, { 'other/Outer.nuspec': nuspec(`<id>Outer</id>${needs}`, '') });
    await nugetPack(folder, { nuspec: 'other/Outer.nuspec', outputDirectory: 'packages/Outer.1.0.0' });

    const inputs = { nuspec: 'Classic.csproj', properties: 'Configuration=Release', symbols: 'legacy' };
    const { outputs, diagnostics } = await nugetPack(folder, inputs);
    const metadata = await metadataIn(outputs.packages);
    expect([diagnostics, metadata]).toMatchObject([
      [],
      { title: 'Acme Classic', description: 'As built ©', tags: 'core plain Release' },
    ]);
    expect(metadata.text.match(/<(group|dependency) .*/g)).toEqual([
      '<group targetFramework=".NETFramework4.5">',
      '<dependency id="Extra" version="1.2.0" />',
      '<dependency id="Outer" version="1.0.0" />',
      '<dependency id="Newer" version="[2.0.0, 3.0.0)" />',
    ]);
    expect(await pathsIn(String(outputs.packages))).toEqual([
      'content/docs/guide.txt',
      'content/shared/linked.txt',
      'lib/net45/Acme.Classic.dll',
    ]);
    expect(await pathsIn(String(outputs.symbolPackages))).toEqual([
      'lib/net45/Acme.Classic.dll',
      'lib/net45/Acme.Classic.pdb',
      'src/Greeter.cs',
      'src/Properties/AssemblyInfo.cs',
    ]);

    cpSync(join(folder, 'Classic.csproj'), join(folder, 'Bare.csproj'));
    const bare = await nugetPack(folder, { ...inputs, nuspec: 'Bare.csproj', version: '3.0' });
    expect(await metadataIn(bare.outputs.packages)).toMatchObject({
      id: 'Acme.Classic',
      version: '3.0.0',
      copyright: 'Copyright Acme',
    });

    const groups =
      '<group><dependency id="A" version="1"/></group><group targetFramework="net40"><dependency id="B" version="2"/></group>';
    writeFiles(folder, {
      'All.sln': '',
      'listed/Other.csproj': `<Project><PropertyGroup><TargetFrameworkVersion>v4.8</TargetFrameworkVersion>
        <OutputPath>$(SolutionDir)bin\\Release</OutputPath><AssemblyName>Acme.Classic</AssemblyName></PropertyGroup>
        <ItemGroup><None Include="Package.nuspec"/></ItemGroup></Project>`,
      'listed/Package.nuspec': nuspec(`<id>Listed</id><dependencies>${groups}</dependencies>`),
    });
    const listed = await nugetPack(folder, { nuspec: 'listed/Other.csproj', version: '3.0+7' });
    const manifest = await metadataIn(listed.outputs.packages);
    expect([listed.outputs.version, manifest]).toMatchObject(['3.0.0', { id: 'Listed', version: '3.0.0+7' }]);
    expect(manifest.text.match(/(?<=<group targetFramework=|<dependency id=)".*?"/g)).toEqual([
      '".NETFramework4.8"',
      '"A"',
      '"B"',
    ]);
  });
});

test('an MSBuild script packs and pushes with the tasks, from its own folder', async () => {
  const folder = tempFolder({
    'build/P.nuspec': nuspec('<title>$title$</title>', '<file src="a.txt"/>'),
    'build/a.txt': '',
    'build/release.proj': `<Project><Target Name="Publish">
      <NuGetPack Nuspec="P.nuspec" Version="1.2.B.0" BuildNumber="7" Properties="title=a%3Bb;other=c" OutputDirectory="..\\out">
        <Output TaskParameter="Packages" ItemName="Package"/><Output TaskParameter="PackageVersion" PropertyName="Packed"/>
      </NuGetPack>
      <NuGetPush Packages="@(Package)" Source="..\\feed"><Output TaskParameter="Pushed" ItemName="Pushed"/></NuGetPush>
      <NuGetPush Packages="@(Package)" Source="..\\feed" SkipDuplicate="true"><Output TaskParameter="Skipped" ItemName="Skipped"/></NuGetPush>
      <Message Importance="high" Text="$(Packed): @(Pushed->'%(Filename)'), @(Skipped->Count())"/>
      <NuGetPush Packages="@(Package)" Source="..\\feed"/>
    </Target></Project>`,
  });
  const { exitCode, stdout } = await runCommand(folder, ['build', 'build/release.proj', '--engine', 'native']);
  expect(stdout).toMatch(/1\.2\.7: P\.1\.2\.7, 1[^]*release\.proj\(8,7\): error MTS3110/);
  expect([exitCode, filesIn(join(folder, 'feed'))]).toEqual([1, ['P.1.2.7.nupkg']]);
  expect(await metadataIn(join(folder, 'feed/P.1.2.7.nupkg'))).toMatchObject({ title: 'a;b' });
});
