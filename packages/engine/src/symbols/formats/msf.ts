import { Cursor, malformed, slice } from './binary';

const signature = 'Microsoft C/C++ MSF 7.00\r\n\x1aDS\0\0\0';
const superBlock = { blockSize: 32, freeMap: 36, blockCount: 40, directorySize: 44, directoryMap: 52 };
const deletedStream = 0xffffffff;

interface StreamLayout {
  readonly size: number;
  readonly blocks: readonly number[];
}

export function isMsf(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}

/** The container of a Windows PDB: numbered streams, each spread over blocks of one size. */
export class Msf {
  private readonly blockSize: number;
  private readonly streams: readonly StreamLayout[];

  constructor(private readonly bytes: Buffer) {
    if (!isMsf(bytes)) malformed('it does not start as one');
    this.blockSize = bytes.readUInt32LE(superBlock.blockSize);
    if (![512, 1024, 2048, 4096, 8192, 16384, 32768].includes(this.blockSize)) malformed('its block size is not valid');
    if (bytes.readUInt32LE(superBlock.blockCount) * this.blockSize > bytes.length) malformed('its end is missing');

    const directorySize = bytes.readUInt32LE(superBlock.directorySize);
    const mapSize = this.blocksFor(directorySize) * 4;
    const map = this.gather(this.layoutAt(new Cursor(bytes, superBlock.directoryMap), mapSize));
    const directory = new Cursor(this.gather(this.layoutAt(new Cursor(map), directorySize)));
    this.streams = directory.uint32s(directory.uint32()).map((size) => this.layoutAt(directory, size));
  }

  get streamCount(): number {
    return this.streams.length;
  }

  /** Empty for a stream that the file does not have. */
  read(index: number): Buffer {
    return this.gather(this.streams[index] ?? { size: 0, blocks: [] });
  }

  /**
   * The file with these streams replaced or added. Every other stream keeps its blocks; those of the replaced streams
   * and of the old directory are used again, so that repeated edits do not grow the file.
   */
  withStreams(changes: ReadonlyMap<number, Buffer>): Buffer {
    const kept = this.streams.flatMap((stream, index) => (changes.has(index) ? [] : stream.blocks));
    const writer = new BlockWriter(this.bytes, this.blockSize, kept);
    const streams = [...this.streams];
    for (const [index, content] of changes) streams[index] = { size: content.length, blocks: writer.store(content) };

    const directory = words([streams.length, ...streams.map(({ size }) => size), ...streams.flatMap((s) => s.blocks)]);
    const mapBlocks = writer.store(words(writer.store(directory)));
    const file = writer.finish();
    file.writeUInt32LE(file.length / this.blockSize, superBlock.blockCount);
    file.writeUInt32LE(directory.length, superBlock.directorySize);
    words(mapBlocks).copy(file, superBlock.directoryMap);
    return file;
  }

  private blocksFor(size: number): number {
    return size === deletedStream ? 0 : Math.ceil(size / this.blockSize);
  }

  private layoutAt(blockList: Cursor, size: number): StreamLayout {
    if (size !== deletedStream && size > this.bytes.length) malformed('a stream is longer than the file');
    const blocks = blockList.uint32s(this.blocksFor(size));
    if (blocks.some((block) => block * this.blockSize >= this.bytes.length)) malformed('a stream lies past its end');
    return { size, blocks };
  }

  private gather({ size, blocks }: StreamLayout): Buffer {
    const parts = blocks.map((block) => slice(this.bytes, block * this.blockSize, this.blockSize));
    return Buffer.concat(parts).subarray(0, size);
  }
}

/** Puts new content into the blocks of a copy of the file that no kept stream uses, and past its end. */
class BlockWriter {
  private readonly used: Set<number>;
  private readonly written = new Map<number, Buffer>();
  private next = 1;

  constructor(
    private readonly original: Buffer,
    private readonly blockSize: number,
    kept: readonly number[],
  ) {
    this.used = new Set(kept).add(0);
  }

  store(content: Buffer): number[] {
    const blocks: number[] = [];
    for (let offset = 0; offset < content.length; offset += this.blockSize) {
      while (!this.isFree(this.next)) this.next++;
      this.used.add(this.next);
      this.written.set(this.next, content.subarray(offset, offset + this.blockSize));
      blocks.push(this.next);
    }
    return blocks;
  }

  finish(): Buffer {
    let count = Math.max(this.original.readUInt32LE(superBlock.blockCount), this.next + 1);
    while (this.holdsFreeMap(count)) count++;
    const file = Buffer.alloc(count * this.blockSize);
    this.original.copy(file);
    for (const [block, content] of this.written) this.block(file, block).fill(0).set(content);
    this.writeFreeMap(file, count);
    return file;
  }

  /** One bit a block, set when it is free. The map's own blocks lie one in each run of `blockSize` blocks. */
  private writeFreeMap(file: Buffer, count: number): void {
    const first = this.original.readUInt32LE(superBlock.freeMap);
    if (first !== 1 && first !== 2) malformed('it has no map of its free blocks');
    const map = Buffer.alloc(Math.ceil(count / this.blockSize) * this.blockSize, 0xff);
    for (let block = 0; block < count; block++) {
      if (!this.isFree(block)) map.writeUInt8(map.readUInt8(block >> 3) & ~(1 << (block & 7)), block >> 3);
    }
    for (let start = 0; start + first < count; start += this.blockSize) {
      map.copy(this.block(file, start + first), 0, start, start + this.blockSize);
    }
  }

  private isFree(block: number): boolean {
    return !this.used.has(block) && !this.holdsFreeMap(block);
  }

  private holdsFreeMap(block: number): boolean {
    return block % this.blockSize === 1 || block % this.blockSize === 2;
  }

  private block(file: Buffer, block: number): Buffer {
    return slice(file, block * this.blockSize, this.blockSize);
  }
}

export function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32LE(value, index * 4));
  return bytes;
}
