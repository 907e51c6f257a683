import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { savedAs } from '../../../../test/support/encodings';
import { failuresOf } from '../../../../test/support/system';
import { appendElement } from './edit';
import { descendants } from './nodes';
import { parseXml, parseXmlBytes } from './parse';
import { outerXml, xmlBytes } from './write';

const seeded = { seed: 1, numRuns: 300 };
const oneOf = fc.constantFrom;
const joined = (part, maxLength = 4) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const space = oneOf('', ' ', '\r\n\t', '\n  ');
const content = joined(oneOf('a', ' ', 'é', '\r\n', '\r', '&amp;', '&#xFF1A;', '&#10;', '&lt;', '>', '$(A)'));
const attribute = (name) =>
  fc
    .tuple(space, space, space, oneOf('"', "'"), content)
    .map(([a, b, c, quote, value]) => ` ${a}${name}${b}=${c}${quote}${value}${quote}`);
const attributes = fc.subarray(['k', 'xmlns', 'xml:lang', 'x-1.y']).chain((names) => fc.tuple(...names.map(attribute)));
const misc = oneOf('<!-- <a> & -->', '<?pi a > b?>', '\n');
const { element } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 4 }, content, misc, fc.constant('<![CDATA[<&\r\n]]>'), tie('element')),
  element: fc
    .tuple(oneOf('a', 'B', 'é'), attributes, space, fc.option(joined(tie('child'))), space)
    .map(
      ([name, list, before, inner, after]) =>
        `<${name}${list.join('')}${before}${inner === null ? '/>' : `>${inner}</${name}${after}>`}`,
    ),
}));
const documents = fc
  .tuple(
    oneOf('', "<?xml version='1.0' ?>"),
    joined(misc),
    oneOf('', '<!DOCTYPE a [<!ENTITY e "]>">]>'),
    element,
    joined(misc),
  )
  .map((parts) => parts.join(''));

test('parsing and then writing gives the same bytes', () => {
  const property = fc.property(documents, oneOf(...Object.values(savedAs)), (text, save) => {
    expect(xmlBytes(parseXmlBytes(save(text), 'a.xml'))).toEqual(save(text));
  });
  fc.assert(property, seeded);
});

test('an edit changes only its own span, and reads back as it was set', () => {
  const property = fc.property(documents, fc.nat(), fc.string({ minLength: 1 }), (text, pick, value) => {
    const document = parseXml(text, 'a.xml');
    const all = (of) => descendants(of.root).flatMap(({ attributes }) => attributes);
    const index = pick % all(document).length;
    const target = all(document)[index];
    fc.pre(target !== undefined);
    const start = text.indexOf(target.quote, target.offset) + 1;
    const [before, after] = [text.slice(0, start), text.slice(text.indexOf(target.quote, start))];
    target.value = value;
    const edited = outerXml(document);
    expect([edited.slice(0, before.length), edited.slice(-after.length)]).toEqual([before, after]);
    expect(all(parseXml(edited, 'a.xml'))[index].value).toBe(value);
  });
  fc.assert(property, seeded);
});

test('mangled input is either kept whole or refused with a line', () => {
  const noise = oneOf('', '<', '>', '&', '"', '</a>', '<!', '<?', ']]>', '\0', ':', '<!DOCTYPE ');
  const property = fc.property(documents, fc.nat(), fc.nat(5), noise, (text, at, cut, added) => {
    const mangled = text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut);
    const failures = failuresOf(() => expect(outerXml(parseXml(mangled, 'a.xml'))).toBe(mangled));
    for (const { location } of failures) expect(location.line).toBeGreaterThan(0);
  });
  fc.assert(property, { ...seeded, numRuns: 1500 });
});

// .NET's reader refuses each of these.
test.each([
  '<x:a xmlns:x=""/>',
  '<a xmlns:xml="u"/>',
  '<a xmlns:xmlns="u"/>',
  '<a xmlns="http://www.w3.org/2000/xmlns/"/>',
  '<a×/>',
  '<!DOCTYPE a><!DOCTYPE a><a/>',
  '<a><?p:q x?></a>',
  '<?xml version="1.1"?><a/>',
])('refuses %j', (text) => {
  expect(failuresOf(() => parseXml(text, 'a.xml'))).toMatchObject([{ code: 'MTS0101' }]);
});

test('reads a DOCTYPE with a lone quote in a processing instruction', () => {
  expect(parseXml("<!DOCTYPE a [<?p it's?>]><a/>", 'a.xml').root.name).toBe('a');
});

test.each([
  ['', 1, 1],
  ['<a>\n<b></a>', 2, 6],
  ['<a>\r\n  x & y</a>', 2, 5],
  ['<a b=c/>', 1, 6],
  ['<a b="1" b="2"/>', 1, 10],
  ['<a b="<"/>', 1, 7],
  ['<a b="1"c="2"/>', 1, 9],
  ['<a/><b/>', 1, 6],
  ['<a/>x', 1, 5],
  ['<p:a/>', 1, 2],
  ['<a>&nbsp;</a>', 1, 4],
  ['<a>&#0;</a>', 1, 4],
  ['<a><!-- -- --></a>', 1, 9],
  [' <?xml version="1.0"?><a/>', 1, 4],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]>\n<a>&e;</a>', 2, 4],
])('refuses %j at line %i, column %i', (text, line, column) => {
  expect(failuresOf(() => parseXml(text, 'a.xml'))).toMatchObject([
    { code: 'MTS0101', location: { file: 'a.xml', line, column } },
  ]);
});

test('resolves namespaces, internal entities and places', () => {
  const { root } = parseXml(
    '<!DOCTYPE a [<!ENTITY e "x&amp;y">]><a xmlns="u" xmlns:p="v">\n <p:b p:k="1\n2" k=""><c>&e;</c></p:b></a>',
    'a.xml',
  );
  const [, b, c] = descendants(root);
  expect([b.namespace, c.namespace, ...b.attributes.map(({ namespace }) => namespace)]).toEqual(['v', 'u', 'v', '']);
  expect([b.getAttribute('p:k'), c.text]).toEqual(['1\n2', 'x&y']);
  expect(b.location).toEqual({ file: 'a.xml', line: 2, column: 2 });
});

describe('adding an element', () => {
  test.each([
    ['<a>\r\n\t<b/>\r\n</a>', '<a>\r\n\t<b/>\r\n\t<n/>\r\n</a>'],
    ['<a><b/></a>', '<a><b/><n/></a>'],
    ['<a />', '<a>\n  <n/>\n</a>'],
    ['<a>\n</a>', '<a>\n  <n/>\n</a>'],
  ])('follows the layout of %j', (text, expected) => {
    const document = parseXml(text, 'a.xml');
    appendElement(document.root, 'n');
    expect(outerXml(document)).toBe(expected);
  });
});

test('writes a character that the encoding lacks as a reference', () => {
  const document = parseXmlBytes(Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a k=""/>'), 'a.xml');
  document.root.setAttribute('k', 'é日');
  expect(xmlBytes(document).toString('latin1')).toContain('k="é&#x65E5;"');
});
