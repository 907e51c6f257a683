import { DAY_NAMES, INVARIANT, MONTH_NAMES, type Culture } from './culture';
import { customPattern, parsePattern, type PatternPart } from './date-patterns';
import { DateTime, DateTimeKind, DateTimeOffset } from './date-time';
import { reject } from './error';
import { TICKS_PER } from './time-span';

export const DateTimeStyles = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowInnerWhite: 4,
  AllowWhiteSpaces: 7,
  NoCurrentDateDefault: 8,
  AdjustToUniversal: 16,
  AssumeLocal: 32,
  AssumeUniversal: 64,
  RoundtripKind: 128,
} as const;

/** What a text said, each part as written. */
interface Fields {
  year?: string;
  month?: string;
  day?: string;
  weekday?: string;
  hour?: string;
  minute?: string;
  second?: string;
  fraction?: string;
  half?: string;
  zone?: string;
}

/** A clock reading, and the zone that came with it. */
export interface Reading {
  readonly clock: DateTime;
  readonly offset: number | undefined;
  readonly isUtc: boolean;
}

const ZONE = 'Z|GMT|[+-]\\d\\d?(?::\\d\\d?|\\d\\d)?';
const TIME = new RegExp(
  `(?:(?<=\\d)T|\\b)(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:[.,](?<fraction>\\d+))?)?|(?= ?[AP]M\\b))` +
    `(?: ?(?<half>[AP]M)\\b)?(?: ?(?<zone>${ZONE})$)?`,
  'i',
);

/** Reads the usual ways to write a date: year first, or month first, or with the month's English name. */
export function readDate(text: string, now: Date, styles: number = DateTimeStyles.None): Reading {
  const tidy = text.trim().replace(/\s+/g, ' ');
  const time = TIME.exec(tidy);
  const zone = time ? undefined : /(?:(?<=\d)Z| GMT|(?: [+-]|\+)\d\d?:\d\d)$/i.exec(tidy)?.[0];
  const date = readDatePart(time ? tidy.replace(time[0], ' ') : tidy.slice(0, tidy.length - (zone?.length ?? 0)));
  const isInterrupted = time && time.index > 0 && /\d/.test(tidy.slice(time.index + time[0].length));
  if (!date || isInterrupted || (!time && date.month === undefined))
    reject(`'${text}' is not a date such as 2024-03-15 14:30:00.`);
  return toReading({ zone: zone?.trim(), ...date, ...time?.groups }, now, styles);
}

function readDatePart(text: string): Fields | undefined {
  if (/[^a-z\d ,./-]|^[./-]|[./-]{2}/i.test(text)) return undefined;
  const numbers = text.match(/\d+/g) ?? [];
  const fields: Fields = {};
  for (const word of text.match(/[a-z]+/gi) ?? []) {
    const key =
      indexOfName(MONTH_NAMES, word) >= 0 ? 'month' : indexOfName(DAY_NAMES, word) >= 0 ? 'weekday' : undefined;
    if (!key || fields[key] !== undefined) return undefined;
    fields[key] = word;
  }
  const order = fieldOrder(numbers, fields.month !== undefined, /^\W*\d/.test(text));
  if (!order || numbers.some((number) => number.length > 4)) return undefined;
  order.forEach((key, index) => (fields[key] = numbers[index]));
  return fields;
}

function fieldOrder(numbers: string[], hasMonthName: boolean, startsWithNumber: boolean): (keyof Fields)[] | undefined {
  const shape = numbers.map((number) => (number.length > 2 ? 'Y' : 'n')).join('');
  const isYearFirst = startsWithNumber && Number(numbers[0]) > 31;
  const orders: Record<string, (keyof Fields)[]> = hasMonthName
    ? {
        Y: ['year'],
        n: ['day'],
        Yn: ['year', 'day'],
        nY: ['day', 'year'],
        nn: isYearFirst ? ['year', 'day'] : ['day', 'year'],
      }
    : {
        '': [],
        nn: ['month', 'day'],
        Yn: ['year', 'month'],
        nY: ['month', 'year'],
        Ynn: ['year', 'month', 'day'],
        nnY: ['month', 'day', 'year'],
        nnn: ['month', 'day', 'year'],
      };
  return orders[shape];
}

function indexOfName(names: readonly string[], word: string): number {
  const wanted = word.toLowerCase();
  return names.findIndex((name) => wanted === name.toLowerCase() || wanted === name.slice(0, 3).toLowerCase());
}

/** ParseExact. */
export function readExactDate(
  text: string,
  format: string,
  now: Date,
  styles = 0,
  culture: Culture = INVARIANT,
): Reading {
  if (format === '') reject('The date format is empty.');
  const fields: Fields = /^[rRuU]$/.test(format) && styles & DateTimeStyles.AssumeUniversal ? { zone: 'Z' } : {};
  let rest = styles & DateTimeStyles.AllowLeadingWhite ? text.trimStart() : text;
  if (styles & DateTimeStyles.AllowTrailingWhite) rest = rest.trimEnd();
  const mismatch = (): never => reject(`'${text}' is not a date in the format '${format}'.`);
  const parts = parsePattern(customPattern(format, culture));
  for (const [index, part] of parts.entries()) {
    if (styles & DateTimeStyles.AllowInnerWhite) rest = rest.trimStart();
    if (typeof part === 'string') {
      if (part === 'Z' && format.length > 1) fields.zone = part;
      if (rest.startsWith(part)) rest = rest.slice(part.length);
      else if (!isOptional(part, parts[index + 1], styles)) mismatch();
      continue;
    }
    const [key, source] = exactField(part.letter, part.length);
    const [found] = new RegExp(`^(?:${source})`, 'i').exec(rest) ?? mismatch();
    if (key && found !== '') fields[key] = found;
    rest = rest.slice(found.length);
  }
  if (rest !== '') mismatch();
  return toReading(fields, now, styles);
}

function isOptional(literal: string, next: PatternPart | undefined, styles: number): boolean {
  if (literal === ' ') return (styles & DateTimeStyles.AllowInnerWhite) !== 0;
  return literal === '.' && typeof next === 'object' && next.letter === 'F';
}

function exactField(letter: string, length: number): [keyof Fields | undefined, string] {
  const number = length === 1 ? '\\d\\d?' : '\\d\\d';
  const names = (all: readonly string[]): string =>
    all.map((name) => (length === 3 ? name.slice(0, 3) : name)).join('|');
  const fields: Record<string, [keyof Fields, string]> = {
    y: ['year', length <= 2 ? number : `\\d{${length}}`],
    M: ['month', length <= 2 ? number : names(MONTH_NAMES)],
    d: length <= 2 ? ['day', number] : ['weekday', names(DAY_NAMES)],
    H: ['hour', number],
    h: ['hour', `0\\d|1[0-2]${length === 1 ? '|\\d(?!\\d)' : ''}`],
    m: ['minute', number],
    s: ['second', number],
    f: ['fraction', `\\d{${length}}`],
    F: ['fraction', `\\d{0,${length}}`],
    t: ['half', length === 1 ? '[AP]' : '[AP]M'],
    z: ['zone', `[+-]${length <= 2 ? number : '\\d\\d?:?\\d\\d'}`],
    K: ['zone', 'Z|[+-]\\d\\d?:?\\d\\d|'],
  };
  return fields[letter] ?? [undefined, 'A\\.?D\\.?'];
}

function toReading(fields: Fields, now: Date, styles: number): Reading {
  const { weekday, minute = 0, second = 0, fraction = '0', zone } = fields;
  const today = styles & DateTimeStyles.NoCurrentDateDefault ? new DateTime(0n) : DateTime.local(now);
  const [year, month, day] = dateOf(fields, today);
  const whole = DateTime.of(year, month, day, hourOf(fields), Number(minute), Number(second));
  const clock = whole.addTicks(BigInt(Math.round(Number(`0.${fraction}`) * Number(TICKS_PER.second))));
  if (weekday !== undefined && indexOfName(DAY_NAMES, weekday) !== clock.dayOfWeek) {
    reject(`The date is a ${DAY_NAMES[clock.dayOfWeek]}, not a ${weekday}.`);
  }
  const [, sign, hours = 0, minutes = 0] = /^([+-])(\d\d??):?(\d\d)?$/.exec(zone ?? '') ?? [];
  const offset = zone === undefined ? undefined : (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) + 0;
  return { clock, offset, isUtc: zone !== undefined && sign === undefined };
}

function dateOf({ year, month, day }: Fields, today: DateTime): [number, number, number] {
  if (year === undefined && month === undefined && day === undefined) return [today.year, today.month, today.day];
  // Two digits are a year from 1950 to 2049.
  const century = year !== undefined && year.length <= 2 ? (Number(year) < 50 ? 2000 : 1900) : 0;
  const monthNumber = /^\d/.test(month ?? '1') ? Number(month ?? 1) : indexOfName(MONTH_NAMES, month ?? '') + 1;
  return [century + Number(year ?? today.year), monthNumber, Number(day ?? 1)];
}

function hourOf({ hour = '0', half }: Fields): number {
  if (half === undefined) return Number(hour);
  if (/^p/i.test(half)) return Number(hour) < 12 ? Number(hour) + 12 : Number(hour);
  return Number(hour) > 12 ? reject(`The hour ${hour} is not in the morning.`) : Number(hour) % 12;
}

/** A time that came with a zone becomes local time, unless the styles say otherwise. */
export function toDateTime({ clock, offset, isUtc }: Reading, styles: number = DateTimeStyles.None): DateTime {
  const assumed =
    styles & DateTimeStyles.AssumeUniversal ? 0 : styles & DateTimeStyles.AssumeLocal ? clock.offset : undefined;
  if (offset === undefined && assumed === undefined) return clock;
  const { utc } = new DateTimeOffset(clock, offset ?? assumed);
  const staysUtc = styles & DateTimeStyles.AdjustToUniversal || (isUtc && styles & DateTimeStyles.RoundtripKind);
  return staysUtc ? utc : utc.toLocal();
}

export function toDateTimeOffset({ clock, offset }: Reading, styles: number = DateTimeStyles.None): DateTimeOffset {
  const assumed = clock.withKind(styles & DateTimeStyles.AssumeUniversal ? DateTimeKind.Utc : DateTimeKind.Local);
  const value = new DateTimeOffset(assumed, offset);
  return styles & DateTimeStyles.AdjustToUniversal ? value.toOffset(0) : value;
}

/** DateTime.Parse. A text with no date is taken as today's. */
export function parseDateTime(text: string, now: Date): DateTime {
  return toDateTime(readDate(text, now));
}
