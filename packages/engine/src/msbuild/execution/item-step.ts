import { fail } from '../../io/diagnostics';
import { MetadataSet } from '../evaluation/metadata-set';
import { expandEscaped, expandList } from '../expressions/expand';
import { expandItemVector } from '../expressions/item-expansion';
import { parseItemVector } from '../expressions/item-vector';
import type { Item, Metadata } from '../model/item';
import { NameMap, sameName } from '../model/names';
import type { Attribute, ItemElement, ItemGroup } from '../syntax/tree';
import { forEachBatch, planner } from './batching';
import { withChanges, type PendingState, type State } from './build-state';
import { duplicateKey, perList, withoutDuplicates } from './item-identity';
import { filesOf, includedItems } from './item-include';
import { Batch, type Surroundings } from './scopes';

const planOf = planner<ItemElement>(
  ({ include, exclude, remove, condition, metadata }) => [
    ...[include, exclude, remove, condition],
    ...metadata.flatMap((assignment) => [assignment.value, assignment.condition]),
  ],
  ({ type }) => type,
);

/** Runs an `ItemGroup` in a target. As in MSBuild, `Update` selects nothing here: the element changes every item. */
export function runItemGroup(group: ItemGroup, surroundings: Surroundings, state: State): void {
  for (const element of group.items) {
    // The batches read `state` and write `changes`, so none sees what another has done.
    withChanges(state, (changes) => {
      forEachBatch(planOf(element), surroundings, state, group.location, (batch) => {
        if (!batch.holds(element.condition)) return;
        if (element.include ?? element.exclude) changes.addItems(element.type, itemsToAdd(element, batch));
        else if (element.remove) changes.removeItems(element.type, itemsToRemove(element, element.remove, batch));
        else modify(element, batch, changes);
      });
    });
  }
}

function namesIn(attribute: Attribute | undefined, batch: Batch): string[] | undefined {
  const names = attribute && expandList(attribute.value, batch, attribute.location);
  return names?.length ? names : undefined;
}

/** While items are added, `%(Name)` is first what the element has set so far, and last the type's default. */
class AddingBatch extends Batch {
  readonly assigned = new NameMap<string>();

  constructor(
    batch: Batch,
    private readonly type: string,
  ) {
    super(batch.surroundings, batch.state, batch.columns, batch.values);
  }

  override metadata(name: string, itemType: string | undefined): string {
    const own = (itemType ?? this.type) === this.type ? this.assigned.get(name) : undefined;
    const defaults = sameName(itemType ?? this.type, this.type) ? this.definitionOf(this.type) : undefined;
    return own ?? this.batchValue(name, itemType) ?? defaults?.get(name) ?? '';
  }
}

const duplicateKeysOf = perList((items) => new Set(items.map(duplicateKey)));

function itemsToAdd(element: ItemElement, outer: Batch): Item[] {
  const { type, keepMetadata, keepDuplicates } = element;
  const batch = new AddingBatch(outer, type);
  const kept = namesIn(keepMetadata, outer);
  const dropped = namesIn(element.removeMetadata, outer);
  if (kept && dropped) fail('MSB4224', 'Use either KeepMetadata or RemoveMetadata, not both.', keepMetadata?.location);
  const items = includedItems(element, batch);
  // These names are matched by their exact case here, though not when items are changed.
  if (kept) for (const item of items) removeMetadata(item, (name) => !kept.includes(name));
  if (dropped) for (const item of items) removeMetadata(item, (name) => dropped.includes(name));
  assignMetadata(element, batch, batch.assigned);
  if (batch.assigned.size > 0) for (const item of items) item.setAll(batch.assigned);
  return outer.holds(keepDuplicates) ? items : withoutDuplicates(items, duplicateKeysOf(outer.items(type)));
}

function assignMetadata({ metadata, include }: ItemElement, batch: Batch, assigned: NameMap<string>): Metadata {
  for (const { name, value, condition, location } of metadata) {
    // When it adds items, MSBuild reports a bad condition at its element.
    if (batch.holds(condition && include ? { ...condition, location } : condition))
      assigned.set(name, expandEscaped(value, batch, location));
  }
  return assigned;
}

function removeMetadata(item: Item, isRemoved: (name: string) => boolean): void {
  for (const name of item.directMetadata.names()) if (isRemoved(name)) item.remove(name);
}

function modify(element: ItemElement, batch: Batch, changes: PendingState): void {
  const items = batch.items(element.type);
  if (items.length === 0) return;
  const kept = namesIn(element.keepMetadata, batch);
  const listed = kept ?? namesIn(element.removeMetadata, batch);
  const assigned = assignMetadata(element, batch, new NameMap());
  if (!listed && assigned.size === 0) return;
  changes.editItems(element.type, items, (item) => {
    if (listed) removeMetadata(item, (name) => listed.some((other) => sameName(name, other)) !== (listed === kept));
    item.setAll(assigned);
  });
}

/** Many batches may each look for a few specs in one long list. */
const bySpec = perList((items) => {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    const key = item.spec.toUpperCase();
    const alike = index.get(key);
    if (alike) alike.push(item);
    else index.set(key, [item]);
  }
  return index;
});

/** In a target, specs are compared as text, and a wildcard stands for the files that are on disk. */
function itemsToRemove(element: ItemElement, remove: Attribute, batch: Batch): Item[] {
  const items = batch.items(element.type);
  const names = namesIn(element.matchOnMetadata, batch);
  if (names) {
    const matching = new MetadataSet(referencedItems(remove, batch), names, element.matchOnMetadataOptions?.value);
    return items.filter((item) => matching.has(item));
  }
  if (items.length === 0) return [];
  const specs = filesOf(expandList(remove.value, batch, remove.location), batch, remove.location);
  const index = bySpec(items);
  return [...new Set(specs.map((spec) => spec.toUpperCase()))].flatMap((key) => index.get(key) ?? []);
}

function referencedItems(attribute: Attribute, batch: Batch): Item[] {
  const { location } = attribute;
  return batch.fragments(attribute).flatMap((fragment) => {
    const problem = `With MatchOnMetadata, Remove takes only item lists such as @(Other), not '${fragment}'.`;
    const vector = parseItemVector(fragment, location) ?? fail('MTS5202', problem, location);
    return expandItemVector(vector, batch, location).flatMap(({ source }) => source ?? []);
  });
}
