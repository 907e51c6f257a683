import { fail, type SourceLocation } from '../../io/diagnostics';
import { limits } from '../../io/limits';

/** Shortens a user's text for a message. */
export function quoted(text: string): string {
  return `"${text.length > 300 ? `${text.slice(0, 300)}…` : text}"`;
}

export function checkNesting(depth: number, location: SourceLocation | undefined): void {
  if (depth <= limits.expressionDepth) return;
  fail('MTS5002', `The expression nests more than ${limits.expressionDepth} deep. Split it into properties.`, location);
}

export function checkLength(length: number, location: SourceLocation): void {
  if (length <= limits.expandedCharacters) return;
  const advice = 'Look for a property or an item list that keeps being added to itself.';
  fail('MTS5003', `The text expands to more than ${limits.expandedCharacters} characters. ${advice}`, location);
}

function isQuote(character: string | undefined): character is string {
  return character === "'" || character === '"' || character === '`';
}

/** The index of the parenthesis that closes the one before `start`, or -1. Quoted ones do not count. */
export function closingParenthesis(text: string, start: number, location?: SourceLocation): number {
  let depth = 1;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === ')') {
      if (--depth === 0) return index;
    } else if (character === '(') {
      checkNesting(++depth, location);
    } else if (isQuote(character)) {
      index = text.indexOf(character, index + 1);
      if (index < 0) break;
    }
  }
  return -1;
}

/** The arguments between a function's parentheses, unquoted; undefined when a quote or `$(` is left open. */
export function splitArguments(text: string, location?: SourceLocation): (string | null)[] | undefined {
  if (text === '') return [];
  const found: (string | null)[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === ',') {
      found.push(unquote(text.slice(start, index).trim()));
      start = index + 1;
    } else if (isQuote(character)) {
      index = text.indexOf(character, index + 1);
    } else if (character === '$' && text[index + 1] === '(') {
      index = closingParenthesis(text, index + 2, location);
    }
    if (index < 0) return undefined;
  }
  found.push(unquote(text.slice(start).trim()));
  return found;
}

function unquote(argument: string): string | null {
  const quote = argument[0];
  if (!isQuote(quote)) return argument.length === 4 && argument.toLowerCase() === 'null' ? null : argument;
  if (!argument.endsWith(quote)) return argument;
  let start = 0;
  let end = argument.length;
  while (start < end && argument[start] === quote) start++;
  while (start < end && argument[end - 1] === quote) end--;
  return argument.slice(start, end);
}

/** What a sticky pattern matches at `index`. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Splits escaped text on the semicolons outside `@(…)`, trims the parts and drops the empty ones. */
export function splitList(escaped: string): string[] {
  const parts = escaped.includes('@(') ? splitAroundVectors(escaped) : escaped.split(';');
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

function splitAroundVectors(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let inVector = false;
  let inQuotes = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inVector) {
      if (character === "'") inQuotes = !inQuotes;
      else if (character === ')' && !inQuotes) inVector = false;
    } else if (character === ';') {
      parts.push(text.slice(start, index));
      start = index + 1;
    } else {
      inVector = character === '@' && text[index + 1] === '(';
    }
  }
  parts.push(text.slice(start));
  return parts;
}
