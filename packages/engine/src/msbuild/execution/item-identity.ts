import type { Item } from '../model/item';

/** Equal for two items that MSBuild takes for duplicates: the same spec and metadata, in any letter case. */
export function duplicateKey(item: Item): string {
  const metadata = Array.from(item.customMetadata(), ([name, value]) => `\0${name}\0${value}`.toUpperCase());
  return item.escapedSpec.toUpperCase() + metadata.sort().join('');
}

/** The first of each set of duplicates, leaving out those whose key is in `known`. */
export function withoutDuplicates(items: readonly Item[], known?: ReadonlySet<string>): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = duplicateKey(item);
    return !known?.has(key) && seen.size < seen.add(key).size;
  });
}

/** Derives something from a list once, however many batches ask for it. */
export function perList<T>(derive: (items: readonly Item[]) => T): (items: readonly Item[]) => T {
  const derived = new WeakMap<readonly Item[], T>();
  return (items) => {
    let value = derived.get(items);
    if (value === undefined) derived.set(items, (value = derive(items)));
    return value;
  };
}
