import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { runCommand } from '../support/run-command';
import { filesOfPackage, testOffWindows, textsInZip } from './packages';
import { documentOf, siteIn } from './published';
import { outputOf, publicationFiles, PUBLICATIONS } from './sites';

// The answers are those of Visual Studio 2015's targets. docs/conformance.md says how they were run.
// Those targets turn %3B in a connection string into a semicolon, which changes the password. We keep it.
const answers = readFileSync(new URL('recorded/visual-studio.json', import.meta.url), 'utf8');
const recorded = JSON.parse(answers.replaceAll('Password=a;b', 'Password=a%3Bb'));
const names = Object.keys(PUBLICATIONS);
const packaged = names.filter((name) => recorded[name].manifest);

describe('one application, published in many ways', () => {
  let built: Promise<{ folder: string; exitCode: number; stdout: string; stderr: string }> | undefined;
  const build = () => {
    const folder = built ? '' : tempFolder(publicationFiles());
    return (built ??= runCommand(folder, ['build', 'All.sln']).then((result) => ({ folder, ...result })));
  };

  testOffWindows('builds without a warning', async () => {
    const { exitCode, stdout, stderr } = await build();
    expect((stdout + stderr).match(/.*(warning|error) .*/g)).toBeNull();
    expect(exitCode).toBe(0);
  });

  testOffWindows.each(names)("%s has the files and settings that Visual Studio's targets give it", async (name) => {
    const { folder } = await build();
    expect(siteIn(join(folder, outputOf(name)))).toEqual(recorded[name].site);
  });

  testOffWindows.each(packaged)(
    '%s has the same providers, parameters and values, and holds what was staged',
    async (name) => {
      const { folder } = await build();
      const stem = join(folder, outputOf(name), '..', name);
      const texts = await textsInZip(`${stem}.zip`);
      expect({
        site: filesOfPackage(texts),
        manifest: documentOf(textOf(`${stem}.SourceManifest.xml`)),
        parameters: documentOf(texts['parameters.xml']!),
        values: documentOf(textOf(`${stem}.SetParameters.xml`)),
      }).toEqual({ ...recorded[name], site: Object.keys(recorded[name].site) });
    },
  );
});
