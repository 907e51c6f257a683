const NOT_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

// .NET maps one character to one character, and leaves the Turkish and the long forms of i and s alone.
function mapCase(text: string, map: (character: string) => string): string {
  let result = '';
  for (const character of text) {
    const mapped = map(character);
    result += mapped.length === character.length && !'\u0130\u0131\u017f'.includes(character) ? mapped : character;
  }
  return result;
}

export function toUpper(text: string): string {
  return isAscii(text) ? text.toUpperCase() : mapCase(text, (character) => character.toUpperCase());
}

export function toLower(text: string): string {
  return isAscii(text) ? text.toLowerCase() : mapCase(text, (character) => character.toLowerCase());
}

export function equalsIgnoringCase(left: string, right: string): boolean {
  return left === right || (left.length === right.length && toUpper(left) === toUpper(right));
}

/** The difference of the first code units that differ, else of the lengths. */
export function compareOrdinal(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

const collators: Partial<Record<'accent' | 'variant', Intl.Collator>> = {};

/** Alphabetical order, as ICU gives it to .NET: -1, 0 or 1. */
export function compareLinguistically(left: string, right: string, ignoreCase: boolean): number {
  const sensitivity = ignoreCase ? 'accent' : 'variant';
  return left === right
    ? 0
    : (collators[sensitivity] ??= new Intl.Collator('en', { sensitivity })).compare(left, right);
}

export function isWhiteSpace(character: string): boolean {
  return character === '\u0085' || (character !== '\ufeff' && /\s/.test(character));
}

export type Ends = 'start' | 'end' | 'both';

/** Removes the given characters; with none given, white space. */
export function trim(text: string, characters = '', ends: Ends = 'both'): string {
  const isTrimmed = characters === '' ? isWhiteSpace : (character: string) => characters.includes(character);
  let start = 0;
  let end = text.length;
  if (ends !== 'end') while (start < end && isTrimmed(text.charAt(start))) start++;
  if (ends !== 'start') while (start < end && isTrimmed(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}
