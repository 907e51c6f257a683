import { checkRange, reject } from './error';
import { compareLinguistically, compareOrdinal, isWhiteSpace, toUpper, trim } from './text';

export const StringComparison = {
  CurrentCulture: 0,
  CurrentCultureIgnoreCase: 1,
  InvariantCulture: 2,
  InvariantCultureIgnoreCase: 3,
  Ordinal: 4,
  OrdinalIgnoreCase: 5,
} as const;

function ignoresCase(comparison: number): boolean {
  return checkRange('StringComparison', comparison, 0, StringComparison.OrdinalIgnoreCase) % 2 === 1;
}

// Searches compare code units in every mode. ICU would also skip control characters and equate composed forms.
function folded(text: string, comparison: number): string {
  return ignoresCase(comparison) ? toUpper(text) : text;
}

/** Null comes before every string. */
export function compareStrings(left: string | null, right: string | null, comparison: number): number {
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  if (comparison < StringComparison.Ordinal) return compareLinguistically(left, right, ignoresCase(comparison));
  return compareOrdinal(folded(left, comparison), folded(right, comparison));
}

export function indexOf(text: string, value: string, comparison: number): number {
  return folded(text, comparison).indexOf(folded(value, comparison));
}

export function lastIndexOf(text: string, value: string, comparison: number): number {
  return folded(text, comparison).lastIndexOf(folded(value, comparison));
}

export function startsWith(text: string, value: string, comparison: number): boolean {
  return folded(text, comparison).startsWith(folded(value, comparison));
}

export function endsWith(text: string, value: string, comparison: number): boolean {
  return folded(text, comparison).endsWith(folded(value, comparison));
}

export function replaceAll(text: string, old: string, replacement: string, comparison: number): string {
  if (old === '') reject('The text to replace is empty.');
  const [haystack, needle] = [folded(text, comparison), folded(old, comparison)];
  let result = '';
  let copied = 0;
  for (let index; (index = haystack.indexOf(needle, copied)) >= 0; copied = index + needle.length) {
    result += text.slice(copied, index) + replacement;
  }
  return result + text.slice(copied);
}

export interface SplitOptions {
  /** The most parts; the last takes the rest of the text. */
  readonly count?: number | undefined;
  readonly dropsEmpty: boolean;
  readonly trims: boolean;
}

/** With no separators, at white space. */
export function split(text: string, separators: readonly string[] | undefined, options: SplitOptions): string[] {
  const { count = Infinity, dropsEmpty, trims } = options;
  if (checkRange('count', count, 0, Infinity) === 0) return [];
  const lengthAt = (index: number): number =>
    separators
      ? (separators.find((separator) => separator !== '' && text.startsWith(separator, index))?.length ?? 0)
      : Number(isWhiteSpace(text.charAt(index)));
  const partOf = (start: number, end?: number): string =>
    trims ? trim(text.slice(start, end)) : text.slice(start, end);
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length && count > 1; index++) {
    const length = lengthAt(index);
    if (length === 0) continue;
    const part = partOf(start, index);
    if (part !== '' || !dropsEmpty) {
      if (parts.length === count - 1) break;
      parts.push(part);
    }
    start = index + length;
    index = start - 1;
  }
  const last = partOf(start);
  return last !== '' || !dropsEmpty ? [...parts, last] : parts;
}
