import { reject, unsupported } from './error';
import { isWhiteSpace, toLower, toUpper } from './text';

/** Tests one UTF-16 code unit: .NET's patterns know nothing of surrogate pairs. */
export type CharacterTest = (code: number) => boolean;

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;

const BLOCKS: Readonly<Record<string, readonly [number, number]>> = {
  IsBasicLatin: [0, 0x7f],
  'IsLatin-1Supplement': [0x80, 0xff],
  'IsLatinExtended-A': [0x100, 0x17f],
  'IsLatinExtended-B': [0x180, 0x24f],
  IsCombiningDiacriticalMarks: [0x300, 0x36f],
  IsGreek: [0x370, 0x3ff],
  IsGreekandCoptic: [0x370, 0x3ff],
  IsCyrillic: [0x400, 0x4ff],
  IsHebrew: [0x590, 0x5ff],
  IsArabic: [0x600, 0x6ff],
  IsThai: [0xe00, 0xe7f],
  IsGeneralPunctuation: [0x2000, 0x206f],
  IsHiragana: [0x3040, 0x309f],
  IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff],
  IsHangulSyllables: [0xac00, 0xd7af],
};

export function inRange(first: number, last: number): CharacterTest {
  return (code) => code >= first && code <= last;
}

export function not(test: CharacterTest): CharacterTest {
  return (code) => !test(code);
}

/** Unicode general categories, such as `Lu`. Their pattern is slow to compile, so that waits until it is needed. */
export function inCategories(...names: string[]): CharacterTest {
  let pattern: RegExp | undefined;
  return (code) =>
    (pattern ??= new RegExp(`[${names.map((name) => `\\p{${name}}`).join('')}]`, 'u')).test(String.fromCharCode(code));
}

const isAsciiDigit = inRange(48, 57);
const isAsciiWord: CharacterTest = (code) =>
  isAsciiDigit(code) || code === 95 || ((code | 32) >= 97 && (code | 32) <= 122);
const isUnicodeDigit = inCategories('Nd');
const isUnicodeWord = inCategories('L', 'Mn', 'Mc', 'Nd', 'Pc');

export const isWordCharacter: CharacterTest = (code) => (code < 128 ? isAsciiWord(code) : isUnicodeWord(code));

/** `\d`, `\w`, `\s` and their capitals. */
export function shorthandClass(letter: string, asciiOnly: boolean): CharacterTest {
  const kind = letter.toLowerCase();
  let test = isWordCharacter;
  if (kind === 'd') test = (code) => (code < 128 ? isAsciiDigit(code) : isUnicodeDigit(code));
  if (kind === 's') test = (code) => isWhiteSpace(String.fromCharCode(code));
  const limited: CharacterTest = asciiOnly ? (code) => code < 128 && test(code) : test;
  return kind === letter ? limited : not(limited);
}

/** `\p{name}`. */
export function namedClass(name: string, ignoreCase: boolean): CharacterTest {
  if (ignoreCase && /^L[ult]$/.test(name)) return inCategories('Lu', 'Ll', 'Lt');
  if (CATEGORY.test(name)) return inCategories(name);
  const block = Object.hasOwn(BLOCKS, name) ? BLOCKS[name] : undefined;
  if (block) return inRange(...block);
  return name.startsWith('Is')
    ? unsupported(`The Unicode block \\p{${name}}`)
    : reject(`\\p{${name}} is not a category.`);
}

export function ignoringCase(test: CharacterTest): CharacterTest {
  return (code) => {
    if (test(code)) return true;
    if (code < 128) return (code | 32) >= 97 && (code | 32) <= 122 && test(code ^ 32);
    const character = String.fromCharCode(code);
    return test(toLower(character).charCodeAt(0)) || test(toUpper(character).charCodeAt(0));
  };
}
