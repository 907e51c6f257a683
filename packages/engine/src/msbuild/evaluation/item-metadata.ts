import { expandEscaped } from '../expressions/expand';
import { hasMetadataReference } from '../expressions/references';
import type { Scope } from '../expressions/scope';
import type { Item, Metadata } from '../model/item';
import { NameMap, sameName } from '../model/names';
import type { Assignment, ItemElement } from '../syntax/tree';
import type { Evaluation } from './evaluation';

/** For `%(Other.Name)` in an `Update`: the item of another type that matched. */
export type Counterpart = (item: Item, type: string) => Item | undefined;

/** Whether the element's metadata reads the item's own, and so must be worked out for each item. */
export function dependsOnItem({ metadata }: ItemElement): boolean {
  return metadata.some(
    ({ value, condition }) => hasMetadataReference(value) || hasMetadataReference(condition?.value ?? ''),
  );
}

/** Works out the metadata of an item element outside targets. */
export class MetadataEvaluator {
  private readonly scope: Scope;
  private item: Item | undefined = undefined;
  private values = new NameMap<string>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly element: ItemElement,
    itemScope: Scope,
    private readonly counterpart?: Counterpart,
  ) {
    this.scope = { ...itemScope, metadata: (name, type) => this.read(name, type) };
  }

  /** Without an item, the values that all the element's items share. */
  evaluate(item?: Item): Metadata {
    this.item = item;
    this.values = new NameMap();
    for (const metadata of this.element.metadata) {
      if (this.evaluation.holds(metadata, this.scope)) this.values.set(metadata.name, this.valueOf(metadata));
    }
    return this.values;
  }

  /** All are worked out before any is set, since the values may read the very list that changes. */
  applyToEach(items: readonly Item[]): void {
    const tables = items.map((item) => [item, this.evaluate(item)] as const);
    for (const [item, table] of tables) item.setAll(table);
  }

  private valueOf({ value, location }: Assignment): string {
    const { paths } = this.evaluation;
    const expanded = expandEscaped(value, this.scope, location);
    return expanded.includes('\\') ? paths.fixSlashesIfPath(expanded, paths.native.dirname(location.file)) : expanded;
  }

  private read(name: string, type: string | undefined): string {
    const { item } = this;
    if (type === undefined || sameName(type, this.element.type)) {
      return this.values.get(name) ?? item?.getEscaped(name) ?? '';
    }
    return (item && this.counterpart?.(item, type)?.getEscaped(name)) ?? '';
  }
}
