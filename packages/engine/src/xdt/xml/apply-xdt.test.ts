import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { tempFolder } from '../../../../../test/support/folders';
import { testSystem } from '../../../../../test/support/system';
import { DiagnosticError, formatDiagnostic, type Diagnostic } from '../../io/diagnostics';
import { parseXml } from '../../xml/parse';
import { transformFile } from '../transform-file';

const xdt = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';

async function apply(source: string | Buffer, inner: string, file = 'transform') {
  const reported: Diagnostic[] = [];
  const transform = { file, bytes: Buffer.from(`<c ${xdt}>${inner}</c>`) };
  let bytes: Buffer | undefined;
  try {
    bytes = await transformFile({ file: 'source', bytes: Buffer.from(source) }, transform, testSystem('.'), (each) =>
      reported.push(each),
    );
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    reported.push(...cause.diagnostics);
  }
  return { bytes, text: bytes?.toString(), messages: reported.map(formatDiagnostic) };
}

describe('layout', () => {
  test.each([
    [
      'keeps the bytes of an untouched attribute with a line break and a reference',
      `<c>\r\n\t<a v='x\r\n y&#xFF1A;'  w = "1"/>\r\n</c>`,
      '<a w="2" xdt:Transform="SetAttributes" />',
      `<c>\r\n\t<a v='x\r\n y&#xFF1A;'  w = "2"/>\r\n</c>`,
    ],
    [
      'keeps an empty value empty, in the source and in what is inserted',
      '<c>\n  <value></value>\n</c>',
      '<s xdt:Transform="Insert"><value></value></s>',
      '<c>\n  <value></value>\n  <s><value></value></s>\n</c>',
    ],
    [
      'keeps the inner layout of a multi-line replacement',
      '<c>\n    <setting name="a" />\n</c>',
      '\n  <setting name="a"\n           as="String" xdt:Transform="Replace">\n    <value>x</value>\n\n    <!-- why -->\n  </setting>\n',
      '<c>\n    <setting name="a"\n             as="String">\n      <value>x</value>\n\n      <!-- why -->\n    </setting>\n</c>',
    ],
    [
      'gives an insertion the line ends and tabs of the source',
      '<c>\r\n\t<a />\r\n</c>',
      '\n  <b xdt:Transform="Insert">\n    <d />\n  </b>\n',
      '<c>\r\n\t<a />\r\n\t<b>\r\n\t\t<d />\r\n\t</b>\r\n</c>',
    ],
    [
      'opens an empty element to insert into it',
      '<c>\n   <a />\n</c>',
      '<a><b xdt:Transform="Insert"/></a>',
      '<c>\n   <a>\n      <b/>\n   </a>\n</c>',
    ],
    [
      'adds no line to a document of one line',
      '<c><a/></c>',
      '<a><b xdt:Transform="Insert"/></a><d xdt:Transform="Insert"/>',
      '<c><a><b/></a><d/></c>',
    ],
    [
      'adds no white space to text',
      '<c>\n  <a>text</a>\n</c>',
      '<a><b xdt:Transform="Insert"/></a>',
      '<c>\n  <a>text<b/></a>\n</c>',
    ],
    [
      'leaves a comment on the line of its element',
      '<c>\n  <a/> <!-- a -->\n</c>',
      '<b xdt:Transform="InsertAfter(a)"/><d xdt:Transform="InsertBefore(a)"/>',
      '<c>\n  <d/>\n  <a/> <!-- a -->\n  <b/>\n</c>',
    ],
    [
      'removes the line of an element, and no other',
      '<c>\n\n  <a/>\n  <b/> <!-- b -->\n</c>',
      '<a xdt:Transform="Remove"/><b xdt:Transform="Remove"/>',
      '<c>\n\n  <!-- b -->\n</c>',
    ],
    [
      'puts a new attribute on its own line where the others have one',
      '<c>\n  <a x="1"\n     y="2" />\n</c>',
      '<a z="3" xdt:Transform="SetAttributes"/><a xdt:Transform="RemoveAttributes(x)"/>',
      '<c>\n  <a y="2"\n     z="3" />\n</c>',
    ],
    [
      'declares only the namespaces that an insertion needs there',
      '<c xmlns:s="urn:s"/>',
      '<t:a xmlns:t="urn:s" xmlns:unused="urn:u" xdt:Transform="Insert"><b xmlns="urn:b" k="1"/></t:a>',
      '<c xmlns:s="urn:s"><s:a><b xmlns="urn:b" k="1"/></s:a></c>',
    ],
    [
      'comments out an element that holds a comment',
      '<c><a><!-- x --></a></c>',
      '<a xdt:Transform="CommentOut"/>',
      '<c><!-- <a><!- - x - -></a> --></c>',
    ],
  ])('%s', async (_, source, transform, expected) => {
    expect(await apply(source, transform)).toMatchObject({ text: expected, messages: [] });
  });

  test('keeps the encoding of the source, and writes a reference for what it lacks', async () => {
    const latin = (value: string) =>
      Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><c><a v="${value}" w="é"/></c>`, 'latin1');
    const wide = (value: string) => Buffer.from(`\ufeff<c><a v="${value}"/></c>`, 'utf16le');
    const transform = '<a v="ü日" xdt:Transform="SetAttributes"/>';
    expect((await apply(latin(''), transform)).bytes).toEqual(latin('ü&#x65E5;'));
    expect((await apply(wide(''), transform)).bytes).toEqual(wide('ü日'));
  });
});

describe('a transform that matches nothing', () => {
  const source =
    '<c>\n<settings>\n<add key="Host"/>\n<add key="ApiUrl"/>\n</settings>\n<binding xmlns="urn:asm"><item/></binding>\n</c>';

  test.each([
    [
      'the nearest value',
      '<settings>\n<add key="apiurl" xdt:Transform="Remove" xdt:Locator="Match(key)"/></settings>',
      /^transform\(2,1\): warning MTS2010: .*<add key="ApiUrl"> in <settings>, on line 4/,
    ],
    [
      'the nearest name',
      '<Settings><add xdt:Transform="Remove"/></Settings>',
      /nearest is <settings> in <c>, on line 2/,
    ],
    [
      'the place where the element is',
      '<add key="Host" xdt:Transform="Remove" xdt:Locator="Match(key)"/>',
      /<add key="Host"> in <settings>/,
    ],
    [
      'the namespace that a plain path lacks',
      '<x xdt:Transform="Remove" xdt:Locator="XPath(/c/binding/item)"/>',
      /<binding> is in the namespace 'urn:asm'/,
    ],
    [
      'the namespace that any other XPath lacks',
      '<x xdt:Transform="Remove" xdt:Locator="XPath(//item[1])"/>',
      /<item> is in the namespace 'urn:asm'/,
    ],
    [
      'the earlier transform that removed it',
      '<settings xdt:Transform="Remove"/>'.repeat(2),
      /an earlier transform removed/,
    ],
    [
      'the attribute that XDT does not have',
      '<settings xdt:transform="Remove"/>',
      /MTS2014: 'xdt:transform' is ignored.*Did you mean 'Transform'/,
    ],
    [
      'a namespace that is not XDT',
      '<settings xmlns:xdt="https://wrong" xdt:Transform="Remove"/>',
      /MTS2014: .*changes nothing/,
    ],
  ])('names %s', async (_, transform, message) => {
    expect((await apply(source, transform)).messages).toEqual([expect.stringMatching(message)]);
  });

  test('shows no password', async () => {
    const { messages } = await apply(
      '<c><a s="Pwd=hunter1;x"/></c>',
      '<a s="Pwd=hunter2;x" xdt:Transform="Remove" xdt:Locator="Match(s)"/>',
    );
    expect(messages).toEqual([expect.stringMatching(/@s='Pwd=\*{3};x'.*s="Pwd=\*{3};x"/)]);
  });

  test('is reported with every other error of the file', async () => {
    const { text, messages } = await apply(
      source,
      '\n<a xdt:Transform="Remov"/>\n<none><a xdt:Transform="Insert"/></none>',
    );
    expect(text).toBeUndefined();
    expect(messages).toEqual([
      expect.stringMatching(/\(2,4\): error MTS2002.*'Remove'/),
      expect.stringMatching(/\(3,7\): error MTS2006/),
    ]);
  });
});

describe('custom transforms', () => {
  const source = '<c><a url="http://dev:80/x" k="One"/><a k="two"/></c>';
  const assembly = '<xdt:Import assembly="Acme.Transforms" namespace="Acme"/>';
  const withModule = (code: string, inner: string) =>
    apply(
      source,
      `<xdt:Import path="lib\\own.cjs"/>${inner}`,
      `${tempFolder({ 'lib/own.cjs': code })}/web.Release.config`,
    );

  test.each([
    ["Attribute='URL', Pattern='(?i)HTTP://\\w+:\\d{1,3}(?&lt;rest>.*)', Replacement='https://live${rest}'"],
    ["url, '^.*80', 'https://live'"],
  ])('AttributeRegexReplace(%s) is built in, also under an import of its assembly', async (args) => {
    const result = await apply(
      source,
      `${assembly}<a k="One" xdt:Locator="Match(k)" xdt:Transform="AttributeRegexReplace(${args})"/>`,
    );
    expect(result).toMatchObject({ text: '<c><a url="https://live/x" k="One"/><a k="two"/></c>', messages: [] });
  });

  test('a bad pattern is an error at its place', async () => {
    const { messages } = await apply(
      source,
      `<a xdt:Locator="Condition(1)" xdt:Transform="AttributeRegexReplace(url, '[', '')"/>`,
    );
    expect(messages).toEqual([expect.stringMatching(/^transform\(1,\d+\): error MTS2009/)]);
  });

  test('a name from a .NET assembly is an error that says to use a module', async () => {
    const { messages } = await apply(source, `${assembly}<a xdt:Transform="Merge"/>`);
    expect(messages).toEqual([expect.stringMatching(/error MTS2002: .*'Acme.Transforms'.*JavaScript module/)]);
  });

  test('a module adds transforms and locators', async () => {
    const code = `
      exports.locators = { AnyCase: ({ element, args: [name], literal }) => "translate(@" + name + ", 'O', 'o')=" + literal(element.attributes[name]) };
      exports.transforms = {
        Merge({ target, element }) {
          for (const child of element.children) target.append(child);
          target.setAttribute('k', target.attributes.k + '&');
          target.removeAttribute('url');
          target.children[0].setText('<');
        },
        Drop: ({ target }) => target.remove(),
      };`;
    const result = await withModule(
      code,
      '<a k="one" xdt:Transform="Merge" xdt:Locator="AnyCase(k)"><b/></a><a k="two" xdt:Transform="Drop" xdt:Locator="Match(k)"/>',
    );
    expect(result).toMatchObject({ text: '<c><a k="One&amp;"><b>&lt;</b></a></c>', messages: [] });
  });

  test.each([
    ['throws', 'exports.transforms = { Own() { throw new Error("no luck"); } };', /MTS2022: Own failed: no luck/],
    ['exports nothing', '', /MTS2021: .*must export/],
    ['hides a built-in name', 'exports.transforms = { Remove() {} };', /MTS2021: 'Remove'.*defined already/],
  ])('a module that %s is an error', async (_, code, message) => {
    expect((await withModule(code, '<a xdt:Transform="Own"/>')).messages).toEqual([expect.stringMatching(message)]);
  });
});

test('mangled directives give a diagnostic or well-formed XML, never a crash', async () => {
  const words = [
    'Insert',
    'InsertAfter',
    'Remove',
    'Replace',
    'SetAttributes',
    'AttributeRegexReplace',
    'Match',
    'Condition',
    'XPath',
    'constructor',
  ];
  const marks = fc.array(fc.constantFrom(..."()[]',/@*.|=: ".split(''), 'a', 'k', 'text()', '..', 'p:'), {
    maxLength: 7,
  });
  const directive = fc.tuple(fc.constantFrom(...words), marks).map(([name, parts]) => `${name}(${parts.join('')})`);
  const property = fc.asyncProperty(directive, directive, async (transform, locator) => {
    const { text, messages } = await apply(
      '<c><a k="1">t</a></c>',
      `<a k="1" xdt:Transform="${transform}"/><a k="1" xdt:Transform="Replace" xdt:Locator="${locator}"/>`,
    );
    if (text === undefined) expect(messages).not.toEqual([]);
    else expect(parseXml(text, 'result').root).toBeDefined();
  });
  await fc.assert(property, { seed: 8, numRuns: 1000 });
});
