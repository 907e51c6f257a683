import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { escape, unescape } from './escaping';
import { Item } from './item';
import { NameMap } from './names';
import { PathRules } from './path-rules';

const origin = { paths: new PathRules('linux'), projectDirectory: '/repo', definingFile: '/repo/a.proj' };
const windows = { paths: new PathRules('win32'), projectDirectory: 'C:\\repo', definingFile: 'C:\\repo\\a.proj' };

describe('an item', () => {
  test('and its copy do not see later changes to each other', () => {
    const item = new Item('A', 'a', origin);
    item.setEscaped('M', '1');
    const copy = item.copy();
    item.setEscaped('m', '2');
    copy.setEscaped('N', '3');
    expect([item.get('M'), item.get('N'), copy.get('M'), copy.get('N')]).toEqual(['2', '', '1', '3']);
  });

  test('leaves alone a table that it was given to share', () => {
    const shared = new NameMap([['M', '1']]);
    const item = new Item('A', 'a', origin);
    item.setAll(shared);
    item.remove('M');
    expect([item.has('M'), shared.get('M')]).toEqual([false, '1']);
  });

  test.each([
    ['src/a.cs', 'C:\\repo\\src\\a.cs', 'C:\\', 'repo\\src\\', 'src\\'],
    ['..\\b\\a.cs', 'C:\\b\\a.cs', 'C:\\', 'b\\', '..\\b\\'],
    ['D:\\x\\a.cs', 'D:\\x\\a.cs', 'D:\\', 'x\\', 'D:\\x\\'],
    [
      '\\\\server\\share\\x\\a.cs',
      '\\\\server\\share\\x\\a.cs',
      '\\\\server\\share\\',
      'x\\',
      '\\\\server\\share\\x\\',
    ],
  ])('splits %s into its parts on Windows', (spec, ...parts) => {
    const item = new Item('A', spec, windows);
    const names = ['Identity', 'Filename', 'FullPath', 'RootDir', 'Directory', 'RelativeDir'];
    expect(names.map((name) => item.get(name))).toEqual([spec, 'a', ...parts]);
  });
});

test('any text comes back from escaping unchanged', () => {
  const text = fc.string({ unit: fc.constantFrom(..."%*?@$();'25aB \\") });
  fc.assert(
    fc.property(text, (value) => unescape(escape(value)) === value),
    { seed: 1 },
  );
});
