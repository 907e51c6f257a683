import { Decimal, MidpointRounding } from '../../../bcl/decimal';
import { reject } from '../../../bcl/error';
import { copySign, ieeeRemainder, isNegative, nextUp, roundDouble } from '../../../bcl/math';
import { parseDecimal, parseDouble } from '../../../bcl/number-parse';
import type { Site } from '../scope';
import { comparisonOperators, comparisonStatics } from './common-members';
import { convertOrReject } from './conversion';
import { clamp, integerMath, numberParsers } from './integers';
import { constant, direct, fn, membersFrom, property, type Members, type Overload } from './members';
import { box, INTEGER_TYPES, type IntegerName, type TypeName, type Value } from './values';

type FloatingName = 'Single' | 'Double';
type Overloads = Readonly<Record<string, readonly Overload[]>>;

const UNARY = 'Acos Acosh Asin Asinh Atan Atanh Cbrt Cos Cosh Exp Log2 Log10 Sin Sinh Sqrt Tan Tanh';

const BINARY: Readonly<Record<string, (left: number, right: number) => number>> = {
  Atan2: (y, x) => Math.atan2(y, x),
  CopySign: copySign,
  MaxMagnitude: (a, b) => (Math.abs(a) === Math.abs(b) ? Math.max(a, b) : Math.abs(a) > Math.abs(b) ? a : b),
  MinMagnitude: (a, b) => (Math.abs(a) === Math.abs(b) ? Math.min(a, b) : Math.abs(a) < Math.abs(b) ? a : b),
  // Node's own power is a digit off for some whole numbers, such as 10 to the 308th.
  Pow: (base, power) =>
    base === 10 && Number.isInteger(power) && Math.abs(power) < 1e9
      ? Number(`1e${power}`)
      : base === 1
        ? 1
        : base ** power,
};

const TESTS: Readonly<Record<string, (value: number) => boolean>> = {
  IsEvenInteger: (value) => value % 2 === 0,
  IsOddInteger: (value) => Math.abs(value % 2) === 1,
  IsInteger: Number.isInteger,
  IsNegative: (value) => isNegative(value) || Number.isNaN(value),
  IsPositive: (value) => !isNegative(value) && !Number.isNaN(value),
  IsFinite: Number.isFinite,
  IsInfinity: (value) => Math.abs(value) === Infinity,
  IsNaN: Number.isNaN,
  IsRealNumber: (value) => !Number.isNaN(value),
  IsNegativeInfinity: (value) => value === -Infinity,
  IsPositiveInfinity: (value) => value === Infinity,
};

function narrowing(type: FloatingName): (value: number) => number {
  return type === 'Single' ? Math.fround : (value) => value;
}

/** What System.Math and the floating-point types share. */
function floatingMath(type: FloatingName): Overloads {
  const narrow = narrowing(type);
  const unary = (run: (value: number) => number): Overload[] => [fn([type], type, (value) => narrow(run(value)))];
  const binary = (run: (a: number, b: number) => number): Overload[] => [
    fn([type, type], type, (a, b) => narrow(run(a, b))),
  ];
  const round = (value: number, decimals: number, mode?: number): number => narrow(roundDouble(value, decimals, mode));
  return {
    ...Object.fromEntries(UNARY.split(' ').map((name) => [name, unary(Math[name.toLowerCase() as 'cos'])])),
    ...Object.fromEntries(Object.entries(BINARY).map(([name, run]) => [name, binary(run)])),
    Abs: unary(Math.abs),
    Ceiling: unary(Math.ceil),
    Floor: unary(Math.floor),
    Truncate: unary(Math.trunc),
    Max: binary(Math.max),
    Min: binary(Math.min),
    Log: [...unary(Math.log), ...binary((value, base) => (base === 1 ? NaN : Math.log(value) / Math.log(base)))],
    Clamp: [fn([type, type, type], type, (value, least, most) => clamp(value, least, most))],
    Sign: [fn([type], 'int', (value) => (Number.isNaN(value) ? reject('NaN has no sign.') : Math.sign(value)))],
    ScaleB: [fn([type, 'int'], type, (value, power) => narrow(value * 2 ** power))],
    Round: [
      fn([type], type, (value) => round(value, 0)),
      fn([type, 'int'], type, (value, decimals) => round(value, decimals)),
      fn([type, 'MidpointRounding'], type, (value, mode) => round(value, 0, mode)),
      fn([type, 'int', 'MidpointRounding'], type, round),
    ],
  };
}

/** What System.Math and System.Decimal share. */
function decimalMath(): Overloads {
  const type = 'Decimal';
  const rounding = (mode: number): Overload[] => [fn([type], type, (value) => value.round(0, mode))];
  const larger = (left: Decimal, right: Decimal): Decimal => (left.compareTo(right) >= 0 ? left : right);
  const smaller = (left: Decimal, right: Decimal): Decimal => (left.compareTo(right) < 0 ? left : right);
  const within = (value: Decimal, least: Decimal, most: Decimal): Decimal =>
    least.compareTo(most) > 0 ? reject('The least value is above the greatest.') : smaller(most, larger(value, least));
  return {
    Abs: [fn([type], type, (value) => value.abs())],
    Ceiling: rounding(MidpointRounding.ToPositiveInfinity),
    Floor: rounding(MidpointRounding.ToNegativeInfinity),
    Truncate: rounding(MidpointRounding.ToZero),
    Max: [fn([type, type], type, larger)],
    Min: [fn([type, type], type, smaller)],
    Clamp: [fn([type, type, type], type, within)],
    Sign: [fn([type], 'int', ({ units }) => Math.sign(Number(units)))],
    Round: [
      fn([type], type, (value) => value.round()),
      fn([type, 'int'], type, (value, decimals) => value.round(decimals)),
      fn([type, 'MidpointRounding'], type, (value, mode) => value.round(0, mode)),
      fn([type, 'int', 'MidpointRounding'], type, (value, decimals, mode) => value.round(decimals, mode)),
    ],
  };
}

const BY_NAME = 'Byte Decimal Double Int16 Int32 Int64 SByte Single UInt16 UInt32 UInt64';

/** The order of the overloads decides whether "2.50" is read as a decimal or as a double. */
const OVERLOAD_ORDER: Readonly<Record<string, string>> = {
  Abs: 'Int16 Int32 Int64 SByte Decimal Double Single',
  Ceiling: 'Double Decimal',
  Floor: 'Double Decimal',
  Clamp: BY_NAME,
  Max: BY_NAME,
  Min: BY_NAME,
  Round: 'Decimal Double',
  Sign: 'Decimal Double Int16 Int32 Int64 SByte Single',
  Truncate: 'Decimal Double',
};

export function mathStatics(): Members {
  const double = floatingMath('Double');
  const byType: Record<string, Members> = { Double: double, Single: floatingMath('Single'), Decimal: decimalMath() };
  const overloadsOf = (type: string, name: string): Overload[] => {
    const overloads = [(byType[type] ??= integerMath(type as IntegerName))[name] ?? []].flat();
    return type === 'Double' && (name === 'Max' || name === 'Min') ? overloads.map(direct) : overloads;
  };
  return {
    ...double,
    ...membersFrom(OVERLOAD_ORDER, (types, name) => types.split(' ').flatMap((type) => overloadsOf(type, name))),
    E: constant('Double', Math.E),
    PI: constant('Double', Math.PI),
    Tau: constant('Double', 2 * Math.PI),
    BigMul: [
      fn(['UInt32', 'UInt32'], 'UInt64', (left, right) => left * right),
      fn(['Int32', 'Int32'], 'Int64', (left, right) => left * right),
    ],
    BitDecrement: fn(['Double'], 'Double', (value) => -nextUp(-value)),
    BitIncrement: fn(['Double'], 'Double', nextUp),
    IEEERemainder: fn(['Double', 'Double'], 'Double', ieeeRemainder),
  };
}

export function floatingStatics(type: FloatingName): Members {
  const narrow = narrowing(type);
  const largest = type === 'Single' ? 3.4028234663852886e38 : Number.MAX_VALUE;
  const constants = {
    MaxValue: largest,
    MinValue: -largest,
    Epsilon: type === 'Single' ? 2 ** -149 : Number.MIN_VALUE,
    NaN: NaN,
    NegativeInfinity: -Infinity,
    PositiveInfinity: Infinity,
    NegativeZero: -0,
    E: Math.E,
    Pi: Math.PI,
    Tau: 2 * Math.PI,
  };
  return {
    ...floatingMath(type),
    ...comparisonOperators(type),
    ...membersFrom(constants, (value) => constant(type, narrow(value))),
    ...membersFrom(TESTS, (test) => fn([type], 'Boolean', (value) => test(value))),
    ...numberParsers(type, (text, styles) => {
      const value = parseDouble(text, styles);
      return value === undefined ? undefined : narrow(value);
    }),
    Ieee754Remainder: fn([type, type], type, (left, right) => narrow(ieeeRemainder(left, right))),
    Hypot: fn([type, type], type, (left, right) => narrow(Math.hypot(left, right))),
    DegreesToRadians: fn([type], type, (degrees) => narrow((degrees * Math.PI) / 180)),
    RadiansToDegrees: fn([type], type, (radians) => narrow((radians * 180) / Math.PI)),
  };
}

const ARITHMETIC: Readonly<Record<string, (left: Decimal, right: Decimal) => Decimal>> = {
  'Add op_Addition': (left, right) => left.add(right),
  'Subtract op_Subtraction': (left, right) => left.add(right.negate()),
  'Multiply op_Multiply': (left, right) => left.multiply(right),
  'Divide op_Division': (left, right) => left.divide(right),
  'Remainder op_Modulus': (left, right) => left.remainder(right),
};

export function decimalStatics(): Members {
  const type = 'Decimal';
  const from = (source: IntegerName | FloatingName): Overload =>
    fn([source], 'Object', (value, site) => convertOrReject(box(source, value), type, site));
  const to = (target: TypeName, value: Decimal, site: Site): Value => convertOrReject(box(type, value), target, site);
  const operators = Object.entries(ARITHMETIC).flatMap(([names, run]) =>
    names.split(' ').map((name) => [name, fn([type, type], type, run)] as const),
  );
  const truncations = Object.keys(INTEGER_TYPES).map((target) => {
    const cut = fn([type], 'Object', (value, site) =>
      to(target as IntegerName, value.round(0, MidpointRounding.ToZero), site),
    );
    return [`To${target}`, cut] as const;
  });
  return {
    ...decimalMath(),
    ...comparisonStatics(type),
    ...numberParsers(type, parseDecimal),
    ...Object.fromEntries([...operators, ...truncations]),
    new: (['Int32', 'UInt32', 'Int64', 'UInt64', 'Single', 'Double'] as const).map(from),
    Zero: constant(type, Decimal.of(0n)),
    One: constant(type, Decimal.of(1n)),
    MinusOne: constant(type, Decimal.of(-1n)),
    MaxValue: constant(type, Decimal.largest),
    MinValue: constant(type, Decimal.largest.negate()),
    Negate: fn([type], type, (value) => value.negate()),
    ToDouble: fn([type], 'Object', (value, site) => to('Double', value, site)),
    ToSingle: fn([type], 'Object', (value, site) => to('Single', value, site)),
    IsInteger: fn([type], 'Boolean', (value) => value.round().compareTo(value) === 0),
    IsNegative: fn([type], 'Boolean', ({ units }) => units < 0n),
    IsPositive: fn([type], 'Boolean', ({ units }) => units >= 0n),
  };
}

export function decimalMembers(): Members<Decimal> {
  return { Scale: property('Byte', ({ scale }) => BigInt(scale)) };
}
