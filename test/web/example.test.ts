import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { inputsOf, stepsOf } from '../../scripts/example/workflow';
import { copyOf, filesIn, textOf } from '../support/folders';
import { runCommand } from '../support/run-command';
import { testWithDotnet } from '../support/tools';
import { filesOfPackage, rootOfPackage, textsInZip } from './packages';

testWithDotnet("the classic site's README and its workflow make the same package for each environment", async () => {
  const folder = copyOf('examples/classic-site');
  const run = async (args: string[]) =>
    expect(await runCommand(folder, args)).toMatchObject({ exitCode: 0, stderr: '' });
  for (const [, line] of textOf(folder, 'README.md').matchAll(/^msbuild-ts (.*)/gm)) await run(line!.split(' '));

  expect(filesIn(join(folder, 'drop'))).toEqual([
    'Shop.SetParameters.xml',
    'Shop.SourceManifest.xml',
    'Shop.deploy-readme.txt',
    'Shop.deploy.cmd',
    'Shop.zip',
  ]);
  for (const [environment, site, banner, server] of [
    ['Staging', 'staging.example.com', 'Shop (staging)', 'staging-db'],
    ['Production', 'www.example.com', 'Shop', 'live-db'],
  ] as const) {
    const texts = await textsInZip(join(folder, 'release', environment, 'Shop.zip'));
    const config = texts[`${rootOfPackage(texts)}Web.config`];
    expect(filesOfPackage(texts)).toEqual(['Default.aspx', 'Styles/site.css', 'Web.config', 'bin/Shop.dll']);
    expect(config).toContain(`key="Banner" value="${banner}"`);
    expect(config).toContain('<compilation targetFramework="4.8" />');
    expect(texts['parameters.xml']).toContain(`defaultValue="${site}"`);
    expect(texts['parameters.xml']).toContain(`defaultValue="Server=${server};`);
    expect(textOf(folder, 'release', environment, 'Shop.SetParameters.xml')).toContain(`value="Server=${server};`);
  }

  const first = readFileSync(join(folder, 'drop/Shop.zip'));
  for (const made of ['drop', 'release', 'Shop/obj', 'Shop/bin']) rmSync(join(folder, made), { recursive: true });
  for (const step of stepsOf(textOf(folder, '.github/workflows/release.yml'))) {
    const inputs = inputsOf(step, new Map([['github.workspace', folder]]));
    const flags = inputs.flatMap(([name, value]) =>
      value
        .trim()
        .split('\n')
        .map((line) => `--${name}=${line}`),
    );
    await run([step.action, ...flags]);
  }
  expect(readFileSync(join(folder, 'drop/Shop.zip')).equals(first)).toBe(true);
  expect(filesIn(join(folder, 'release')).filter((file) => file.endsWith('.zip'))).toHaveLength(2);
});
