import { Decimal } from './decimal';
import { digitsOf, wholeDigits } from './digits';
import { attempt, reject } from './error';

export const NumberStyles = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowLeadingSign: 4,
  Integer: 7,
  AllowTrailingSign: 8,
  AllowParentheses: 16,
  AllowDecimalPoint: 32,
  AllowThousands: 64,
  Number: 111,
  AllowExponent: 128,
  Float: 167,
  AllowCurrencySymbol: 256,
  Currency: 383,
  Any: 511,
  AllowHexSpecifier: 512,
  HexNumber: 515,
  AllowBinarySpecifier: 1024,
  BinaryNumber: 1027,
} as const;

/** What Double.Parse allows by default. */
const DOUBLE_STYLES = NumberStyles.Float | NumberStyles.AllowThousands;

/** A number as it was written: `digits` times ten to the power `exponent`. */
interface Written {
  readonly sign: '' | '-';
  readonly digits: string;
  readonly exponent: number;
}

const NUMBER = /^([\t-\r ]*)([-+(]?)(?=\.?\d)([\d,]*)(\.\d*)?([eE][-+]?\d+)?([\t-\r ]*)(?:([-+)])([\t-\r ]*))?$/;

function read(text: string, styles: number): Written | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, before, opening, whole = '', fraction = '', exponent = '', after, closing, last] = match;
  const isEnclosed = opening === '(';
  if (isEnclosed !== (closing === ')') || (opening && closing && !isEnclosed)) return undefined;
  const needed =
    (before ? NumberStyles.AllowLeadingWhite : 0) |
    (after || last ? NumberStyles.AllowTrailingWhite : 0) |
    (isEnclosed ? NumberStyles.AllowParentheses : 0) |
    (opening && !isEnclosed ? NumberStyles.AllowLeadingSign : 0) |
    (closing && !isEnclosed ? NumberStyles.AllowTrailingSign : 0) |
    (whole.includes(',') ? NumberStyles.AllowThousands : 0) |
    (fraction ? NumberStyles.AllowDecimalPoint : 0) |
    (exponent ? NumberStyles.AllowExponent : 0);
  if (needed & ~styles) return undefined;
  const decimals = fraction.slice(1);
  return {
    sign: isEnclosed || opening === '-' || closing === '-' ? '-' : '',
    digits: whole.replaceAll(',', '') + decimals,
    exponent: Math.max(-1e9, Math.min(1e9, Number(exponent.slice(1)))) - decimals.length,
  };
}

export interface IntegerSize {
  readonly bits: number;
  readonly isSigned: boolean;
}

/** Cuts a value down to a size, as unchecked arithmetic does. */
export function wrap(value: bigint, { bits, isSigned }: IntegerSize): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function parseInteger(
  text: string,
  size: IntegerSize,
  styles: number = NumberStyles.Integer,
): bigint | undefined {
  if (styles & (NumberStyles.AllowHexSpecifier | NumberStyles.AllowBinarySpecifier))
    return parseBits(text, size, styles);
  const written = read(text, styles);
  if (!written) return undefined;
  const number = digitsOf(false, written.digits, written.digits.length + written.exponent);
  if (number.point > 20 || number.digits.length > number.point) return undefined;
  const value = BigInt(`${written.sign}0${wholeDigits(number)}`);
  return wrap(value, size) === value ? value : undefined;
}

// Hexadecimal and binary digits give the bits themselves, so FF is -1 in a signed byte.
function parseBits(text: string, size: IntegerSize, styles: number): bigint | undefined {
  const isHex = (styles & NumberStyles.AllowHexSpecifier) !== 0;
  const others = styles & ~(isHex ? NumberStyles.HexNumber : NumberStyles.BinaryNumber);
  if (others) reject('Hexadecimal and binary number styles can be combined only with those for white space.');
  const [, before, digits, after] = (isHex ? /^(\s*)([\da-f]+)(\s*)$/i : /^(\s*)([01]+)(\s*)$/).exec(text) ?? [];
  const needed = (before ? NumberStyles.AllowLeadingWhite : 0) | (after ? NumberStyles.AllowTrailingWhite : 0);
  if (digits === undefined || needed & ~styles) return undefined;
  const bits = BigInt(`${isHex ? '0x' : '0b'}${digits}`);
  return bits >> BigInt(size.bits) === 0n ? wrap(bits, size) : undefined;
}

export function parseDouble(text: string, styles: number = DOUBLE_STYLES): number | undefined {
  const written = read(text, styles);
  if (written) return Number(`${written.sign}${written.digits}e${written.exponent}`);
  const [, sign, name] = /^([-+]?)(infinity|nan)$/i.exec(text.trim()) ?? [];
  if (name === undefined) return undefined;
  return name.length === 3 ? NaN : sign === '-' ? -Infinity : Infinity;
}

export function parseDecimal(text: string, styles: number = NumberStyles.Number): Decimal | undefined {
  const written = read(text, styles);
  return written && attempt(() => Decimal.of(BigInt(written.sign + written.digits), -written.exponent));
}
