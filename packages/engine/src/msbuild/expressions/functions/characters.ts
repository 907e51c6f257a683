import { checkRange, reject, unsupported } from '../../../bcl/error';
import { inCategories } from '../../../bcl/regex-characters';
import { isWhiteSpace, toLower, toUpper } from '../../../bcl/text';
import { parseStatics } from './common-members';
import { constant, fn, membersFrom, type Declared, type DeclaredTypes, type Members, type Overload } from './members';

const CATEGORY_TESTS: Readonly<Record<string, string>> = {
  IsControl: 'Cc',
  IsDigit: 'Nd',
  IsLetter: 'L',
  IsLetterOrDigit: 'L Nd',
  IsLower: 'Ll',
  IsNumber: 'N',
  IsPunctuation: 'P',
  IsSeparator: 'Z',
  IsSurrogate: 'Cs',
  IsSymbol: 'S',
  IsUpper: 'Lu',
};

const ASCII_TESTS: Readonly<Record<string, RegExp>> = {
  IsAscii: /[^\u0080-\uffff]/,
  IsAsciiDigit: /\d/,
  IsAsciiHexDigit: /[\da-fA-F]/,
  IsAsciiHexDigitLower: /[\da-f]/,
  IsAsciiHexDigitUpper: /[\dA-F]/,
  IsAsciiLetter: /[a-zA-Z]/,
  IsAsciiLetterLower: /[a-z]/,
  IsAsciiLetterOrDigit: /[\da-zA-Z]/,
  IsAsciiLetterUpper: /[A-Z]/,
};

/** In the order of the UnicodeCategory enumeration. */
const CATEGORIES = 'Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn';
const SURROGATE_PAIR = /^[\ud800-\udbff][\udc00-\udfff]/;

function from(text: string, index: number): string {
  return text.slice(checkRange('index', index, 0, text.length - 1));
}

/** Of a character, or of the one at an index in a string. */
function ofCharacter<Returns extends Declared>(
  returns: Returns,
  read: (character: string) => DeclaredTypes[Returns],
): Overload[] {
  return [
    fn(['Char'], returns, (character) => read(character)),
    fn(['String', 'int'], returns, (text, index) => read(from(text, index).charAt(0))),
  ];
}

function codePointOf(text: string): number {
  if (/^[\ud800-\udfff]/.test(text) && !SURROGATE_PAIR.test(text)) reject('The surrogate is not half of a pair.');
  return text.codePointAt(0) ?? 0;
}

function fromCodePoint(code: number): string {
  if (code >= 0xd800 && code <= 0xdfff) reject('A surrogate is not a code point.');
  return String.fromCodePoint(checkRange('code point', code, 0, 0x10ffff));
}

function numericValue(character: string): number {
  const [numerator, denominator = '1'] = character.normalize('NFKC').split('\u2044');
  if (/^\d+$/.test(numerator ?? '')) return Number(numerator) / Number(denominator);
  return inCategories('N')(character.charCodeAt(0)) ? unsupported(`The numeric value of '${character}'`) : -1;
}

function caseChanges(change: (text: string) => string): Overload[] {
  return [
    fn(['Char', 'Culture'], 'Char', (character) => change(character)),
    fn(['Char'], 'Char', (character) => change(character)),
  ];
}

export function charStatics(): Members {
  return {
    ...membersFrom(CATEGORY_TESTS, (categories) => {
      const test = inCategories(...categories.split(' '));
      return ofCharacter('Boolean', (character) => test(character.charCodeAt(0)));
    }),
    ...membersFrom(ASCII_TESTS, (pattern) => fn(['Char'], 'Boolean', (character) => pattern.test(character))),
    ...parseStatics([
      fn(['String'], 'Char', (text) => (text.length === 1 ? text : reject(`'${text}' is not one character.`))),
    ]),
    MinValue: constant('Char', '\0'),
    MaxValue: constant('Char', '\uffff'),
    IsWhiteSpace: ofCharacter('Boolean', isWhiteSpace),
    IsHighSurrogate: ofCharacter('Boolean', (character) => /[\ud800-\udbff]/.test(character)),
    IsLowSurrogate: ofCharacter('Boolean', (character) => /[\udc00-\udfff]/.test(character)),
    IsSurrogatePair: [
      fn(['String', 'int'], 'Boolean', (text, index) => SURROGATE_PAIR.test(from(text, index))),
      fn(['Char', 'Char'], 'Boolean', (high, low) => SURROGATE_PAIR.test(high + low)),
    ],
    IsBetween: fn(
      ['Char', 'Char', 'Char'],
      'Boolean',
      (character, least, most) => character >= least && character <= most,
    ),
    GetNumericValue: ofCharacter('Double', numericValue),
    GetUnicodeCategory: ofCharacter('UnicodeCategory', (character) =>
      CATEGORIES.split(' ').findIndex((category) => inCategories(category)(character.charCodeAt(0))),
    ),
    ConvertFromUtf32: fn(['int'], 'String', fromCodePoint),
    ConvertToUtf32: [
      fn(['Char', 'Char'], 'int', (high, low) => codePointOf(SURROGATE_PAIR.test(high + low) ? high + low : '\ud800')),
      fn(['String', 'int'], 'int', (text, index) => codePointOf(from(text, index))),
    ],
    ToString: fn(['Char'], 'String', (character) => character),
    ToLower: caseChanges(toLower),
    ToUpper: caseChanges(toUpper),
    ToLowerInvariant: fn(['Char'], 'Char', toLower),
    ToUpperInvariant: fn(['Char'], 'Char', toUpper),
  };
}
