import { readFileSync } from 'node:fs';
import { fail } from '../../io/diagnostics';
import { errorCode, failOnFileError } from '../../io/file-errors';

/** Thrown by the readers of this folder; `parseBinary` gives it the file's name. */
class FormatError extends Error {}

const pastTheEnd = new Set(['ERR_OUT_OF_RANGE', 'ERR_BUFFER_OUT_OF_BOUNDS']);
const truncated = 'a part of it lies past its end';

/** Runs a reader, and turns whatever it finds wrong into one diagnostic. Buffer's own range checks count. */
export function parseBinary<T>(file: string, format: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof FormatError) && !pastTheEnd.has(errorCode(cause) ?? '')) throw cause;
    const reason = cause instanceof FormatError ? cause.message : truncated;
    return fail('MTS4001', `The file cannot be read as ${format}: ${reason}.`, { file });
  }
}

export function malformed(reason: string): never {
  throw new FormatError(reason);
}

export function readBinaryFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    return failOnFileError(cause, 'read', file);
  }
}

/** Unlike `subarray`, refuses a range that the bytes do not hold. */
export function slice(bytes: Buffer, offset: number, length: number): Buffer {
  if (offset < 0 || length < 0 || offset + length > bytes.length) malformed(truncated);
  return bytes.subarray(offset, offset + length);
}

export function zeroTerminated(bytes: Buffer, offset: number): Buffer {
  const end = bytes.indexOf(0, offset);
  return slice(bytes, offset, (end < 0 ? bytes.length : end) - offset);
}

/** 32 upper-case hex digits in the usual field order: the file holds the first three fields little-endian. */
export function guidAt(bytes: Buffer, offset: number): string {
  const guid = Buffer.from(slice(bytes, offset, 16));
  guid.subarray(0, 4).reverse();
  guid.subarray(4, 6).reverse();
  guid.subarray(6, 8).reverse();
  return guid.toString('hex').toUpperCase();
}

export function alignUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Reads little-endian values one after another. */
export class Cursor {
  constructor(
    private readonly bytes: Buffer,
    public offset = 0,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  take(length: number): Buffer {
    const taken = slice(this.bytes, this.offset, length);
    this.offset += length;
    return taken;
  }

  uint8(): number {
    return this.bytes.readUInt8(this.offset++);
  }

  uint16(): number {
    return this.bytes.readUInt16LE((this.offset += 2) - 2);
  }

  uint32(): number {
    return this.bytes.readUInt32LE((this.offset += 4) - 4);
  }

  uint32s(count: number): number[] {
    const words = this.take(count * 4);
    return Array.from({ length: count }, (_, index) => words.readUInt32LE(index * 4));
  }

  /** ECMA-335's compressed integer: one, two or four bytes, big-endian, its size in its top bits. */
  compressed(): number {
    const first = this.uint8();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.uint8();
    return ((first & 0x1f) << 24) | this.take(3).readUIntBE(0, 3);
  }

  text(): string {
    const bytes = zeroTerminated(this.bytes, this.offset);
    this.offset += bytes.length + 1;
    return bytes.toString();
  }
}
