import type { Item } from '../msbuild/model/item';

/** The first item for each key. */
export function distinctBy(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** Gives `target` the metadata of `source` that it lacks, as MSBuild does for a file that it copied or moved. */
export function inheritMetadata(source: Item, target: Item): void {
  const own = target.customMetadata();
  const inherited = source.customMetadata();
  if (own.size === 0) target.setAll(inherited);
  else for (const [name, value] of inherited) if (!own.get(name)) target.setEscaped(name, value);
}
