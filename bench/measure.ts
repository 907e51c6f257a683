import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import type { Command } from './row';

// Reading extra certificates doubles Node's start, and nothing here uses the network.
const environment = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_NOLOGO: '1',
};

export function run(
  [program, ...args]: Command,
  cwd: string,
  env: Record<string, string> = {},
): { seconds: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...environment, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stdout + stderr}`);
  return { seconds, stdout };
}

/** Runs the command under GNU time, for its peak resident memory. */
export function runForMemory(command: Command, cwd: string): { megabytes: number; seconds: number; stdout: string } {
  const report = `${cwd}.memory`;
  const result = run(['time', '--format=%M', `--output=${report}`, ...command], cwd);
  const megabytes = Number(readFileSync(report, 'utf8')) / 1024;
  rmSync(report);
  return { megabytes, ...result };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}
