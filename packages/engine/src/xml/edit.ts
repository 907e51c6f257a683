import { lineEndOf } from '../io/text';
import { documentOf, noteEdit, XmlElement, XmlText, type XmlChild, type XmlParent } from './nodes';

/** Removes `count` children at `index` and puts `added`, which have no parent yet, in their place. */
export function spliceChildren(parent: XmlParent, index: number, count: number, ...added: XmlChild[]): void {
  for (const removed of parent.children.splice(index, count, ...added)) removed.parent = undefined;
  for (const child of added) child.parent = parent;
  noteEdit(parent);
}

/** Puts `replacements`, or nothing, where the node is. The white space around it stays. */
export function replaceNode(node: XmlChild, ...replacements: XmlChild[]): void {
  if (node.parent) spliceChildren(node.parent, node.parent.children.indexOf(node), 1, ...replacements);
}

/** The spaces and tabs before a node that starts its line; undefined when it does not. */
export function indentationOf(node: XmlChild): string | undefined {
  if (node.parent?.kind !== 'element') return '';
  const before = node.parent.children[node.parent.children.indexOf(node) - 1];
  return before?.kind === 'text' ? /[\r\n]([ \t]*)$/.exec(before.raw)?.[1] : undefined;
}

/** Adds an empty element in the parent's namespace, laid out like its neighbours: after `sibling`, or else last. */
export function appendElement(parent: XmlElement, localName: string, sibling?: XmlChild): XmlElement {
  const element = new XmlElement(parent.prefix ? `${parent.prefix}:${localName}` : localName);
  element.namespace = parent.namespace;
  const source = documentOf(parent)?.source ?? '';
  const newLine = (indentation: string): XmlText => new XmlText(lineEndOf(source) + indentation);
  const previous = sibling ?? parent.children.findLast((child) => child.kind !== 'text' || !child.isWhitespace);
  if (previous) {
    const indentation = indentationOf(previous);
    const added = indentation === undefined ? [element] : [newLine(indentation), element];
    spliceChildren(parent, parent.children.indexOf(previous) + 1, 0, ...added);
    return element;
  }
  const outer = indentationOf(parent) ?? '';
  const step = /[\r\n]([ \t]+)</.exec(source)?.[1] ?? '  ';
  const closing = parent.children.length > 0 ? [] : [newLine(outer)];
  spliceChildren(parent, 0, 0, newLine(outer + step), element, ...closing);
  return element;
}
