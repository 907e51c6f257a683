import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { fail } from '../../io/diagnostics';
import { limits } from '../../io/limits';
import { lineEndOf, LineMap } from '../../io/text';
import { addMember } from './json-tree';
import type { JsonContainer, JsonDocument, JsonMember, JsonNode, JsonScalar } from './json-tree';

/** A string or a comment, in which brackets and commas mean nothing. One that is not closed runs to its end. */
export const stringOrComment = String.raw`".*?(?:(?<!\\)(?:\\\\)*"|(?!.))|//.*|/\*[^]*?(?:\*/|$)`;

/** Reads JSON with comments and trailing commas, as .NET's configuration does, and keeps every character. */
export function parseJson(text: string, file: string): JsonDocument {
  const lines = new LineMap(text, file);
  checkDepth(text, lines);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [problem] = errors;
  if (problem || !tree) {
    const reason = problem
      ? printParseErrorCode(problem.error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'no value';
    const message = `This is not JSON (${reason}). Names and text need double quotes, and a backslash is written '\\\\'.`;
    fail('MTS2030', message, lines.locate(problem?.offset ?? 0));
  }
  const end = tree.offset + tree.length;
  const isOneLine = tree.children?.length !== 0 && !/[\r\n]/.test(text.slice(tree.offset, end));
  return {
    root: convert(tree, text),
    prologue: text.slice(0, tree.offset),
    epilogue: text.slice(end),
    lines,
    lineEnd: lineEndOf(text),
    step: isOneLine ? undefined : (/[\r\n]([ \t]+)["{[]/.exec(text)?.[1] ?? '  '),
  };
}

/** The library recurses, so the depth is checked before it starts. */
function checkDepth(text: string, lines: LineMap): void {
  const open: string[] = [];
  for (const { 0: token, index } of text.matchAll(new RegExp(`${stringOrComment}|[[\\]{}]`, 'g'))) {
    if (token === open.at(-1)) open.pop();
    else if ((token === '{' || token === '[') && open.push(token === '{' ? '}' : ']') > limits.jsonDepth) {
      fail(
        'MTS2031',
        `Objects and arrays nest deeper than ${limits.jsonDepth} levels, the limit.`,
        lines.locate(index),
      );
    }
  }
}

function convert(node: Node, text: string): JsonNode {
  const { offset, type, children = [] } = node;
  const end = offset + node.length;
  if (type !== 'object' && type !== 'array') {
    return { kind: 'scalar', value: node.value as JsonScalar['value'], raw: text.slice(offset, end), offset };
  }
  const container: JsonContainer = { kind: type, members: [], hasTrailingComma: false, closing: '', offset };
  let before = text.slice(offset + 1, children[0]?.offset ?? end - 1);
  for (const [index, child] of children.entries()) {
    const [key, valueNode = child] = type === 'object' ? (child.children ?? []) : [];
    const value = convert(valueNode, text);
    const gap = splitGap(text.slice(valueNode.offset + valueNode.length, children[index + 1]?.offset ?? end - 1));
    const head = text.slice(child.offset, valueNode.offset);
    const { beforeComma, after } = gap;
    addMember(container, { before, name: String(key?.value ?? ''), head, value, beforeComma, after });
    container.hasTrailingComma = gap.hasComma;
    before = gap.rest;
  }
  container.closing = before;
  return container;
}

/** Shares what lies between two members: comments on the first one's line are its own. */
function splitGap(gap: string): Pick<JsonMember, 'beforeComma' | 'after'> & { hasComma: boolean; rest: string } {
  const marks = [...gap.matchAll(/\/\/.*|\/\*[^]*?\*\/|[,\r\n]/g)];
  const comma = marks.find(([mark]) => mark === ',')?.index ?? -1;
  const lineEnd = marks.find(({ 0: mark, index }) => index > comma && /^[\r\n]/.test(mark))?.index ?? comma + 1;
  return {
    beforeComma: gap.slice(0, Math.max(comma, 0)),
    hasComma: comma >= 0,
    after: gap.slice(comma + 1, lineEnd),
    rest: gap.slice(lineEnd),
  };
}
