import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/build/repository';
import { median, run, runForMemory } from './measure';
import type { Command, Row } from './row';

export interface Figures {
  readonly seconds: number;
  readonly megabytes: number;
}

/** A first run of each side measures memory and checks the results. Then `runs` more are timed in turn, or else that one. */
export async function sideBySide(
  row: Row,
  scratch: string,
  scale: number,
  runs: number,
): Promise<[ours: Figures, theirs: Figures]> {
  const side = async (name: string, command: Command): Promise<Side> => {
    const folder = join(scratch, name);
    mkdirSync(folder);
    row.prepare(folder, scale);
    reset(row, folder);
    const { megabytes, seconds, stdout } = runForMemory(command, folder);
    return { folder, command, megabytes, result: await row.result(folder, stdout), times: runs === 0 ? [seconds] : [] };
  };
  const ours = await side('ours', [process.execPath, join(root, 'dist/cli/index.js'), ...row.ours]);
  const theirs = await side('peer', row.theirs());
  notDeepStrictEqual(Object.keys(theirs.result as object), [], `${row.id}: the peer gave nothing to compare with`);
  deepStrictEqual(ours.result, theirs.result, `${row.id}: the results differ`);
  row.compare?.(ours.folder, theirs.folder);
  for (let count = 0; count < runs; count++) {
    for (const { folder, command, times } of [ours, theirs]) {
      reset(row, folder);
      times.push(run(command, folder).seconds);
    }
  }
  for (const { folder } of [ours, theirs]) rmSync(folder, { recursive: true });
  const figures = ({ times, megabytes }: Side): Figures => ({ seconds: median(times), megabytes });
  return [figures(ours), figures(theirs)];
}

interface Side {
  readonly folder: string;
  readonly command: Command;
  readonly megabytes: number;
  readonly result: unknown;
  readonly times: number[];
}

function reset(row: Row, folder: string): void {
  if (row.reset) row.reset(folder);
  else rmSync(join(folder, 'out'), { recursive: true, force: true });
}
