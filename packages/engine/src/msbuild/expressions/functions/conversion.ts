import { INVARIANT } from '../../../bcl/culture';
import { parseDateTime } from '../../../bcl/date-parse';
import { DateTimeOffset } from '../../../bcl/date-time';
import { Decimal } from '../../../bcl/decimal';
import { attempt, reject } from '../../../bcl/error';
import { roundDouble } from '../../../bcl/math';
import { parseDecimal, parseDouble, parseInteger, wrap } from '../../../bcl/number-parse';
import { compareLinguistically, compareOrdinal } from '../../../bcl/text';
import type { Site } from '../scope';
import { isEnumName } from './enums';
import { formatValue } from './text-of-values';
import { box, INTEGER_TYPES, isIntegerName, rawOf, typeOf, type TypeName, type Value } from './values';

type Present = NonNullable<Value>;
type Numeric = bigint | number | Decimal;

/** Convert.ChangeType; undefined where that throws. */
export function convert(value: Present, target: TypeName, site: Site): Present | undefined {
  const source = typeOf(value);
  if (source === target) return value;
  if (typeof value === 'string') return parseAs(value, target, site);
  const number = numberOf(value);
  if (target === 'String')
    return number !== undefined || source === 'DateTime' ? formatValue(value, '', INVARIANT) : undefined;
  if (number === undefined) return undefined;
  const other = source === 'Char' ? target : source;
  if ((source === 'Char' || target === 'Char') && !isIntegerName(other) && !isEnumName(other)) return undefined;
  return convertNumber(number, target, source === 'Single' ? 7 : 15);
}

export function convertOrReject(value: Present, target: TypeName, site: Site): Present {
  return (
    convert(value, target, site) ?? reject(`'${formatValue(value, '', INVARIANT)}' cannot be converted to ${target}.`)
  );
}

function parseDotNetBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

function parseAs(text: string, target: TypeName, site: Site): Present | undefined {
  if (target === 'Boolean') return parseDotNetBoolean(text);
  if (target === 'Char') return text.length === 1 ? box(target, text) : undefined;
  if (target === 'DateTime') return attempt(() => box(target, parseDateTime(text, site.scope.system.now())));
  let number: Numeric | undefined;
  if (isIntegerName(target)) number = parseInteger(text, INTEGER_TYPES[target]);
  else if (target === 'Decimal') number = parseDecimal(text);
  else if (target === 'Double' || target === 'Single') number = parseDouble(text);
  return number === undefined ? undefined : convertNumber(number, target, 15);
}

function numberOf(value: Exclude<Present, string>): Numeric | undefined {
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (value.type === 'Char') return BigInt(value.raw.charCodeAt(0));
  if (value.type === 'Double' || value.type === 'Single' || value.type === 'Decimal') return value.raw;
  return isIntegerName(value.type) || isEnumName(value.type) ? BigInt(value.raw as bigint | number) : undefined;
}

function convertNumber(number: Numeric, target: TypeName, precision: number): Present | undefined {
  const double = number instanceof Decimal ? number.toNumber() : Number(number);
  if (target === 'Double') return box(target, double);
  if (target === 'Single') return box(target, Math.fround(double));
  if (target === 'Boolean') return double !== 0;
  if (target === 'Decimal') {
    if (typeof number === 'number') return attempt(() => box(target, Decimal.fromNumber(number, precision)));
    return box(target, typeof number === 'bigint' ? Decimal.of(number) : number);
  }
  const size = target === 'Char' ? INTEGER_TYPES.UInt16 : isIntegerName(target) ? INTEGER_TYPES[target] : undefined;
  if (!size || !Number.isFinite(double)) return undefined;
  const whole =
    number instanceof Decimal
      ? number.round().units
      : BigInt(typeof number === 'number' ? roundDouble(number) : number);
  if (wrap(whole, size) !== whole) return undefined;
  return isIntegerName(target) ? box(target, whole) : box('Char', String.fromCharCode(Number(whole)));
}

/** CompareTo, for two values of one type; undefined for a type with no order. */
export function compareValues(left: Present, right: Present): number | undefined {
  if (typeof left === 'string') return compareLinguistically(left, String(right), false);
  if (typeof left === 'boolean') return Number(left) - Number(right);
  const other = rawOf(right);
  switch (left.type) {
    case 'Char':
      return compareOrdinal(left.raw, String(other));
    case 'Guid':
      return Math.sign(compareOrdinal(left.raw, String(other)));
    case 'Decimal':
    case 'Version':
      return left.raw.compareTo(other as never);
    case 'DateTime':
    case 'DateTimeOffset':
      return Math.sign(Number(instantOf(left.raw) - instantOf(other as typeof left.raw)));
    default:
      return compareNumbers(left.type, left.raw, other);
  }
}

function instantOf(date: DateTimeOffset | { ticks: bigint }): bigint {
  return date instanceof DateTimeOffset ? date.utc.ticks : date.ticks;
}

function compareNumbers(type: TypeName, left: unknown, right: unknown): number | undefined {
  if (typeof left === 'bigint' && typeof right === 'bigint') {
    // The types below 32 bits answer with the difference itself.
    return isIntegerName(type) && INTEGER_TYPES[type].bits < 32
      ? Number(left - right)
      : Math.sign(Number(left - right));
  }
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  // NaN sorts first, and equals itself.
  if (Number.isNaN(left) || Number.isNaN(right)) return Number(Number.isNaN(right)) - Number(Number.isNaN(left));
  return left === right ? 0 : Math.sign(left - right);
}

/** Object.Equals. */
export function areEqualValues(left: Value, right: Value): boolean {
  if (left === null || right === null || typeof left !== 'object' || typeof right !== 'object') return left === right;
  if (left.type !== right.type) return false;
  if (left.type === 'Uri' && right.type === 'Uri') return left.raw.equals(right.raw);
  if (left.type === 'OSPlatform' && right.type === 'OSPlatform')
    return left.raw.toUpperCase() === right.raw.toUpperCase();
  const order = compareValues(left, right);
  return order === undefined ? left.type === 'CultureInfo' && left.raw === right.raw : order === 0;
}
