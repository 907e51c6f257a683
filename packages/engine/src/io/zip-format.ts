/** The records of a zip archive, as PKWARE's APPNOTE lays them out. */

export const STORED = 0;
export const DEFLATED = 8;

const MAX_16 = 0xffff;
const MAX_32 = 0xffffffff;
const UTF8_NAME = 0x800;
const MADE_ON_UNIX = 3 << 8;

export interface EntryHeader {
  readonly name: Buffer;
  readonly method: number;
  readonly modified: Date;
  /** The Unix file type and permissions; 0 for none. */
  readonly mode: number;
  readonly size: number;
  readonly crc32: number;
  readonly compressedSize: number;
  readonly offset: number;
}

type Field = readonly [bytes: 2 | 4 | 8, value: number];

function record(fields: readonly Field[], ...tail: readonly Buffer[]): Buffer {
  const head = Buffer.alloc(fields.reduce((length, [bytes]) => length + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at = bytes === 8 ? head.writeBigUInt64LE(BigInt(value), at) : head.writeUIntLE(value, at, bytes);
  }
  return Buffer.concat([head, ...tail]);
}

/** A DOS time stamp has two-second steps from 1980 to 2107, and no time zone: the date's UTC fields are stored. */
function toDosTime(date: Date): number {
  const inRange = new Date(Math.min(Math.max(date.getTime(), Date.UTC(1980, 0)), Date.UTC(2108, 0) - 1));
  const day = ((inRange.getUTCFullYear() - 1980) << 9) | ((inRange.getUTCMonth() + 1) << 5) | inRange.getUTCDate();
  const time = (inRange.getUTCHours() << 11) | (inRange.getUTCMinutes() << 5) | (inRange.getUTCSeconds() >> 1);
  return day * 0x10000 + time;
}

export function fromDosTime(day: number, time: number): Date {
  const [year, month, date] = [1980 + (day >> 9), (day >> 5) & 15 || 1, day & 31 || 1];
  return new Date(Date.UTC(year, month - 1, date, time >> 11, (time >> 5) & 63, (time & 31) * 2));
}

/** Settled before the data is compressed, so it leaves room for data that grows. */
function hasWideSizes({ size }: EntryHeader): boolean {
  return size >= 0xff000000;
}

function zip64Extra(values: readonly number[]): Buffer {
  if (values.length === 0) return Buffer.alloc(0);
  return record([[2, 1], [2, values.length * 8], ...values.map((value): Field => [8, value])]);
}

function sharedFields(header: EntryHeader, extra: Buffer): Field[] {
  const wide = hasWideSizes(header);
  return [
    [2, extra.length > 0 ? 45 : 20],
    [2, header.name.some((byte) => byte > 0x7f) ? UTF8_NAME : 0],
    [2, header.method],
    [4, toDosTime(header.modified)],
    [4, header.crc32],
    [4, wide ? MAX_32 : header.compressedSize],
    [4, wide ? MAX_32 : header.size],
    [2, header.name.length],
    [2, extra.length],
  ];
}

export function localHeader(header: EntryHeader): Buffer {
  const extra = zip64Extra(hasWideSizes(header) ? [header.size, header.compressedSize] : []);
  return record([[4, 0x04034b50], ...sharedFields(header, extra)], header.name, extra);
}

function centralHeader(header: EntryHeader): Buffer {
  const { size, compressedSize, offset, mode } = header;
  const extra = zip64Extra([
    ...(hasWideSizes(header) ? [size, compressedSize] : []),
    ...(offset >= MAX_32 ? [offset] : []),
  ]);
  const madeBy = (mode === 0 ? 0 : MADE_ON_UNIX) | (extra.length > 0 ? 45 : 20);
  const fields: Field[] = [
    [4, 0x02014b50],
    [2, madeBy],
    ...sharedFields(header, extra),
    [8, 0], // No comment, the first disk, no internal or DOS attributes.
    [2, mode],
    [4, Math.min(offset, MAX_32)],
  ];
  return record(fields, header.name, extra);
}

/** All that follows the last entry's data, which ends at `offset`. */
export function centralDirectory(headers: readonly EntryHeader[], offset: number, comment: Buffer): Buffer {
  const directory = Buffer.concat(headers.map(centralHeader));
  const count = headers.length;
  const end = record([
    [4, 0x06054b50],
    [4, 0],
    [2, Math.min(count, MAX_16)],
    [2, Math.min(count, MAX_16)],
    [4, directory.length],
    [4, Math.min(offset, MAX_32)],
    [2, Math.min(comment.length, MAX_16)],
  ]);
  const wideEnd = count < MAX_16 && offset < MAX_32 ? [] : [zip64End(count, directory.length, offset)];
  return Buffer.concat([directory, ...wideEnd, end, comment.subarray(0, MAX_16)]);
}

function zip64End(count: number, length: number, offset: number): Buffer {
  const locator = record([
    [4, 0x07064b50],
    [4, 0],
    [8, offset + length],
    [4, 1],
  ]);
  const fields: Field[] = [
    [4, 0x06064b50],
    [8, 44],
    [2, 45],
    [2, 45],
    [8, 0],
    [8, count],
    [8, count],
    [8, length],
    [8, offset],
  ];
  return record(fields, locator);
}
