import { formatComposite } from '../../../bcl/composite-format';
import type { Culture } from '../../../bcl/culture';
import { checkRange } from '../../../bcl/error';
import { trim } from '../../../bcl/text';
import { compareStrings, StringComparison } from '../../../bcl/text-search';
import { machineCulture } from '../machine-culture';
import type { Site } from '../scope';
import { areEqualValues } from './conversion';
import { constant, direct, fn, membersFrom, method, type Members, type Overload } from './members';
import { checkedWidth, substring } from './strings';
import { displayText, formatValue } from './text-of-values';
import type { Value } from './values';

const { CurrentCulture, CurrentCultureIgnoreCase, Ordinal } = StringComparison;

function format(template: string, values: readonly Value[], culture: Culture): string {
  return formatComposite(template, values.length, (index, specifier) =>
    formatValue(values[index] ?? null, specifier, culture),
  );
}

function join(separator: string | null, values: readonly Value[], site: Site): string {
  return values.map((value) => displayText(value, site)).join(separator ?? '');
}

function joinRange(separator: string | null, values: readonly string[], start: number, count: number): string {
  checkRange('start', start, 0, values.length);
  return values.slice(start, start + checkRange('count', count, 0, values.length - start)).join(separator ?? '');
}

function compareParts([left, leftStart, right, rightStart, length]: readonly unknown[], comparison: number): number {
  const part = (text: unknown, start: unknown): string =>
    substring(String(text), Number(start)).slice(0, checkRange('length', Number(length), 0, Infinity));
  return compareStrings(part(left, leftStart), part(right, rightStart), comparison);
}

function comparisons(): Overload[] {
  const byCase = (ignoreCase: boolean): number => (ignoreCase ? CurrentCultureIgnoreCase : CurrentCulture);
  const parts = ['String', 'int', 'String', 'int', 'int'] as const;
  return [
    fn(['String?', 'String?'], 'int', (left, right) => compareStrings(left, right, CurrentCulture)),
    fn(['String?', 'String?', 'Boolean'], 'int', (left, right, ignoreCase) =>
      compareStrings(left, right, byCase(ignoreCase)),
    ),
    fn(['String?', 'String?', 'StringComparison'], 'int', (left, right, how) => compareStrings(left, right, how)),
    fn(['String?', 'String?', 'Boolean', 'Culture'], 'int', (left, right, ignoreCase) =>
      compareStrings(left, right, byCase(ignoreCase)),
    ),
    fn(parts, 'int', (...args) => compareParts(args, CurrentCulture)),
    fn([...parts, 'Boolean'], 'int', (...args) => compareParts(args, byCase(args[5]))),
    fn([...parts, 'StringComparison'], 'int', (...args) => compareParts(args, args[5])),
  ];
}

export function stringStatics(): Members {
  const same = fn(['String'], 'String', (text) => text);
  return {
    new: [
      direct(fn([], 'String', () => '')),
      fn(['Char[]'], 'String', (characters) => characters),
      fn(['Char[]', 'int', 'int'], 'String', (characters, start, length) => substring(characters, start, length)),
      fn(['Char', 'int'], 'String', (character, count) => character.repeat(checkedWidth(count))),
    ],
    Empty: constant('String', ''),
    Copy: direct(same),
    Intern: same,
    IsNullOrEmpty: direct(fn(['String?'], 'Boolean', (text) => !text)),
    IsNullOrWhiteSpace: direct(fn(['String?'], 'Boolean', (text) => trim(text ?? '') === '')),
    Compare: comparisons(),
    CompareOrdinal: [
      fn(['String?', 'String?'], 'int', (left, right) => compareStrings(left, right, Ordinal)),
      fn(['String', 'int', 'String', 'int', 'int'], 'int', (...args) => compareParts(args, Ordinal)),
    ],
    Equals: [
      fn(['String?', 'String?'], 'Boolean', (left, right) => left === right),
      fn(
        ['String?', 'String?', 'StringComparison'],
        'Boolean',
        (left, right, how) => compareStrings(left, right, how) === 0,
      ),
    ],
    op_Equality: fn(['String?', 'String?'], 'Boolean', (left, right) => left === right),
    op_Inequality: fn(['String?', 'String?'], 'Boolean', (left, right) => left !== right),
    Concat: fn(['...Object'], 'String', (values, site) => join('', values, site)),
    Format: [
      fn(['String', '...Object'], 'String', (template, values, site) => format(template, values, machineCulture(site))),
      fn(['Provider', 'String', '...Object'], 'String', (culture, template, values) =>
        format(template, values, culture),
      ),
    ],
    Join: [
      fn(['Char', 'String[]', 'int', 'int'], 'String', joinRange),
      fn(['String?', 'String[]', 'int', 'int'], 'String', joinRange),
      fn(['Char', '...Object'], 'String', join),
      fn(['String?', '...Object'], 'String', join),
    ],
  };
}

export function comparerStatics(): Members {
  return {
    ...membersFrom(StringComparison, (comparison) => constant('StringComparer', comparison)),
    FromComparison: fn(['StringComparison'], 'StringComparer', (comparison) => comparison),
    Create: fn(['Culture', 'Boolean'], 'StringComparer', (_, ignoreCase) =>
      ignoreCase ? CurrentCultureIgnoreCase : CurrentCulture,
    ),
  };
}

export function comparerMembers(): Members<number> {
  return {
    Compare: method(['String?', 'String?'], 'int', (self, left, right) => compareStrings(left, right, self)),
    Equals: [
      method(['String?', 'String?'], 'Boolean', (self, left, right) => compareStrings(left, right, self) === 0),
      method(['Object', 'Object'], 'Boolean', (_, left, right) => areEqualValues(left, right)),
    ],
  };
}
