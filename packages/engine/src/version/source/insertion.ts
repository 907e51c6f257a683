import { lineEndOf } from '../../io/text';
import type { AttributeList } from './attributes';
import type { Language } from './languages';
import { cpp, csharp, fsharp } from './lexicons';
import type { Splice, Token } from './scanner';

interface Source {
  readonly text: string;
  readonly language: Language;
  readonly tokens: readonly Token[];
  readonly lists: readonly AttributeList[];
}

/** Adds attribute statements where the language allows them, and outside any `#if`. */
export function insertStatements(source: Source, statements: readonly string[]): Splice {
  const { text, tokens, lists, language } = source;
  const isUnconditional = (token: Token | undefined): token is Token => !!token && !insideIf(text, token.start);
  const list = lists.findLast(({ first }) => isUnconditional(tokens[first]));
  const [first, last] = list ? [tokens[list.first], tokens[list.last]] : [];
  if (list && first && last) {
    const sharesLine = !/[\r\n]/.test(text.slice(last.end, tokens[list.last + 1]?.start)) && tokens[list.last + 1];
    const lines = statements.map((statement) => indentationAt(text, first.start) + statement);
    return sharesLine ? linesBefore(text, lineStart(text, first.start), lines) : linesAfter(text, last.end, lines);
  }
  if (language.lexicon === fsharp) return beforeBinding(source, statements);
  const declaration = language.lexicon === cpp ? undefined : tokens[afterImports(source)];
  if (!declaration) return linesBefore(text, text.length, statements);
  return linesBefore(text, outsideIf(text, lineStart(text, declaration.start)), statements);
}

/** An F# attribute needs a binding to sit on. */
function beforeBinding({ text, tokens }: Source, statements: readonly string[]): Splice {
  const binding = tokens.findLast(({ text: word }, index) => word === 'do' && tokens[index + 1]?.text === '(');
  const indentation = binding && indentationAt(text, binding.start);
  if (
    binding &&
    lineStart(text, binding.start) + (indentation ?? '').length === binding.start &&
    !insideIf(text, binding.start)
  ) {
    return linesBefore(
      text,
      lineStart(text, binding.start),
      statements.map((statement) => `${indentation}${statement}`),
    );
  }
  const isNamed = tokens.some((token) => token.text === 'namespace' || token.text === 'module');
  return linesBefore(text, text.length, [...(isNamed ? [] : ['module internal AssemblyInfo']), ...statements, 'do ()']);
}

/** The index of the first token after the `using` directives, or the `Option` and `Imports` lines. */
function afterImports({ text, tokens, language }: Source): number {
  const isCSharp = language.lexicon === csharp;
  let index = 0;
  for (let token = tokens[0]; token; token = tokens[index]) {
    if (!(isCSharp ? /^(using|global|extern)$/ : /^(option|imports)$/i).test(token.text)) break;
    const end = isCSharp ? text.indexOf(';', token.start) : lineEnd(text, token.start);
    do index++;
    while ((tokens[index]?.start ?? Infinity) <= end);
  }
  return index;
}

/** The offset of the outermost `#if` that is open at `offset`, else `offset` itself. */
function outsideIf(text: string, offset: number): number {
  const open: number[] = [];
  for (const match of text.slice(0, offset).matchAll(/^[ \t]*#[ \t]*(if|end[ \t]*if)/gim)) {
    if (match[1]?.length === 2) open.push(match.index);
    else open.pop();
  }
  return open[0] ?? offset;
}

function insideIf(text: string, offset: number): boolean {
  return outsideIf(text, offset) !== offset;
}

function lineStart(text: string, offset: number): number {
  while (offset > 0 && !/[\r\n]/.test(text.charAt(offset - 1))) offset--;
  return offset;
}

function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/[\r\n]|$/);
}

function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** After the rest of the line, unless a block comment starts there, which might run on. */
function linesAfter(text: string, offset: number, lines: readonly string[]): Splice {
  const end = lineEnd(text, offset);
  const at = /[/(]\*/.test(text.slice(offset, end)) ? offset : end;
  return { start: at, end: at, text: lines.map((line) => lineEndOf(text) + line).join('') };
}

function linesBefore(text: string, at: number, lines: readonly string[]): Splice {
  const lead = at === lineStart(text, at) ? '' : lineEndOf(text);
  return { start: at, end: at, text: lead + lines.map((line) => line + lineEndOf(text)).join('') };
}
