import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { tempFolder } from '../../../../test/support/folders';
import { testSystem } from '../../../../test/support/system';
import { captureProcess, runProcess } from './process';

const folder = tempFolder();

test('passes arguments as they are, and returns the lines and the exit code', async () => {
  const script = 'process.stdout.write(process.argv[1] + "\\r\\nlast"); console.error("e"); process.exitCode = 3';
  const result = await captureProcess(testSystem(folder), process.execPath, ['-e', script, 'a "b"; $c']);
  expect(result).toEqual({ exitCode: 3, timedOut: false, stdout: 'a "b"; $c\nlast', stderr: 'e' });
});

test('says when a program cannot be started', async () => {
  await expect(runProcess(testSystem(folder), join(folder, 'absent'), [])).rejects.toThrow(/MTS0010.*does not exist/);
});

test('stops a process that runs past its time', async () => {
  const result = await runProcess(testSystem(folder), process.execPath, ['-e', 'setInterval(() => {}, 1000)'], {
    timeoutMs: 50,
  });
  expect(result.timedOut).toBe(true);
});
