import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseCanonicalError } from './canonical-error';

describe('a tool’s diagnostic', () => {
  test.each([
    ['a.cs(1-2): warning W: t', { file: 'a.cs', line: 1 }],
    ['a.cs(1,2-3): warning W: t', { file: 'a.cs', line: 1, column: 2 }],
    ['a.cs(1,2,3,4): warning W: t', { file: 'a.cs', line: 1, column: 2 }],
    ['/src/a.c:10:5: warning: t', { file: '/src/a.c', line: 10, column: 5 }],
  ])('is placed at the start of the range in %s', (line, location) => {
    expect(parseCanonicalError(line, 'EXEC')).toMatchObject({ severity: 'warning', message: 't', location });
  });

  test('keeps all of a long text, but is not looked for far into a line', () => {
    const long = 'x'.repeat(500);
    expect(parseCanonicalError(`error: ${long}`, 'EXEC')?.message).toBe(long);
    expect(parseCanonicalError(`${long}: error: t`, 'EXEC')).toBeUndefined();
  });

  test('is the end of its line, whatever the line holds', () => {
    const pieces = fc.constantFrom(':', ' ', '(', ')', ',', '-', '1', '>', 'C', 'error', 'warning', ' '.repeat(150));
    const property = fc.property(fc.array(pieces, { maxLength: 30 }), (parts) => {
      const line = parts.join('');
      expect(line.trimEnd().endsWith(parseCanonicalError(line, 'EXEC')?.message ?? '')).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
