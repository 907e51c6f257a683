// The bundled command on Windows Node, with the real MSBuild and compiler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { readAssembly } from '../../packages/engine/src/symbols/formats/assembly';
import { readPortableSources } from '../../packages/engine/src/symbols/formats/portable-pdb';
import { sdkProject, shape } from '../nuget/sdk-shapes';
import { filesIn, tempFolder } from '../support/folders';
import { commandBundle } from '../support/runners';
import { runTool, testWithDotnet } from '../support/tools';
import { zipEntry } from '../symbols/support';

const testWithSdk = process.platform === 'win32' ? testWithDotnet : test.skip;

testWithSdk('an SDK-style project is stamped, built, indexed, stored, packed and pushed', async () => {
  const project = sdkProject('<Version>1.0.0</Version><RunAnalyzers>false</RunAnalyzers>');
  const folder = tempFolder({
    ...shape('Lib', project),
    'NuGet.config': '<configuration><packageSources><clear/></packageSources></configuration>',
  });
  const feed = tempFolder();
  const env = { RUNNER_TEMP: tempFolder(), RUNNER_TOOL_CACHE: join(tempFolder(), 'tool cache') };
  const run = (line: string, ...args: string[]) =>
    runTool(folder, process.execPath, [commandBundle, ...line.split(' '), ...args], env);

  run('version-stamp --version 2.3.4');
  run(
    String.raw`run-targets --project lib\LIB.csproj --configuration Release --symbol-store store`,
    ...['--output-directory', 'my drop', '--source-url', 'https://example.com/0123abcd/{path}'],
  );
  run(String.raw`nuget-pack --nuspec Lib\Lib.csproj --output-directory packages --symbols snupkg --source`, feed);

  const stored = filesIn(join(folder, 'store')).filter((file) => file.endsWith('/Lib.pdb'));
  expect(stored).toHaveLength(1);
  const pdb = readFileSync(join(folder, 'store', stored[0]));
  expect(JSON.parse(readPortableSources(pdb, 'pdb').sourceLink).documents).toEqual({
    [join(folder, '*')]: 'https://example.com/0123abcd/*',
  });
  expect(await zipEntry(join(folder, 'packages/Lib.2.3.4.snupkg'), 'lib/net10.0/Lib.pdb')).toEqual(pdb);
  const assembly = await zipEntry(join(feed, 'Lib.2.3.4.nupkg'), 'lib/net10.0/Lib.dll');
  expect(assembly).toEqual(readFileSync(join(folder, 'my drop/Lib.dll')));
  expect(readAssembly(assembly, 'dll').version).toMatch(/^2\.3\./);
});
