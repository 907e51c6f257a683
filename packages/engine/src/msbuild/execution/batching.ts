import { fail, type SourceLocation } from '../../io/diagnostics';
import type { MetadataReference } from '../expressions/metadata-syntax';
import { findReferences } from '../expressions/references';
import type { Item } from '../model/item';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import type { Attribute } from '../syntax/tree';
import { PendingState, type State } from './build-state';
import { Batch, type Surroundings } from './scopes';

/** How an element is batched. It depends on the element's text alone. */
export interface BatchPlan {
  readonly references: readonly MetadataReference[];
  readonly columns: ReadonlyNameMap<number>;
  /** The item types that are split into batches. */
  readonly types: readonly string[];
}

export type BatchedText = Attribute | string | undefined;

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
    columns: new NameMap(metadata.map(({ itemType = '', name }, index) => [`${itemType}.${name}`, index])),
    types: new NameMap(types.map((type) => [type, type])).values(),
  };
}

interface Group {
  readonly values: readonly string[];
  /** In the order of the plan's types. */
  readonly lists: Item[][];
}

/** One batch for each set of metadata values, in order of first appearance. With no items there is one, empty. */
export function batchesOf(
  plan: BatchPlan,
  surroundings: Surroundings,
  state: State,
  location: SourceLocation,
): Batch[] {
  const groups = plan.references.length > 0 ? groupItems(plan, state, location) : [];
  if (groups.length === 0) return [new Batch(surroundings, new PendingState(state))];
  return groups.map(({ values, lists }) => {
    const narrowed = (type: string): Item[] | undefined => lists[plan.types.findIndex((own) => sameName(own, type))];
    return new Batch(surroundings, new PendingState(state, narrowed), plan.columns, values);
  });
}

/** No batch sees what another has changed: all are committed after the last, also when one fails. */
export function forEachBatch(batches: readonly Batch[], work: (batch: Batch) => void): void {
  try {
    batches.forEach(work);
  } finally {
    for (const { state } of batches) state.commit();
  }
}

function groupItems({ references, types }: BatchPlan, state: State, location: SourceLocation): Group[] {
  for (const { itemType, name } of references)
    if (itemType === undefined) checkUnqualified(name, types, state, location);
  const groups = new Map<string, Group>();
  types.forEach((type, index) => {
    const names = references.map(({ itemType, name }) => (sameName(itemType ?? type, type) ? name : undefined));
    for (const item of state.items(type)) {
      const values = names.map((name) => (name === undefined ? '' : item.getEscaped(name)));
      const key = values.join('\0').toUpperCase();
      let group = groups.get(key);
      if (!group) groups.set(key, (group = { values, lists: types.map(() => []) }));
      group.lists[index]?.push(item);
    }
  });
  return [...groups.values()];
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
