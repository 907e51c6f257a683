import type { EvaluatedProject } from '../evaluation/project';
import type { Item } from '../model/item';
import { NameMap } from '../model/names';
import type { ProjectState } from './requests';

/** Changes the metadata of an item that no one else holds yet. */
export type ItemEdit = (item: Item) => void;

/** The items of one type. It is never changed, so what is derived from it can be cached by its identity. */
interface ItemList {
  readonly items: readonly Item[];
  /** How many at the start were there before any pending change. */
  readonly settled: number;
}

export interface State extends ProjectState {
  list(type: string): ItemList;
  accept(properties: Iterable<readonly [string, string]>, changes: Iterable<readonly [string, ItemChanges]>): void;
}

// An edit makes a new item, which still stands for the old one in removals and later edits.
const originals = new WeakMap<Item, Item>();

function originalOf(item: Item): Item {
  return originals.get(item) ?? item;
}

function settled(items: readonly Item[]): ItemList {
  return { items, settled: items.length };
}

class ItemChanges {
  readonly added: Item[] = [];
  private removed: Set<Item> | undefined;
  private edits: Map<Item, readonly ItemEdit[]> | undefined;
  private shown: { readonly over: ItemList; readonly list: ItemList } | undefined;

  add(items: readonly Item[]): void {
    for (const item of items) this.added.push(item);
    this.shown = undefined;
  }

  remove(items: Iterable<Item>): void {
    for (const item of items) (this.removed ??= new Set()).add(originalOf(item));
    this.shown = undefined;
  }

  edit(item: Item, edits: readonly ItemEdit[]): void {
    const original = originalOf(item);
    const earlier = (this.edits ??= new Map()).get(original);
    this.edits.set(original, earlier ? [...earlier, ...edits] : edits);
    this.shown = undefined;
  }

  append(later: ItemChanges): void {
    this.add(later.added);
    if (later.removed) this.remove(later.removed);
    for (const [item, edits] of later.edits ?? []) this.edit(item, edits);
  }

  /** Until they are committed, MSBuild lists an inner scope's new items before those of the scopes around it. */
  shownOver(over: ItemList): ItemList {
    if (this.shown?.over !== over) {
      const first = this.applyTo(over.items.slice(0, over.settled));
      const items = first.concat(this.applyTo(this.added), this.applyTo(over.items.slice(over.settled)));
      this.shown = { over, list: { items, settled: first.length } };
    }
    return this.shown.list;
  }

  applyTo(items: readonly Item[]): readonly Item[] {
    const { removed, edits } = this;
    const kept = removed ? items.filter((item) => !removed.has(originalOf(item))) : items;
    return edits ? kept.map((item) => edited(item, edits.get(originalOf(item)))) : kept;
  }
}

function edited(item: Item, edits: readonly ItemEdit[] | undefined): Item {
  if (!edits) return item;
  const copy = item.copy();
  for (const edit of edits) edit(copy);
  originals.set(copy, originalOf(item));
  return copy;
}

/** A project's properties and items between targets. */
export class SettledState implements State {
  private readonly properties = new NameMap<string>();
  private readonly lists = new NameMap<ItemList>();

  constructor(private readonly project: EvaluatedProject) {}

  property(name: string): string | undefined {
    return this.properties.get(name) ?? this.project.properties.get(name);
  }

  items(type: string): readonly Item[] {
    return this.list(type).items;
  }

  list(type: string): ItemList {
    let list = this.lists.get(type);
    if (!list) this.lists.set(type, (list = settled(this.project.items.get(type))));
    return list;
  }

  accept(properties: Iterable<readonly [string, string]>, changes: Iterable<readonly [string, ItemChanges]>): void {
    for (const [name, value] of properties) this.properties.set(name, value);
    for (const [type, change] of changes) {
      this.lists.set(type, settled(change.applyTo(this.items(type).concat(change.added))));
    }
  }
}

/**
 * Changes that only their maker sees until they are committed. That is how the batches of a target or a task stay
 * apart, and how a target and those that it calls do.
 */
export class PendingState implements State {
  private properties: NameMap<string> | undefined;
  private changes: NameMap<ItemChanges> | undefined;

  /** `narrowed` gives, for some types, the items to show in place of the parent's. */
  constructor(
    private readonly parent: State,
    private readonly narrowed?: (type: string) => readonly Item[] | undefined,
  ) {}

  get isEmpty(): boolean {
    return !this.properties && !this.changes;
  }

  property(name: string): string | undefined {
    return this.properties?.get(name) ?? this.parent.property(name);
  }

  items(type: string): readonly Item[] {
    return this.list(type).items;
  }

  list(type: string): ItemList {
    const own = this.narrowed?.(type);
    const over = own ? settled(own) : this.parent.list(type);
    return this.changes?.get(type)?.shownOver(over) ?? over;
  }

  setProperty(name: string, escapedValue: string): void {
    (this.properties ??= new NameMap()).set(name, escapedValue);
  }

  addItems(type: string, items: readonly Item[]): void {
    if (items.length > 0) this.changesOf(type).add(items);
  }

  removeItems(type: string, items: readonly Item[]): void {
    if (items.length > 0) this.changesOf(type).remove(items);
  }

  editItems(type: string, items: readonly Item[], edit: ItemEdit): void {
    const changes = this.changesOf(type);
    const edits = [edit];
    for (const item of items) changes.edit(item, edits);
  }

  accept(properties: Iterable<readonly [string, string]>, changes: Iterable<readonly [string, ItemChanges]>): void {
    for (const [name, value] of properties) this.setProperty(name, value);
    for (const [type, change] of changes) this.changesOf(type).append(change);
  }

  commit(): void {
    if (!this.isEmpty) this.parent.accept(this.properties ?? [], this.changes ?? []);
    this.properties = this.changes = undefined;
  }

  private changesOf(type: string): ItemChanges {
    let changes = (this.changes ??= new NameMap()).get(type);
    if (!changes) this.changes.set(type, (changes = new ItemChanges()));
    return changes;
  }
}
