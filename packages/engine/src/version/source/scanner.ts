export interface Token {
  readonly kind: 'word' | 'string' | 'sign';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Each function gives the end of the construct that starts at `at`, or undefined when none starts there. */
export interface Lexicon {
  /** Comments and preprocessor lines. */
  readonly ignored: Matcher;
  /** String and character literals. */
  readonly literal: Matcher;
}

export type Matcher = (text: string, at: number) => number | undefined;

export function sticky(pattern: RegExp): Matcher {
  const anchored = new RegExp(pattern.source, `${pattern.flags}y`);
  return (text, at) => {
    anchored.lastIndex = at;
    return anchored.test(text) ? anchored.lastIndex : undefined;
  };
}

export function firstOf(...matchers: Matcher[]): Matcher {
  return (text, at) => {
    for (const matcher of matchers) {
      const end = matcher(text, at);
      if (end !== undefined) return end;
    }
    return undefined;
  };
}

const space = sticky(/\s+/);
const word = sticky(/[\w\u00aa-\ufefe]+/);

/** Splits source code just far enough to tell live code from comments and strings. It never fails. */
export function scan(text: string, { ignored, literal }: Lexicon): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    const skipped = space(text, start) ?? ignored(text, start);
    const literalEnd = skipped ?? literal(text, start);
    const wordEnd = literalEnd ?? word(text, start);
    const end = wordEnd ?? start + 1;
    const kind = literalEnd ? 'string' : wordEnd ? 'word' : 'sign';
    if (skipped === undefined) tokens.push({ kind, text: text.slice(start, end), start, end });
    start = end;
  }
  return tokens;
}

/** A change to a text: `start` to `end` becomes `text`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let at = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}
