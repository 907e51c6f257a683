import { checkRange, reject } from './error';
import { backtrackingSearch, type Search } from './regex-backtracking';
import { nativeSearch, type AsciiSearch } from './regex-native';
import { RegexReader } from './regex-reader';
import { parseRegex } from './regex-syntax';
import { RegexOptions, type GroupName, type RegexTree, type Span, type Spans } from './regex-tree';
import { isAscii } from './text';

export { RegexOptions };

export interface RegexCapture {
  readonly index: number;
  readonly value: string;
}

export interface RegexGroup extends RegexCapture {
  readonly name: string;
  readonly success: boolean;
  /** Each time that the group matched, the earliest first. */
  readonly captures: readonly RegexCapture[];
}

export interface RegexMatch extends RegexCapture {
  /** In order of number: the whole match, the unnamed groups, then the named ones. */
  readonly groups: readonly RegexGroup[];
}

type Substitution = (match: RegexMatch, input: string) => string;

const SUBSTITUTION = /\$(?:(\d+)|\{([\w\u0080-\uffff]+)\}|([$&`'+_]))/g;

const SYMBOLS: Readonly<Record<string, Substitution>> = {
  $: () => '$',
  '&': ({ value }) => value,
  '`': ({ index }, input) => input.slice(0, index),
  "'": ({ index, value }, input) => input.slice(index + value.length),
  '+': ({ groups }) => groups.at(-1)?.value ?? '',
  _: (_, input) => input,
};

/** System.Text.RegularExpressions.Regex. A mistake in the pattern is a BclError. */
export class DotNetRegex {
  private readonly tree: RegexTree;
  private readonly native: AsciiSearch | undefined;
  private backtracking: Search | undefined;

  constructor(
    readonly pattern: string,
    readonly options: number = RegexOptions.None,
  ) {
    const { ECMAScript, ExplicitCapture, Singleline, IgnorePatternWhitespace, RightToLeft } = RegexOptions;
    if (options & ECMAScript && options & (ExplicitCapture | Singleline | IgnorePatternWhitespace | RightToLeft)) {
      reject('The option ECMAScript can be combined only with IgnoreCase, Multiline and Compiled.');
    }
    this.tree = parseRegex(pattern, options);
    this.native = this.isRightToLeft ? undefined : nativeSearch(this.tree);
  }

  get isRightToLeft(): boolean {
    return (this.options & RegexOptions.RightToLeft) !== 0;
  }

  get groups(): readonly GroupName[] {
    return this.tree.groups;
  }

  isMatch(input: string, start?: number): boolean {
    return this.match(input, start) !== undefined;
  }

  match(input: string, start?: number): RegexMatch | undefined {
    return this.matches(input, start, 1)[0];
  }

  /** In the order found; `count` is the most to find, or -1 for all. */
  matches(input: string, start = this.isRightToLeft ? input.length : 0, count = -1): RegexMatch[] {
    checkRange('start', start, 0, input.length);
    const search = this.searchFor(input);
    const found: RegexMatch[] = [];
    for (let [from, origin] = [start, start]; found.length !== count && from >= 0 && from <= input.length;) {
      const spans = search(input, from, origin);
      const whole = spans?.[0];
      if (!whole) break;
      found.push(this.toMatch(input, whole, spans));
      origin = this.isRightToLeft ? whole.start : whole.end;
      from = whole.start < whole.end ? origin : origin + (this.isRightToLeft ? -1 : 1);
    }
    return found;
  }

  replace(input: string, replacement: string | ((match: RegexMatch) => string), count = -1, start?: number): string {
    const substitute = typeof replacement === 'string' ? this.substitution(replacement) : replacement;
    let result = '';
    let copied = 0;
    for (const match of this.leftToRight(input, start, checkRange('count', count, -1, Infinity))) {
      result += input.slice(copied, match.index) + substitute(match, input);
      copied = match.index + match.value.length;
    }
    return result + input.slice(copied);
  }

  /** What the groups captured is kept between the parts. `count` is the most parts, or 0 for all. */
  split(input: string, count = 0, start?: number): string[] {
    const parts: string[] = [];
    let copied = 0;
    for (const { index, value, groups } of this.leftToRight(
      input,
      start,
      checkRange('count', count, 0, Infinity) - 1,
    )) {
      const captured = groups.flatMap((group, slot) => (slot > 0 && group.success ? [group.value] : []));
      parts.push(input.slice(copied, index), ...(this.isRightToLeft ? captured.reverse() : captured));
      copied = index + value.length;
    }
    parts.push(input.slice(copied));
    return parts;
  }

  /** Reads `$1`, `${name}`, `$&` and the like. One that names no group is plain text. */
  substitution(replacement: string): Substitution {
    const parts: (string | Substitution)[] = [];
    let copied = 0;
    for (const { 0: text, 1: number, 2: name = number, 3: symbol, index } of replacement.matchAll(SUBSTITUTION)) {
      const slot = this.groups.findIndex((group) => group.name === name || group.number === Number(name));
      const group: Substitution = ({ groups }) => groups[slot]?.value ?? '';
      parts.push(replacement.slice(copied, index), SYMBOLS[symbol ?? ''] ?? (slot < 0 ? text : group));
      copied = index + text.length;
    }
    parts.push(replacement.slice(copied));
    return (match, input) => parts.map((part) => (typeof part === 'string' ? part : part(match, input))).join('');
  }

  private leftToRight(input: string, start: number | undefined, count: number): RegexMatch[] {
    const found = this.matches(input, start, count);
    return this.isRightToLeft ? found.reverse() : found;
  }

  private searchFor(input: string): Search {
    if (this.native && isAscii(input)) return this.native;
    return (this.backtracking ??= backtrackingSearch(this.tree, this.isRightToLeft));
  }

  private toMatch(input: string, whole: Span, spans: Spans): RegexMatch {
    const groups = this.groups.map(({ name }, slot): RegexGroup => {
      const captures: RegexCapture[] = [];
      for (let span = spans[slot]; span; span = span.previous) {
        captures.push({ index: span.start, value: input.slice(span.start, span.end) });
      }
      const { index = 0, value = '' } = captures[0] ?? {};
      return { name, success: captures.length > 0, index, value, captures: captures.reverse() };
    });
    return { index: whole.start, value: input.slice(whole.start, whole.end), groups };
  }
}

/** Regex.Escape. */
export function escapeRegex(text: string): string {
  const letters: Record<string, string> = { '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r' };
  return text.replace(/[\t\n\f\r #$()*+.?[\\^{|]/g, (character) => `\\${letters[character] ?? character}`);
}

/** Regex.Unescape. */
export function unescapeRegex(text: string): string {
  const reader = new RegexReader(text, RegexOptions.None);
  let result = '';
  while (!reader.isAtEnd) {
    result += reader.skip('\\') ? String.fromCharCode(reader.characterEscape()) : text.charAt(reader.index++);
  }
  return result;
}
