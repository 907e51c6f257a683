import { noteDateText, type Culture } from '../../../bcl/culture';
import { formatDateTime } from '../../../bcl/date-format';
import {
  DateTimeStyles,
  readDate,
  readExactDate,
  toDateTime,
  toDateTimeOffset,
  type Reading,
} from '../../../bcl/date-parse';
import {
  DateTime,
  DateTimeKind,
  DateTimeOffset,
  daysInMonth,
  FILE_TIME_EPOCH_TICKS,
  LAST_TICK,
  UNIX_EPOCH_TICKS,
} from '../../../bcl/date-time';
import { MidpointRounding, divideRounding } from '../../../bcl/decimal';
import { attempt, checkRange, reject } from '../../../bcl/error';
import { TICKS_PER } from '../../../bcl/time-span';
import { machineCulture } from '../machine-culture';
import type { Site } from '../scope';
import { comparisonStatics, parseStatics, tryParsers } from './common-members';
import {
  constant,
  fn,
  membersFrom,
  method,
  property,
  staticProperty,
  type Declared,
  type Members,
  type Overload,
} from './members';
import { UNITS } from './time-spans';
import type { RawTypes } from './values';

type DateName = 'DateTime' | 'DateTimeOffset';

const AUTOMATION_EPOCH = 599_264_352_000_000_000n;

const PARTS: Readonly<Record<string, (clock: DateTime) => number>> = {
  Year: ({ year }) => year,
  Month: ({ month }) => month,
  Day: ({ day }) => day,
  DayOfYear: ({ dayOfYear }) => dayOfYear,
  Hour: ({ hour }) => hour,
  Minute: ({ minute }) => minute,
  Second: ({ second }) => second,
  Millisecond: ({ millisecond }) => millisecond,
  Microsecond: ({ ticks }) => Number((ticks / TICKS_PER.microsecond) % 1000n),
  Nanosecond: ({ ticks }) => Number(ticks % TICKS_PER.microsecond) * 100,
};

/** What a DateTime and a DateTimeOffset have in common: both hold a clock reading. */
function clockMembers<Name extends DateName>(
  type: Name,
  clockOf: (self: RawTypes[Name]) => DateTime,
  withClock: (self: RawTypes[Name], clock: DateTime) => RawTypes[Name],
): Members<RawTypes[Name]> {
  type Self = RawTypes[Name];
  const adder = <Amount>(amount: Declared, add: (clock: DateTime, amount: Amount) => DateTime): Overload<Self> => ({
    parameters: [amount],
    returns: type,
    invoke: (self, [value]) => withClock(self, add(clockOf(self), value as Amount)),
  });
  const unitAdders = Object.entries(UNITS).map(([name, ticks]): [string, Overload<Self>] => [
    `Add${name}`,
    adder('Double', (clock, count: number) => clock.addUnits(count, ticks)),
  ]);
  return {
    ...membersFrom(PARTS, (read) => property('int', (self: Self) => read(clockOf(self)))),
    ...Object.fromEntries(unitAdders),
    Date: property('DateTime', (self: Self) => clockOf(self).date),
    DayOfWeek: property('DayOfWeek', (self: Self) => clockOf(self).dayOfWeek),
    Ticks: property('Int64', (self: Self) => clockOf(self).ticks),
    TimeOfDay: property('TimeSpan', (self: Self) => clockOf(self).timeOfDay),
    Add: adder('TimeSpan', (clock, ticks: bigint) => clock.addTicks(ticks)),
    AddTicks: adder('Int64', (clock, ticks: bigint) => clock.addTicks(ticks)),
    AddMonths: adder('int', (clock, count: number) => clock.addMonths(count)),
    AddYears: adder('int', (clock, count: number) => clock.addMonths(12 * count)),
  };
}

function parsers(type: DateName, finish: (reading: Reading, styles: number) => DateTime | DateTimeOffset): Members {
  const loose = (text: string, culture: Culture, styles: number, { scope }: Site): RawTypes[DateName] => {
    noteDateText(text, culture);
    return finish(readDate(text, scope.system.now(), styles), styles);
  };
  const exact = (
    text: string,
    formats: readonly string[],
    culture: Culture,
    styles: number,
    { scope }: Site,
  ): RawTypes[DateName] => {
    const read = (format: string): Reading => readExactDate(text, format, scope.system.now(), styles, culture);
    return finish(read(formats.find((format) => attempt(() => read(format))) ?? formats[0] ?? ''), styles);
  };
  const { None } = DateTimeStyles;
  const styled = [
    fn(['String', 'String', 'Provider', 'DateTimeStyles'], type, (text, format, culture, styles, site) =>
      exact(text, [format], culture, styles, site),
    ),
    fn(['String', 'String[]', 'Provider', 'DateTimeStyles'], type, exact),
  ];
  return {
    ...parseStatics([
      fn(['String'], type, (text, site) => loose(text, machineCulture(site), None, site)),
      fn(['String', 'Provider'], type, (text, culture, site) => loose(text, culture, None, site)),
      fn(['String', 'Provider', 'DateTimeStyles'], type, loose),
    ]),
    ParseExact: [
      fn(['String', 'String', 'Provider'], type, (text, format, culture, site) =>
        exact(text, [format], culture, None, site),
      ),
      ...styled,
    ],
    TryParseExact: tryParsers(styled),
  };
}

/** A constructor that takes `count` parts from the year down, and maybe one thing more. */
function fromParts<Extra>(
  type: DateName,
  count: number,
  extra: Declared[],
  finish: (clock: DateTime, extra: Extra) => unknown,
): Overload {
  return {
    parameters: [...Array<Declared>(count).fill('int'), ...extra],
    returns: type,
    invoke(_, args) {
      const [year = 1, month = 1, day = 1, hour, minute, second, millisecond, microsecond = 0] = args.slice(
        0,
        count,
      ) as number[];
      const extraTicks = BigInt(checkRange('microsecond', microsecond, 0, 999)) * TICKS_PER.microsecond;
      return finish(
        DateTime.of(year, month, day, hour, minute, second, millisecond).addTicks(extraTicks),
        args[count] as Extra,
      );
    },
  };
}

function fromFileTime(ticks: bigint): DateTime {
  return ticks < 0n
    ? reject('A file time cannot be negative.')
    : new DateTime(FILE_TIME_EPOCH_TICKS + ticks, DateTimeKind.Utc);
}

function toFileTime({ ticks }: DateTime): bigint {
  return ticks < FILE_TIME_EPOCH_TICKS ? reject('A file time cannot be before 1601.') : ticks - FILE_TIME_EPOCH_TICKS;
}

// Before its epoch an automation date counts whole days backwards, but the time of day still forwards.
function fromAutomationDate(days: number): DateTime {
  const date = new DateTime(AUTOMATION_EPOCH).addUnits(Math.trunc(days), TICKS_PER.day);
  return date.addUnits(Math.round(Math.abs(days % 1) * 86_400_000), TICKS_PER.millisecond);
}

function toAutomationDate({ date, timeOfDay }: DateTime): number {
  const dayStart = date.ticks === 0n ? 0n : date.ticks - AUTOMATION_EPOCH;
  return Number((dayStart < 0n ? dayStart - timeOfDay : dayStart + timeOfDay) / TICKS_PER.millisecond) / 86_400_000;
}

export function dateTimeStatics(): Members {
  const type = 'DateTime';
  return {
    ...comparisonStatics(type),
    ...parsers(type, toDateTime),
    new: [
      fn(['Int64'], type, (ticks) => new DateTime(ticks)),
      fn(['Int64', 'DateTimeKind'], type, (ticks, kind) => new DateTime(ticks, kind)),
      ...[3, 6, 7, 8].map((count) => fromParts(type, count, [], (clock) => clock)),
      ...[6, 7, 8].map((count) =>
        fromParts(type, count, ['DateTimeKind'], (clock, kind: number) => clock.withKind(kind)),
      ),
    ],
    MinValue: constant(type, new DateTime(0n)),
    MaxValue: constant(type, new DateTime(LAST_TICK)),
    UnixEpoch: constant(type, new DateTime(UNIX_EPOCH_TICKS, DateTimeKind.Utc)),
    Now: staticProperty(type, ({ scope }) => DateTime.local(scope.system.now())),
    UtcNow: staticProperty(type, ({ scope }) => DateTime.utc(scope.system.now())),
    Today: staticProperty(type, ({ scope }) => DateTime.local(scope.system.now()).date),
    DaysInMonth: fn(['int', 'int'], 'int', daysInMonth),
    IsLeapYear: fn(['int'], 'Boolean', (year) => daysInMonth(year, 2) === 29),
    SpecifyKind: fn([type, 'DateTimeKind'], type, (clock, kind) => clock.withKind(kind)),
    FromFileTime: fn(['Int64'], type, (ticks) => fromFileTime(ticks).toLocal()),
    FromFileTimeUtc: fn(['Int64'], type, fromFileTime),
    FromOADate: fn(['Double'], type, fromAutomationDate),
    op_Addition: fn([type, 'TimeSpan'], type, (clock, ticks) => clock.addTicks(ticks)),
    op_Subtraction: [
      fn([type, 'TimeSpan'], type, (clock, ticks) => clock.addTicks(-ticks)),
      fn([type, type], 'TimeSpan', (later, earlier) => later.ticks - earlier.ticks),
    ],
  };
}

export function dateTimeMembers(): Members<DateTime> {
  const type = 'DateTime';
  const formats = { ToShortDateString: 'd', ToLongDateString: 'D', ToShortTimeString: 't', ToLongTimeString: 'T' };
  return {
    ...clockMembers(
      type,
      (self) => self,
      (_, clock) => clock,
    ),
    ...membersFrom(formats, (format) =>
      method([], 'String', (self: DateTime, site) => formatDateTime(self, format, machineCulture(site))),
    ),
    Kind: property('DateTimeKind', ({ kind }) => kind),
    Subtract: [
      method([type], 'TimeSpan', (self, earlier) => self.ticks - earlier.ticks),
      method(['TimeSpan'], type, (self, ticks) => self.addTicks(-ticks)),
    ],
    IsDaylightSavingTime: method([], 'Boolean', (self) => self.isDaylightSavingTime),
    ToLocalTime: method([], type, (self) => self.toLocal()),
    ToUniversalTime: method([], type, (self) => self.toUniversal()),
    ToFileTime: method([], 'Int64', (self) => toFileTime(self.toUniversal())),
    ToFileTimeUtc: method([], 'Int64', (self) =>
      toFileTime(self.kind === DateTimeKind.Local ? self.toUniversal() : self),
    ),
    ToOADate: method([], 'Double', toAutomationDate),
  };
}

function minutesOf(span: bigint): number {
  return Number(span) / Number(TICKS_PER.minute);
}

function withOffset(clock: DateTime, span: bigint): DateTimeOffset {
  const offset = minutesOf(span);
  if (clock.kind !== DateTimeKind.Unspecified && offset !== clock.offset)
    reject("The offset is not that of the date's zone.");
  return new DateTimeOffset(clock, offset);
}

function later({ clock, offset }: DateTimeOffset, ticks: bigint): DateTimeOffset {
  return new DateTimeOffset(clock.addTicks(ticks), offset);
}

export function dateTimeOffsetStatics(): Members {
  const type = 'DateTimeOffset';
  const utc = (ticks: bigint): DateTimeOffset => new DateTimeOffset(new DateTime(ticks), 0);
  const ofDate = fn(['DateTime'], type, (clock) => new DateTimeOffset(clock));
  return {
    ...comparisonStatics(type),
    ...parsers(type, toDateTimeOffset),
    new: [
      fn(['Int64', 'TimeSpan'], type, (ticks, span) => withOffset(new DateTime(ticks), span)),
      ofDate,
      fn(['DateTime', 'TimeSpan'], type, withOffset),
      ...[6, 7, 8].map((count) => fromParts(type, count, ['TimeSpan'], withOffset)),
    ],
    MinValue: constant(type, utc(0n)),
    MaxValue: constant(type, utc(LAST_TICK)),
    UnixEpoch: constant(type, utc(UNIX_EPOCH_TICKS)),
    Now: staticProperty(type, ({ scope }) => new DateTimeOffset(DateTime.utc(scope.system.now())).toLocal()),
    UtcNow: staticProperty(type, ({ scope }) => new DateTimeOffset(DateTime.utc(scope.system.now()))),
    FromFileTime: fn(['Int64'], type, (ticks) => new DateTimeOffset(fromFileTime(ticks)).toLocal()),
    FromUnixTimeSeconds: fn(['Int64'], type, (count) => utc(UNIX_EPOCH_TICKS + count * TICKS_PER.second)),
    FromUnixTimeMilliseconds: fn(['Int64'], type, (count) => utc(UNIX_EPOCH_TICKS + count * TICKS_PER.millisecond)),
    op_Implicit: ofDate,
    op_Addition: fn([type, 'TimeSpan'], type, later),
    op_Subtraction: [
      fn([type, 'TimeSpan'], type, (date, ticks) => later(date, -ticks)),
      fn([type, type], 'TimeSpan', (date, earlier) => date.utc.ticks - earlier.utc.ticks),
    ],
  };
}

export function dateTimeOffsetMembers(): Members<DateTimeOffset> {
  const type = 'DateTimeOffset';
  const sinceEpoch = (unit: bigint): Overload<DateTimeOffset> =>
    method([], 'Int64', ({ utc }) =>
      divideRounding(utc.ticks - UNIX_EPOCH_TICKS, unit, MidpointRounding.ToNegativeInfinity),
    );
  return {
    ...clockMembers(
      type,
      ({ clock }) => clock,
      ({ offset }, clock) => new DateTimeOffset(clock, offset),
    ),
    DateTime: property('DateTime', ({ clock }) => clock),
    UtcDateTime: property('DateTime', ({ utc }) => utc),
    LocalDateTime: property('DateTime', ({ utc }) => utc.toLocal()),
    UtcTicks: property('Int64', ({ utc }) => utc.ticks),
    Offset: property('TimeSpan', ({ offset }) => BigInt(offset) * TICKS_PER.minute),
    TotalOffsetMinutes: property('int', ({ offset }) => offset),
    Subtract: [
      method([type], 'TimeSpan', (self, earlier) => self.utc.ticks - earlier.utc.ticks),
      method(['TimeSpan'], type, (self, ticks) => later(self, -ticks)),
    ],
    EqualsExact: method(
      [type],
      'Boolean',
      (self, other) => self.utc.ticks === other.utc.ticks && self.offset === other.offset,
    ),
    ToOffset: method(['TimeSpan'], type, (self, span) => self.toOffset(minutesOf(span))),
    ToLocalTime: method([], type, (self) => self.toLocal()),
    ToUniversalTime: method([], type, (self) => self.toOffset(0)),
    ToFileTime: method([], 'Int64', ({ utc }) => toFileTime(utc)),
    ToUnixTimeSeconds: sinceEpoch(TICKS_PER.second),
    ToUnixTimeMilliseconds: sinceEpoch(TICKS_PER.millisecond),
  };
}
