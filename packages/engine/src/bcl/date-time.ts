import { checkRange, reject } from './error';
import { TICKS_PER } from './time-span';

export const DateTimeKind = { Unspecified: 0, Utc: 1, Local: 2 } as const;

export const UNIX_EPOCH_TICKS = 621_355_968_000_000_000n;
export const FILE_TIME_EPOCH_TICKS = 504_911_232_000_000_000n;
export const LAST_TICK = 3_155_378_975_999_999_999n;
const UNIX_EPOCH_MILLISECONDS = 62_135_596_800_000;
const DAY_MILLISECONDS = 86_400_000;

export function daysInMonth(year: number, month: number): number {
  checkRange('year', year, 1, 9999);
  if (checkRange('month', month, 1, 12) !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function clamped(ticks: bigint): bigint {
  return ticks < 0n ? 0n : ticks > LAST_TICK ? LAST_TICK : ticks;
}

function offsetAt(unixMilliseconds: number): number {
  return -new Date(unixMilliseconds).getTimezoneOffset() | 0;
}

/** System.DateTime: a reading of a clock, in ticks since the year 1. Local time is that of this process. */
export class DateTime {
  /** The same reading, as if it were in UTC. */
  private readonly clock: Date;

  constructor(
    readonly ticks: bigint,
    readonly kind: number = DateTimeKind.Unspecified,
    /** Which of the two is meant, in the hour that is repeated when summer time ends. */
    private readonly isFirstOfTwo = false,
  ) {
    if (ticks < 0n || ticks > LAST_TICK) reject('The date is outside the years 1 to 9999.');
    this.clock = new Date(Number(ticks / TICKS_PER.millisecond) - UNIX_EPOCH_MILLISECONDS);
  }

  static utc(date: Date): DateTime {
    return new DateTime(BigInt(date.getTime()) * TICKS_PER.millisecond + UNIX_EPOCH_TICKS, DateTimeKind.Utc);
  }

  static local(date: Date): DateTime {
    return DateTime.utc(date).toLocal();
  }

  static of(year: number, month: number, day: number, hour = 0, minute = 0, second = 0, millisecond = 0): DateTime {
    const date = new Date(0);
    date.setUTCFullYear(year, month - 1, checkRange('day', day, 1, daysInMonth(year, month)));
    date.setUTCHours(checkRange('hour', hour, 0, 23), checkRange('minute', minute, 0, 59));
    date.setUTCSeconds(checkRange('second', second, 0, 59), checkRange('millisecond', millisecond, 0, 999));
    return DateTime.utc(date).withKind(DateTimeKind.Unspecified);
  }

  get year(): number {
    return this.clock.getUTCFullYear();
  }

  get month(): number {
    return this.clock.getUTCMonth() + 1;
  }

  get day(): number {
    return this.clock.getUTCDate();
  }

  get hour(): number {
    return this.clock.getUTCHours();
  }

  get minute(): number {
    return this.clock.getUTCMinutes();
  }

  get second(): number {
    return this.clock.getUTCSeconds();
  }

  get millisecond(): number {
    return this.clock.getUTCMilliseconds();
  }

  /** Sunday is 0. */
  get dayOfWeek(): number {
    return this.clock.getUTCDay();
  }

  get dayOfYear(): number {
    return Number((this.ticks - DateTime.of(this.year, 1, 1).ticks) / TICKS_PER.day) + 1;
  }

  get timeOfDay(): bigint {
    return this.ticks % TICKS_PER.day;
  }

  get date(): DateTime {
    return this.addTicks(-this.timeOfDay);
  }

  /** Minutes ahead of UTC. A local time that is skipped or repeated is taken as standard time. */
  get offset(): number {
    if (this.kind === DateTimeKind.Utc) return 0;
    const reading = this.clock.getTime();
    const nearby = [offsetAt(reading - DAY_MILLISECONDS), offsetAt(reading + DAY_MILLISECONDS)];
    const consistent = nearby.filter((offset) => offsetAt(reading - offset * 60_000) === offset);
    return (this.isFirstOfTwo ? Math.max : Math.min)(...(consistent.length > 0 ? consistent : nearby));
  }

  get isDaylightSavingTime(): boolean {
    const inMonth = (month: number): number => DateTime.of(this.year, month, 1).offset;
    return this.kind !== DateTimeKind.Utc && this.offset > Math.min(inMonth(1), inMonth(7));
  }

  withKind(kind: number): DateTime {
    return new DateTime(this.ticks, kind);
  }

  addTicks(ticks: bigint): DateTime {
    return new DateTime(this.ticks + ticks, this.kind, this.isFirstOfTwo);
  }

  /** A number of days, hours and so on, which may have a fraction. */
  addUnits(count: number, ticksPerUnit: bigint): DateTime {
    if (!Number.isFinite(count)) reject('The date is outside the years 1 to 9999.');
    const whole = Math.trunc(count);
    return this.addTicks(BigInt(whole) * ticksPerUnit + BigInt(Math.trunc((count - whole) * Number(ticksPerUnit))));
  }

  addMonths(count: number): DateTime {
    const months = this.year * 12 + this.month - 1 + count;
    const [year, month] = [Math.floor(months / 12), (months % 12) + 1];
    const date = DateTime.of(year, month, Math.min(this.day, daysInMonth(year, month)));
    return new DateTime(date.ticks + this.timeOfDay, this.kind);
  }

  /** A time of no kind is taken as local. */
  toUniversal(): DateTime {
    return new DateTime(clamped(this.ticks - BigInt(this.offset) * TICKS_PER.minute), DateTimeKind.Utc);
  }

  /** A time of no kind is taken as UTC. */
  toLocal(): DateTime {
    if (this.kind === DateTimeKind.Local) return this;
    const offset = offsetAt(this.clock.getTime());
    const ticks = clamped(this.ticks + BigInt(offset) * TICKS_PER.minute);
    return new DateTime(ticks, DateTimeKind.Local, offset > new DateTime(ticks).offset);
  }

  toDate(): Date {
    return new Date(this.toUniversal().clock);
  }
}

/** System.DateTimeOffset: a reading of a clock that is `offset` minutes ahead of UTC. */
export class DateTimeOffset {
  readonly clock: DateTime;
  readonly utc: DateTime;

  constructor(
    clock: DateTime,
    readonly offset: number = clock.offset,
  ) {
    if (!Number.isInteger(offset) || Math.abs(offset) > 14 * 60) reject('An offset is whole minutes, up to 14 hours.');
    this.clock = clock.withKind(DateTimeKind.Unspecified);
    this.utc = new DateTime(clock.ticks - BigInt(offset) * TICKS_PER.minute, DateTimeKind.Utc);
  }

  toOffset(offset: number): DateTimeOffset {
    if (!Number.isInteger(offset)) reject('An offset is whole minutes, up to 14 hours.');
    return new DateTimeOffset(this.utc.addTicks(BigInt(offset) * TICKS_PER.minute), offset);
  }

  toLocal(): DateTimeOffset {
    return this.toOffset(Number((this.utc.toLocal().ticks - this.utc.ticks) / TICKS_PER.minute));
  }
}
