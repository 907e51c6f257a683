import { Cursor, malformed, parseBinary } from './binary';
import { Metadata } from './metadata';
import { readPe } from './pe';

export interface AssemblyAttribute {
  /** With its namespace: `System.Reflection.AssemblyTitleAttribute`. */
  readonly type: string;
  /** The constructor's arguments. A null string is empty. */
  readonly values: readonly string[];
}

export interface AssemblyDescription {
  readonly name: string;
  /** All four parts. */
  readonly version: string;
  readonly culture: string;
  /** Those of the assembly's attributes whose constructors take strings and nothing else. */
  readonly attributes: readonly AssemblyAttribute[];
}

const stringElementType = 0x0e;
const nullString = 0xff;

export function readAssembly(bytes: Buffer, file: string): AssemblyDescription {
  return readFromMetadata(bytes, file, (metadata) => {
    return {
      name: metadata.string('Assembly', 1, 7),
      version: [1, 2, 3, 4].map((column) => metadata.number('Assembly', 1, column)).join('.'),
      culture: metadata.string('Assembly', 1, 8),
      attributes: metadata
        .rows('CustomAttribute')
        .filter((row) => metadata.reference('CustomAttribute', row, 0).table === 'Assembly')
        .flatMap((row) => stringAttribute(metadata, row) ?? []),
    };
  });
}

/** The names of the assemblies that it references. */
export function readAssemblyReferences(bytes: Buffer, file: string): string[] {
  return readFromMetadata(bytes, file, (metadata) =>
    metadata.rows('AssemblyRef').map((row) => metadata.string('AssemblyRef', row, 6)),
  );
}

export function readFromMetadata<T>(bytes: Buffer, file: string, read: (metadata: Metadata) => T): T {
  const image = readPe(bytes, file);
  return parseBinary(file, 'a .NET assembly', () =>
    read(new Metadata(image.metadata ?? malformed('it is native code, with no metadata'))),
  );
}

function stringAttribute(metadata: Metadata, attribute: number): AssemblyAttribute | undefined {
  const { table, row } = metadata.reference('CustomAttribute', attribute, 1);
  const isOwn = table === 'MethodDef';
  // A signature is its calling convention, the number of parameters, the return type, and then each parameter's.
  const parameters = (isOwn ? metadata.blob('MethodDef', row, 4) : metadata.blob('MemberRef', row, 2)).subarray(3);
  if (parameters.length === 0 || parameters.some((type) => type !== stringElementType)) return undefined;

  const owner = isOwn
    ? { table: 'TypeDef', row: typeOfMethod(metadata, row) }
    : metadata.reference('MemberRef', row, 0);
  if (owner.table !== 'TypeDef' && owner.table !== 'TypeRef') return undefined;
  const names = [metadata.string(owner.table, owner.row, 2), metadata.string(owner.table, owner.row, 1)];
  const value = metadata.blob('CustomAttribute', attribute, 2);
  const cursor = new Cursor(value, 2);
  const nextString = (): string => {
    if (value[cursor.offset] !== nullString) return cursor.take(cursor.compressed()).toString();
    cursor.offset++;
    return '';
  };
  return { type: names.filter(Boolean).join('.'), values: Array.from(parameters, nextString) };
}

/** A type owns the methods from its first up to the next type's first. */
function typeOfMethod(metadata: Metadata, method: number): number {
  return metadata.rows('TypeDef').findLast((type) => metadata.number('TypeDef', type, 5) <= method) ?? 0;
}
