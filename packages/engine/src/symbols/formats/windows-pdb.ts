import { win32 } from 'node:path';
import { limits } from '../../io/limits';
import { Cursor, guidAt, malformed, parseBinary, slice, zeroTerminated } from './binary';
import { Msf } from './msf';
import { readInfoStream, writeInfoStream } from './named-streams';
import type { PdbIdentity } from './pe';

export interface WindowsSources {
  readonly files: readonly string[];
  /** Those of them whose text the PDB holds. */
  readonly embedded: ReadonlySet<string>;
  /** The source server's index, if the PDB has one. */
  readonly srcsrv?: string;
  /** The Source Link JSON, if the compiler was given one. */
  readonly sourceLink?: string;
}

const format = 'a Windows PDB';
const streams = { info: 1, dbi: 3 };
const dbiHeader = { age: 8, substreamSizes: 24, size: 64 };

export function windowsPdbIdentity(bytes: Buffer, file: string): PdbIdentity {
  return parseBinary(file, format, () => {
    const msf = new Msf(bytes);
    const [info, dbi] = [msf.read(streams.info), msf.read(streams.dbi)];
    // Tools that edit a PDB raise the information stream's age; the binary knows the DBI stream's.
    const age = (dbi.length > 0 && dbi.readUInt32LE(dbiHeader.age)) || info.readUInt32LE(8);
    return { kind: 'windows', guid: guidAt(info, 12), revision: age };
  });
}

export function readWindowsSources(bytes: Buffer, file: string): WindowsSources {
  return parseBinary(file, format, () => {
    const msf = new Msf(bytes);
    const { named } = readInfoStream(msf.read(streams.info));
    const textOf = (name: string): string | undefined => {
      const index = named.get(name);
      return (index !== undefined && msf.read(index).toString()) || undefined;
    };
    const files = sourceFiles(msf.read(streams.dbi));
    const streamNames = new Set(Array.from(named.keys(), (name) => folded(Buffer.from(name, 'latin1').toString())));
    return {
      files,
      embedded: new Set(files.filter((path) => streamNames.has(folded(`/src/files/${path}`)))),
      srcsrv: textOf('srcsrv'),
      sourceLink: textOf('sourcelink') ?? textOf('sourcelink$1'),
    };
  });
}

/** The PDB with this `srcsrv` stream in place of any that it had. Its identity, and so its key, stays. */
export function withSourceIndex(bytes: Buffer, file: string, srcsrv: string): Buffer {
  return parseBinary(file, format, () => {
    const msf = new Msf(bytes);
    const info = readInfoStream(msf.read(streams.info));
    const index = info.named.get('srcsrv') ?? msf.streamCount;
    if (index <= streams.dbi || index > msf.streamCount) malformed('its table of named streams is damaged');
    const named = new Map(info.named).set('srcsrv', index);
    return msf.withStreams(
      new Map([
        [streams.info, writeInfoStream({ ...info, named })],
        [index, Buffer.from(srcsrv)],
      ]),
    );
  });
}

function folded(path: string): string {
  return win32.normalize(path).toLowerCase();
}

/** From the DBI stream's fourth part, which lists the files of each module. */
function sourceFiles(dbi: Buffer): string[] {
  if (dbi.length === 0) return [];
  const sizes = new Cursor(dbi, dbiHeader.substreamSizes);
  const start = dbiHeader.size + sizes.uint32() + sizes.uint32() + sizes.uint32();
  const part = slice(dbi, start, sizes.uint32());
  if (part.length === 0) return [];

  const modules = part.readUInt16LE(0);
  // The stated total has only 16 bits, and wraps in a large program.
  const cursor = new Cursor(part, 4 + modules * 2);
  let total = 0;
  for (let left = modules; left > 0; left--) total += cursor.uint16();
  const offsets = new Set(cursor.uint32s(total));
  const names = part.subarray(cursor.offset);
  const files = Array.from(offsets, (offset) => {
    const name = zeroTerminated(names, offset);
    return name.length > limits.sourcePathBytes ? malformed('the path of a source file is too long') : name.toString();
  });
  return [...new Set(files)].filter(Boolean);
}
