import type { CharacterTest } from './regex-characters';

export const RegexOptions = {
  None: 0,
  IgnoreCase: 1,
  Multiline: 2,
  ExplicitCapture: 4,
  Compiled: 8,
  Singleline: 16,
  IgnorePatternWhitespace: 32,
  RightToLeft: 64,
  ECMAScript: 256,
  CultureInvariant: 512,
  NonBacktracking: 1024,
} as const;

/** Named by their escapes; `^` and `$` are those of Multiline mode. */
export type Anchor = 'A' | 'Z' | 'z' | 'G' | 'b' | 'B' | '^' | '$';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}

/** Groups go by their slot: their place in the list of groups, which is in order of number. */
export interface Capture {
  readonly kind: 'capture';
  readonly body: RegexNode;
  readonly slot: number | undefined;
  /** The group whose last capture a balancing group takes away. */
  readonly balances: number | undefined;
}

export interface Look {
  readonly kind: 'look';
  readonly body: RegexNode;
  readonly isBehind: boolean;
  readonly isNegative: boolean;
}

export type RegexNode =
  | { readonly kind: 'character'; readonly code: number }
  | { readonly kind: 'set'; readonly test: CharacterTest }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'backreference'; readonly slot: number; readonly ignoresCase: boolean }
  | { readonly kind: 'conditional'; readonly test: number | RegexNode; readonly yes: RegexNode; readonly no: RegexNode }
  | Repeat
  | Capture
  | Look;

export interface GroupName {
  readonly number: number;
  /** An unnamed group's name is its number. */
  readonly name: string;
}

export interface RegexTree {
  readonly root: RegexNode;
  readonly groups: readonly GroupName[];
}

/** A stretch of the input that a group took, and those it took before. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly previous?: Span | undefined;
}

/** By slot; the first is the whole match. */
export type Spans = readonly (Span | undefined)[];
