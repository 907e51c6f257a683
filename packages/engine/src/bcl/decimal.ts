import { digitsOfDouble, digitsOfInteger, type Digits } from './digits';
import { checkRange, reject } from './error';

export const MidpointRounding = {
  ToEven: 0,
  AwayFromZero: 1,
  ToZero: 2,
  ToNegativeInfinity: 3,
  ToPositiveInfinity: 4,
} as const;

const LARGEST = 0xffffffff_ffffffff_ffffffffn;
const MOST_DECIMALS = 28;

function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function divideRounding(dividend: bigint, divisor: bigint, mode: number = MidpointRounding.ToEven): bigint {
  const quotient = dividend / divisor;
  const excess = magnitude(dividend % divisor) * 2n;
  if (excess === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const half = magnitude(divisor);
  const roundsAwayByMode = [
    excess > half || (excess === half && quotient % 2n !== 0n),
    excess >= half,
    false,
    isNegative,
    !isNegative,
  ];
  return roundsAwayByMode[mode] ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** System.Decimal: a 96-bit integer with up to 28 decimals. Trailing zeros are kept. */
export class Decimal {
  static readonly largest = new Decimal(LARGEST, 0);

  private constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  /** `units` over ten to the power `scale`, rounded to fit. */
  static of(units: bigint, scale = 0): Decimal {
    if (scale < 0) return Decimal.of(units * powerOfTen(Math.min(-scale, 30)));
    const length = magnitude(units).toString().length;
    if (scale - MOST_DECIMALS > length) return new Decimal(0n, MOST_DECIMALS);
    for (let dropped = Math.max(0, scale - MOST_DECIMALS, length - 29); dropped <= scale; dropped++) {
      const rounded = divideRounding(units, powerOfTen(dropped));
      if (magnitude(rounded) <= LARGEST) return new Decimal(rounded, scale - dropped);
    }
    reject('The number is too large for a Decimal.');
  }

  /** A double gives 15 digits, and a float 7. */
  static fromNumber(value: number, precision = 15): Decimal {
    if (!Number.isFinite(value)) reject('The number is too large for a Decimal.');
    const { negative, digits, point } = digitsOfDouble(value, precision);
    return Decimal.of(BigInt(`${negative ? '-' : ''}0${digits}`), digits.length - point);
  }

  get digits(): Digits {
    return digitsOfInteger(this.units, this.scale);
  }

  add(other: Decimal): Decimal {
    const [left, right, scale] = this.alignedWith(other);
    return Decimal.of(left + right, scale);
  }

  multiply(other: Decimal): Decimal {
    return Decimal.of(this.units * other.units, this.scale + other.scale);
  }

  divide(other: Decimal): Decimal {
    const [dividend, divisor] = this.dividedBy(other);
    let scale = Math.max(0, this.scale - other.scale);
    const fits = (decimals: number): boolean =>
      decimals <= MOST_DECIMALS && magnitude(divideRounding(dividend * powerOfTen(decimals), divisor)) <= LARGEST;
    while ((dividend * powerOfTen(scale)) % divisor !== 0n && fits(scale + 1)) scale++;
    let units = divideRounding(dividend * powerOfTen(scale), divisor);
    const isExact = (dividend * powerOfTen(scale)) % divisor === 0n;
    for (; !isExact && scale > 0 && units % 10n === 0n; scale--) units /= 10n;
    return Decimal.of(units, scale);
  }

  remainder(other: Decimal): Decimal {
    const [dividend, divisor, scale] = this.dividedBy(other);
    return magnitude(dividend) < magnitude(divisor) ? this : Decimal.of(dividend % divisor, scale);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return new Decimal(magnitude(this.units), this.scale);
  }

  round(decimals = 0, mode: number = MidpointRounding.ToEven): Decimal {
    checkRange('number of decimals', decimals, 0, MOST_DECIMALS);
    if (decimals >= this.scale) return this;
    return new Decimal(divideRounding(this.units, powerOfTen(this.scale - decimals), mode), decimals);
  }

  compareTo(other: Decimal): number {
    const [left, right] = this.alignedWith(other);
    return Math.sign(Number(left - right));
  }

  toNumber(): number {
    return Number(this.units) / Number(powerOfTen(this.scale));
  }

  toString(): string {
    const written = magnitude(this.units)
      .toString()
      .padStart(this.scale + 1, '0');
    const point = written.length - this.scale;
    return `${this.units < 0n ? '-' : ''}${written.slice(0, point)}${this.scale > 0 ? '.' : ''}${written.slice(point)}`;
  }

  private dividedBy(other: Decimal): [bigint, bigint, number] {
    if (other.units === 0n) reject('A number cannot be divided by zero.');
    return this.alignedWith(other);
  }

  private alignedWith(other: Decimal): [bigint, bigint, number] {
    const scale = Math.max(this.scale, other.scale);
    return [this.units * powerOfTen(scale - this.scale), other.units * powerOfTen(scale - other.scale), scale];
  }
}
