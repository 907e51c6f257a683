import { attributeNames } from '../fields';
import type { Language } from './languages';
import type { Token } from './scanner';

export interface AssemblyAttribute {
  /** Without its namespace or its `Attribute` suffix. */
  readonly name: string;
  readonly start: number;
  /** The tokens of the value; none when it takes no argument. */
  readonly argument: readonly Token[];
}

/** One pair of brackets that holds assembly attributes. */
export interface AttributeList {
  readonly attributes: readonly AssemblyAttribute[];
  /** The indexes of its first and last token, the closing brackets included. */
  readonly first: number;
  readonly last: number;
}

const assemblyOnly = new Set(attributeNames.values());

/** The assembly attributes in live code. */
export function findAttributeLists(tokens: readonly Token[], language: Language): AttributeList[] {
  const lists: AttributeList[] = [];
  const [open, close] = language.brackets;
  const textAt = (index: number): string => tokens[index]?.text ?? '';

  for (let index = 0; index < tokens.length; index++) {
    const isInferred = language.infersTarget && textAt(index - 1) === '[';
    if (textAt(index) !== open || !(isTarget(tokens, index + 1) || isInferred)) continue;
    const hasTarget = isTarget(tokens, index + 1);
    const first = textAt(index - 1) === '[' ? index - 1 : index;
    const attributes: AssemblyAttribute[] = [];
    do {
      const read = readAttribute(tokens, isTarget(tokens, index + 1) ? index + 3 : index + 1);
      if (read.attribute) attributes.push(read.attribute);
      index = read.next;
    } while (textAt(index) === ',' || textAt(index) === ';');
    if (textAt(index) !== close) {
      // The list is broken, and the next one may start right here.
      if (index > first + 1) index--;
      continue;
    }
    if (!hasTarget && !attributes.some(({ name }) => assemblyOnly.has(name))) continue;
    // F# closes with `>]`, and C++ ends the statement with `;`.
    if (textAt(index + 1) === ']' || textAt(index + 1) === ';') index++;
    lists.push({ attributes, first, last: index });
  }
  return lists;
}

function isTarget(tokens: readonly Token[], index: number): boolean {
  const [name, colon, next] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  return colon?.text === ':' && next?.text !== ':' && name?.text.toLowerCase() === 'assembly';
}

function readAttribute(tokens: readonly Token[], from: number): { attribute?: AssemblyAttribute; next: number } {
  let next = from;
  while (tokens[next]?.kind === 'word' || /^[.:@]$/.test(tokens[next]?.text ?? '')) next++;
  const name = tokens[next - 1];
  if (next === from || !name) return { next };
  let argument: Token[] = [];
  if (tokens[next]?.text === '(') {
    const end = closingParenthesis(tokens, next);
    argument = withoutParameterName(tokens.slice(next + 1, end));
    next = end + 1;
  } else if (tokens[next]?.kind === 'string') {
    // F# lets a single argument go without parentheses.
    argument = tokens.slice(next, ++next);
  }
  return { attribute: { name: name.text.replace(/attribute$/i, ''), start: name.start, argument }, next };
}

/** A byte of a double-byte code page can look like a backslash and hide the end, so this stops before the next list. */
function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (index > open && /^[[<]$/.test(tokens[index]?.text ?? '') && isTarget(tokens, index + 1)) return index - 1;
    if (tokens[index]?.text === '(') depth++;
    if (tokens[index]?.text === ')' && --depth === 0) return index;
  }
  return tokens.length;
}

/** Drops `version:`, `version:=` or `version =`, but not the `global::` of a name. */
function withoutParameterName(argument: Token[]): Token[] {
  const [name, sign, after] = argument;
  if (name?.kind !== 'word' || !/^[:=]$/.test(sign?.text ?? '') || after?.text === ':') return argument;
  return argument.slice(after?.text === '=' ? 3 : 2);
}
