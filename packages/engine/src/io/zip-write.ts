import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { constants, crc32, deflateRaw, deflateRawSync, type ZlibOptions } from 'node:zlib';
import { PendingFile } from './pending-file';
import { fail } from './diagnostics';
import { failOnFileError } from './file-errors';
import { failIfCancelled } from './process';
import { centralDirectory, DEFLATED, localHeader, STORED, type EntryHeader } from './zip-format';
import type { ZipEntry } from './zip-read';

export interface NewZipEntry {
  /** With forward slashes. A folder's name ends in one, and it has no content. */
  readonly name: string;
  /** The bytes, the full path of a file, or another archive's entry to copy without compressing it again. */
  readonly content: Uint8Array | { readonly file: string } | { readonly copyOf: ZipEntry };
  /** Its UTC fields are stored. The default is the copied entry's, else that of the options. */
  readonly modified?: Date;
  /** The Unix file type and permissions, as `stat` gives them. */
  readonly mode?: number;
}

export interface ZipOptions {
  /** From 0, which stores, to 9. */
  readonly level?: number;
  /** For entries that have no date. The default is the format's first day, in 1980. */
  readonly modified?: Date;
  readonly comment?: string;
  readonly signal?: AbortSignal;
  /** Is told the size of each piece of content as it is read. */
  readonly onRead?: (bytes: number) => void;
}

const BLOCK_BYTES = 1024 * 1024;
const DEFLATE_WINDOW_BYTES = 32 * 1024;
// Below this, a trip to the thread pool costs more than the compression.
const INLINE_BYTES = 4096;
// Enough to keep the thread pool busy behind a slow block, with bounded memory.
const MAX_WAITING_BYTES = 8 * BLOCK_BYTES;
const MAX_WAITING_BLOCKS = 16;

type OpenHeader = { -readonly [Key in keyof EntryHeader]: EntryHeader[Key] };

/** A piece of an entry's data. Blocks are compressed side by side and written in order. */
interface Block {
  readonly header: OpenHeader;
  readonly data: Uint8Array | Promise<Uint8Array>;
  readonly input: Uint8Array;
  readonly isLast: boolean;
}

/** Writes the archive whole or not at all. The same entries and options give the same bytes. */
export async function writeZip(file: string, entries: Iterable<NewZipEntry>, options: ZipOptions = {}): Promise<void> {
  (await prepareZip(file, entries, options)).commit();
}

/** Writes the archive under a temporary name, for the caller to commit or discard. */
export async function prepareZip(
  file: string,
  entries: Iterable<NewZipEntry>,
  options: ZipOptions = {},
): Promise<PendingFile> {
  const pending = new PendingFile(file);
  try {
    const output = openSync(pending.temporary, 'wx');
    try {
      await writeArchive(new ArchiveOutput(output), entries, options);
    } finally {
      closeSync(output);
    }
    return pending;
  } catch (cause) {
    pending.discard();
    return failOnFileError(cause, 'write', file);
  }
}

async function writeArchive(output: ArchiveOutput, entries: Iterable<NewZipEntry>, options: ZipOptions): Promise<void> {
  const waiting: Block[] = [];
  const spare = new SpareBuffers();
  let waitingBytes = 0;
  for (const entry of entries) {
    for await (const block of blocksOf(entry, options, spare)) {
      failIfCancelled(options);
      options.onRead?.(block.input.length);
      waiting.push(block);
      waitingBytes += block.input.length;
      while (waitingBytes > MAX_WAITING_BYTES || waiting.length > MAX_WAITING_BLOCKS) {
        const [oldest] = waiting.splice(0, 1) as [Block];
        waitingBytes -= oldest.input.length;
        const data = await oldest.data;
        output.add(oldest, data);
        if (data !== oldest.input) freeNow(data);
        spare.release(oldest.input);
      }
    }
  }
  for (const block of waiting) output.add(block, await block.data);
  output.finish(Buffer.from(options.comment ?? ''));
}

function blocksOf(
  entry: NewZipEntry,
  options: ZipOptions,
  spare: SpareBuffers,
): Iterable<Block> | AsyncIterable<Block> {
  const { content } = entry;
  const original = 'copyOf' in content ? content.copyOf : undefined;
  const header: OpenHeader = {
    name: Buffer.from(entry.name),
    method: original?.method ?? STORED,
    modified: entry.modified ?? original?.modified ?? options.modified ?? new Date(0),
    mode: entry.mode ?? original?.mode ?? 0,
    size: original?.size ?? 0,
    crc32: original?.crc32 ?? 0,
    compressedSize: 0,
    offset: 0,
  };
  const level = options.level ?? 6;
  if ('copyOf' in content) return copiedBlocks(header, content.copyOf);
  if ('file' in content) return fileBlocks(header, content.file, level, spare);
  header.size = content.length;
  return newBlocks(header, level, (start, length) => content.subarray(start, start + length));
}

async function* copiedBlocks(header: OpenHeader, original: ZipEntry): AsyncGenerator<Block> {
  for await (const data of original.storedChunks()) yield { header, data, input: data, isLast: false };
  yield { header, data: Buffer.alloc(0), input: Buffer.alloc(0), isLast: true };
}

function* fileBlocks(header: OpenHeader, file: string, level: number, spare: SpareBuffers): Generator<Block> {
  try {
    const input = openSync(file, 'r');
    try {
      header.size = fstatSync(input).size;
      yield* newBlocks(header, level, (start, length) => readExactly(input, start, spare.take(length), file));
    } finally {
      closeSync(input);
    }
  } catch (cause) {
    failOnFileError(cause, 'read', file);
  }
}

function readExactly(input: number, start: number, bytes: Buffer, file: string): Buffer {
  const { length } = bytes;
  for (let filled = 0; filled < length;) {
    const count = readSync(input, bytes, filled, length - filled, start + filled);
    if (count === 0) fail('MTS6001', 'The file shrank while it was being zipped. Stop what writes to it.', { file });
    filled += count;
  }
  return bytes;
}

/** Each block is primed with the end of the one before and ends on a whole byte, so together they are one stream. */
function* newBlocks(
  header: OpenHeader,
  level: number,
  read: (start: number, length: number) => Uint8Array,
): Generator<Block> {
  if (header.size > 0 && level > 0) header.method = DEFLATED;
  let dictionary: Uint8Array | undefined;
  for (let start = 0; start === 0 || start < header.size; start += BLOCK_BYTES) {
    const input = read(start, Math.min(BLOCK_BYTES, header.size - start));
    const isLast = start + BLOCK_BYTES >= header.size;
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    if (input.length > 0) header.crc32 = crc32(input, header.crc32);
    const data = header.method === STORED ? input : deflate(input, { level, dictionary, finishFlush });
    if (!isLast) dictionary = Buffer.from(input.subarray(-DEFLATE_WINDOW_BYTES));
    yield { header, data, input, isLast };
  }
}

function deflate(input: Uint8Array, settings: ZlibOptions): Uint8Array | Promise<Uint8Array> {
  // With room for all the output and a flush at once, the result comes in one piece, which Node need not copy.
  const options = { ...settings, flush: settings.finishFlush, chunkSize: input.length + (input.length >> 8) + 64 };
  if (input.length < INLINE_BYTES) return deflateRawSync(input, options);
  return new Promise((resolve, reject) => {
    deflateRaw(input, options, (cause, output) => (cause ? reject(cause) : resolve(output)));
  });
}

/** Node 24 would collect these only once 64 MB have piled up. Node 20 has no `transfer`, and collects them sooner. */
function freeNow({ buffer }: Uint8Array): void {
  // A small buffer is a slice of memory that others share.
  if (buffer.byteLength > Buffer.poolSize) (buffer as { transfer?: (length: number) => unknown }).transfer?.(0);
}

/** Large read buffers are used again: the collector would let a hundred megabytes of them pile up. */
class SpareBuffers {
  private readonly own = new Set<ArrayBufferLike>();
  private readonly free: ArrayBufferLike[] = [];

  take(length: number): Buffer {
    if (length < BLOCK_BYTES / 4) return Buffer.allocUnsafe(length);
    const memory = this.free.pop() ?? Buffer.allocUnsafeSlow(BLOCK_BYTES).buffer;
    this.own.add(memory);
    return Buffer.from(memory, 0, length);
  }

  release({ buffer }: Uint8Array): void {
    if (this.own.has(buffer)) this.free.push(buffer);
  }
}

class ArchiveOutput {
  private readonly headers: EntryHeader[] = [];
  private length = 0;

  constructor(private readonly descriptor: number) {}

  /** An entry's header comes before its data but holds its sizes, so its room is kept and filled last. */
  add({ header, isLast }: Block, data: Uint8Array): void {
    header.compressedSize += data.length;
    if (this.headers.at(-1) !== header) {
      this.headers.push(header);
      header.offset = this.length;
      if (isLast && data.length < INLINE_BYTES) return this.append(Buffer.concat([localHeader(header), data]));
      this.length += localHeader(header).length;
    }
    this.append(data);
    if (isLast) this.writeAt(header.offset, localHeader(header));
  }

  finish(comment: Buffer): void {
    this.append(centralDirectory(this.headers, this.length, comment));
  }

  private append(bytes: Uint8Array): void {
    this.writeAt(this.length, bytes);
    this.length += bytes.length;
  }

  private writeAt(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
    }
  }
}
