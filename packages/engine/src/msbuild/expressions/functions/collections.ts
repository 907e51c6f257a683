import { checkRange } from '../../../bcl/error';
import { method, property, type Members } from './members';
import { box, sequenceOf, type RawTypes, type Sequence, type Value } from './values';

type ArrayName = 'String[]' | 'Char[]' | 'Byte[]' | 'Object[]';

function itemAt({ items }: Sequence, index: number): Value {
  return items[checkRange('index', index, 0, items.length - 1)] ?? null;
}

export function arrayMembers<Name extends ArrayName>(type: Name): Members<RawTypes[Name]> {
  type Self = RawTypes[Name];
  const sequence = (self: Self): Sequence => sequenceOf(box(type, self)) ?? { typeName: type, items: [] };
  const length = (self: Self, dimension = 0): number =>
    checkRange('dimension', dimension, 0, 0) + sequence(self).items.length;
  const element = method(['int'], 'Object', (self: Self, index) => itemAt(sequence(self), index));
  return {
    '[]': element,
    Get: element,
    GetValue: element,
    Length: property('int', (self: Self) => length(self)),
    LongLength: property('Int64', (self: Self) => BigInt(length(self))),
    Rank: property('int', () => 1),
    GetLength: method(['int'], 'int', (self: Self, dimension) => length(self, dimension)),
    GetLongLength: method(['int'], 'Int64', (self: Self, dimension) => BigInt(length(self, dimension))),
    GetLowerBound: method(['int'], 'int', (_: Self, dimension) => checkRange('dimension', dimension, 0, 0)),
    GetUpperBound: method(['int'], 'int', (self: Self, dimension) => length(self, dimension) - 1),
    Clone: method([], 'Object', (self: Self) => box(type, self)),
  };
}

const NO_GROUP = box('Group', { name: '', success: false, index: 0, value: '', captures: [] });

/** Matches, groups, captures and environment variables. */
export function collectionMembers(): Members<Sequence> {
  // Groups are asked for by name or by number, and one that does not exist is one that did not match.
  const isGroups = ({ typeName }: Sequence): boolean => typeName.endsWith('.GroupCollection');
  const item = method(['String'], 'Object', (self: Sequence, key) => {
    if (!self.keys) return itemAt(self, Number(key));
    return self.items[self.keys.indexOf(key)] ?? (isGroups(self) ? NO_GROUP : null);
  });
  const byNumber = method(['Object'], 'Object', (self: Sequence, key) => {
    const index = Number(typeof key === 'object' ? key?.raw : key);
    return self.keys ? (self.items[index] ?? NO_GROUP) : itemAt(self, index);
  });
  const hasKey = method(['String'], 'Boolean', (self: Sequence, key) => self.keys?.includes(key) ?? false);
  return {
    '[]': [item, byNumber],
    get_Item: [item, byNumber],
    Count: property('int', ({ items }) => items.length),
    ContainsKey: hasKey,
    Contains: hasKey,
    Keys: property('String[]', ({ keys }) => keys ?? null),
    Values: property('Object[]', ({ typeName, items }) => ({ typeName, items })),
  };
}
