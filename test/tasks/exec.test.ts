import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { testOnPosix } from '../support/tools';
import { build, show, toProperties } from './project';

describe('Exec', () => {
  test('runs a command of several lines in this system’s shell, and gives its exit code', async () => {
    const task = `<Exec Command="echo one%0aexit 3" IgnoreExitCode="true">${toProperties('ExitCode')}</Exec>`;
    expect((await build(task + show('$(ExitCode)'))).log.trim().split(/\s+/)).toEqual(['one', '3']);
  });

  test('keeps the command out of its error when EchoOff is set', async () => {
    const { log } = await build('<Exec Command="echo hunter2 > out%0aexit 2" EchoOff="true" />');
    expect(log).toContain('error MSB3073');
    expect(log).not.toContain('hunter2');
  });

  testOnPosix('takes a command longer than the system allows for an argument', async () => {
    const { folder } = await build(`<Exec Command="echo ${'x'.repeat(300_000)} > out" />`);
    expect(textOf(folder, 'out')).toHaveLength(300_001);
  });

  testOnPosix('keeps the script in a private folder, and removes it', async () => {
    const command = `script=$(ps -o args= -p $$ | cut -d"'" -f2); echo $script > where; ls -ld $(dirname $script)`;
    const { folder, log } = await build(
      `<Exec Command="${command.replaceAll('$', '%24').replaceAll('"', '&quot;')}" />`,
    );
    expect(log).toContain('drwx------');
    expect(existsSync(dirname(textOf(folder, 'where').trim()))).toBe(false);
  });

  testOnPosix('stops the command when the run is cancelled', async () => {
    const [folder, controller] = [tempFolder(), new AbortController()];
    const watch = setInterval(() => existsSync(join(folder, 'started')) && controller.abort(), 10);
    const task = '<Exec Command="touch started; sleep 60; touch finished" /><Touch Files="next" AlwaysCreate="true" />';
    const { exitCode } = await build(task, { folder, system: { signal: controller.signal } });
    clearInterval(watch);
    expect([exitCode, existsSync(join(folder, 'finished')), existsSync(join(folder, 'next'))]).toEqual([
      1,
      false,
      false,
    ]);
  });
});

test('a Message with a File names it and its code on each line', async () => {
  const { log } = await build('<Message Importance="high" Text="a%0ab" File="other.txt" Code="C1" />');
  expect(log.trim().split(/\n */)).toEqual(['other.txt : message C1: a', 'other.txt : message C1: b']);
});
