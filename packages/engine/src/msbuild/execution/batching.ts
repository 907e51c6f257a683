import { fail, type SourceLocation } from '../../io/diagnostics';
import type { MetadataReference } from '../expressions/metadata-syntax';
import { findReferences } from '../expressions/references';
import type { Item } from '../model/item';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import type { Attribute } from '../syntax/tree';
import { NarrowedState, PendingState, type State } from './build-state';
import { Batch, columnName, type ChangingBatch, type Surroundings } from './scopes';

/** How an element is batched. It depends on the element's text alone. */
interface BatchPlan {
  readonly references: readonly MetadataReference[];
  readonly columns: ReadonlyNameMap<number>;
  /** The item types that are split into batches, numbered. */
  readonly types: ReadonlyNameMap<number>;
}

type BatchedText = Attribute | string | undefined;

/** Plans each element once. `ownType` is the type that an item element changes, which `%(Name)` also refers to. */
export function planner<Element extends object>(
  textsOf: (element: Element) => readonly BatchedText[],
  ownType?: (element: Element) => string,
): (element: Element) => BatchPlan {
  const plans = new WeakMap<Element, BatchPlan>();
  return (element) => {
    let plan = plans.get(element);
    if (!plan) plans.set(element, (plan = planOf(textsOf(element), ownType?.(element))));
    return plan;
  };
}

function planOf(texts: readonly BatchedText[], ownType: string | undefined): BatchPlan {
  const { itemTypes, metadata } = findReferences(
    texts.map((text) => (typeof text === 'object' ? text.value : (text ?? ''))),
  );
  const named = metadata.flatMap(({ itemType }) => itemType ?? []);
  const types = named.length === metadata.length ? named : named.concat(itemTypes, ownType ?? []);
  return {
    references: metadata,
    columns: numbered(metadata.map(({ itemType, name }) => columnName(name, itemType))),
    types: numbered(new NameMap(types.map((type) => [type, type])).values()),
  };
}

export function numbered(names: readonly string[]): NameMap<number> {
  return new NameMap(names.map((name, index) => [name, index]));
}

/** The items that have one set of metadata values, in the order of the plan's types. */
interface Group {
  readonly values: readonly string[];
  readonly lists: (Item[] | undefined)[];
}

/** One batch for each set of metadata values, in order of first appearance. With no items there is one, empty. */
export function forEachBatch(
  plan: BatchPlan,
  surroundings: Surroundings,
  state: State,
  location: SourceLocation,
  work: (batch: Batch) => void,
): void {
  const groups = plan.references.length > 0 ? groupItems(plan, state, location) : undefined;
  if (!groups?.size) return work(new Batch(surroundings, state));
  return groups.forEach(({ values, lists }) => {
    work(new Batch(surroundings, new NarrowedState(state, plan.types, lists), plan.columns, values));
  });
}

/** Batches that each keep their own changes, to be committed after the last has run. */
export function batchesOf(
  plan: BatchPlan,
  surroundings: Surroundings,
  state: State,
  location: SourceLocation,
): ChangingBatch[] {
  const batches: ChangingBatch[] = [];
  forEachBatch(plan, surroundings, state, location, (batch) => {
    batches.push(new Batch(surroundings, new PendingState(batch.state), batch.columns, batch.values));
  });
  return batches;
}

function groupItems({ references, types }: BatchPlan, state: State, location: SourceLocation): Map<string, Group> {
  for (const { itemType, name } of references) {
    if (itemType === undefined) checkUnqualified(name, types.names(), state, location);
  }
  const groups = new Map<string, Group>();
  for (const [type, index] of types) {
    const names = references.map(({ itemType, name }) => (sameName(itemType ?? type, type) ? name : undefined));
    for (const item of state.items(type)) addToGroup(groups, item, names, index);
  }
  return groups;
}

/** A name is undefined where the reference is to another type, for which this item has an empty value. */
function addToGroup(
  groups: Map<string, Group>,
  item: Item,
  names: readonly (string | undefined)[],
  typeIndex: number,
): void {
  const values = names.map((name) => (name === undefined ? '' : item.getEscaped(name)));
  const key = values.join('\0').toUpperCase();
  let group = groups.get(key);
  if (!group) groups.set(key, (group = { values, lists: new Array<undefined>(typeIndex + 1) }));
  const list = group.lists[typeIndex];
  if (list) list.push(item);
  else group.lists[typeIndex] = [item];
}

function checkUnqualified(name: string, types: readonly string[], state: State, location: SourceLocation): void {
  const advice = `Name the item type, as in %(${types[0] ?? 'Type'}.${name}).`;
  if (types.length === 0) fail('MSB4095', `%(${name}) is used where no item list is. ${advice}`, location);
  for (const type of types) {
    const lacking = state.items(type).find((item) => !item.has(name));
    if (!lacking) continue;
    const remedy = `Give it one, or write %(${type}.${name}), which takes a missing value as empty.`;
    fail('MSB4096', `The ${type} item '${lacking.spec}' has no metadata '${name}' to batch on. ${remedy}`, location);
  }
}
