import { foldName, type ReadonlyNameMap } from '../model/names';
import type { ItemElement, ItemGroup } from '../syntax/tree';

/** A group reads `readType` in order to make or change `type`. Both are folded. */
interface Read {
  readonly type: string;
  readonly readType: string;
}

const readsOfGroups = new WeakMap<ItemGroup, readonly Read[]>();

/** The wanted item types and all that they may be made from, folded; undefined when that may be any. */
export function neededItemTypes(
  wanted: readonly string[],
  groups: readonly ItemGroup[],
  properties: ReadonlyNameMap<string>,
): Set<string> | undefined {
  // A property can carry `@(Type)` into any element.
  const needed = new Set(wanted.map(foldName));
  properties.forEach((value) => {
    if (value.includes('@(')) for (const type of typesIn([value])) needed.add(type);
  });
  const reads = groups.flatMap(readsOf);
  for (let known = 0; known < needed.size;) {
    known = needed.size;
    for (const { type, readType } of reads) if (needed.has(type)) needed.add(readType);
  }
  // In `@($(Name))` the type itself comes from a property.
  return needed.has('$') ? undefined : needed;
}

/** The part of a group that is about these types, if there is any. */
export function only(types: ReadonlySet<string>, group: ItemGroup): ItemGroup | undefined {
  const items = group.items.filter(({ type }) => types.has(foldName(type)));
  return items.length > 0 ? { ...group, items } : undefined;
}

function readsOf(group: ItemGroup): readonly Read[] {
  const known = readsOfGroups.get(group);
  if (known) return known;
  const reads = group.items.flatMap((element) =>
    typesIn([group.condition?.value, ...textsOf(element)]).map((readType) => ({
      type: foldName(element.type),
      readType,
    })),
  );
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
