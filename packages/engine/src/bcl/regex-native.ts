// JavaScript's engine is far faster than ours, and gives .NET's answers for ASCII input to all but a few constructs.
import type { CharacterTest } from './regex-characters';
import type { Anchor, RegexNode, RegexTree, Repeat, Spans } from './regex-tree';

const ANCHORS: Readonly<Record<Anchor, string | undefined>> = {
  A: '^',
  z: '$',
  Z: '(?=\\n?$)',
  '^': '(?<![^\\n])',
  $: '(?![^\\n])',
  b: '\\b',
  B: '\\B',
  G: undefined,
};

export type AsciiSearch = (input: string, from: number) => Spans | undefined;

/** Undefined for a pattern that JavaScript would match differently. */
export function nativeSearch({ root }: RegexTree): AsciiSearch | undefined {
  const slots = [0];
  const source = sourceOf(root, slots);
  if (source === undefined) return undefined;
  const pattern = new RegExp(source, slots.length > 1 ? 'gd' : 'g');
  return (input, from) => {
    pattern.lastIndex = from;
    const match = pattern.exec(input);
    if (!match) return undefined;
    const spans: Spans[number][] = [{ start: match.index, end: pattern.lastIndex }];
    match.indices?.forEach((range, group) => {
      if (range) spans[slots[group] ?? 0] = { start: range[0], end: range[1] };
    });
    return spans;
  };
}

/** `slots` collects the slot of each JavaScript group. */
function sourceOf(node: RegexNode, slots: number[]): string | undefined {
  switch (node.kind) {
    case 'character':
      return escaped(node.code);
    case 'set':
      return asciiClass(node.test);
    case 'anchor':
      return ANCHORS[node.anchor];
    case 'sequence':
    case 'choice': {
      const parts = node.parts.map((part) => sourceOf(part, slots));
      return parts.includes(undefined) ? undefined : `(?:${parts.join(node.kind === 'choice' ? '|' : '')})`;
    }
    case 'look':
      return enclosed(`(?${node.isBehind ? '<' : ''}${node.isNegative ? '!' : '='}`, sourceOf(node.body, slots), ')');
    case 'capture':
      if (node.slot === undefined || node.balances !== undefined || slots.includes(node.slot)) return undefined;
      slots.push(node.slot);
      return enclosed('(', sourceOf(node.body, slots), ')');
    case 'repeat':
      return repeatSource(node, slots);
    default:
      return undefined;
  }
}

// JavaScript refuses an empty repetition, and forgets the captures of earlier ones.
function repeatSource({ body, least, most, isLazy }: Repeat, slots: number[]): string | undefined {
  const groupsBefore = slots.length;
  const source = sourceOf(body, slots);
  if (canBeEmpty(body) || (most > 1 && slots.length > groupsBefore)) return undefined;
  return enclosed('(?:', source, `){${least},${most === Infinity ? '' : most}}${isLazy ? '?' : ''}`);
}

function canBeEmpty(node: RegexNode): boolean {
  if (node.kind === 'sequence') return node.parts.every(canBeEmpty);
  if (node.kind === 'choice') return node.parts.some(canBeEmpty);
  if (node.kind === 'repeat') return node.least === 0 || canBeEmpty(node.body);
  return node.kind === 'capture' ? canBeEmpty(node.body) : node.kind !== 'character' && node.kind !== 'set';
}

function enclosed(before: string, source: string | undefined, after: string): string | undefined {
  return source === undefined ? undefined : before + source + after;
}

function escaped(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

function asciiClass(test: CharacterTest): string {
  let ranges = '';
  for (let code = 0; code < 128; code++) {
    if (!test(code)) continue;
    const first = code;
    while (code < 127 && test(code + 1)) code++;
    ranges += `${escaped(first)}-${escaped(code)}`;
  }
  return `[${ranges}]`;
}
