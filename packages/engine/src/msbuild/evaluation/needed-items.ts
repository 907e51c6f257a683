import { foldName, type ReadonlyNameMap } from '../model/names';
import type { ItemElement, ItemGroup } from '../syntax/tree';

/** For each type that a group makes or changes, the types that it reads to do so. Names are folded. */
type Reads = ReadonlyMap<string, ReadonlySet<string>>;

const readsOfGroups = new WeakMap<ItemGroup, Reads>();

/** The wanted item types and all that they may be made from, folded; undefined when that may be any. */
export function neededItemTypes(
  wanted: readonly string[],
  groups: readonly ItemGroup[],
  properties: ReadonlyNameMap<string>,
): Set<string> | undefined {
  // A property can carry `@(Type)` into any element.
  const needed = new Set([
    ...wanted.map(foldName),
    ...typesIn(properties.values().filter((value) => value.includes('@('))),
  ]);
  const reads = groups.map(readsOf);
  for (const type of needed) {
    for (const group of reads) for (const read of group.get(type) ?? []) needed.add(read);
  }
  // In `@($(Name))` the type itself comes from a property.
  return needed.has('$') ? undefined : needed;
}

/** The part of a group that is about these types, if there is any. */
export function only(types: ReadonlySet<string>, group: ItemGroup): ItemGroup | undefined {
  const items = group.items.filter(({ type }) => types.has(foldName(type)));
  return items.length > 0 ? { ...group, items } : undefined;
}

function readsOf(group: ItemGroup): Reads {
  const known = readsOfGroups.get(group);
  if (known) return known;
  const reads = new Map<string, Set<string>>();
  for (const element of group.items) {
    const types = reads.get(foldName(element.type)) ?? new Set(typesIn([group.condition?.value]));
    for (const type of typesIn(textsOf(element))) types.add(type);
    reads.set(foldName(element.type), types);
  }
  readsOfGroups.set(group, reads);
  return reads;
}

function textsOf({
  condition,
  include,
  exclude,
  remove,
  update,
  matchOnMetadata,
  metadata,
}: ItemElement): (string | undefined)[] {
  const attributes = [condition, include, exclude, remove, update, matchOnMetadata];
  return [...attributes, ...metadata, ...metadata.map((each) => each.condition)].map((each) => each?.value);
}

function typesIn(texts: readonly (string | undefined)[]): string[] {
  return Array.from(texts.join(' ').matchAll(/@\(\s*(\$|(?:\w|-(?!>))+)/g), ([, type = '']) => foldName(type));
}
