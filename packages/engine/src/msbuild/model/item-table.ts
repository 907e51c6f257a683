import type { Item } from './item';
import { NameMap } from './names';

const NO_ITEMS: readonly Item[] = [];

/** The items of a project by type, each list in order. */
export class ItemTable {
  private readonly lists = new NameMap<Item[]>();

  /** The live list: it grows with `add`. */
  get(type: string): readonly Item[] {
    return this.lists.get(type) ?? NO_ITEMS;
  }

  add(type: string, items: Iterable<Item>): void {
    let list = this.lists.get(type);
    if (!list) this.lists.set(type, (list = []));
    for (const item of items) list.push(item);
  }

  /** The table takes the array over. */
  replace(type: string, items: Item[]): void {
    this.lists.set(type, items);
  }

  /** The types that have items. */
  types(): string[] {
    return this.lists.names().filter((type) => this.get(type).length > 0);
  }
}
