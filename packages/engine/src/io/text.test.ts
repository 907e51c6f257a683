import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { savedAs } from '../../../../test/support/encodings';
import { tempFolder } from '../../../../test/support/folders';
import { failuresOf } from '../../../../test/support/system';
import { limits } from './limits';
import { decodeText, encodeText, LineMap, readText } from './text';

test.each(Object.entries(savedAs))('reads %s and writes the same bytes back', (_, save) => {
  const bytes = save('<a>café ©</a>\r\n');
  const { text, encoding } = decodeText(bytes, 'a');
  expect(text).toBe('<a>café ©</a>\r\n');
  expect(encodeText(text, encoding, 'a')).toEqual(bytes);
});

test.each([
  ['windows-1251', [0xcf, 0xf0, 0xe8], 'При'],
  ['Windows-1252', [0x80, 0x93], '€“'],
  ['ISO-8859-1', [0x80, 0xe9], '\x80é'],
  ['shift_jis', [0x93, 0xfa, 0x96, 0x7b], '日本'],
  ['gb2312', [0xd6, 0xd0], '中'],
])('follows an XML declaration of %s', (label, content, expected) => {
  const declaration = `<?xml version="1.0" encoding="${label}"?>`;
  const bytes = Buffer.concat([Buffer.from(declaration), Buffer.from(content)]);
  const { text, encoding } = decodeText(bytes, 'a');
  expect(text).toBe(declaration + expected);
  expect(encodeText(text, encoding, 'a')).toEqual(bytes);
});

test('keeps every byte of a file in an unknown code page', () => {
  const bytes = Buffer.from(Array.from({ length: 224 }, (_, index) => index + 32));
  const { text, encoding } = decodeText(bytes, 'a');
  expect(encoding.guessed).toBe(true);
  expect(encodeText(text, encoding, 'a')).toEqual(bytes);
});

test('names the line of a byte that contradicts the declaration', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="utf-8"?>\n<a>é</a>', 'latin1');
  expect(failuresOf(() => decodeText(bytes, 'a'))).toMatchObject([
    { code: 'MTS0003', location: { line: 2, column: 4 } },
  ]);
});

test('refuses to write a character that the encoding lacks', () => {
  const encoding = { name: 'windows-1252', bom: false };
  expect(failuresOf(() => encodeText('a\n日', encoding, 'a'))).toMatchObject([
    { code: 'MTS0005', location: { line: 2 } },
  ]);
});

test('refuses a file above the size limit without reading it', () => {
  const file = join(tempFolder({ big: '' }), 'big');
  truncateSync(file, limits.textFileBytes + 1);
  expect(failuresOf(() => readText(file))).toMatchObject([{ code: 'MTS0002', location: { file } }]);
});

test('counts LF, CRLF and CR as one line end each', () => {
  expect(new LineMap('a\nb\r\nc\rde', 'f').locate(8)).toEqual({ file: 'f', line: 4, column: 2 });
});
