/** A number as `0.digits` times ten to the power `point`. Zero has no digits, and no digits end in 0. */
export interface Digits {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

export function digitsOf(negative: boolean, written: string, point: number): Digits {
  let start = 0;
  let end = written.length;
  while (written[start] === '0') start++;
  while (end > start && written[end - 1] === '0') end--;
  return { negative, digits: written.slice(start, end), point: start === end ? 0 : point - start };
}

export function digitsOfInteger(value: bigint, scale = 0): Digits {
  const written = (value < 0n ? -value : value).toString();
  return digitsOf(value < 0n, written, written.length - scale);
}

/** With no precision, the fewest digits that read back as the same number. */
export function digitsOfDouble(value: number, precision?: number): Digits {
  const [mantissa = '', exponent] = Math.abs(value)
    .toExponential(precision === undefined ? undefined : precision - 1)
    .split('e');
  return digitsOf(value < 0 || Object.is(value, -0), mantissa.replace('.', ''), Number(exponent) + 1);
}

export function exactDigitsOfDouble(value: number): Digits {
  let doublings = 0;
  let whole = Math.abs(value);
  for (; !Number.isInteger(whole); whole *= 2) doublings++;
  const magnitude = digitsOfInteger(BigInt(whole) * 5n ** BigInt(doublings), doublings);
  return { ...magnitude, negative: value < 0 || Object.is(value, -0) };
}

/** Keeps `count` significant digits. A half rounds away from zero, or to an even digit. */
export function roundDigits(number: Digits, count: number, halfToEven = false): Digits {
  const { negative, digits, point } = number;
  if (count >= digits.length) return number;
  if (count < 0) return digitsOf(negative, '', 0);
  const kept = digits.slice(0, count);
  const isEvenTie = halfToEven && digits.slice(count) === '5' && Number(kept.at(-1) ?? 0) % 2 === 0;
  if (digits.charAt(count) < '5' || isEvenTie) return digitsOf(negative, kept, point);
  const raised = (BigInt(`1${kept}`) + 1n).toString();
  return raised.startsWith('2') ? digitsOf(negative, '1', point + 1) : digitsOf(negative, raised.slice(1), point);
}

/** Empty for a number below one. */
export function wholeDigits({ digits, point }: Digits): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

export function fractionDigits({ digits, point }: Digits): string {
  return point < 0 ? '0'.repeat(-point) + digits : digits.slice(point);
}
