import { MidpointRounding } from './decimal';
import { checkRange } from './error';

function roundWhole(value: number, mode: number): number {
  if (mode === MidpointRounding.ToZero) return Math.trunc(value);
  if (mode === MidpointRounding.ToNegativeInfinity) return Math.floor(value);
  if (mode === MidpointRounding.ToPositiveInfinity) return Math.ceil(value);
  const awayFromZero = Math.round(Math.abs(value));
  const isOddTie = Math.abs(value % 1) === 0.5 && awayFromZero % 2 === 1;
  return copySign(mode === MidpointRounding.ToEven && isOddTie ? awayFromZero - 1 : awayFromZero, value);
}

/** Math.Round. */
export function roundDouble(value: number, decimals = 0, mode: number = MidpointRounding.ToEven): number {
  const scale = 10 ** checkRange('number of decimals', decimals, 0, 15);
  return Math.abs(value) < 1e16 ? roundWhole(value * scale, mode) / scale : value;
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function copySign(magnitude: number, sign: number): number {
  return isNegative(sign) ? -Math.abs(magnitude) : Math.abs(magnitude);
}

/** The remainder of a division whose quotient is rounded to the nearest integer. */
export function ieeeRemainder(dividend: number, divisor: number): number {
  const regular = dividend % divisor;
  const other = regular - Math.abs(divisor) * Math.sign(dividend);
  if (Math.abs(other) !== Math.abs(regular)) return Math.abs(other) < Math.abs(regular) ? other : regular;
  return Math.abs(roundDouble(dividend / divisor)) > Math.abs(dividend / divisor) ? other : regular;
}

/** The next double above a value. */
export function nextUp(value: number): number {
  if (Number.isNaN(value) || value === Infinity) return value;
  if (value === 0) return Number.MIN_VALUE;
  const doubles = Float64Array.of(value);
  const bits = new BigInt64Array(doubles.buffer);
  bits[0] = (bits[0] ?? 0n) + (value > 0 ? 1n : -1n);
  return doubles[0] ?? value;
}
