import { Cursor, malformed, zeroTerminated } from './binary';
import { words } from './msf';

/** The PDB information stream: a header, a hash table from names to stream numbers, and feature codes. */
export interface InfoStream {
  readonly header: Buffer;
  /** Names are kept as bytes in Latin-1, since they are hashed as bytes. */
  readonly named: ReadonlyMap<string, number>;
  readonly features: Buffer;
}

const headerSize = 28;

export function readInfoStream(bytes: Buffer): InfoStream {
  const cursor = new Cursor(bytes);
  const header = cursor.take(headerSize);
  const names = cursor.take(cursor.uint32());
  const [count, capacity] = [cursor.uint32(), cursor.uint32()];
  if (count > capacity) malformed('its table of named streams is damaged');
  // Which buckets are in use, and which were once: the entries follow in order either way.
  cursor.take(cursor.uint32() * 4);
  cursor.take(cursor.uint32() * 4);
  const named = new Map<string, number>();
  for (let left = count; left > 0; left--) {
    named.set(zeroTerminated(names, cursor.uint32()).toString('latin1'), cursor.uint32());
  }
  return { header, named, features: bytes.subarray(cursor.offset) };
}

export function writeInfoStream({ header, named, features }: InfoStream): Buffer {
  // Readers refuse a table that is more than two thirds full.
  const capacity = named.size * 2;
  const buckets = new Array<readonly [nameOffset: number, stream: number] | undefined>(capacity);
  const inUse = Buffer.alloc(Math.ceil(capacity / 32) * 4);
  let names = '';
  for (const [name, stream] of named) {
    let bucket = nameHash(Buffer.from(name, 'latin1')) % capacity;
    while (buckets[bucket]) bucket = (bucket + 1) % capacity;
    buckets[bucket] = [names.length, stream];
    inUse.writeUInt8(inUse.readUInt8(bucket >> 3) | (1 << (bucket & 7)), bucket >> 3);
    names += `${name}\0`;
  }
  return Buffer.concat([
    header,
    words([names.length]),
    Buffer.from(names, 'latin1'),
    words([named.size, capacity, inUse.length / 4]),
    inUse,
    words([0, ...buckets.flatMap((entry) => entry ?? [])]),
    features,
  ]);
}

/** The format's first string hash, of which this table uses the low 16 bits. */
function nameHash(name: Buffer): number {
  let hash = 0;
  let at = 0;
  for (; at + 4 <= name.length; at += 4) hash ^= name.readUInt32LE(at);
  for (; at + 2 <= name.length; at += 2) hash ^= name.readUInt16LE(at);
  if (at < name.length) hash ^= name.readUInt8(at);
  hash |= 0x20202020;
  hash ^= hash >>> 11;
  return (hash ^ (hash >>> 16)) & 0xffff;
}
