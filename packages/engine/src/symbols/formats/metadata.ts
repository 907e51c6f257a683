import { alignUp, Cursor, guidAt, malformed, slice, zeroTerminated } from './binary';
import { codedIndexes, debugTables, firstDebugTable, typeSystemTables, type TableName } from './metadata-schema';

export interface RowReference {
  readonly table: string;
  readonly row: number;
}

interface Column {
  readonly offset: number;
  readonly size: number;
  /** For a coded index: the tables that its tag chooses from. */
  readonly targets?: readonly string[];
}

interface Table {
  readonly data: Buffer;
  readonly rowSize: number;
  readonly columns: readonly Column[];
}

const wideHeapFlags: Readonly<Record<string, number>> = { string: 1, guid: 2, blob: 4 };
const extraDataFlag = 0x40;

export function isMetadata(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'BSJB';
}

/** ECMA-335 metadata, as an assembly and a portable PDB hold it. Rows count from 1, columns from 0. */
export class Metadata {
  private readonly streams: Map<string, Buffer>;
  private readonly tables: Map<string, Table>;

  constructor(bytes: Buffer) {
    this.streams = readStreams(bytes);
    const pdb = this.streams.get('#Pdb');
    // A PDB's tables point into its assembly's, so it repeats their lengths.
    const assemblyRows = pdb ? readRowCounts(pdb.subarray(24, 32), new Cursor(pdb, 32)) : [];
    this.tables = readTables(this.streams.get('#~') ?? this.stream('#-'), new Map(assemblyRows));
  }

  stream(name: string): Buffer {
    return this.streams.get(name) ?? malformed(`its metadata has no ${name} stream`);
  }

  /** The number of each row. */
  rows(name: TableName): number[] {
    const table = this.tables.get(name);
    return Array.from({ length: table ? table.data.length / table.rowSize : 0 }, (_, index) => index + 1);
  }

  number(name: TableName, row: number, column: number): number {
    const table = this.tables.get(name) ?? malformed(`its metadata has no ${name} table`);
    const { offset = 0, size = 0 } = table.columns[column] ?? {};
    return table.data.readUIntLE((row - 1) * table.rowSize + offset, size);
  }

  reference(name: TableName, row: number, column: number): RowReference {
    const value = this.number(name, row, column);
    const targets = this.tables.get(name)?.columns[column]?.targets ?? [];
    const bits = tagBits(targets);
    return { table: targets[value & ((1 << bits) - 1)] ?? '-', row: value >>> bits };
  }

  string(name: TableName, row: number, column: number): string {
    return zeroTerminated(this.stream('#Strings'), this.number(name, row, column)).toString();
  }

  guid(name: TableName, row: number, column: number): string {
    const index = this.number(name, row, column);
    return index === 0 ? '' : guidAt(this.stream('#GUID'), (index - 1) * 16);
  }

  blob(name: TableName, row: number, column: number): Buffer {
    return this.blobAt(this.number(name, row, column));
  }

  blobAt(offset: number): Buffer {
    const heap = new Cursor(this.stream('#Blob'), offset);
    return heap.take(heap.compressed());
  }
}

function readStreams(bytes: Buffer): Map<string, Buffer> {
  if (!isMetadata(bytes)) malformed('its metadata has no signature');
  const header = new Cursor(bytes, 16 + bytes.readUInt32LE(12) + 2);
  const streams = new Map<string, Buffer>();
  for (let left = header.uint16(); left > 0; left--) {
    const data = slice(bytes, header.uint32(), header.uint32());
    streams.set(header.text(), data);
    header.offset = alignUp(header.offset, 4);
  }
  return streams;
}

/** `present` has a bit for each table, and `counts` then gives a length for each bit that is set. */
function readRowCounts(present: Buffer, counts: Cursor): [string, number][] {
  const [typeSystem, debug] = [Object.keys(typeSystemTables), Object.keys(debugTables)];
  const rows: [string, number][] = [];
  for (let id = 0; id < 64; id++) {
    if (!(present.readUInt8(id >> 3) & (1 << (id & 7)))) continue;
    const name = typeSystem[id] ?? debug[id - firstDebugTable] ?? malformed(`its metadata has an unknown table, ${id}`);
    rows.push([name, counts.uint32()]);
  }
  return rows;
}

function readTables(stream: Buffer, assemblyRows: ReadonlyMap<string, number>): Map<string, Table> {
  const schema: Readonly<Record<string, string>> = { ...typeSystemTables, ...debugTables };
  const flags = stream.readUInt8(6);
  const cursor = new Cursor(stream, 24);
  const ownRows = readRowCounts(stream.subarray(8, 16), cursor);
  const rows = new Map([...assemblyRows, ...ownRows]);
  if (flags & extraDataFlag) cursor.take(4);

  const tables = new Map<string, Table>();
  for (const [name, count] of ownRows) {
    let rowSize = 0;
    const columns = (schema[name] ?? '').split(' ').map((type): Column => {
      const targets = codedIndexes[type]?.split(' ');
      const heapFlag = wideHeapFlags[type];
      const isWide = heapFlag ? (flags & heapFlag) !== 0 : needsWideIndex(targets ?? [type], rows);
      const size = Number(type) || (isWide ? 4 : 2);
      return { offset: (rowSize += size) - size, size, targets };
    });
    tables.set(name, { data: cursor.take(count * rowSize), rowSize, columns });
  }
  return tables;
}

function needsWideIndex(targets: readonly string[], rows: ReadonlyMap<string, number>): boolean {
  return targets.some((target) => (rows.get(target) ?? 0) >= 1 << (16 - tagBits(targets)));
}

function tagBits(targets: readonly string[]): number {
  return Math.ceil(Math.log2(targets.length));
}
