const bom = '\ufeff';

/** The ways in which users' editors save text. The Windows code page holds Latin-1 text only. */
export const savedAs = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a BOM': (text: string) => Buffer.from(bom + text),
  'UTF-16 LE with a BOM': (text: string) => Buffer.from(bom + text, 'utf16le'),
  'UTF-16 BE with a BOM': (text: string) => Buffer.from(bom + text, 'utf16le').swap16(),
  'UTF-16 LE': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text: string) => Buffer.from(text, 'latin1'),
};

/** Each encoding with each line end, as a name and a function from text with LF to bytes. */
export const everyWayToSave = Object.entries(savedAs).flatMap(([encoding, save]) =>
  Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' }).map(
    ([name, lineEnd]) => [`${encoding} and ${name}`, (text: string) => save(text.replaceAll('\n', lineEnd))] as const,
  ),
);
