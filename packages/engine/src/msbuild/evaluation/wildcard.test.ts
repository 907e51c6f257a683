import { expect, test } from '@jest/globals';
import { Item } from '../model/item';
import { PathRules } from '../model/path-rules';
import { SpecSet } from './spec-set';
import { walkFolder } from './walk-exclusions';
import { Wildcard } from './wildcard';

const paths = new PathRules('win32');

test('a pattern with very many stars is decided without backtracking', () => {
  expect(Wildcard.parse(`${'*a'.repeat(40)}*b`)?.matches('a'.repeat(250))).toBe(false);
  expect(Wildcard.parse(`${'**/a/'.repeat(40)}b/*`)?.matches(`${'a/'.repeat(120)}file`)).toBe(false);
});

test('on Windows a Remove takes either slash, any case, and full paths with a drive', () => {
  const origin = { paths, projectDirectory: 'C:\\repo', definingFile: 'C:\\repo\\a.proj' };
  const specs = new SpecSet(paths, 'C:\\repo', ['obj/**', 'c:/REPO/a.cs', 'D:\\*.txt']);
  const candidates = ['OBJ\\x\\b.cs', 'a.cs', 'D:\\c.txt', 'c.txt', 'src\\obj\\d.cs'];
  expect(candidates.filter((spec) => specs.has(new Item('A', spec, origin)))).toEqual(candidates.slice(0, 3));
});

test('on Windows a walk starts at a drive or a share as written', () => {
  const starts = ['src/', 'D:/x/', '\\\\server\\share\\x\\'].map((fixed) => walkFolder(paths, 'C:\\repo', fixed));
  expect(starts).toEqual(['C:\\repo\\src\\', 'D:\\x\\', '\\\\server\\share\\x\\']);
});
