import type { SourceLocation } from '../../io/diagnostics';
import { foldName, isValidName } from '../model/names';
import { parsedOnce } from './parse-cache';
import { closingParenthesis, splitArguments } from './scanning';

/** Text with `$(…)` in it. */
export type Template = readonly (string | Reference)[];

/** Null is the keyword; a string has no `$(…)` in it. */
export type Argument = Template | string | null;

export interface Call {
  /** A property is read without parentheses; an indexer is `[…]`. */
  readonly kind: 'method' | 'property' | 'indexer';
  readonly name: string;
  /** The name in lower case. */
  readonly key: string;
  readonly args: readonly Argument[];
  /** The chain from this call to its end. */
  readonly text: string;
}

/** MSBuild reads a chain as it runs it, so a mistake counts only once the calls before it have run. */
export interface Mistake {
  readonly kind: 'mistake';
  readonly code: string;
  readonly problem: string;
}

export type Step = Call | Mistake;

export interface Chain {
  readonly kind: 'static' | 'instance';
  /** A type's name, or a property's. */
  readonly receiver: string;
  readonly steps: readonly Step[];
  /** What stands between `$(` and `)`. */
  readonly text: string;
}

export type Reference =
  | { readonly kind: 'property'; readonly name: string }
  | { readonly kind: 'registry'; readonly location: string }
  | Chain;

// Old Visual Studio projects hold these two, and MSBuild lets them through as empty.
const LEGACY_REGISTRY_VALUE = 'hkey_local_machine\\software\\microsoft\\visualstudio\\9.0\\vstsdb@vstsdbdirectory';
const LEGACY_PROPERTY = '$(Solutions.VSVersion)';

export function parseTemplate(text: string, location?: SourceLocation): Template {
  if (text === LEGACY_PROPERTY) return [''];
  const parts: (string | Reference)[] = [];
  let copied = 0;
  for (let start = text.indexOf('$('); start >= 0; start = text.indexOf('$(', copied)) {
    if (start > copied) parts.push(text.slice(copied, start));
    copied = start;
    const end = closingParenthesis(text, start + 2, location);
    if (end < 0) break;
    parts.push(parseReference(text.slice(start + 2, end), location));
    copied = end + 1;
  }
  if (copied < text.length) parts.push(text.slice(copied));
  return parts;
}

export const templateOf = parsedOnce(parseTemplate);

export function parseArgument(text: string | null, location?: SourceLocation): Argument {
  return text?.includes('$(') ? parseTemplate(text, location) : text;
}

function parseReference(body: string, location: SourceLocation | undefined): string | Reference {
  if (isValidName(body)) return { kind: 'property', name: body };
  if (body.startsWith('[')) return parseStaticChain(body.trimEnd(), location);
  if (/^registry:/i.test(body)) return { kind: 'registry', location: body.slice('registry:'.length) };
  // No property has such a name, and MSBuild does not complain of it.
  if (!/[.[$]/.test(body.replace(/'[^']*'|"[^"]*"|`[^`]*`/g, ''))) return '';
  if (body.toLowerCase() === LEGACY_REGISTRY_VALUE) return '';
  const text = body.trim();
  return text.startsWith('[') ? parseStaticChain(text, location) : parseInstanceChain(text, location);
}

function parseStaticChain(text: string, location: SourceLocation | undefined): Chain {
  const head = /^\[([^\](]*)\]::(?=[^(])/.exec(text);
  if (!head) {
    const steps = [mistake('a static call is written [Type]::Member(arguments)', 'MSB4186')];
    return { kind: 'static', receiver: '', steps, text };
  }
  return { kind: 'static', receiver: head[1] ?? '', steps: parseSteps(text, head[0].length, location), text };
}

function parseInstanceChain(text: string, location: SourceLocation | undefined): Chain {
  const dot = text.indexOf('.');
  const end = dot < 0 ? text.indexOf('[') : dot;
  const receiver = dot < 0 ? text.slice(0, end) : text.slice(0, end).trimEnd();
  if (end < 0 || (dot >= 0 && !isValidName(receiver))) {
    const steps = [mistake('it is neither a property name nor a call such as Name.Method(arguments)')];
    return { kind: 'instance', receiver: '', steps, text };
  }
  return { kind: 'instance', receiver, steps: parseSteps(text, dot < 0 ? end : dot + 1, location), text };
}

interface ParsedStep {
  readonly step: Step;
  readonly rest: string;
}

function parseSteps(text: string, start: number, location: SourceLocation | undefined): Step[] {
  const isIndexer = text[start] === '[' && text[start - 1] !== '.' && text[start - 1] !== ':';
  let parsed = isIndexer ? parseIndexer(text.slice(start), location) : parseMember(text, start, location);
  const steps = [parsed.step];
  while (parsed.rest !== '') {
    const { rest } = parsed;
    if (rest.startsWith('.')) parsed = parseMember(rest, 1, location);
    else if (rest.startsWith('[')) parsed = parseIndexer(rest, location);
    else parsed = { step: mistake(`"${rest}" follows an indexer where a dot is expected`), rest: '' };
    steps.push(parsed.step);
  }
  return steps;
}

function parseIndexer(text: string, location: SourceLocation | undefined): ParsedStep {
  const end = text.indexOf(']');
  const args = end < 0 ? undefined : parseArguments(text.slice(1, end), location);
  if (!args) return { step: mistake('a square bracket, or a quote or parenthesis inside it, is not closed'), rest: '' };
  return { step: { kind: 'indexer', name: '[]', key: '[]', args, text }, rest: text.slice(end + 1).trim() };
}

function parseMember(text: string, start: number, location: SourceLocation | undefined): ParsedStep {
  const open = text.indexOf('(', start);
  const dot = text.indexOf('.', start);
  if (open < 0 || (dot >= 0 && dot < open)) return parseProperty(text, start, dot);
  const close = closingParenthesis(text, open + 1, location);
  const args = close < 0 ? undefined : parseArguments(text.slice(open + 1, close), location);
  if (!args) return { step: mistake('a parenthesis or a quote is not closed'), rest: '' };
  const rest = text.slice(close + 1).trim();
  if (rest !== '' && !rest.startsWith('.') && !rest.startsWith('[')) {
    return { step: mistake(`"${rest}" follows a call where a dot is expected`), rest: '' };
  }
  const name = text.slice(start, open).trim();
  return { step: { kind: 'method', name, key: foldName(name), args, text }, rest };
}

// MSBuild sees an indexer after a property only when a dot follows it: `.Groups[1].Value`, but not `.Groups[1]`.
function parseProperty(text: string, start: number, dot: number): ParsedStep {
  const bracket = dot < 0 ? -1 : text.slice(0, dot).indexOf('[', start);
  const end = dot < 0 ? text.length : bracket < 0 ? dot : bracket;
  const name = text.slice(start, end).trim();
  if (name === '') return { step: mistake('a name is missing after a dot'), rest: '' };
  return { step: { kind: 'property', name, key: foldName(name), args: [], text }, rest: text.slice(end) };
}

function parseArguments(text: string, location: SourceLocation | undefined): Argument[] | undefined {
  return splitArguments(text, location)?.map((argument) => parseArgument(argument, location));
}

function mistake(problem: string, code = 'MSB4184'): Mistake {
  return { kind: 'mistake', code, problem };
}
