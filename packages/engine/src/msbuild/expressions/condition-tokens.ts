import { fail, type SourceLocation } from '../../io/diagnostics';
import { WELL_KNOWN_METADATA } from '../model/well-known-metadata';
import { checkNesting, matchAt, quoted } from './scanning';

export interface Token {
  /** A symbol's text is an operator, a parenthesis, a comma, `and` or `or`. */
  readonly kind: 'symbol' | 'value' | 'function' | 'end';
  readonly text: string;
  readonly start: number;
}

/** What a condition may refer to at its place in a project, besides properties. */
export interface Allowed {
  readonly items: boolean;
  readonly customMetadata: boolean;
  readonly builtInMetadata: boolean;
}

const SPACE = /\s*/y;
const SYMBOL = /[!<>=]=|[!<>(),]/y;
const NUMBER = /0[xX](?=[^])[\da-fA-F]*|[+-][\d.]*|[\d.]+/y;
const WORD = /([\p{L}_][\p{L}\p{Nd}_]*)\s*/uy;
const ASCII_WORD = /([A-Za-z_]\w*)(?![\w\u0080-\uffff])\s*/y;
const QUOTED_STOP = /'|[@%]\(/g;

/** Reads tokens one at a time, so that the first mistake in the text is the one reported. */
export class ConditionTokens {
  private index = 0;

  constructor(
    private readonly condition: string,
    private readonly allowed: Allowed,
    private readonly location: SourceLocation | undefined,
  ) {}

  next(): Token {
    const start = (this.index += matchAt(SPACE, this.condition, this.index)?.[0].length ?? 0);
    const character = this.condition[start];
    if (character === undefined) return { kind: 'end', text: '', start };
    if (character === "'") return { kind: 'value', text: this.quotedText(), start };
    if (character === '$') return this.take('value', this.propertyEnd(start));
    if (character === '%') return this.metadata(start);
    if (character === '@') return this.itemList(start);
    const symbol = matchAt(SYMBOL, this.condition, start);
    if (symbol) return this.take('symbol', start + symbol[0].length);
    if (character === '=') this.refuse('MSB4105', 'Equality is written ==', start);
    const number = matchAt(NUMBER, this.condition, start);
    return number ? this.take('value', start + number[0].length) : this.word(start);
  }

  refuse(code: string, problem: string, index: number): never {
    fail(code, `${problem}, at position ${index + 1} of the condition ${quoted(this.condition)}.`, this.location);
  }

  private take(kind: Token['kind'], end: number): Token {
    const start = this.index;
    this.index = end;
    return { kind, text: this.condition.slice(start, end), start };
  }

  private word(start: number): Token {
    // The pattern for all of Unicode takes a millisecond to compile.
    const match = matchAt(ASCII_WORD, this.condition, start) ?? matchAt(WORD, this.condition, start);
    if (!match) this.refuse('MSB4090', `"${this.condition[start]}" needs single quotes around its value`, start);
    const [matched, text = ''] = match;
    this.index += matched.length;
    if (/^(?:and|or)$/i.test(text)) return { kind: 'symbol', text: text.toLowerCase(), start };
    return { kind: this.condition[this.index] === '(' ? 'function' : 'value', text, start };
  }

  private metadata(start: number): Token {
    const token = this.take('value', this.propertyEnd(start, 'MSB4090'));
    this.checkMetadata(token.text.slice(2, -1), start);
    return token;
  }

  /** The end of an unquoted `$(…)` or `%(…)`. Quotes mean nothing inside it. */
  private propertyEnd(start: number, code?: string, nesting = 1): number {
    const { condition } = this;
    checkNesting(nesting, this.location);
    if (start + 1 < condition.length && condition[start + 1] !== '(') {
      this.refuse(code ?? 'MSB4110', `"(" must follow "${condition[start]}"`, start);
    }
    let depth = 0;
    for (let index = start + 1; index < condition.length; index++) {
      if (condition.startsWith('$(', index)) index = this.propertyEnd(index, code, nesting + 1) - 1;
      else if (condition[index] === '(') depth++;
      else if (condition[index] === ')' && --depth === 0) {
        const body = condition.slice(start + 1, index);
        if (/\s/.test(body) && /^[\w\s()-]*$/.test(body)) this.refuse(code ?? 'MSB4259', 'A name has a space', start);
        return index + 1;
      }
    }
    this.refuse(code ?? 'MSB4109', 'A parenthesis is not closed', start);
  }

  private itemList(start: number): Token {
    const follower = this.condition[start + 1];
    if (follower === '(') this.checkItems(start);
    else if (follower !== undefined) this.refuse('MSB4107', '"(" must follow "@"', start);
    const end = this.itemListEnd(start);
    if (end === 'quote') this.refuse('MSB4108', 'A quote in an item list is not closed', start);
    if (end === 'parenthesis') this.refuse('MSB4106', 'An item list is not closed', start);
    return this.take('value', end);
  }

  /** Where `@(…)` ends, or what is left open. */
  private itemListEnd(start: number): number | 'quote' | 'parenthesis' {
    let depth = 1;
    for (let index = start + 2; index < this.condition.length; index++) {
      const character = this.condition[index];
      if (character === "'") index = this.condition.indexOf("'", index + 1);
      else if (character === '(') depth++;
      else if (character === ')' && --depth === 0) return index + 1;
      if (index < 0) return 'quote';
    }
    return 'parenthesis';
  }

  // An item list may hold quotes of its own; a property function may not.
  private quotedText(): string {
    const { condition, index: start } = this;
    for (let stop, index = start + 1; (stop = matchAt(QUOTED_STOP, condition, index));) {
      if (stop[0] === "'") {
        this.index = stop.index + 1;
        return condition.slice(start + 1, stop.index);
      }
      if (stop[0] === '%(') {
        index = stop.index + 2;
        this.checkMetadata(matchAt(/[^)]{0,200}/y, condition, index)?.[0] ?? '', stop.index);
      } else {
        this.checkItems(stop.index);
        const end = this.itemListEnd(stop.index);
        index = typeof end === 'number' ? end : condition.length;
      }
    }
    this.refuse('MSB4101', 'A quote is not closed', start);
  }

  private checkItems(index: number): void {
    if (!this.allowed.items) this.refuse('MSB4099', 'An item list cannot be used in this element', index);
  }

  private checkMetadata(reference: string, index: number): void {
    const isBuiltIn = WELL_KNOWN_METADATA.has(reference.replace(/^[^.]+\./, ''));
    if (isBuiltIn ? this.allowed.builtInMetadata : this.allowed.customMetadata) return;
    this.refuse(
      isBuiltIn ? 'MSB4190' : 'MSB4191',
      `The metadata %(${reference}) cannot be used in this element`,
      index,
    );
  }
}
