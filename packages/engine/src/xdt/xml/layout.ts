import { lineEndOf } from '../../io/text';
import { indentationOf, spliceChildren } from '../../xml/edit';
import { documentOf, XmlText, type XmlChild, type XmlDocument, type XmlElement } from '../../xml/nodes';

/** How a document breaks and indents its lines. */
export interface Style {
  readonly lineEnd: string;
  /** One level of indentation; undefined when the document indents nothing. */
  readonly step: string | undefined;
}

/** Makes the node to insert, given the indentation of its line; undefined when it will not start a line. */
export type NodeMaker = (indentation: string | undefined) => XmlChild;

export function styleOf(document: XmlDocument): Style {
  const first = document.root.children.find((child) => !isBlank(child));
  const step = (first && indentationOf(first)) || /[\r\n]([ \t]+)</.exec(document.source)?.[1];
  return { lineEnd: lineEndOf(document.source), step };
}

function isBlank(node: XmlChild | undefined): node is XmlText {
  return node?.kind === 'text' && node.isWhitespace;
}

/** Inserts a node next to `sibling`, on a line of its own if the sibling has one. */
export function insertBeside(
  parent: XmlElement,
  sibling: XmlChild,
  side: 'before' | 'after',
  make: NodeMaker,
  style: Style,
): void {
  const { children } = parent;
  let index = children.indexOf(sibling);
  const indentation = lineIndentation(children, index);
  if (indentation === undefined)
    return spliceChildren(parent, side === 'before' ? index : index + 1, 0, make(undefined));
  const newLine = new XmlText(style.lineEnd + indentation);
  if (side === 'before') return spliceChildren(parent, index, 0, make(indentation), newLine);
  index += 1 + trailingCommentLength(children, index + 1);
  spliceChildren(parent, index, 0, newLine, make(indentation));
}

/** Inserts a node after the parent's last child, laid out like the children that are there. */
export function insertLast(parent: XmlElement, make: NodeMaker, style: Style): void {
  const { children } = parent;
  const lastIndex = children.findLastIndex((child) => !isBlank(child));
  const last = children[lastIndex];
  if (last?.kind === 'text' || last?.kind === 'cdata')
    return spliceChildren(parent, children.length, 0, make(undefined));
  // A comment often starts in the first column, so an element is the better guide.
  const elementIndex = children.findLastIndex((child) => child.kind === 'element');
  const outer = indentationOf(parent);
  const isOneLine = style.step === undefined && !/[\r\n]/.test(documentOf(parent)?.source.trim() ?? '');
  const deeper = outer === undefined || isOneLine ? undefined : outer + (style.step ?? '  ');
  const indentation = elementIndex >= 0 ? lineIndentation(children, elementIndex) : deeper;
  if (indentation === undefined) return spliceChildren(parent, lastIndex + 1, 0, make(undefined));
  const added = [new XmlText(style.lineEnd + indentation), make(indentation)];
  if (elementIndex < 0 && !children.slice(lastIndex + 1).some(breaksLine)) {
    return spliceChildren(parent, lastIndex + 1, children.length, ...added, new XmlText(style.lineEnd + (outer ?? '')));
  }
  spliceChildren(parent, lastIndex + 1, 0, ...added);
}

/** Removes a node, and its line too when nothing else is on it. */
export function removeWithLine(node: XmlChild): void {
  const { parent } = node;
  if (!parent) return;
  const index = parent.children.at(-2) === node ? parent.children.length - 2 : parent.children.indexOf(node);
  const [before, after] = [parent.children[index - 1], parent.children[index + 1]];
  if (!isBlank(before) || !isBlank(after) || node.kind === 'text') return spliceChildren(parent, index, 1);
  const kept = breaksLine(after)
    ? before.raw.replace(/(?:\r\n?|\n)[ \t]*$|(?<![ \t])[ \t]+$/, '') + after.raw
    : before.raw;
  spliceChildren(parent, index - 1, 3, new XmlText(kept));
}

function breaksLine(node: XmlChild | undefined): boolean {
  return isBlank(node) && /[\r\n]/.test(node.raw);
}

/** The indentation of the line that the child at `index` is on, if that line starts inside the parent. */
function lineIndentation(children: readonly XmlChild[], index: number): string | undefined {
  // Looking further back would make each insertion into a document of one line cost a scan.
  for (let at = index - 1; at >= Math.max(0, index - 8); at--) {
    const child = children[at];
    if (child?.kind !== 'text') continue;
    if (!child.isWhitespace) return undefined;
    const indentation = /[\r\n]([ \t]*)$/.exec(child.raw)?.[1];
    if (indentation !== undefined) return indentation;
  }
  return undefined;
}

/** How many nodes from `index` on make up a comment that ends the line, and so belongs to what precedes it. */
function trailingCommentLength(children: readonly XmlChild[], index: number): number {
  const gap = isBlank(children[index]) && !breaksLine(children[index]) ? 1 : 0;
  return children[index + gap]?.kind === 'comment' && breaksLine(children[index + gap + 1]) ? gap + 1 : 0;
}
