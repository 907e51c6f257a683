import { expect, test } from '@jest/globals';
import { testSystem } from '../../../../../test/support/system';
import { Jobs } from './jobs';
import { fillWildcards, PathPattern } from './path-pattern';

const windows = testSystem('C:\\work', { platform: 'win32' });

test.each([
  ['**\\*.Release.config', 'C:\\Work\\a\\b\\Web.release.config', 'out/a/b/Web.config'],
  [
    '\\\\server\\share\\*\\*.Release.config',
    '\\\\server\\share\\site (1)\\App.Release.config',
    'out/site (1)/App.config',
  ],
])('on Windows, what %s matches carries over to another pattern', (pattern, file, filled) => {
  expect(fillWildcards('out\\**\\*.config', new PathPattern(pattern, windows.cwd, windows).match(file)!)).toBe(filled);
});

test('on Windows, outputs that differ in letter case are one file', () => {
  const jobs = new Jobs(windows);
  const job = (output: string, transform: string) => ({
    source: 'C:\\s',
    transforms: [transform],
    output,
    base: undefined,
  });
  jobs.add(job('C:\\Web.config', 'a'));
  jobs.add(job('C:\\web.config', 'b'));
  expect(jobs.all).toMatchObject([{ output: 'C:\\Web.config', transforms: ['a', 'b'] }]);
});
