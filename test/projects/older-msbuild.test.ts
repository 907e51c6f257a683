// No package holds an older SDK. These tests give the installed one an older name, and take out what the older lacks.
import { copyFileSync, cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { action } from '@msbuild-ts/run-targets/action';
import { action as nugetPack } from '@msbuild-ts/nuget-pack/action';
import { findSdk } from '../../packages/engine/src/msbuild/sdk/installed-sdk';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { runInProcess } from '../support/run-action';
import { commandBundle, runChild } from '../support/runners';
import { testSystem } from '../support/system';
import { testWithDotnet, toolEnvironment } from '../support/tools';

const testWithLinks = process.platform === 'win32' ? test.skip : testWithDotnet;

const SDK_TARGETS = 'Sdks/Microsoft.NET.Sdk/Sdk/Sdk.targets';

const importOf = (point: string) => new RegExp(String.raw`<Import Project="\$\(${point}\)"[^>]*>`, 'g');

/** What an SDK lacks, by the last of its major versions that lacks it. */
const laterParts = [
  { lastWithout: 6, file: 'Current/Microsoft.Common.props', part: importOf('Custom\\w+DirectoryBuildProps') },
  { lastWithout: 6, file: 'Microsoft.Common.targets', part: importOf('Custom\\w+DirectoryBuildTargets') },
  { lastWithout: 8, file: SDK_TARGETS, part: importOf('BeforeMicrosoftNETSdkTargets') },
  { lastWithout: 8, file: 'NuGet.Build.Tasks.Pack.targets', part: /DeterministicTimestamp="[^"]*"/g },
];

/** A machine whose only SDK has this version. */
function machineWith(version: string) {
  const { root, directory } = findSdk(testSystem('/', { env: toolEnvironment })).sdk!;
  const home = tempFolder();
  const sdk = join(home, 'sdk', version);
  // A program finds its files from its own real place, so the programs are copied and the rest is linked.
  copyFileSync(join(root, 'dotnet'), join(home, 'dotnet'));
  for (const name of readdirSync(root).filter((name) => !['dotnet', 'sdk'].includes(name)))
    symlinkSync(join(root, name), join(home, name));
  const mirror = (folder: string) => {
    mkdirSync(join(sdk, folder), { recursive: true });
    for (const name of readdirSync(join(directory, folder))) {
      const path = folder + name;
      if (SDK_TARGETS.startsWith(`${path}/`)) mirror(`${path}/`);
      else if (/^(dotnet|MSBuild)\.|^Current$|^Microsoft\.Common\./.test(path) || path === SDK_TARGETS)
        cpSync(join(directory, path), join(sdk, path), { recursive: true });
      else symlinkSync(join(directory, path), join(sdk, path));
    }
  };
  mirror('');
  for (const { file, part } of laterParts.filter(({ lastWithout }) => parseInt(version) <= lastWithout)) {
    expect(textOf(sdk, file)).toMatch(part);
    // The file may be a link to the installed one, which must stay as it is.
    const text = textOf(sdk, file).replace(part, '');
    rmSync(join(sdk, file));
    writeFileSync(join(sdk, file), text);
  }
  const env = {
    ...toolEnvironment,
    DOTNET_ROOT: home,
    PATH: home + delimiter + toolEnvironment.PATH,
    UseSharedCompilation: 'false',
  };
  return { system: { env } };
}

const script = {
  'a.proj':
    '<Project><Target Name="T"><PropertyGroup><Made>one; "two"</Made></PropertyGroup><Touch Files="ran" AlwaysCreate="true"/></Target></Project>',
};

const project = (properties: string) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup></Project>`;
const oneFramework = '<TargetFramework>net10.0</TargetFramework>';
const twoFrameworks = '<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>';

describe('an SDK with no import after the body of a project', () => {
  testWithLinks('places outputs and packages, takes project-properties, and packs the version asked for', async () => {
    const folder = tempFolder({
      'A/A.csproj': project(`${twoFrameworks}<Version>1.0.0</Version>`).replace(
        '</Project>',
        '<Target Name="Own" BeforeTargets="GenerateNuspec" Condition="$(IsLate) == true"><PropertyGroup><PackageVersion>7.0.0</PackageVersion></PropertyGroup></Target></Project>',
      ),
      'Directory.Build.props':
        '<Project><PropertyGroup><CustomBeforeMicrosoftCommonCrossTargetingTargets>$(MSBuildThisFileDirectory)own.targets</CustomBeforeMicrosoftCommonCrossTargetingTargets><IsLate Condition="$(IsLate) == \'\'">false</IsLate></PropertyGroup></Project>',
      'own.targets': '<Project><PropertyGroup><PackageId>FromOwnImport</PackageId></PropertyGroup></Project>',
    });
    const machine = machineWith('8.0.100');
    const inputs = {
      project: 'A/A.csproj',
      outputDirectory: 'out',
      projectProperties: 'A:Version=2.0.0',
      postSymbolIndexTargets: 'Pack',
      configuration: 'Release',
      indexSources: false,
    };

    const built = await runInProcess(action, folder, inputs, machine);
    const packInputs = {
      nuspec: 'A/A.csproj',
      version: '3.0.0',
      properties: 'IsLate=true',
      date: '2020-02-02',
      outputDirectory: 'packed',
    };
    const packed = await runInProcess(nugetPack, folder, packInputs, machine);

    expect([built.errors, packed.errors]).toEqual([[], []]);
    expect(packed.diagnostics.map(({ code }) => code)).toContain('MTS5907');
    expect(filesIn(folder).filter((file) => /^out.*dll$|nupkg$/.test(file))).toEqual([
      'out/FromOwnImport.2.0.0.nupkg',
      'out/net10.0-windows/A.dll',
      'out/net10.0/A.dll',
      'packed/FromOwnImport.3.0.0.nupkg',
    ]);
  });

  for (const [what, properties, inputs, code] of [
    [
      'replaces the import that stands in',
      '<BeforeTargetFrameworkInferenceTargets/>',
      { outputDirectory: 'out' },
      'MTS5904',
    ],
    [
      'sets a VersionPrefix that is to be replaced',
      '<VersionPrefix>1.0.0</VersionPrefix>',
      { projectProperties: 'A:VersionPrefix=2.0.0' },
      'MTS5905',
    ],
  ]) {
    testWithLinks(`refuses a project that ${what}, with the version needed`, async () => {
      const folder = tempFolder({ 'A.csproj': project(oneFramework + properties) });
      const { errors } = await runInProcess(action, folder, { ...inputs, indexSources: false }, machineWith('8.0.100'));
      expect(errors).toEqual([expect.stringMatching(`${code}.*SDK 10.0.100 or later`)]);
    });
  }
});

describe('a pre-build script on an SDK that is too old', () => {
  const files = { 'A.csproj': project(oneFramework), 'pre.cjs': "require('fs').writeFileSync('ran', '')" };

  testWithLinks('does not run when dotnet-version chose that SDK', async () => {
    const folder = tempFolder(files);
    const inputs = { preBuildScript: 'pre.cjs', dotnetVersion: '3.1.x' };
    const { errors } = await runInProcess(action, folder, inputs, machineWith('3.1.426'));
    expect([errors, filesIn(folder)]).toEqual([[expect.stringContaining('MTS5902')], Object.keys(files)]);
  });

  testWithLinks('runs after a notice, and the SDK that it installs then builds', async () => {
    const machine = machineWith('3.1.426');
    const sdks = join(machine.system.env.DOTNET_ROOT, 'sdk');
    const install = `require('fs').renameSync(${JSON.stringify(join(sdks, '3.1.426'))}, ${JSON.stringify(join(sdks, '8.0.100'))})`;
    const folder = tempFolder({ ...script, 'pre.cjs': install });

    const { errors, diagnostics } = await runInProcess(
      action,
      folder,
      { engine: 'dotnet', preBuildScript: 'pre.cjs' },
      machine,
    );

    expect([errors, diagnostics[0].code]).toEqual([[], 'MTS5906']);
    expect(filesIn(folder)).toContain('ran');
  });

  testWithLinks('runs unremarked before a script that needs no MSBuild', async () => {
    const folder = tempFolder({ ...script, 'pre.cjs': '' });
    const inputs = { preBuildScript: 'pre.cjs', dotnetVersion: '3.1.x', indexSources: false };
    expect((await runInProcess(action, folder, inputs, machineWith('3.1.426'))).diagnostics).toEqual([]);
  });
});

describe('an older SDK', () => {
  testWithLinks(
    'without import points still keeps two frameworks apart, and reads both Directory.Build files',
    async () => {
      const folder = tempFolder({
        'A/A.csproj':
          '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks></PropertyGroup></Project>',
        'Directory.Build.props':
          '<Project><PropertyGroup><AssemblyName>FromProps</AssemblyName></PropertyGroup></Project>',
        'Directory.Build.targets':
          '<Project><Target Name="Mark" AfterTargets="CopyFilesToOutputDirectory"><Touch Files="$(OutDir)from-targets" AlwaysCreate="true"/></Target></Project>',
      });
      const inputs = { project: 'A/A.csproj', outputDirectory: 'out', indexSources: false };

      const { diagnostics } = await runInProcess(action, folder, inputs, machineWith('6.0.400'));

      expect(diagnostics.filter(({ severity }) => severity !== 'notice')).toEqual([]);
      expect(filesIn(join(folder, 'out')).filter((file) => /\.dll$|from-/.test(file))).toEqual(
        ['net10.0-windows', 'net10.0'].flatMap((framework) => [
          `${framework}/FromProps.dll`,
          `${framework}/from-targets`,
        ]),
      );
    },
  );

  testWithLinks('that can only print the answers to a query still gives properties, outputs and warnings', async () => {
    const folder = tempFolder({
      'a.proj':
        '<Project><Target Name="T" Returns="made.dll"><PropertyGroup><Made>one; "two"</Made></PropertyGroup><Warning Code="W1" Text="Careful."/></Target></Project>',
    });
    const inputs = { engine: 'dotnet', getProperties: 'Made', indexSources: false };

    const { outputs, log, diagnostics } = await runInProcess(action, folder, inputs, machineWith('8.0.100'));

    expect(outputs).toMatchObject({
      properties: { Made: 'one; "two"' },
      targetOutputs: { T: [{ Identity: 'made.dll' }] },
    });
    expect(diagnostics).toMatchObject([{ code: 'W1' }]);
    expect(log).not.toMatch(/"Properties"|^ +\S*a\.proj.*Careful/m);
  });

  testWithLinks('that loses the outputs of its other nodes builds on one', async () => {
    const folder = tempFolder({ 'a.proj': '<Project><Target Name="T" Returns="$(MSBuildNodeCount)"/></Project>' });
    const { outputs } = await runInProcess(action, folder, { engine: 'dotnet' }, machineWith('7.0.400'));
    expect(outputs.targetOutputs).toEqual({ T: [{ Identity: '1' }] });
  });

  testWithLinks('that cannot read a .slnx says so before it packs one', async () => {
    const folder = tempFolder({
      'A.csproj': project(oneFramework),
      'All.slnx': '<Solution><Project Path="A.csproj"/></Solution>',
    });
    const { errors } = await runInProcess(nugetPack, folder, { nuspec: 'All.slnx' }, machineWith('8.0.100'));
    expect(errors).toEqual([expect.stringMatching(/MTS5902.*9\.0\.200 or later/)]);
  });

  testWithLinks('that lacks -warnNotAsError says which version has it', async () => {
    const args = [commandBundle, 'build', '--engine', 'dotnet', '-warnAsError', '-warnNotAsError:CS0168'];
    const { stdout, stderr } = await runChild(
      process.execPath,
      args,
      tempFolder(script),
      machineWith('5.0.400').system.env,
    );
    expect(stdout + stderr).toMatch(/MTS5902: The switch -warnNotAsError needs the .NET SDK 6.0.300 or later/);
  });

  for (const [version, inputs, needed] of [
    ['3.1.426', {}, '5.0.400'],
    ['7.0.400', { getProperties: 'Made' }, '8.0.100'],
  ]) {
    testWithLinks(
      `${version} is refused for ${JSON.stringify(inputs)} before any target runs, with the version needed`,
      async () => {
        const folder = tempFolder(script);
        const { errors } = await runInProcess(action, folder, { engine: 'dotnet', ...inputs }, machineWith(version));
        expect(errors).toEqual([
          expect.stringMatching(`MTS5902.* needs the .NET SDK ${needed} or later, and this is ${version}`),
        ]);
        expect(filesIn(folder)).not.toContain('ran');
      },
    );
  }
});
