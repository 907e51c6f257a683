import { fail, type SourceLocation } from '../../io/diagnostics';
import { parsedOnce } from './parse-cache';
import { closingParenthesis, matchAt, quoted, splitArguments } from './scanning';

export type ItemStep =
  | { readonly kind: 'transform'; readonly template: string }
  | { readonly kind: 'function'; readonly name: string; readonly args: readonly (string | null)[] };

/** One `@(Type->step->step, 'separator')`. */
export interface ItemVector {
  readonly text: string;
  /** Where it starts in the text that holds it. */
  readonly start: number;
  readonly itemType: string;
  readonly steps: readonly ItemStep[];
  readonly separator: string | undefined;
  /** Where the separator starts in the text that holds the vector. */
  readonly separatorStart: number;
}

const HEAD = /@\(\s*([A-Za-z_](?:\w|-(?!>))*)\s*/y;
const STEP = /\s*->\s*(?:'([^']*)'|([A-Za-z_][\w-]*)\s*\()/y;
const TAIL = /(\s*,\s*')([^']*)'\s*\)|\s*\)/y;
const NO_VECTORS: readonly ItemVector[] = [];

const vectorsOf = parsedOnce((text, location) => {
  const vectors: ItemVector[] = [];
  for (let start = text.indexOf('@('); start >= 0;) {
    const vector = vectorAt(text, start, location);
    if (vector) vectors.push(vector);
    start = text.indexOf('@(', start + (vector?.text.length ?? 2));
  }
  return vectors;
});

/** The well-formed item lists in a text. MSBuild takes a malformed one as plain text. */
export function findItemVectors(text: string, location?: SourceLocation): readonly ItemVector[] {
  return text.includes('@(') ? vectorsOf(text, location) : NO_VECTORS;
}

/** The item list that a fragment of a `;` list consists of, if it has one. */
export function parseItemVector(fragment: string, location: SourceLocation): ItemVector | undefined {
  const vector = findItemVectors(fragment, location)[0];
  if (vector && vector.text.length !== fragment.length) {
    const advice = "Separate them with a semicolon, or use a transform such as @(List->'prefix%(Identity)').";
    fail(
      'MSB4012',
      `${quoted(fragment)} joins an item list to other text where items are expected. ${advice}`,
      location,
    );
  }
  return vector;
}

function vectorAt(text: string, start: number, location: SourceLocation | undefined): ItemVector | undefined {
  const head = matchAt(HEAD, text, start);
  if (!head) return undefined;
  const steps: ItemStep[] = [];
  let index = start + head[0].length;
  for (let step; (step = matchAt(STEP, text, index));) {
    const [matched, template = '', name] = step;
    index += matched.length;
    if (name === undefined) {
      steps.push({ kind: 'transform', template });
      continue;
    }
    const end = closingParenthesis(text, index, location);
    const args = end < 0 ? undefined : splitArguments(text.slice(index, end), location);
    if (!args) return undefined;
    steps.push({ kind: 'function', name, args });
    index = end + 1;
  }
  const tail = matchAt(TAIL, text, index);
  if (!tail) return undefined;
  return {
    text: text.slice(start, index + tail[0].length),
    start,
    itemType: head[1] ?? '',
    steps,
    separator: tail[2],
    separatorStart: index + (tail[1] ?? tail[0]).length,
  };
}
