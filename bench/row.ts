import { writeFileAtomically } from '@msbuild-ts/engine/io';
import { join } from 'node:path';

export type Command = readonly [program: string, ...args: string[]];

/** One piece of work, done by us and by a peer, each in its own copy of the input. */
export interface Row {
  readonly id: string;
  readonly work: string;
  readonly peer: string;
  /** Our time over the peer's, at most. */
  readonly goal: number;
  /** At ten times the size the peer takes many minutes, so only our side runs there. */
  readonly hasSlowPeer?: boolean;
  /** Writes the input at `scale` times its size. */
  prepare(folder: string, scale: number): void;
  /** Undoes a run. By default the folder `out` is removed. */
  reset?(folder: string): void;
  /** The arguments of each call of `msbuild-ts`. */
  readonly ours: readonly (readonly string[])[];
  theirs(): readonly Command[];
  /** What a run gave, in a form that must be equal for both sides. */
  result(folder: string, stdout: string): unknown;
  /** Throws when the two sides differ in a way that `result` cannot show. */
  compare?(ours: string, theirs: string): void;
}

export function put(folder: string, name: string, content: string | Uint8Array): void {
  writeFileAtomically(join(folder, name), content);
}

export function times<Value>(count: number, make: (index: number) => Value): Value[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
