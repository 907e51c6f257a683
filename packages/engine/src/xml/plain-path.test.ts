import { describe, expect, test } from '@jest/globals';
import { parseXml } from './parse';
import { selectByPlainPath } from './plain-path';
import { selectNodes } from './xpath';

const document = parseXml(
  `<a xmlns:q="urn:p" k="1">
     <a k="2"><b k="1" v="x" /><a><b k="2" q:v="y" /></a><b k="1" v="/@v" /></a>
     <b k="1" /><q:b k="1" v="z" /><b xmlns="urn:p" v="w" />
   </a>`,
  'test.xml',
);
const namespaces = new Map([['p', 'urn:p']]);

describe('a plain path', () => {
  test.each([
    '/a',
    '/b',
    '/a/@k',
    '//a',
    '//a/b',
    '/a/a/b/@v',
    "//b[@k='1']/@v",
    `//a[@k="2"]/b[@k='1' and @v='x']`,
    "//b[@k='1'][@v='/@v']",
    '//p:b/@v',
    '//b/@p:v',
    "//b[@p:v='y']",
    '//p:b/@xmlns',
  ])('%s selects what the XPath library does, in the same order', (xpath) => {
    expect(selectByPlainPath(xpath, document, namespaces)?.map(({ offset }) => offset)).toEqual(
      selectNodes(xpath, document, { namespaces }).map((node) => 'offset' in node && node.offset),
    );
  });

  test.each([
    '',
    '/',
    '//',
    'a/b',
    '/@k',
    '//@k',
    '/a//@k',
    '/a//b',
    '///a',
    '/a/b[1]',
    '/a/text()',
    '/a|/a/@k',
    '/a/@xml:lang',
  ])("'%s' is left to the library", (xpath) => {
    expect(selectByPlainPath(xpath, document, namespaces)).toBeUndefined();
  });
});
