import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { median, runSteps, type Measured } from './measure';
import type { Command, Row } from './row';

export interface Method {
  /** The bundle of `msbuild-ts`. */
  readonly product: string;
  readonly scratch: string;
  /** The most pairs of runs to time. */
  readonly pairs: number;
  /** A row starts no further pair once its runs have taken this long. */
  readonly seconds: number;
}

export interface Figures {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface Comparison {
  readonly ours: Figures;
  readonly theirs: Figures;
  readonly pairs: number;
}

interface Side {
  readonly folder: string;
  readonly steps: readonly Command[];
  readonly first: Measured;
  readonly result: unknown;
  readonly times: number[];
}

/** A first pair of runs measures memory and checks the results. Its times count only when no other pair follows. */
export async function sideBySide(row: Row, scale: number, method: Method): Promise<Comparison> {
  const ours = await startOurs(row, scale, method);
  const theirs = await start(row, scale, join(method.scratch, 'peer'), row.theirs());
  notDeepStrictEqual(Object.keys(theirs.result as object), [], `${row.id}: the peer gave nothing to compare with`);
  deepStrictEqual(ours.result, theirs.result);
  row.compare?.(ours.folder, theirs.folder);
  let spent = ours.first.seconds + theirs.first.seconds;
  while (ours.times.length < method.pairs && spent < method.seconds) {
    for (const { folder, steps, times } of [ours, theirs]) {
      const { seconds } = runAfresh(row, folder, steps, false);
      times.push(seconds);
      spent += seconds;
    }
  }
  for (const { folder } of [ours, theirs]) rmSync(folder, { recursive: true });
  return { ours: figuresOf(ours), theirs: figuresOf(theirs), pairs: ours.times.length || 1 };
}

/** One run of ours, whose result nothing checks. */
export async function oursAlone(row: Row, scale: number, method: Method): Promise<Figures> {
  const ours = await startOurs(row, scale, method);
  rmSync(ours.folder, { recursive: true });
  return figuresOf(ours);
}

function startOurs(row: Row, scale: number, { scratch, product }: Method): Promise<Side> {
  const steps = row.ours.map((args): Command => [process.execPath, product, ...args]);
  return start(row, scale, join(scratch, 'ours'), steps);
}

async function start(row: Row, scale: number, folder: string, steps: readonly Command[]): Promise<Side> {
  mkdirSync(folder);
  row.prepare(folder, scale);
  const first = runAfresh(row, folder, steps, true);
  return { folder, steps, first, result: await row.result(folder, first.stdout), times: [] };
}

function runAfresh(row: Row, folder: string, steps: readonly Command[], withMemory: boolean): Measured {
  if (row.reset) row.reset(folder);
  else rmSync(join(folder, 'out'), { recursive: true, force: true });
  return runSteps(steps, folder, withMemory);
}

function figuresOf({ first, times }: Side): Figures {
  return { seconds: times.length > 0 ? median(times) : first.seconds, megabytes: first.megabytes };
}
