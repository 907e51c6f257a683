import { fail } from '../../io/diagnostics';
import { codecFor, encodingName, utf8, type TextEncoding } from '../../io/encodings';
import { encodeText, markedEncoding, readText, readTextBytes } from '../../io/text';
import { replaceFile } from '../common/files';

export const MARKED_UTF8: TextEncoding = { name: 'utf-8', bom: true };

/** Each group starts with the character that stands in for the rest. */
const PLAIN_PUNCTUATION = ['"“”„', "'‘’′", '-–—', '.…•', ',‚', '<‹', '>›', 'T™'];

/** .NET's Encoding.GetEncoding: each Unicode encoding writes a byte order mark. */
export function encodingNamed(code: string, parameter: string, label: string): TextEncoding {
  // WHATWG has a label `utf8`; .NET does not.
  const name = /^utf8$/i.test(label) ? undefined : encodingName(label);
  if (name) return { name, bom: name.startsWith('utf-') };
  return fail(code, `${parameter} cannot be '${label}'. Use a name such as utf-8, utf-16, ascii or windows-1252.`);
}

/** .NET's File.ReadAllText: a byte order mark wins over `encoding`, and bytes that do not fit become U+FFFD. */
export function readAllText(file: string, encoding: TextEncoding = utf8): string {
  const bytes = readTextBytes(file);
  const marked = markedEncoding(bytes);
  const text = codecFor(marked ?? encoding.name).decode(bytes) ?? bytes.toString('utf8');
  return marked ? text.slice(1) : text;
}

/**
 * Rewrites a file as File.ReadAllText and File.WriteAllText do, in UTF-8 with a mark unless told otherwise. Where that
 * would destroy the characters of a file in a code page, the file keeps its code page.
 */
export function editText(
  file: string,
  encoding: TextEncoding | undefined,
  edit: (text: string) => string | undefined,
): void {
  const found = encoding ? undefined : readText(file);
  const edited = edit(found?.text ?? readAllText(file, encoding));
  if (edited === undefined) return;
  const isCodePage = found !== undefined && !found.encoding.name.startsWith('utf-');
  replaceFile(
    file,
    isCodePage ? encodeText(edited, found.encoding, file) : encodeLossily(edited, encoding ?? MARKED_UTF8),
  );
}

/** As in .NET, a character that the encoding lacks becomes its plain form in a code page, or else `?`. */
export function encodeLossily(text: string, { name, bom }: TextEncoding): Buffer {
  const codec = codecFor(name);
  if (name.startsWith('utf-')) return codec.encode(bom ? `\ufeff${text}` : text);
  const nearest = (character: string): string => {
    if (codec.holds(character)) return character;
    const letter =
      PLAIN_PUNCTUATION.find((group) => group.includes(character))?.charAt(0) ?? character.normalize('NFD').charAt(0);
    return name !== 'us-ascii' && codec.holds(letter) ? letter : '?';
  };
  return codec.encode(text.replace(/[\u0080-\uffff]/g, nearest));
}

const TITLES: Readonly<Record<string, string>> = {
  'utf-8': 'Unicode (UTF-8)',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode (Big-Endian)',
  'us-ascii': 'US-ASCII',
  'iso-8859-1': 'Western European (ISO)',
  'windows-1252': 'Western European (Windows)',
};

/** .NET's Encoding.EncodingName. */
export function encodingTitle(name: string): string {
  return TITLES[name] ?? name;
}
