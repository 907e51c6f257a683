import { extname } from 'node:path';
import type { TextEncoding } from '../../io/encodings';
import { escapeUnencodable } from '../../io/text';
import { cpp, csharp, fsharp, visualBasic } from './lexicons';
import type { Lexicon } from './scanner';

export interface Language {
  readonly lexicon: Lexicon;
  /** The signs that open and close an attribute list. */
  readonly brackets: readonly [string, string];
  readonly ignoresCase?: boolean;
  /** An attribute that can only be the assembly's needs no `assembly:`. */
  readonly infersTarget?: boolean;
  /** An expression that the compiler reads as exactly this text, in a file of this encoding. */
  readonly literal: (text: string, encoding: TextEncoding) => string;
  /** A whole attribute statement, given the attribute's name with its namespace if it needs one. */
  readonly attribute: (name: string, literal: string) => string;
}

const hex = (value: number, width: number): string => value.toString(16).toUpperCase().padStart(width, '0');
const unicodeEscape = (point: number): string => (point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`);
const shortEscapes: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** Compilers take a file without a byte order mark for UTF-8 or for the machine's code page, so a code page is no help. */
const asciiOnly: TextEncoding = { name: 'us-ascii', bom: false };
const readable = (encoding: TextEncoding): TextEncoding => (encoding.name.startsWith('utf-') ? encoding : asciiOnly);

function backslashLiteral(text: string, encoding: TextEncoding): string {
  const escaped = text.replace(
    /["\\\p{Cc}\p{Zl}\p{Zp}]/gu,
    (sign) => shortEscapes[sign] ?? unicodeEscape(sign.charCodeAt(0)),
  );
  return `"${escapeUnencodable(escaped, readable(encoding), unicodeEscape)}"`;
}

/** Visual Basic has no escapes, but ChrW is allowed in a constant. */
function basicLiteral(text: string, encoding: TextEncoding): string {
  const call = (unit: string): string => `" & ChrW(&H${hex(unit.charCodeAt(0), 2)}) & "`;
  const escaped = text.replaceAll('"', '""').replace(/[\p{Cc}\p{Zl}\p{Zp}\u201c\u201d\uff02]/gu, call);
  const units = (point: number): string => String.fromCodePoint(point).split('').map(call).join('');
  return `"${escapeUnencodable(escaped, readable(encoding), units)}"`;
}

const cppLanguage: Language = {
  lexicon: cpp,
  brackets: ['[', ']'],
  // Microsoft's compiler reads UTF-8 without a mark in the machine's code page, and narrows a literal without an L.
  literal: (text, encoding) => `L${backslashLiteral(text, encoding.bom ? encoding : asciiOnly)}`,
  attribute: (name, literal) => `[assembly:${name.replaceAll('.', '::')}Attribute(${literal})];`,
};

const languages = new Map<string, Language>([
  [
    '.cs',
    {
      lexicon: csharp,
      brackets: ['[', ']'],
      literal: backslashLiteral,
      attribute: (name, literal) => `[assembly: ${name}(${literal})]`,
    },
  ],
  [
    '.vb',
    {
      lexicon: visualBasic,
      brackets: ['<', '>'],
      ignoresCase: true,
      literal: basicLiteral,
      attribute: (name, literal) => `<Assembly: ${name}(${literal})>`,
    },
  ],
  [
    '.fs',
    {
      lexicon: fsharp,
      infersTarget: true,
      brackets: ['<', '>'],
      literal: backslashLiteral,
      attribute: (name, literal) => `[<assembly: ${name}(${literal})>]`,
    },
  ],
  ['.cpp', cppLanguage],
  ['.cc', cppLanguage],
  ['.cxx', cppLanguage],
  ['.h', cppLanguage],
  ['.hpp', cppLanguage],
]);

export function languageOf(file: string): Language | undefined {
  return languages.get(extname(file).toLowerCase());
}
