import { DAY_NAMES, INVARIANT, MONTH_NAMES, type Culture } from './culture';
import { customPattern, parsePattern } from './date-patterns';
import { DateTimeKind, DateTimeOffset, type DateTime } from './date-time';
import { reject } from './error';
import { TICKS_PER } from './time-span';

type Field = (clock: DateTime, length: number, value: DateTime | DateTimeOffset, culture: Culture) => string;

function padded(value: number, length: number): string {
  return String(value).padStart(length, '0');
}

function twoDigits(value: number, length: number): string {
  return padded(value, Math.min(length, 2));
}

function numberOrName(number: number, name: string | undefined, length: number): string {
  return length <= 2 ? padded(number, length) : (name ?? '').slice(0, length === 3 ? 3 : undefined);
}

function fraction({ ticks }: DateTime, length: number): string {
  return padded(Number(ticks % TICKS_PER.second), 7).slice(0, length);
}

function zone(offset: number, length: number): string {
  const hours = (offset < 0 ? '-' : '+') + twoDigits(Math.floor(Math.abs(offset) / 60), length);
  return length < 3 ? hours : `${hours}:${padded(Math.abs(offset) % 60, 2)}`;
}

const FIELDS: Readonly<Record<string, Field>> = {
  y: ({ year }, length) => padded(length <= 2 ? year % 100 : year, length),
  M: ({ month }, length) => numberOrName(month, MONTH_NAMES[month - 1], length),
  d: ({ day, dayOfWeek }, length) => numberOrName(day, DAY_NAMES[dayOfWeek], length),
  H: ({ hour }, length) => twoDigits(hour, length),
  h: ({ hour }, length) => twoDigits(hour % 12 || 12, length),
  m: ({ minute }, length) => twoDigits(minute, length),
  s: ({ second }, length) => twoDigits(second, length),
  f: fraction,
  F: (clock, length) => fraction(clock, length).replace(/0+$/, ''),
  t: ({ hour }, length) => (hour < 12 ? 'AM' : 'PM').slice(0, length),
  g: (_clock, _length, _value, { era }) => era,
  z: (_, length, { offset }) => zone(offset, length),
  K({ kind }, _, value) {
    if (value instanceof DateTimeOffset || kind === DateTimeKind.Local) return zone(value.offset, 3);
    return kind === DateTimeKind.Utc ? 'Z' : '';
  },
};

/** .NET's standard and custom date formats. */
export function formatDateTime(value: DateTime | DateTimeOffset, format = '', culture: Culture = INVARIANT): string {
  const clock = clockFor(value, format);
  const pattern = customPattern(format, culture) + (format === '' && value instanceof DateTimeOffset ? ' zzz' : '');
  let text = '';
  for (const part of parsePattern(pattern)) {
    const piece = typeof part === 'string' ? part : (FIELDS[part.letter]?.(clock, part.length, value, culture) ?? '');
    const isEmptyFraction = piece === '' && typeof part !== 'string' && part.letter === 'F';
    text = isEmptyFraction ? text.replace(/\.$/, '') : text + piece;
  }
  return text;
}

function clockFor(value: DateTime | DateTimeOffset, format: string): DateTime {
  if (!(value instanceof DateTimeOffset)) return format === 'U' ? value.toUniversal() : value;
  if (format === 'U') reject("'U' is not a format for a date with an offset.");
  return /^[rRu]$/.test(format) ? value.utc : value.clock;
}
