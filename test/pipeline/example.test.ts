import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { dashed } from '@msbuild-ts/host/inputs';
import { parse } from 'yaml';
import { stepsOf } from '../../scripts/example/workflow';
import { filesIn, repositoryRoot, tempFolder, textOf, writeFiles } from '../support/folders';
import { runTool, testWithDotnet } from '../support/tools';

const example = join(repositoryRoot, 'examples/acme');
const secondBuild = { SOURCE_DATE_EPOCH: String(Date.UTC(2011, 3, 26) / 1000), TF_BUILD_BUILDNUMBER: '2' };

function runExample(env = {}) {
  const folder = tempFolder();
  const log = runTool(repositoryRoot, process.execPath, ['--import', 'tsx', 'scripts/example.ts', folder], {
    ...secondBuild,
    ...env,
  });
  return { folder, log };
}

testWithDotnet('a new project restores the pushed package, runs, and prints the stamped version', () => {
  const before = filesIn(example);
  const { folder } = runExample();
  expect(filesIn(example)).toEqual(before);
  expect(filesIn(join(folder, 'symbols')).filter((file) => file.startsWith('Acme.Core.'))).toEqual([
    expect.stringMatching(/^Acme.Core.dll\/\w+\/Acme.Core.dll$/),
    expect.stringMatching(/^Acme.Core.pdb\/\w{32}FFFFFFFF\/Acme.Core.pdb$/),
  ]);

  const user = tempFolder();
  writeFiles(user, {
    'app/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
      <ItemGroup><PackageReference Include="Acme.Core" Version="[3.1.4.2]" /></ItemGroup></Project>`,
    'app/Program.cs': 'System.Console.WriteLine(Acme.Core.Product.Describe());',
  });
  runTool(user, 'dotnet', ['build', 'app', '--source', join(folder, 'feed'), '-o', 'out'], {
    NUGET_PACKAGES: join(user, 'packages'),
  });
  expect(runTool(user, 'dotnet', ['out/App.dll']).trim()).toBe('Acme.Core 3.1.0.0 (file 3.1.11116.2)');
});

test('with no SDK the example runs the other steps, and says what it left out', () => {
  const { folder, log } = runExample({ PATH: '', Path: '', DOTNET_ROOT: '' });
  expect(log.match(/^Left out: .*/gm)).toEqual([expect.stringContaining('SDK'), expect.stringContaining('build')]);
  expect(filesIn(join(folder, 'feed'))).toEqual(['Acme.Settings.3.1.4.2.nupkg']);
  expect(textOf(folder, 'settings/Acme.App.dll.config')).toContain('value="Production"');
});

test('the Azure pipeline is the GitHub workflow', () => {
  const asGitHub = (value) =>
    value
      .replace('$(FEED)', '${{ vars.FEED }}')
      .replace(/^\$\((\w+)\.(\w+)\)$/, (_, id, name) => `\${{ steps.${id}.outputs.${dashed(name)} }}`);
  const azure = parse(textOf(example, 'azure-pipelines.yml')).steps.map(({ task, displayName, inputs }) => ({
    action: dashed(task).slice(1, -2),
    name: displayName,
    inputs: Object.fromEntries(Object.entries(inputs).map(([key, value]) => [dashed(key), asGitHub(value)])),
  }));
  expect(
    stepsOf(textOf(example, '.github/workflows/release.yml')).map(({ action, name, inputs }) => ({
      action,
      name,
      inputs,
    })),
  ).toEqual(azure);
});
