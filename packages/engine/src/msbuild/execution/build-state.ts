import type { EvaluatedProject } from '../evaluation/project';
import type { Item } from '../model/item';
import { NameMap, type ReadonlyNameMap } from '../model/names';
import { ItemChanges, type ItemEdit, type ItemList } from './item-changes';
import type { ProjectState } from './requests';

type Named<T> = Iterable<readonly [name: string, value: T]>;

export interface State extends ProjectState {
  list(type: string): ItemList;
  /** Takes the changes over. */
  accept(properties: Named<string>, changes: Named<ItemChanges>): void;
}

function settled(items: readonly Item[]): ItemList {
  return { items, settled: items.length };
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

  accept(properties: Named<string>, changes: Named<ItemChanges>): void {
    for (const [name, value] of properties) this.properties.set(name, value);
    for (const [type, change] of changes) this.lists.set(type, settled(change.settledOver(this.items(type))));
  }
}

/** Shows only some of the items of some types: those of a batch, or of a partial build. */
export class NarrowedState implements State {
  /** `types` gives the index in `lists`. */
  constructor(
    private readonly parent: State,
    private readonly types: ReadonlyNameMap<number>,
    private readonly lists: readonly (readonly Item[] | undefined)[],
  ) {}

  property(name: string): string | undefined {
    return this.parent.property(name);
  }

  items(type: string): readonly Item[] {
    const index = this.types.get(type);
    return index === undefined ? this.parent.items(type) : (this.lists[index] ?? []);
  }

  list(type: string): ItemList {
    return this.types.has(type) ? settled(this.items(type)) : this.parent.list(type);
  }

  accept(properties: Named<string>, changes: Named<ItemChanges>): void {
    this.parent.accept(properties, changes);
  }
}

/**
 * Changes that only their maker sees until they are committed. That is how the batches of a target or a task stay
 * apart, and how a target and those that it calls do.
 */
export class PendingState implements State {
  private properties: NameMap<string> | undefined;
  private changes: NameMap<ItemChanges> | undefined;

  constructor(private readonly parent: State) {}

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
    const over = this.parent.list(type);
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
    this.changesOf(type).edit(items, edit);
  }

  accept(properties: Named<string>, changes: Named<ItemChanges>): void {
    for (const [name, value] of properties) this.setProperty(name, value);
    for (const [type, later] of changes) {
      const earlier = (this.changes ??= new NameMap()).get(type);
      if (earlier) earlier.append(later);
      else this.changes.set(type, later);
    }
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

/** Commits what `work` changes, also when it fails part way. */
export function withChanges(state: State, work: (changes: PendingState) => void): void {
  const changes = new PendingState(state);
  try {
    work(changes);
  } finally {
    changes.commit();
  }
}
