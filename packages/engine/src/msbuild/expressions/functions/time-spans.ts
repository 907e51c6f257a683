import { roundDouble } from '../../../bcl/math';
import {
  checkedSpan,
  parseExactTimeSpan,
  parseTimeSpan,
  spanOfDouble,
  spanOfParts,
  TICKS_PER,
} from '../../../bcl/time-span';
import { comparisonStatics, parseStatics, tryParsers } from './common-members';
import { constant, fn, membersFrom, method, property, type Declared, type Members, type Overload } from './members';

/** The largest first. */
export const UNITS = {
  Days: TICKS_PER.day,
  Hours: TICKS_PER.hour,
  Minutes: TICKS_PER.minute,
  Seconds: TICKS_PER.second,
  Milliseconds: TICKS_PER.millisecond,
  Microseconds: TICKS_PER.microsecond,
} as const;

const UNIT_NAMES = Object.keys(UNITS);

/** Takes `count` whole numbers, the first of them in the unit at `first`. */
function fromParts(first: number, count: number, type: (index: number) => Declared): Overload {
  const parameters = Array.from({ length: count }, (_, index) => type(first + index));
  const invoke = (_: unknown, args: readonly unknown[]): bigint =>
    spanOfParts([...Array<bigint>(first).fill(0n), ...(args as bigint[])]);
  return { parameters, returns: 'TimeSpan', invoke };
}

function factories(ticks: bigint, name: string): Overload[] {
  const first = UNIT_NAMES.indexOf(name);
  const type = (index: number): Declared => (index < 2 ? 'Int32' : 'Int64');
  const whole = [...new Set([1, UNIT_NAMES.length - first])].map((count) => fromParts(first, count, type));
  const fractional = fn(['Double'], 'TimeSpan', (count) => spanOfDouble(count * Number(ticks)));
  return first === 0 ? [fractional, ...whole] : [...whole, fractional];
}

/** TicksPerDay, HoursPerDay and so on. */
function ratios(): [string, Overload][] {
  const units: [string, bigint][] = [...Object.entries(UNITS), ['Ticks', 1n]];
  return units.flatMap(([large, largeTicks], index) =>
    units
      .slice(index + 1)
      .map(([small, smallTicks]): [string, Overload] => [
        `${small}Per${large.slice(0, -1)}`,
        constant(small === 'Hours' ? 'Int32' : 'Int64', largeTicks / smallTicks),
      ]),
  );
}

function scaled(ticks: number): bigint {
  return spanOfDouble(roundDouble(ticks));
}

export function timeSpanStatics(): Members {
  const type = 'TimeSpan';
  const ofTicks = fn(['Int64'], type, (ticks) => ticks);
  const parseExact = fn(['String', 'String', 'Provider'], type, parseExactTimeSpan);
  const asInt = (): Declared => 'Int32';
  return {
    ...comparisonStatics(type),
    ...parseStatics([fn(['String'], type, parseTimeSpan), fn(['String', 'Provider'], type, parseTimeSpan)]),
    ...Object.fromEntries(ratios()),
    ...Object.fromEntries(Object.entries(UNITS).map(([name, ticks]) => [`From${name}`, factories(ticks, name)])),
    new: [ofTicks, fromParts(1, 3, asInt), ...[4, 5, 6].map((count) => fromParts(0, count, asInt))],
    ParseExact: parseExact,
    TryParseExact: tryParsers([parseExact]),
    FromTicks: ofTicks,
    Zero: constant(type, 0n),
    MaxValue: constant(type, 2n ** 63n - 1n),
    MinValue: constant(type, -(2n ** 63n)),
    NanosecondsPerTick: constant('Int64', 100n),
    op_Addition: fn([type, type], type, (left, right) => checkedSpan(left + right)),
    op_Subtraction: fn([type, type], type, (left, right) => checkedSpan(left - right)),
    op_UnaryNegation: fn([type], type, (span) => checkedSpan(-span)),
    op_Multiply: fn([type, 'Double'], type, (span, factor) => scaled(Number(span) * factor)),
    op_Division: [
      fn([type, 'Double'], type, (span, divisor) => scaled(Number(span) / divisor)),
      fn([type, type], 'Double', (span, divisor) => Number(span) / Number(divisor)),
    ],
  };
}

export function timeSpanMembers(): Members<bigint> {
  const type = 'TimeSpan';
  const totals = Object.entries(UNITS).map(([name, ticks]): [string, Overload<bigint>] => [
    `Total${name}`,
    property('Double', (self) => Number(self) / Number(ticks)),
  ]);
  return {
    ...Object.fromEntries(totals),
    ...membersFrom(UNITS, (ticks, name) => {
      const larger = Object.values(UNITS)[UNIT_NAMES.indexOf(name) - 1];
      return property('Int32', (self: bigint) => (larger ? self % larger : self) / ticks);
    }),
    Ticks: property('Int64', (self) => self),
    Nanoseconds: property('Int32', (self) => (self % TICKS_PER.microsecond) * 100n),
    TotalNanoseconds: property('Double', (self) => Number(self) * 100),
    Add: method([type], type, (self, other) => checkedSpan(self + other)),
    Subtract: method([type], type, (self, other) => checkedSpan(self - other)),
    Negate: method([], type, (self) => checkedSpan(-self)),
    Duration: method([], type, (self) => checkedSpan(self < 0n ? -self : self)),
    Multiply: method(['Double'], type, (self, factor) => scaled(Number(self) * factor)),
    Divide: [
      method(['Double'], type, (self, divisor) => scaled(Number(self) / divisor)),
      method([type], 'Double', (self, divisor) => Number(self) / Number(divisor)),
    ],
  };
}
