import { readFromMetadata } from './assembly';
import type { Metadata } from './metadata';

export interface EnumDefinition {
  /** The ECMA-335 element type of its values: 8 is Int32. */
  readonly elementType: number;
  /** By name in lower case. The values are unsigned. */
  readonly members: ReadonlyMap<string, bigint>;
}

/** An assembly's enums by full name, in which `+` comes before the name of a nested type. */
export function readEnums(bytes: Buffer, file: string): Map<string, EnumDefinition> {
  return readFromMetadata(bytes, file, (metadata) => {
    const types = metadata.rows('TypeDef');
    const fieldCount = metadata.rows('Field').length;
    const constants = constantsByField(metadata);
    const nameOf = typeNamer(metadata);
    const enums = new Map<string, EnumDefinition>();
    for (const type of types) {
      const base = metadata.reference('TypeDef', type, 3);
      if (base.row === 0 || (base.table !== 'TypeRef' && base.table !== 'TypeDef')) continue;
      if (metadata.string(base.table, base.row, 1) !== 'Enum') continue;
      const end = type < types.length ? metadata.number('TypeDef', type + 1, 4) : fieldCount + 1;
      const members = new Map<string, bigint>();
      let elementType = 0;
      for (let field = metadata.number('TypeDef', type, 4); field < end; field++) {
        const constant = constants.get(field);
        // The one field without a constant holds the value, and its signature ends with its type.
        if (constant === undefined) elementType = metadata.blob('Field', field, 2).at(-1) ?? 0;
        else members.set(metadata.string('Field', field, 1).toLowerCase(), unsigned(metadata, constant));
      }
      enums.set(nameOf(type), { elementType, members });
    }
    return enums;
  });
}

function constantsByField(metadata: Metadata): Map<number, number> {
  const constants = new Map<number, number>();
  for (const constant of metadata.rows('Constant')) {
    const { table, row } = metadata.reference('Constant', constant, 1);
    if (table === 'Field') constants.set(row, constant);
  }
  return constants;
}

function unsigned(metadata: Metadata, constant: number): bigint {
  return metadata.blob('Constant', constant, 2).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

function typeNamer(metadata: Metadata): (type: number) => string {
  const owners = new Map(
    metadata
      .rows('NestedClass')
      .map((row) => [metadata.number('NestedClass', row, 0), metadata.number('NestedClass', row, 1)]),
  );
  const nameOf = (type: number): string => {
    const own = [2, 1].map((column) => metadata.string('TypeDef', type, column)).filter(Boolean);
    const owner = owners.get(type);
    return owner !== undefined && owner < type ? `${nameOf(owner)}+${own.join('.')}` : own.join('.');
  };
  return nameOf;
}
