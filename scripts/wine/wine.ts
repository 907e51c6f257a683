// Runs Windows programs under Wine, in a prefix of this checkout's own.
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/repository';

export const wineFolder = join(root, '.tools', 'wine');
const prefix = join(wineFolder, 'prefix');
export const driveC = join(prefix, 'drive_c');

const environment = {
  ...process.env,
  WINEPREFIX: prefix,
  WINEDEBUG: '-all',
  // Wine would offer to download Mono and Gecko, and would open its debugger on a crash.
  WINEDLLOVERRIDES: 'mshtml=;amsi=d;winedbg.exe=d',
  LANG: 'C.UTF-8',
};

/** Does a step of the set-up, unless it was finished before with the same inputs. */
export function once(name: string, inputs: readonly string[], step: () => void): void {
  const done = join(wineFolder, `${name}.done`);
  if (existsSync(done) && readFileSync(done, 'utf8') === inputs.join()) return;
  rmSync(done, { force: true });
  step();
  writeFileSync(done, inputs.join());
}

/** Runs a Linux program, with its output on ours, and throws when it fails. */
export function run(program: string, args: readonly string[], cwd: string = wineFolder): void {
  const env = { ...environment, WINEDLLOVERRIDES: 'mscoree=;mshtml=' };
  const { status, error } = spawnSync(program, args, { cwd, env, stdio: ['ignore', 'inherit', 'inherit'] });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed. ${error?.message ?? ''}`);
}

/** Runs Windows Node in the checkout, prints its output when it has ended, and returns its exit code. */
export async function runWindowsNode(args: readonly string[], variables: Record<string, string> = {}): Promise<number> {
  // Debian's `wine` is a script that warns when the 32-bit half is missing.
  const loader = ['/usr/lib/wine/wine64'].find(existsSync) ?? 'wine';
  const env = {
    ...environment,
    NODE_PATH: windowsPath(join(wineFolder, 'node_modules')),
    UNDER_WINE: '1',
    ...variables,
  };
  // Windows Node cannot write to a Unix pipe.
  const log = join(wineFolder, `output-${randomUUID()}.log`);
  const output = openSync(log, 'w');
  const child = spawn(loader, ['node.exe', ...args], { cwd: root, env, stdio: ['ignore', output, output] });
  const status = await new Promise<number | null>((resolve, reject) => child.on('exit', resolve).on('error', reject));
  closeSync(output);
  process.stdout.write(readFileSync(log));
  rmSync(log);
  return status ?? 1;
}

/** Wine shows the whole Linux disk as drive Z. */
export function windowsPath(path: string): string {
  return `Z:${path.replaceAll('/', '\\')}`;
}
