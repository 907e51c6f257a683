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

/** The assembly attributes in live code. */
export function findAttributeLists(tokens: readonly Token[], language: Language): AttributeList[] {
  const lists: AttributeList[] = [];
  const [open, close] = language.brackets;
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const isTarget = (index: number): boolean =>
    textAt(index).toLowerCase() === 'assembly' && textAt(index + 1) === ':' && textAt(index + 2) !== ':';

  for (let index = 0; index < tokens.length; index++) {
    if (textAt(index) !== open || !isTarget(index + 1)) continue;
    const first = textAt(index - 1) === '[' ? index - 1 : index;
    const attributes: AssemblyAttribute[] = [];
    do {
      const read = readAttribute(tokens, isTarget(index + 1) ? index + 3 : index + 1);
      if (read.attribute) attributes.push(read.attribute);
      index = read.next;
    } while (textAt(index) === ',' || textAt(index) === ';');
    if (textAt(index) !== close) continue;
    // F# closes with `>]`, and C++ ends the statement with `;`.
    if (textAt(index + 1) === ']' || textAt(index + 1) === ';') index++;
    lists.push({ attributes, first, last: index });
  }
  return lists;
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

function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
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
