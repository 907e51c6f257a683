import type { JsonContainer, JsonDocument, JsonMember, JsonNode } from './json-tree';

/** Puts a copy of `value` where `node` is. */
export function replaceValue(document: JsonDocument, node: JsonNode, value: JsonNode): void {
  const member = memberOf(node);
  const copy = layOut(value, member ? indentationOf(node) : '', document);
  if (node === document.root) document.root = copy;
  if (!member) return;
  member.value = Object.assign(copy, { parent: node.parent });
  node.parent = undefined;
}

/** Adds a copy of `value` last, laid out like the members that are there. An array takes no name. */
export function appendMember(document: JsonDocument, container: JsonContainer, name: string, value: JsonNode): void {
  const { lineEnd, step } = document;
  const last = container.members.at(-1);
  let indentation = container.members.map(ownIndentation).findLast((each) => each !== undefined);
  if (step !== undefined && (!last || (indentation === undefined && /\/[/*]/.test(last.after)))) {
    const outer = indentationOf(container);
    indentation = outer + step;
    if (!/[\r\n]/.test(container.closing)) container.closing = container.closing.trim() + lineEnd + outer;
  }
  const space = last && (container.members.length > 1 ? last.before : last.head).endsWith(' ') ? ' ' : '';
  const before = indentation === undefined ? space : lineEnd + indentation;
  const copy = layOut(value, indentation ?? indentationOf(container), document);
  const member = newMember(container, before, name, copy);
  if (last?.head.endsWith(':')) member.head = member.head.trimEnd();
  container.members.push(member);
}

/** Removes a member with its line. Comments on the lines above it stay. */
export function removeMember(node: JsonNode): void {
  const [container, member] = [node.parent, memberOf(node)];
  if (!container || !member) return;
  const index = container.members.indexOf(member);
  container.members.splice(index, 1);
  node.parent = undefined;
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
export function renameMember(member: JsonMember, name: string): void {
  const old = member.value;
  member.value = exactCopy(old, old.parent);
  old.parent = undefined;
  member.name = name;
  member.head = member.head.replace(/^"(?:[^"\\]|\\.)*"/, () => JSON.stringify(name));
}

export function memberOf(node: JsonNode): JsonMember | undefined {
  return node.parent?.members.find(({ value }) => value === node);
}

function ownIndentation({ before }: JsonMember): string | undefined {
  return /[\r\n]([ \t]*)[^\r\n]*$/.exec(before)?.[1];
}

function indentationOf(node: JsonNode): string {
  const member = memberOf(node);
  return member && node.parent ? (ownIndentation(member) ?? indentationOf(node.parent)) : '';
}

/** A copy in the document's style. It has no comments or trailing commas, which the file's reader may not allow. */
function layOut(node: JsonNode, indentation: string, document: JsonDocument): JsonNode {
  if (node.kind === 'scalar') return { ...node, parent: undefined };
  const { lineEnd, step } = document;
  const spansLines = step !== undefined && node.members.some((member) => ownIndentation(member) !== undefined);
  const inner = spansLines ? indentation + step : indentation;
  const closing = spansLines ? lineEnd + indentation : '';
  const copy: JsonContainer = { kind: node.kind, members: [], hasTrailingComma: false, closing, offset: node.offset };
  copy.members = node.members.map(({ name, value }, index) =>
    newMember(copy, spansLines ? lineEnd + inner : index > 0 ? ' ' : '', name, layOut(value, inner, document)),
  );
  return copy;
}

function exactCopy(node: JsonNode, parent: JsonContainer | undefined): JsonNode {
  const copy = { ...node, parent };
  if (copy.kind !== 'scalar')
    copy.members = copy.members.map((each) => ({ ...each, value: exactCopy(each.value, copy) }));
  return copy;
}

function newMember(parent: JsonContainer, before: string, name: string, value: JsonNode): JsonMember {
  const head = parent.kind === 'object' ? `${JSON.stringify(name)}: ` : '';
  return { before, name, head, value: Object.assign(value, { parent }), beforeComma: '', after: '' };
}
