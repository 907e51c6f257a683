import { checkRange, reject } from '../../../bcl/error';
import { toLower, toUpper, trim, type Ends } from '../../../bcl/text';
import {
  compareStrings,
  endsWith,
  indexOf,
  lastIndexOf,
  replaceAll,
  split,
  startsWith,
  StringComparison,
} from '../../../bcl/text-search';
import { limits } from '../../../io/limits';
import type { Site } from '../scope';
import { StringSplitOptions } from './enums';
import { direct, method, property, type Members, type Overload } from './members';
import { legacyHash } from './stable-hash';

const { CurrentCulture, CurrentCultureIgnoreCase, Ordinal } = StringComparison;

export function substring(text: string, start: number, length = text.length - start): string {
  checkRange('start', start, 0, text.length);
  return text.slice(start, start + checkRange('length', length, 0, text.length - start));
}

export function checkedWidth(width: number): number {
  return checkRange('length', width, 0, limits.expandedCharacters);
}

function byCase(ignoreCase: boolean): number {
  return ignoreCase ? CurrentCultureIgnoreCase : CurrentCulture;
}

/** Looks in the `count` characters from `start` on. */
function forwards(text: string, find: (part: string) => number, start = 0, count = text.length - start): number {
  const index = find(substring(text, start, count));
  return index < 0 ? -1 : start + index;
}

/** Looks in the `count` characters that end with the one at `start`. */
function backwards(text: string, find: (part: string) => number, start = text.length - 1, count = start + 1): number {
  if (text === '' && start <= 0) return find(text);
  const from = checkRange('start', start, 0, text.length) + 1 - checkRange('count', count, 0, start + 1);
  const index = find(text.slice(from, start + 1));
  return index < 0 ? -1 : from + index;
}

// Looking backwards for a character, unlike for a string, cannot start past the end, but takes any start in an empty text.
function forCharacters(within: typeof forwards): typeof forwards {
  if (within === forwards) return forwards;
  return (text, find, start = text.length - 1, count) =>
    text === '' ? -1 : backwards(text, find, checkRange('start', start, 0, text.length - 1), count);
}

function searches(within: typeof forwards, find: typeof indexOf): Overload<string>[] {
  const search = (text: string, value: string, comparison: number, start?: number, count?: number): number =>
    within(text, (part) => find(part, value, comparison), start, count);
  const searchCharacter = (text: string, value: string, start?: number, count?: number): number =>
    forCharacters(within)(text, (part) => find(part, value, Ordinal), start, count);
  return [
    method(['Char'], 'int', (self, value) => searchCharacter(self, value)),
    method(['Char', 'int'], 'int', (self, value, start) => searchCharacter(self, value, start)),
    method(['Char', 'int', 'int'], 'int', (self, value, start, count) => searchCharacter(self, value, start, count)),
    method(['String'], 'int', (self, value) => search(self, value, CurrentCulture)),
    direct(method(['String', 'int'], 'int', (self, value, start) => search(self, value, CurrentCulture, start))),
    method(['String', 'int', 'int'], 'int', (self, value, start, count) =>
      search(self, value, CurrentCulture, start, count),
    ),
    direct(method(['String', 'StringComparison'], 'int', (self, value, how) => search(self, value, how))),
    method(['String', 'int', 'StringComparison'], 'int', (self, value, start, how) => search(self, value, how, start)),
    method(['String', 'int', 'int', 'StringComparison'], 'int', (self, value, start, count, how) =>
      search(self, value, how, start, count),
    ),
  ];
}

function searchesForAny(within: typeof forwards, find: 'findIndex' | 'findLastIndex'): Overload<string>[] {
  const search = (text: string, any: string, start?: number, count?: number): number =>
    forCharacters(within)(text, (part) => part.split('')[find]((character) => any.includes(character)), start, count);
  return [
    method(['Char[]'], 'int', (self, any) => search(self, any)),
    method(['Char[]', 'int'], 'int', (self, any, start) => search(self, any, start)),
    method(['Char[]', 'int', 'int'], 'int', (self, any, start, count) => search(self, any, start, count)),
  ];
}

function affixTests(test: typeof startsWith, adapt = (overload: Overload<string>) => overload): Overload<string>[] {
  return [
    direct(method(['String'], 'Boolean', (self, value) => test(self, value, CurrentCulture))),
    adapt(method(['String', 'StringComparison'], 'Boolean', (self, value, how) => test(self, value, how))),
    method(['String', 'Boolean', 'Culture'], 'Boolean', (self, value, ignoreCase) =>
      test(self, value, byCase(ignoreCase)),
    ),
    method(['Char'], 'Boolean', (self, value) => test(self, value, Ordinal)),
  ];
}

function trims(ends: Ends): Overload<string>[] {
  return [
    method([], 'String', (self) => trim(self, '', ends)),
    method(['Char'], 'String', (self, character) => trim(self, character, ends)),
    method(['...Char'], 'String', (self, characters) => trim(self, characters, ends)),
  ];
}

function pads(pad: 'padStart' | 'padEnd'): Overload<string>[] {
  return [
    direct(method(['int'], 'String', (self, width) => self[pad](checkedWidth(width)))),
    direct(method(['int', 'Char'], 'String', (self, width, filler) => self[pad](checkedWidth(width), filler))),
  ];
}

function splits(): Overload<string>[] {
  const { None, RemoveEmptyEntries, TrimEntries } = StringSplitOptions;
  const cut = (text: string, separators: readonly string[] | undefined, options: number, count?: number): string[] =>
    split(text, separators, {
      count,
      dropsEmpty: (options & RemoveEmptyEntries) > 0,
      trims: (options & TrimEntries) > 0,
    });
  const each = (characters: string): string[] | undefined => (characters === '' ? undefined : characters.split(''));
  const options = 'StringSplitOptions';
  return [
    method(['Char', options], 'String[]', (self, separator, how) => cut(self, [separator], how)),
    method(['Char', 'int', options], 'String[]', (self, separator, count, how) => cut(self, [separator], how, count)),
    direct(method(['Char'], 'String[]', (self, separator) => self.split(separator))),
    method(['...Char'], 'String[]', (self, any) => cut(self, each(any), None)),
    method(['Char[]', 'int'], 'String[]', (self, any, count) => cut(self, each(any), None, count)),
    method(['Char[]', options], 'String[]', (self, any, how) => cut(self, each(any), how)),
    method(['Char[]', 'int', options], 'String[]', (self, any, count, how) => cut(self, each(any), how, count)),
    method(['String?', options], 'String[]', (self, separator, how) => cut(self, [separator ?? ''], how)),
    method(['String?', 'int', options], 'String[]', (self, separator, count, how) =>
      cut(self, [separator ?? ''], how, count),
    ),
    method(['String[]', options], 'String[]', (self, any, how) => cut(self, any, how)),
    method(['String[]', 'int', options], 'String[]', (self, any, count, how) => cut(self, any, how, count)),
  ];
}

function caseChanges(change: (text: string) => string): Overload<string>[] {
  return [method([], 'String', (self) => change(self)), method(['Culture'], 'String', (self) => change(self))];
}

function normalized(text: string, form: number): string {
  return text.normalize({ 1: 'NFC', 2: 'NFD', 5: 'NFKC', 6: 'NFKD' }[form] ?? reject('There is no such form.'));
}

export function newLine({ scope }: Site): string {
  return scope.paths.isWindows ? '\r\n' : '\n';
}

function withLineEnds(text: string, lineEnd: string): string {
  return text.replace(/\r\n|[\n\f\r\u0085\u2028\u2029]/g, () => lineEnd);
}

export function stringMembers(): Members<string> {
  const characterAt = direct(
    method(['int'], 'Char', (self: string, index) => self.charAt(checkRange('index', index, 0, self.length - 1))),
  );
  return {
    '[]': characterAt,
    get_Chars: characterAt,
    Length: direct(property('int', (self) => self.length)),
    Clone: method([], 'String', (self) => self),
    // .NET's own differs from one process to the next, so any hash is right.
    GetHashCode: method([], 'int', legacyHash),
    Contains: [
      direct(method(['String'], 'Boolean', (self, value) => self.includes(value))),
      method(['String', 'StringComparison'], 'Boolean', (self, value, how) => indexOf(self, value, how) >= 0),
      method(['Char'], 'Boolean', (self, value) => self.includes(value)),
    ],
    EndsWith: affixTests(endsWith, direct),
    StartsWith: affixTests(startsWith),
    Equals: [
      method(['String?'], 'Boolean', (self, other) => self === other),
      method(['String?', 'StringComparison'], 'Boolean', (self, other, how) => compareStrings(self, other, how) === 0),
    ],
    IndexOf: searches(forwards, indexOf),
    LastIndexOf: searches(backwards, lastIndexOf),
    IndexOfAny: searchesForAny(forwards, 'findIndex'),
    LastIndexOfAny: searchesForAny(backwards, 'findLastIndex'),
    Insert: method(['int', 'String'], 'String', (self, at, value) => substring(self, 0, at) + value + self.slice(at)),
    Remove: [
      method(
        ['int', 'int'],
        'String',
        (self, at, count) => self.slice(0, at) + self.slice(at + substring(self, at, count).length),
      ),
      method(['int'], 'String', (self, at) => substring(self, 0, at)),
    ],
    Substring: [
      direct(method(['int'], 'String', (self, start) => substring(self, start))),
      direct(method(['int', 'int'], 'String', (self, start, length) => substring(self, start, length))),
    ],
    Replace: [
      method(['String', 'String?', 'Boolean', 'Culture'], 'String', (self, old, value, ignoreCase) =>
        replaceAll(self, old, value ?? '', byCase(ignoreCase)),
      ),
      method(['String', 'String?', 'StringComparison'], 'String', (self, old, value, how) =>
        replaceAll(self, old, value ?? '', how),
      ),
      method(['Char', 'Char'], 'String', (self, old, value) => replaceAll(self, old, value, Ordinal)),
      direct(
        method(['String', 'String?'], 'String', (self, old, value) => replaceAll(self, old, value ?? '', Ordinal)),
      ),
    ],
    ReplaceLineEndings: [
      method([], 'String', (self, site) => withLineEnds(self, newLine(site))),
      method(['String'], 'String', (self, lineEnd) => withLineEnds(self, lineEnd)),
    ],
    PadLeft: pads('padStart'),
    PadRight: pads('padEnd'),
    Split: splits(),
    ToCharArray: [
      method([], 'Char[]', (self) => self),
      method(['int', 'int'], 'Char[]', (self, start, length) => substring(self, start, length)),
    ],
    ToLower: caseChanges(toLower).map(direct),
    ToUpper: caseChanges(toUpper),
    ToLowerInvariant: direct(method([], 'String', (self) => toLower(self))),
    ToUpperInvariant: direct(method([], 'String', (self) => toUpper(self))),
    Trim: trims('both'),
    TrimStart: trims('start'),
    TrimEnd: trims('end'),
    Normalize: [
      method([], 'String', (self) => self.normalize()),
      method(['NormalizationForm'], 'String', (self, form) => normalized(self, form)),
    ],
    IsNormalized: [
      method([], 'Boolean', (self) => self.normalize() === self),
      method(['NormalizationForm'], 'Boolean', (self, form) => normalized(self, form) === self),
    ],
  };
}
