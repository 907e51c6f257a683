import { expect } from '@jest/globals';
import { savedAs } from '../support/encodings';
import { runTool, testWithDotnet } from '../support/tools';
import { propsFile, sdkProject, solution, stamp } from './stamping';

const ownAttributes = '<GenerateAssemblyInfo>false</GenerateAssemblyInfo>';
const libraries = {
  'Ansi/Ansi.csproj': sdkProject(ownAttributes),
  'Wide/Wide.csproj': sdkProject(ownAttributes),
  'Plain/Plain.csproj': sdkProject(ownAttributes),
  'Basic/Basic.vbproj': sdkProject(ownAttributes),
  'Sharp/Sharp.fsproj': sdkProject(ownAttributes, '<ItemGroup><Compile Include="AssemblyInfo.fs" /></ItemGroup>'),
  'Bare/Bare.csproj': '<Project Sdk="Microsoft.NET.Sdk"></Project>',
  'Prefixed/Prefixed.csproj': sdkProject(
    `<VersionPrefix>1.0</VersionPrefix><FileVersion Condition="'$(Configuration)' == 'Release'">1.0</FileVersion>`,
  ),
};
const names = Object.keys(libraries).map((path) => path.split('/')[0]);
const csharp =
  '// café\nusing System.Reflection;\n[assembly: AssemblyCopyright("old")]\n[assembly: AssemblyVersion("1.0")]\n';

const reader = `using System; using System.Reflection;
foreach (var name in args) {
  var assembly = Assembly.Load(name);
  Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(new[] { name, assembly.GetName().Version.ToString(),
    assembly.GetCustomAttribute<AssemblyFileVersionAttribute>()?.Version,
    assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion,
    assembly.GetCustomAttribute<AssemblyCopyrightAttribute>()?.Copyright }));
}`;

testWithDotnet('the real compilers read the stamped versions and text in C#, VB and F#', async () => {
  const copyright = '© "Ü" “日本” 😀 <a&b> \\n %3B; $(X) @(Y) {0}';
  const references = Object.keys(libraries).map((path) => `<ProjectReference Include="../${path}" />`);
  const { folder, errors } = await stamp(
    {
      ...libraries,
      'All.slnx': solution(...Object.keys(libraries)),
      'Directory.Build.props': propsFile('<TargetFramework>net10.0</TargetFramework>'),
      'Ansi/AssemblyInfo.cs': savedAs['Windows-1252'](csharp),
      'Wide/AssemblyInfo.cs': savedAs['UTF-16 LE with a BOM'](csharp),
      'Plain/AssemblyInfo.cs': csharp,
      'Basic/My Project/AssemblyInfo.vb': savedAs['Windows-1252']("' café\r\nImports System\r\n"),
      'Sharp/AssemblyInfo.fs': 'module AssemblyInfo\nopen System.Reflection\ndo ()\n',
      'Reader/Reader.csproj': sdkProject(
        '<OutputType>Exe</OutputType>',
        `<ItemGroup>${references.join('')}</ItemGroup>`,
      ),
      'Reader/Program.cs': reader,
    },
    { version: '3.1.4-beta.B', fileVersion: '3.1.J.B', attributes: [`Copyright=${copyright}`], createMissing: true },
  );
  expect(errors).toEqual([]);
  runTool(folder, 'dotnet', ['build', 'Reader', '-c', 'Release', '-o', 'out']);
  const read = runTool(folder, 'dotnet', ['out/Reader.dll', ...names])
    .trim()
    .split(/\r?\n/);
  expect(read.map((line) => JSON.parse(line))).toEqual(
    names.map((name) => [name, '3.1.4.0', '3.1.11116.2', '3.1.4-beta.2', copyright]),
  );
});
