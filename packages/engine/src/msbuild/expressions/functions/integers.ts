import { noteNumberText, type Culture } from '../../../bcl/culture';
import { reject } from '../../../bcl/error';
import { parseInteger, wrap } from '../../../bcl/number-parse';
import { machineCulture } from '../machine-culture';
import { parseStatics } from './common-members';
import { constant, fn, membersFrom, type DeclaredTypes, type Members, type Overload } from './members';
import { INTEGER_TYPES, type IntegerName } from './values';

type NumberName = IntegerName | 'Single' | 'Double' | 'Decimal';

/** Parse and TryParse, with and without styles and a culture. Both cultures that we have write numbers alike. */
export function numberParsers<Name extends NumberName>(
  type: Name,
  parse: (text: string, styles?: number) => DeclaredTypes[Name] | undefined,
): Members {
  const read = (text: string, culture: Culture, styles?: number): DeclaredTypes[Name] => {
    noteNumberText(text, culture);
    return parse(text, styles) ?? reject(`'${text}' is not a number that fits in ${type}.`);
  };
  return parseStatics([
    fn(['String'], type, (text, site) => read(text, machineCulture(site))),
    fn(['String', 'NumberStyles'], type, (text, styles, site) => read(text, machineCulture(site), styles)),
    fn(['String', 'Provider'], type, (text, culture) => read(text, culture)),
    fn(['String', 'NumberStyles', 'Provider'], type, (text, styles, culture) => read(text, culture, styles)),
  ]);
}

export function clamp<Number extends bigint | number>(value: Number, least: Number, most: Number): Number {
  if (least > most) reject(`The least value, ${least}, is above the greatest, ${most}.`);
  return value < least ? least : value > most ? most : value;
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function checked(type: IntegerName, value: bigint): bigint {
  return wrap(value, INTEGER_TYPES[type]) === value ? value : reject(`${value} does not fit in ${type}.`);
}

/** Those that System.Math has too. */
export function integerMath(type: IntegerName): Record<'Abs' | 'Clamp' | 'Max' | 'Min' | 'Sign', Overload> {
  return {
    Abs: fn([type], type, (value) => checked(type, magnitude(value))),
    Clamp: fn([type, type, type], type, (value, least, most) => clamp(value, least, most)),
    Max: fn([type, type], type, (left, right) => (left > right ? left : right)),
    Min: fn([type, type], type, (left, right) => (left < right ? left : right)),
    Sign: fn([type], 'int', (value) => Math.sign(Number(value))),
  };
}

const SIGNED_ONLY = ['Abs', 'CopySign', 'IsNegative', 'IsPositive', 'MaxMagnitude', 'MinMagnitude'];

const TESTS: Readonly<Record<string, (value: bigint) => boolean>> = {
  IsEvenInteger: (value) => value % 2n === 0n,
  IsOddInteger: (value) => value % 2n !== 0n,
  IsNegative: (value) => value < 0n,
  IsPositive: (value) => value >= 0n,
  IsPow2: (value) => value > 0n && (value & (value - 1n)) === 0n,
};

/** Each reads the number's bits, the highest first. */
const BIT_COUNTS: Readonly<Record<string, (bits: string) => number>> = {
  LeadingZeroCount: (bits) => `${bits}1`.indexOf('1'),
  TrailingZeroCount: (bits) => bits.length - 1 - bits.lastIndexOf('1'),
  PopCount: (bits) => bits.replaceAll('0', '').length,
};

export function integerStatics(type: IntegerName): Members {
  const size = INTEGER_TYPES[type];
  const { bits, isSigned } = size;
  const bitsOf = (value: bigint): string => BigInt.asUintN(bits, value).toString(2).padStart(bits, '0');
  const rotate = (value: bigint, left: number): bigint => {
    const start = left & (bits - 1);
    return wrap(
      BigInt(
        `0b${bitsOf(value)
          .repeat(2)
          .slice(start, start + bits)}`,
      ),
      size,
    );
  };
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const isLarger = (left: bigint, right: bigint): boolean =>
    magnitude(left) > magnitude(right) || (magnitude(left) === magnitude(right) && left > right);
  const members: Members = {
    ...numberParsers(type, (text, styles) => parseInteger(text, size, styles)),
    ...integerMath(type),
    ...membersFrom(TESTS, (test) => fn([type], 'Boolean', test)),
    ...membersFrom(BIT_COUNTS, (count) => fn([type], type, (value) => BigInt(count(bitsOf(value))))),
    MinValue: constant(type, least),
    MaxValue: constant(type, wrap(least - 1n, size)),
    Log2: fn([type], type, (value) =>
      value < 0n ? reject('The number is negative.') : BigInt(value.toString(2).length - 1),
    ),
    RotateLeft: fn([type, 'int'], type, (value, count) => rotate(value, count)),
    RotateRight: fn([type, 'int'], type, (value, count) => rotate(value, -count)),
    CopySign: fn([type, type], type, (value, sign) => checked(type, sign < 0n ? -magnitude(value) : magnitude(value))),
    MaxMagnitude: fn([type, type], type, (left, right) => (isLarger(left, right) ? left : right)),
    MinMagnitude: fn([type, type], type, (left, right) => (isLarger(left, right) ? right : left)),
  };
  return isSigned
    ? members
    : Object.fromEntries(Object.entries(members).filter(([name]) => !SIGNED_ONLY.includes(name)));
}
