import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { repositoryRoot, textOf } from '../../../../../test/support/folders';
import { failuresOf } from '../../../../../test/support/system';
import { formatDiagnostic, type Diagnostic } from '../../io/diagnostics';
import { writeJson } from './json-tree';
import { parseJson } from './parse-json';
import { transformJson } from './transform-json';

function apply(source: string, transform: string) {
  const warnings: Diagnostic[] = [];
  let text = '';
  const errors = failuresOf(() => {
    text = transformJson({ file: 'source', text: source }, { file: 'transform', text: transform }, (each) =>
      warnings.push(each),
    );
  });
  return { text, warnings, errors: errors.map(formatDiagnostic) };
}

test("Microsoft's JDT gives the same JSON, and warns and fails alike", () => {
  const cases = textOf(repositoryRoot, 'test/xdt/recorded/jdt.jsonl').trim().split('\n');
  for (const { source, transform, answer } of cases.map((line) => JSON.parse(line))) {
    const { text, warnings, errors } = apply(source, transform);
    const ours =
      errors.length > 0
        ? 'fails'
        : { json: JSON.stringify(parse(text)), warns: warnings.some(({ code }) => code === 'MTS2034') };
    expect({ source, transform, answer: ours }).toEqual({ source, transform, answer });
  }
});

describe('layout', () => {
  test.each([
    [
      'keeps comments and the spelling of numbers',
      '// top\r\n{\r\n\t"a": 1.10, // one\r\n\t"b": 12345678901234567890 /* two */\r\n}\r\n',
      '{"c": {\n  "d": [1, 2]\n}}',
      '// top\r\n{\r\n\t"a": 1.10, // one\r\n\t"b": 12345678901234567890, /* two */\r\n\t"c": {\r\n\t\t"d": [1, 2]\r\n\t}\r\n}\r\n',
    ],
    [
      'removes a member with its line, and keeps the comment above it',
      '{\n  "a": 1,\n  // about b\n  "b": 2 // two\n}',
      '{"@jdt.remove": "b"}',
      '{\n  "a": 1\n  // about b\n}',
    ],
    [
      'does not move a bracket into a comment',
      '{"a": 1, // one\n "b": 2}',
      '{"@jdt.remove": "b"}',
      '{"a": 1 // one\n }',
    ],
    ['keeps an array of one line on its line', '{\n  "a": [1]\n}', '{"a": [2]}', '{\n  "a": [1, 2]\n}'],
    ['opens an empty object', '{\n  "a": {}\n}', '{"a": {"b": 1}}', '{\n  "a": {\n    "b": 1\n  }\n}'],
    ['keeps a file of one line on one line', '{"a":[1,2],}', '{"a": [3], "b": true}', '{"a":[1,2,3],"b":true,}'],
    ['replaces the root with an object', '{"a": 1}', '{"@jdt.replace": {"b": 2}}', '{"b": 2}'],
  ])('%s', (_, source, transform, expected) => {
    expect(apply(source, transform).text).toBe(expected);
  });
});

test('a name that matches nothing gives its line and the nearest one', () => {
  const { warnings } = apply('{"Debug": 1}', '{\n"@jdt.remove": "debug"}');
  expect(warnings.map(formatDiagnostic)).toEqual([expect.stringMatching(/^transform\(2,16\).*Did you mean 'Debug'/)]);
});

test('broken and too deep JSON is refused with its place', () => {
  expect(apply('{\n"a": x}', '{}').errors).toEqual([expect.stringMatching(/^source\(2,6\): error MTS2030/)]);
  expect(apply('{"a":' + '['.repeat(100_000), '{}').errors).toEqual([expect.stringMatching(/MTS2031/)]);
});

test('mangled JSON is refused or written back as it was', () => {
  const sample = '{ // c\n "a": [1, {"b": "x\\"y"} ,], /* , */ "c" : null\r\n}';
  const mangled = fc.tuple(fc.nat(sample.length), fc.nat(3), fc.constantFrom('', ...'{}[],:"/*\n\\1'.split('')));
  const property = fc.property(mangled, ([at, removed, added]) => {
    const text = sample.slice(0, at) + added + sample.slice(at + removed);
    expect(failuresOf(() => expect(writeJson(parseJson(text, 'f'))).toBe(text)).length).toBeLessThan(2);
  });
  fc.assert(property, { seed: 8, numRuns: 1500 });
});

test('a mangled JSONPath gives a diagnostic or valid JSON', () => {
  const parts = fc.constantFrom(..."$.[]*?()@',:-=~/<! 10a".split(''), '..', '[?(@', '&&', ')]');
  const property = fc.property(fc.array(parts, { maxLength: 10 }), (path) => {
    const { text, errors } = apply(
      '{"a": [{"a": 1}, "x"]}',
      JSON.stringify({ '@jdt.remove': { '@jdt.path': path.join('') } }),
    );
    expect(errors.length > 0 || typeof JSON.parse(text) === 'object').toBe(true);
  });
  fc.assert(property, { seed: 8, numRuns: 1500 });
});
