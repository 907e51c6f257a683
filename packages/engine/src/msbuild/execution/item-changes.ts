import { Item } from '../model/item';

/** Changes the metadata of an item that no one else holds yet. */
export type ItemEdit = (item: Item) => void;

/** The items of one type. It is never changed, so what is derived from it can be cached by its identity. */
export interface ItemList {
  readonly items: readonly Item[];
  /** How many at the start were there before any pending change. */
  readonly settled: number;
}

/** An edit makes a new item, which still stands for the old one in removals and later edits. */
class EditedItem extends Item {
  readonly original: Item;

  constructor(item: Item) {
    const { type, escapedSpec, origin, directMetadata: metadata, definitions, wildcard } = item;
    super(type, escapedSpec, origin, { metadata, definitions, wildcard });
    this.original = originalOf(item);
  }
}

function originalOf(item: Item): Item {
  return item instanceof EditedItem ? item.original : item;
}

/** The edits of one item, and what they last made of it: changes pass through several states on their way to settling. */
class Edits {
  private input: Item | undefined = undefined;
  private output: Item | undefined = undefined;

  constructor(private readonly edits: readonly ItemEdit[]) {}

  followedBy(later: Edits): Edits {
    const both = new Edits(this.edits.concat(later.edits));
    if (later.input === this.output) [both.input, both.output] = [this.input, later.output];
    return both;
  }

  applyTo(item: Item): Item {
    if (this.output && this.input === item) return this.output;
    const edited = new EditedItem(item);
    for (const edit of this.edits) edit(edited);
    this.input = item;
    return (this.output = edited);
  }
}

/** What has been added, removed and edited among the items of one type. */
export class ItemChanges {
  private readonly added: Item[] = [];
  private readonly removed = new Set<Item>();
  private readonly edits = new Map<Item, Edits>();
  private shown: { readonly over: ItemList; readonly list: ItemList } | undefined;

  add(items: readonly Item[]): void {
    for (const item of items) this.added.push(item);
    this.shown = undefined;
  }

  remove(items: Iterable<Item>): void {
    for (const item of items) this.removed.add(originalOf(item));
    this.shown = undefined;
  }

  edit(items: readonly Item[], edit: ItemEdit): void {
    const edits = [edit];
    for (const item of items) this.addEdits(originalOf(item), new Edits(edits));
    this.shown = undefined;
  }

  append(later: ItemChanges): void {
    this.add(later.added);
    this.remove(later.removed);
    later.edits.forEach((edits, original) => this.addEdits(original, edits));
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

  settledOver(items: readonly Item[]): readonly Item[] {
    return this.applyTo(items.concat(this.added));
  }

  private addEdits(original: Item, edits: Edits): void {
    this.edits.set(original, this.edits.get(original)?.followedBy(edits) ?? edits);
  }

  private applyTo(items: readonly Item[]): readonly Item[] {
    const { removed, edits } = this;
    const kept = removed.size > 0 ? items.filter((item) => !removed.has(originalOf(item))) : items;
    return edits.size > 0 ? kept.map((item) => edits.get(originalOf(item))?.applyTo(item) ?? item) : kept;
  }
}
