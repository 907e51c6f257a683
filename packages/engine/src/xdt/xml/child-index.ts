import type { XmlElement, XmlParent } from '../../xml/nodes';
import { attributeValue, hasName, type PlainStep } from '../../xml/plain-path';

// XML cannot hold this character, so joined values never run into each other.
const separator = '\0';

/** One parent's children of one name, by their values of some attributes. */
class Table {
  /** An element stays listed when it is removed or changed; `find` checks each one. */
  private readonly byValues = new Map<string, XmlElement[]>();
  private readonly outOfOrder = new Set<string>();

  constructor(
    private readonly parent: XmlParent,
    private readonly shape: PlainStep,
  ) {
    for (const child of parent.children) if (child.kind === 'element') this.list(child);
  }

  find(step: PlainStep): XmlElement[] {
    const key = step.attributes.map(({ value }) => value).join(separator);
    let found = (this.byValues.get(key) ?? []).filter((each) => each.parent && this.keyOf(each) === key);
    if (this.outOfOrder.delete(key) && found.length > 1) {
      const listed = new Set<unknown>(found);
      found =
        listed.size === 1
          ? found.slice(0, 1)
          : this.parent.children.filter((each): each is XmlElement => listed.has(each));
    }
    this.byValues.set(key, found);
    return [...found];
  }

  update(element: XmlElement): void {
    const key = this.list(element);
    if (key !== undefined) this.outOfOrder.add(key);
  }

  private list(element: XmlElement): string | undefined {
    const key = this.keyOf(element);
    if (key === undefined) return undefined;
    const listed = this.byValues.get(key);
    if (listed) listed.push(element);
    else this.byValues.set(key, [element]);
    return key;
  }

  private keyOf(element: XmlElement): string | undefined {
    if (!hasName(element, this.shape)) return undefined;
    let key: string | undefined;
    for (const name of this.shape.attributes) {
      const value = attributeValue(element, name);
      if (value === undefined) return undefined;
      key = key === undefined ? value : key + separator + value;
    }
    return key ?? '';
  }
}

/** Finds children by name and attribute values with one scan of their parent, however often it is asked. */
export class ChildIndex {
  private readonly tables = new Map<XmlParent, Map<string, Table>>();

  find(parent: XmlParent, step: PlainStep): XmlElement[] {
    const shape = [step, ...step.attributes].map((name) => name.namespace + separator + name.localName).join(separator);
    let tables = this.tables.get(parent);
    if (!tables) this.tables.set(parent, (tables = new Map<string, Table>()));
    let table = tables.get(shape);
    if (!table) tables.set(shape, (table = new Table(parent, step)));
    return table.find(step);
  }

  /** Takes note of an element that was inserted, or whose attributes changed. A removal needs no note. */
  update(element: XmlElement): void {
    const tables = element.parent && this.tables.get(element.parent);
    for (const table of tables?.values() ?? []) table.update(element);
  }
}
