// A TimeSpan is its number of ticks, each 100 nanoseconds.
import { reject } from './error';

export const TICKS_PER = {
  microsecond: 10n,
  millisecond: 10_000n,
  second: 10_000_000n,
  minute: 600_000_000n,
  hour: 36_000_000_000n,
  day: 864_000_000_000n,
} as const;

export function checkedSpan(ticks: bigint): bigint {
  return BigInt.asIntN(64, ticks) === ticks ? ticks : reject('The time span is too long.');
}

export function spanOfDouble(ticks: number): bigint {
  if (!Number.isFinite(ticks)) reject('The time span is too long, or is not a number.');
  return ticks === 2 ** 63 ? 2n ** 63n - 1n : checkedSpan(BigInt(Math.trunc(ticks)));
}

/** Days, hours, minutes, seconds, milliseconds and microseconds, as many as are given. */
export function spanOfParts(parts: readonly (number | bigint)[]): bigint {
  const units = Object.values(TICKS_PER).reverse();
  return checkedSpan(parts.reduce<bigint>((ticks, part, index) => ticks + BigInt(part) * (units[index] ?? 0n), 0n));
}

interface SpanParts {
  readonly d: string;
  readonly h: string;
  readonly m: string;
  readonly s: string;
  /** Seven digits. */
  readonly fraction: string;
}

function partsOf(span: bigint): SpanParts {
  const ticks = span < 0n ? -span : span;
  return {
    d: String(ticks / TICKS_PER.day),
    h: String((ticks / TICKS_PER.hour) % 24n),
    m: String((ticks / TICKS_PER.minute) % 60n),
    s: String((ticks / TICKS_PER.second) % 60n),
    fraction: String(ticks % TICKS_PER.second).padStart(7, '0'),
  };
}

export function formatTimeSpan(span: bigint, format = ''): string {
  const parts = partsOf(span);
  if (format.length > 1) return formatCustom(parts, format);
  const [hasDays, hasFraction] = [parts.d !== '0', span % TICKS_PER.second !== 0n];
  const constant = `${hasDays ? "d'.'" : ''}hh':'mm':'ss${hasFraction ? "'.'fffffff" : ''}`;
  const standard: Record<string, string> = {
    '': constant,
    c: constant,
    t: constant,
    T: constant,
    g: `${hasDays ? "d':'" : ''}h':'mm':'ss${hasFraction ? "'.'FFFFFFF" : ''}`,
    G: "d':'hh':'mm':'ss'.'fffffff",
  };
  return (span < 0n ? '-' : '') + formatCustom(parts, standard[format] ?? badFormat(format));
}

const TOKEN = /'((?:\\[^]|[^'\\])*)'|"((?:\\[^]|[^"\\])*)"|\\([^])|%([dhmsfF])|(([dhmsfF])\6*)|[^]/g;

/** A run of one letter in a custom format, such as `hh`. */
interface Field {
  readonly letter: string;
  readonly length: number;
}

function customParts(format: string): (Field | string)[] {
  if (format.length < 2) badFormat(format);
  return Array.from(format.matchAll(TOKEN), ([, single, double, escaped, alone, run]) => {
    const literal = (single ?? double)?.replace(/\\([^])/g, '$1') ?? escaped;
    if (literal !== undefined) return literal;
    const field = alone ?? run ?? '';
    if (!/^(?:d{1,8}|hh?|mm?|ss?|f{1,7}|F{1,7})$/.test(field)) badFormat(format);
    return { letter: field.charAt(0), length: field.length };
  });
}

function formatCustom(parts: SpanParts, format: string): string {
  const write = ({ letter, length }: Field): string => {
    if (letter === 'd' || letter === 'h' || letter === 'm' || letter === 's')
      return parts[letter].padStart(length, '0');
    const digits = parts.fraction.slice(0, length);
    return letter === 'F' ? digits.replace(/0+$/, '') : digits;
  };
  return customParts(format)
    .map((part) => (typeof part === 'string' ? part : write(part)))
    .join('');
}

function badFormat(format: string): never {
  reject(`'${format}' is not a format for a time span. Put a backslash before each separator, as in hh\\:mm.`);
}

const SPAN = /^(-?)(?:(\d+)|(?:(\d+)[.:](?=\d+:\d+:)|(\d+)\.)?(\d+):(\d+)(?::(\d+|(?=\.))(?:\.(\d{1,7}))?)?)$/;

export function parseTimeSpan(text: string): bigint {
  const match = SPAN.exec(text.trim()) ?? reject(`'${text}' is not a time span such as 1.02:30:00.`);
  const [, sign, onlyDays, longDays, shortDays, hours = '0', minutes = '0', seconds, fraction] = match;
  const days = onlyDays ?? longDays ?? shortDays;
  let parts = [days ?? '0', hours, minutes, seconds || '0'];
  // Of three numbers, a first that cannot be hours is days.
  if (days === undefined && seconds && fraction === undefined && Number(hours) > 23) parts = parts.slice(1);
  if (parts.some((part, index) => Number(part) > ([Infinity, 23, 59, 59][index] ?? 0))) {
    reject(`In the time span '${text}', the hours, minutes or seconds are too large.`);
  }
  const ticks = spanOfParts(parts.map(BigInt)) + BigInt((fraction ?? '').padEnd(7, '0'));
  return checkedSpan(sign ? -ticks : ticks);
}

export function parseExactTimeSpan(text: string, format: string): bigint {
  if (/^[ctTgG]$/.test(format)) return parseTimeSpan(text);
  const mismatch = (): never => reject(`'${text}' is not a time span in the format '${format}'.`);
  const found: Record<string, string> = {};
  let rest = text;
  for (const part of customParts(format)) {
    const piece = typeof part === 'string' ? part : (digitsFor(part).exec(rest)?.[0] ?? mismatch());
    if (!rest.startsWith(piece)) mismatch();
    if (typeof part !== 'string') found[part.letter.toLowerCase()] = piece;
    rest = rest.slice(piece.length);
  }
  const { d = 0, h = 0, m = 0, s = 0, f } = found;
  return rest === '' ? parseTimeSpan(`${d}.${h}:${m}:${s}.${f || 0}`) : mismatch();
}

function digitsFor({ letter, length }: Field): RegExp {
  const most = length > 1 || /f/i.test(letter) ? length : letter === 'd' ? 8 : 2;
  return new RegExp(`^\\d{${letter === 'F' ? 0 : length},${most}}`);
}
