import { INVARIANT, type Culture } from './culture';
import { formatCustomNumber, groupThousands } from './custom-number-format';
import { Decimal } from './decimal';
import {
  digitsOfDouble,
  digitsOfInteger,
  exactDigitsOfDouble,
  fractionDigits,
  roundDigits,
  wholeDigits,
  type Digits,
} from './digits';
import { checkRange, reject } from './error';

export interface NumberFormatOptions {
  /** The width of the number's type: 32 for an int or a float. */
  readonly bits?: number;
  readonly culture?: Culture;
}

const MOST_DIGITS = 100_000;

/** .NET's standard and custom numeric formats. A bigint is an integer type, and a number a floating-point one. */
export function formatNumber(value: number | bigint | Decimal, format = '', options: NumberFormatOptions = {}): string {
  const { bits = 64, culture = INVARIANT } = options;
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return Number.isNaN(value) ? 'NaN' : (value < 0 ? '-' : '') + culture.infinity;
  }
  if (format === '' && typeof value !== 'number') return value.toString();
  const [, letter, written] = /^([A-Za-z])(\d*)$/.exec(format || 'G') ?? [];
  if (letter === undefined) {
    const digits = typeof value === 'number' ? digitsOfDouble(value, bits === 32 ? 7 : 15) : exactDigits(value);
    return formatCustomNumber(digits, format, typeof value === 'number');
  }
  const precision = written ? checkRange('precision', Number(written), 0, MOST_DIGITS) : undefined;
  if (typeof value === 'bigint' && /[BDX]/i.test(letter)) return formatInRadix(value, letter, precision ?? 0, bits);
  if (/[GR]/i.test(letter)) return formatGeneral(value, letter, precision, bits);
  return formatFixed(exactDigits(value), letter, precision, culture, typeof value === 'number');
}

function exactDigits(value: number | bigint | Decimal): Digits {
  if (value instanceof Decimal) return value.digits;
  return typeof value === 'bigint' ? digitsOfInteger(value) : exactDigitsOfDouble(value);
}

function formatInRadix(value: bigint, letter: string, width: number, bits: number): string {
  if (/D/i.test(letter))
    return value < 0n ? `-${String(-value).padStart(width, '0')}` : String(value).padStart(width, '0');
  const digits = BigInt.asUintN(bits, value).toString(/B/i.test(letter) ? 2 : 16);
  return (letter === 'X' ? digits.toUpperCase() : digits).padStart(width, '0');
}

function formatGeneral(
  value: number | bigint | Decimal,
  letter: string,
  given: number | undefined,
  bits: number,
): string {
  const isFloating = typeof value === 'number';
  const precision = isFloating && /R/i.test(letter) ? undefined : given;
  if (!isFloating && (value instanceof Decimal ? precision === undefined : !precision)) return value.toString();
  const number =
    isFloating && !precision
      ? shortestDigits(value, bits)
      : roundDigits(exactDigits(value), precision || 29, isFloating);
  const sign = number.negative ? '-' : '';
  const widest = precision || (isFloating ? Math.max(number.digits.length, bits === 32 ? 9 : 17) : 29);
  if (number.point > widest || number.point < -3) {
    return sign + scientific(number, number.digits.length - 1, letter === letter.toUpperCase() ? 'E' : 'e', 2);
  }
  return sign + fixed(number, fractionDigits(number).length, false);
}

function shortestDigits(value: number, bits: number): Digits {
  if (bits !== 32) return digitsOfDouble(value);
  let precision = 1;
  while (precision < 9 && Math.fround(Number(value.toPrecision(precision))) !== value) precision++;
  return roundDigits(exactDigitsOfDouble(value), precision, true);
}

function formatFixed(
  exact: Digits,
  letter: string,
  precision: number | undefined,
  culture: Culture,
  isFloating: boolean,
): string {
  const kind = letter.toUpperCase();
  if (!'CEFNP'.includes(kind)) reject(`'${letter}' is not a format for this type of number.`);
  const decimals = precision ?? (kind === 'E' ? 6 : kind === 'C' ? 2 : culture.decimalDigits);
  const scaled = kind === 'P' && exact.digits !== '' ? { ...exact, point: exact.point + 2 } : exact;
  const number = roundDigits(scaled, decimals + (kind === 'E' ? 1 : scaled.point), isFloating);
  // Only floating-point types have a negative zero.
  const isNegative = number.negative && (isFloating || number.digits !== '');
  const text = kind === 'E' ? scientific(number, decimals, letter, 3) : fixed(number, decimals, kind !== 'F');
  if (kind === 'C') return isNegative ? culture.negativeCurrency.replace('#', text) : culture.currencySymbol + text;
  return (isNegative ? '-' : '') + text + (kind === 'P' ? culture.percentSuffix : '');
}

function fixed(number: Digits, decimals: number, isGrouped: boolean): string {
  const whole = wholeDigits(number) || '0';
  const fraction = decimals > 0 ? `.${fractionDigits(number).padEnd(decimals, '0')}` : '';
  return (isGrouped ? groupThousands(whole).join('') : whole) + fraction;
}

function scientific(number: Digits, decimals: number, letter: string, exponentWidth: number): string {
  const exponent = number.digits === '' ? 0 : number.point - 1;
  const power = String(Math.abs(exponent)).padStart(exponentWidth, '0');
  return `${fixed({ ...number, point: 1 }, decimals, false)}${letter}${exponent < 0 ? '-' : '+'}${power}`;
}
