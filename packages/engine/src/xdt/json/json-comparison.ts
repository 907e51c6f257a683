import { DotNetRegex, RegexOptions } from '../../bcl/regex';
import type { JsonScalar } from './json-tree';

type Value = JsonScalar['value'];

/** The operators of a JSONPath filter, as Json.NET compares. */
export const comparisons: Readonly<Record<string, (left: Value, right: Value) => boolean>> = {
  '==': (left, right) => left === right,
  '===': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '!==': (left, right) => left !== right,
  '<>': (left, right) => left !== right,
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  '=~': (left, right) => typeof left === 'string' && typeof right === 'string' && regexOf(right).isMatch(left),
};

/** Null is below all else, and the right side is read as the left side's type. NaN where that cannot be done. */
function order(left: Value, right: Value): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (typeof left === 'boolean') return Number(left) - Number(Boolean(right));
  if (typeof left === 'number') return left - Number(right);
  const text = typeof right === 'boolean' ? (right ? 'True' : 'False') : String(right);
  return left === text ? 0 : left < text ? -1 : 1;
}

/** `literal` is `/pattern/flags`. */
function regexOf(literal: string): DotNetRegex {
  const { IgnoreCase, Multiline, Singleline, ExplicitCapture } = RegexOptions;
  const options: Readonly<Record<string, number>> = { i: IgnoreCase, m: Multiline, s: Singleline, x: ExplicitCapture };
  const end = literal.lastIndexOf('/');
  const flags = literal.slice(end + 1).split('');
  return new DotNetRegex(
    literal.slice(1, end),
    flags.reduce((all, flag) => all | (options[flag] ?? 0), 0),
  );
}
