import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import { readPortableSources } from '../../packages/engine/src/symbols/formats/portable-pdb';
import { reference, sdkProject, shape } from '../nuget/sdk-shapes';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { runTool, testWith, testWithDotnet } from '../support/tools';
import { commitAll, git, runTargets } from './support';

const testWithSdk = testWith('dotnet', 'git');
const quick = { NuGetAudit: 'false', RunAnalyzers: 'false' };
const pdbOf = (folder: string) => join(folder, 'Lib/bin/Debug/net10.0/Lib.pdb');
const sourcesOf = (folder: string) => readPortableSources(readFileSync(pdbOf(folder)), 'pdb');

describe('Source Link', () => {
  testWithSdk(
    "is the SDK's for a server that only the project knows, and a later plain build compiles nothing",
    async () => {
      const host = '<SourceLinkGitLabHost Include="git.example.com"/>';
      const folder = tempFolder({
        ...shape('Lib', sdkProject('', host), { 'Converted.cs': 'class Converted\n{\n  int One() => 1;\n}\n' }),
        '.gitattributes': 'Converted.cs eol=crlf\n',
        '.gitignore': 'bin/\nobj/\n',
      });
      const commit = commitAll(folder, 'https://mirror.example.com/acme/tools.git');
      git(folder, 'config', 'url.https://git.example.com/.insteadOf', 'https://mirror.example.com/');
      rmSync(join(folder, 'Lib/Converted.cs'));
      git(folder, 'checkout', '--', '.');
      const otherJob = {
        BUILD_REPOSITORY_URI: 'https://dev.azure.com/org/proj/_git/other',
        BUILD_SOURCEVERSION: 'abc',
      };

      const { diagnostics } = await runTargets(
        folder,
        { project: 'Lib', symbolStore: tempFolder() },
        { ...quick, ...otherJob },
      );

      expect(diagnostics).toEqual([]);
      const { sourceLink, documents } = sourcesOf(folder);
      expect(sourceLink).toBe(textOf(folder, 'Lib/obj/Debug/net10.0/Lib.sourcelink.json'));
      expect(sourceLink).toContain(`https://git.example.com/acme/tools/-/raw/${commit}/*`);
      const embedded = (name: string) => documents.find(({ path }) => path.endsWith(name))?.embedded;
      expect([embedded('Converted.cs'), embedded('Lib.cs')]).toEqual([true, false]);
      const { mtimeMs } = statSync(pdbOf(folder));
      runTool(folder, 'dotnet', ['build', 'Lib', '--no-restore'], quick);
      expect(statSync(pdbOf(folder)).mtimeMs).toBe(mtimeMs);
    },
  );

  testWithSdk('follows source-url over the Source Link package that older SDKs need', async () => {
    const item = '<PackageReference Include="Microsoft.SourceLink.GitHub" Version="1.1.1" PrivateAssets="all"/>';
    const folder = tempFolder(shape('Lib', sdkProject('', item)));
    const commit = commitAll(folder, 'https://github.com/acme/tools.git');
    await runTargets(folder, { project: 'Lib', sourceUrl: 'https://example.com/{commit}/{path}' }, quick);
    expect(Object.values(JSON.parse(sourcesOf(folder).sourceLink!).documents)).toEqual([
      `https://example.com/${commit}/*`,
    ]);
  });

  testWithSdk('follows source-url and PathMap, and a later plain build compiles nothing either', async () => {
    const folder = tempFolder(shape('Lib', sdkProject('<PathMap>$(MSBuildProjectDirectory)=/lib</PathMap>')));
    const commit = commitAll(folder);
    const { diagnostics } = await runTargets(
      folder,
      { project: 'Lib', sourceUrl: 'https://example.com/{commit}/{path}?raw' },
      quick,
    );
    expect(diagnostics).toEqual([]);
    expect(JSON.parse(sourcesOf(folder).sourceLink!).documents).toEqual({
      [join(folder, '*')]: `https://example.com/${commit}/*?raw`,
      '/lib/*': `https://example.com/${commit}/Lib/*?raw`,
    });
    const { mtimeMs } = statSync(pdbOf(folder));
    runTool(folder, 'dotnet', ['build', 'Lib', '--no-restore'], quick);
    expect(statSync(pdbOf(folder)).mtimeMs).toBe(mtimeMs);
  });
});

testWithDotnet(
  'what the post-build script signs is stored and published, with the runtime, and each MSBuild leaves a binary log',
  async () => {
    const folder = tempFolder({
      ...shape('Lib'),
      ...shape(
        'App',
        sdkProject(
          '<OutputType>Exe</OutputType><PublishSelfContained>true</PublishSelfContained><PublishDir>../site</PublishDir>',
          reference('Lib'),
        ),
      ),
      'sign.cjs': `const fs = require('fs');
      for (const name of fs.readdirSync('App/bin', { recursive: true }))
        if (/(App|Lib)\\.dll$/.test(name)) fs.appendFileSync('App/bin/' + name, 'SIGNED');`,
    });
    const inputs = {
      project: 'App',
      postBuildScript: 'sign.cjs',
      postSymbolIndexTargets: 'Publish',
      binaryLog: 'logs/build.binlog',
    };

    const { diagnostics } = await runTargets(folder, { ...inputs, symbolStore: 'store', indexSources: false }, quick);

    expect(diagnostics).toEqual([]);
    const stored = filesIn(join(folder, 'store'))
      .filter((name) => name.endsWith('.dll'))
      .map((name) => `store/${name}`);
    expect(['site/App.dll', 'site/Lib.dll', ...stored].map((file) => textOf(folder, file).slice(-6))).toEqual(
      Array(4).fill('SIGNED'),
    );
    expect(existsSync(join(folder, 'site/System.Private.CoreLib.dll'))).toBe(true);
    expect(filesIn(join(folder, 'logs'))).toEqual(['build.2.binlog', 'build.binlog']);
  },
  600_000,
);
