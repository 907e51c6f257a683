import { join } from 'node:path';
import { expect } from '@jest/globals';
import { Evaluator, preprocess } from '@msbuild-ts/engine/msbuild';
import { findSdk } from '../../packages/engine/src/msbuild/sdk/installed-sdk';
import { featureBand } from '../../packages/engine/src/msbuild/sdk/sdk-version';
import { descendants } from '../../packages/engine/src/xml/nodes';
import { parseXml } from '../../packages/engine/src/xml/parse';
import { askDotnet, compare, evaluateQuery, namesUnder } from '../reference/evaluation/agreement';
import { compareItemOperations } from '../reference/evaluation/compare-item-operations';
import { copyOf, tempFolder, textOf, writeFiles } from '../support/folders';
import { testSystem } from '../support/system';
import { runTool, testWithDotnet, withVisualStudio } from '../support/tools';

// These tests hide no Visual Studio, since the real tool asks Windows itself where Program Files is.

const SLOW = 120_000;
const installed = () => findSdk(testSystem(tempFolder(), { env: withVisualStudio })).sdk!;
let sdkNames: ReturnType<typeof namesUnder> | undefined;

/** Asks both engines for every property and item that the SDK or the folder mentions. */
function agreementOn(cwd: string, project: string, { globalProperties = {}, env = {} } = {}) {
  const system = testSystem(cwd, { env: { ...withVisualStudio, ...env } });
  sdkNames ??= namesUnder([installed().directory, join(installed().root, 'sdk-manifests')]);
  const own = namesUnder([cwd]);
  const union = (...lists: (readonly string[])[]) => [...new Set(lists.flat().map((name) => name.toLowerCase()))];
  const query = {
    project: join(cwd, project),
    globalProperties,
    properties: union(sdkNames.properties, own.properties),
    itemTypes: union(sdkNames.itemTypes, own.itemTypes),
  };
  const theirs = askDotnet(system, query);
  expect(theirs.error).toBeUndefined();
  const using = (ownFilesOnly: boolean) =>
    compare(evaluateQuery(new Evaluator({ system, ownFilesOnly }), system, query), theirs);
  return { theirs, withSdk: using(false), ownFiles: using(true) };
}

testWithDotnet.each([
  ['console', 'C#', 'App.csproj'],
  ['web', 'F#', 'App.fsproj'],
  ['classlib', 'VB', 'App.vbproj'],
])(
  'agrees with dotnet on every property and item of the %s template for %s',
  (template, language, project) => {
    const cwd = tempFolder();
    runTool(cwd, 'dotnet', [
      'new',
      template,
      '--language',
      language,
      '--name',
      'App',
      '--output',
      '.',
      '--no-restore',
      '--no-update-check',
    ]);
    const { withSdk, ownFiles } = agreementOn(cwd, project);
    expect([...withSdk.differences, ...ownFiles.differences]).toEqual([]);
    expect(withSdk.properties).toBeGreaterThan(500);
    expect(withSdk.items).toBeGreaterThan(100);
  },
  SLOW,
);

testWithDotnet.each([
  ['Library/Library.csproj', {}],
  ['Library/Library.csproj', { TargetFramework: 'netstandard2.0', Configuration: 'Release' }],
  ['Classic/Classic.csproj', { Configuration: 'Release' }],
])(
  'agrees with dotnet on %s with %j, under Directory.Build and central package versions',
  (project, globalProperties) => {
    const { withSdk, ownFiles } = agreementOn(copyOf('test/evaluation/fixtures/repository'), project, {
      globalProperties,
    });
    expect([...withSdk.differences, ...ownFiles.differences]).toEqual([]);
    expect(withSdk.properties).toBeGreaterThan(ownFiles.properties);
  },
  SLOW,
);

testWithDotnet(
  'imports SDKs from NuGet packages and from workloads as dotnet does',
  () => {
    const setting = (name: string) => `<Project><PropertyGroup><Seen>$(Seen)${name};</Seen></PropertyGroup></Project>`;
    const manifest = `manifests/${featureBand(installed().version)}/acme.workload`;
    const packs = {
      'Acme.Alias': { kind: 'sdk', version: '1.0.0', 'alias-to': { any: 'Acme.Pack' } },
      'Acme.Absent': { kind: 'sdk', version: '2.0.0' },
    };
    const cwd = tempFolder({
      'global.json': '{ "msbuild-sdks": { "Acme.Sdk": "1.02-Beta" } }',
      'nuget.config':
        '<configuration><packageSources><clear /></packageSources><config><add key="globalPackagesFolder" value="packages" /></config></configuration>',
      'packages/acme.sdk/1.2.0-beta/.nupkg.metadata': '{ "version": 2, "contentHash": "" }',
      'packages/acme.sdk/1.2.0-beta/Sdk/Sdk.props': setting('package props'),
      'packages/acme.sdk/1.2.0-beta/Sdk/Sdk.targets': setting('package targets'),
      [`${manifest}/1.9.0/WorkloadManifest.json`]: '{ "version": "1.9.0" }',
      [`${manifest}/1.10.0/WorkloadManifest.json`]: JSON.stringify({ version: '1.10.0', packs }),
      [`${manifest}/1.10.0/WorkloadManifest.targets`]:
        '<Project><Import Project="Sdk.targets" Sdk="Acme.Alias" /><Import Project="Sdk.targets" Sdk="Acme.Absent" /></Project>',
      'packs/Acme.Pack/1.0.0/Sdk/AutoImport.props': setting('automatic'),
      'packs/Acme.Pack/1.0.0/Sdk/Sdk.targets': setting('pack'),
      'App/App.csproj':
        '<Project Sdk="Microsoft.NET.Sdk"><Sdk Name="Acme.Sdk" /><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
    });
    const env = {
      DOTNETSDK_WORKLOAD_MANIFEST_ROOTS: join(cwd, 'manifests'),
      DOTNETSDK_WORKLOAD_PACK_ROOTS: cwd,
      NUGET_PACKAGES: '',
    };
    const { theirs, withSdk } = agreementOn(cwd, 'App/App.csproj', { env });
    expect(theirs.Properties.seen).toBe('automatic;package props;pack;package targets;');
    // MSBuild puts the item of a missing pack in a made-up file, whose name is a new hash in each run.
    expect(withSdk.differences.filter((text) => !text.startsWith('%(missingworkloadpack.DefiningProject'))).toEqual([]);
  },
  SLOW,
);

testWithDotnet(
  'preprocesses a project into the elements that dotnet writes',
  () => {
    const cwd = copyOf('test/evaluation/fixtures/repository');
    writeFiles(cwd, { 'Directory.Build.targets': '<Project InitialTargets="First"><Target Name="First" /></Project>' });
    runTool(cwd, 'dotnet', ['msbuild', 'Library/Library.csproj', '-p:TargetFramework=net8.0', '-pp:theirs.xml']);
    const evaluator = new Evaluator({
      system: testSystem(cwd, { env: { ...withVisualStudio, TargetFramework: 'net8.0' } }),
    });
    const outline = (text: string) =>
      descendants(parseXml(text.replace('\ufeff', ''), 'pp.xml').root).map(({ name, attributes }) => {
        const written = attributes
          .filter((it) => it.name !== 'xmlns')
          .map((it) => `${it.name}=${it.value.replace(/\s+/g, ' ')}`);
        return [name, ...written.sort()].join(' ');
      });
    expect(outline(preprocess(evaluator, 'Library/Library.csproj'))).toEqual(outline(textOf(cwd, 'theirs.xml')));
  },
  SLOW,
);

testWithDotnet(
  'agrees with dotnet on generated item operations',
  () => expect(compareItemOperations(testSystem(tempFolder(), { env: withVisualStudio }), 1, 200)).toEqual([]),
  SLOW,
);

testWithDotnet.each(['Microsoft.NET.Sdk;Acme.Sdk/1.0.0', 'Acme.Sdk/1.0.0;Microsoft.NET.Sdk'])(
  'with Sdk="%s" and the package not downloaded, Directory.Build.props is read once and without a warning',
  (sdks) => {
    const cwd = tempFolder({
      'Directory.Build.props': '<Project><PropertyGroup><Count>$(Count)1</Count></PropertyGroup></Project>',
      'a.csproj': `<Project Sdk="${sdks}"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>`,
    });
    const warnings: unknown[] = [];
    const evaluator = new Evaluator({ system: testSystem(cwd, { env: withVisualStudio }) });
    const { properties, unknown } = evaluator.evaluate('a.csproj', { report: (warning) => warnings.push(warning) });
    expect([properties.get('Count'), warnings]).toEqual(['1', []]);
    expect(unknown.missing).toMatchObject([{ name: 'Acme.Sdk', reason: expect.stringContaining('restore') }]);
  },
  SLOW,
);
