import { addMember, type JsonContainer, type JsonDocument, type JsonMember, type JsonNode } from './json-tree';

/** Puts a copy of `value` where `node` is. */
export function replaceValue(document: JsonDocument, node: JsonNode, value: JsonNode): void {
  const copy = layOut(value, indentationOf(node), document);
  if (node === document.root) document.root = copy;
  else swap(node, copy);
}

/** Adds a copy of `value` last, laid out like the members that are there. An array takes no name. */
export function appendMember(document: JsonDocument, container: JsonContainer, name: string, value: JsonNode): void {
  const { lineEnd, step } = document;
  const last = container.members.at(-1);
  let indentation = ownIndentation(last) ?? ownIndentation(container.members[0]);
  if (step !== undefined && (!last || (indentation === undefined && /\/[/*]/.test(last.after)))) {
    const outer = indentationOf(container);
    indentation = outer + step;
    if (!/[\r\n]/.test(container.closing)) container.closing = container.closing.trim() + lineEnd + outer;
  }
  const isSpaced = container.members.length > 1 ? last?.before === ' ' : step !== undefined || last?.head.endsWith(' ');
  const before = indentation !== undefined ? lineEnd + indentation : last && isSpaced ? ' ' : '';
  const member = newMember(container, before, name, layOut(value, indentation ?? indentationOf(container), document));
  if (last?.head.endsWith(':')) member.head = member.head.trimEnd();
  addMember(container, member);
}

/** Removes a member with its line. Comments on the lines above it stay. */
export function removeMember(node: JsonNode): void {
  const { parent: container, member } = node;
  if (!container || !member) return;
  const index = container.members.indexOf(member);
  container.members.splice(index, 1);
  container.byName?.delete(member.name);
  node.parent = node.member = undefined;
  const next = container.members[index];
  const following = next?.before ?? container.closing;
  const above = member.before.replace(/(?:\r\n?|\n)[ \t]*$/, '');
  const startsLine = /^[\r\n]/.test(following);
  // Without the line break before it, what follows could end up inside a line comment.
  const joined = startsLine ? above + following : next || /[\r\n]/.test(member.before) ? member.before : following;
  if (next) next.before = joined;
  else container.closing = container.members.length === 0 && !joined.trim() ? '' : joined;
}

/** The new name gets a copy of the value, as in Microsoft's JDT: what was selected in the old one no longer counts. */
export function renameMember(node: JsonNode, name: string): void {
  const { parent, member } = node;
  if (!parent || !member) return;
  parent.byName?.delete(member.name);
  parent.byName?.set(name, member);
  member.name = name;
  member.head = member.head.replace(/^"(?:[^"\\]|\\.)*"/, () => JSON.stringify(name));
  swap(node, exactCopy(node));
}

function swap(node: JsonNode, replacement: JsonNode): void {
  const { parent, member } = node;
  if (member) member.value = Object.assign(replacement, { parent, member });
  node.parent = node.member = undefined;
}

function ownIndentation(member: JsonMember | undefined): string | undefined {
  return member && /[\r\n]([ \t]*)[^\r\n]*$/.exec(member.before)?.[1];
}

function indentationOf({ parent, member }: JsonNode): string {
  return parent ? (ownIndentation(member) ?? indentationOf(parent)) : '';
}

/** A copy in the document's style. It has no comments or trailing commas, which the file's reader may not allow. */
function layOut(node: JsonNode, indentation: string, document: JsonDocument): JsonNode {
  if (node.kind === 'scalar') return exactCopy(node);
  const { lineEnd, step } = document;
  const spansLines = step !== undefined && node.members.some((member) => ownIndentation(member) !== undefined);
  const inner = spansLines ? indentation + step : indentation;
  const closing = spansLines ? lineEnd + indentation : '';
  const copy: JsonContainer = { kind: node.kind, members: [], hasTrailingComma: false, closing, offset: node.offset };
  for (const [index, { name, value }] of node.members.entries()) {
    const before = spansLines ? lineEnd + inner : index > 0 ? ' ' : '';
    addMember(copy, newMember(copy, before, name, layOut(value, inner, document)));
  }
  return copy;
}

function exactCopy(node: JsonNode): JsonNode {
  const nowhere = { parent: undefined, member: undefined };
  if (node.kind === 'scalar') return { ...node, ...nowhere };
  const copy: JsonContainer = { ...node, ...nowhere, members: [], byName: undefined };
  for (const member of node.members) addMember(copy, { ...member, value: exactCopy(member.value) });
  return copy;
}

function newMember({ kind }: JsonContainer, before: string, name: string, value: JsonNode): JsonMember {
  return {
    before,
    name,
    head: kind === 'object' ? `${JSON.stringify(name)}: ` : '',
    value,
    beforeComma: '',
    after: '',
  };
}
