import { formatDateTime } from '../../bcl/date-format';
import { parseDateTime } from '../../bcl/date-parse';
import { DateTime } from '../../bcl/date-time';
import { formatNumber } from '../../bcl/number-format';
import { TICKS_PER } from '../../bcl/time-span';
import { fail } from '../../io/diagnostics';
import { asTyped, flag, text, integer, withDefault } from '../../msbuild/execution/parameters';
import type { Values } from '../../msbuild/execution/task';
import { choose, orFail } from '../common/failures';
import { INVALID_PARAMETER } from '../common/legacy-codes';

/** Major, minor, build and revision. They are text, since a format may give them leading zeros. */
export type VersionParts = readonly [string, string, string, string];

/** The two sets of parameters differ only in the start of their names. */
type Prefix = 'Assembly' | 'AssemblyFile';

const rules = {
  Version: text,
  MajorVersion: text,
  MinorVersion: text,
  BuildNumber: text,
  BuildNumberType: withDefault(text, 'NoIncrement'),
  BuildNumberFormat: asTyped,
  Revision: text,
  RevisionType: withDefault(text, 'NoIncrement'),
  RevisionFormat: asTyped,
  RevisionReset: withDefault(flag, true),
};

type Prefixed<Start extends Prefix> = { [Name in keyof typeof rules as `${Start}${Name}`]: (typeof rules)[Name] };

function parametersFor<Start extends Prefix>(prefix: Start): Prefixed<Start> {
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [prefix + name, rule])) as Prefixed<Start>;
}

export const numberingParameters = {
  ...parametersFor('Assembly'),
  ...parametersFor('AssemblyFile'),
  UseUtc: flag,
  FirstDayOfWeek: withDefault(text, 'Monday'),
  StartDate: withDefault(text, '0001-01-01'),
  PaddingCount: withDefault(integer, 0),
  PaddingDigit: withDefault(text, '0'),
};

type Numbering = Values<typeof numberingParameters>;

const WEEKDAYS = { Sunday: 0, Monday: 1, Tuesday: 2, Wednesday: 3, Thursday: 4, Friday: 5, Saturday: 6 };

/** Undefined unless the text holds a version of four numbers. */
export function fourParts(version: string): VersionParts | undefined {
  return /(\d+)\.(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1) as VersionParts | undefined;
}

/** The version that follows `current` by the parameters that start with `prefix`. */
export function nextVersion(current: VersionParts, prefix: Prefix, settings: Numbering, moment: Date): VersionParts {
  const whole = settings[`${prefix}Version`];
  const [major, minor, build, revision] =
    whole === undefined
      ? current
      : (fourParts(whole) ?? fail(INVALID_PARAMETER, `${prefix}Version is '${whole}', but must have four numbers.`));
  const nextBuild = nextPart(build, `${prefix}BuildNumber`, settings, moment);
  // A count of the day's builds starts again on a new day.
  const startsAgain =
    nextBuild !== build &&
    settings[`${prefix}RevisionReset`] &&
    settings[`${prefix}RevisionType`] === 'AutoIncrement' &&
    ['DateString', 'Julian'].includes(settings[`${prefix}BuildNumberType`]);
  return [
    settings[`${prefix}MajorVersion`] ?? major,
    settings[`${prefix}MinorVersion`] ?? minor,
    nextBuild,
    nextPart(startsAgain ? '-1' : revision, `${prefix}Revision`, settings, moment),
  ];
}

function nextPart(
  current: string,
  name: `${Prefix}${'BuildNumber' | 'Revision'}`,
  settings: Numbering,
  moment: Date,
): string {
  const format = settings[`${name}Format`];
  const now = settings.UseUtc ? DateTime.utc(moment) : DateTime.local(moment);
  const next = choose(INVALID_PARAMETER, `${name}Type`, settings[`${name}Type`], {
    NoIncrement: () => settings[name] ?? current,
    AutoIncrement: () => formatNumber(BigInt(current) + 1n, format),
    DateString: () => formatDateTime(now, format ?? fail(INVALID_PARAMETER, `DateString needs ${name}Format.`)),
    Julian: () => formatDateTime(now, 'yy') + formatNumber(now.dayOfYear, '000'),
    YearWeekDay: () => `${formatDateTime(now, 'yy')}${formatNumber(weekOfYear(now, settings), '00')}${now.dayOfWeek}`,
    ElapsedDays: () =>
      String((now.ticks - parseDateTime(settings.StartDate, moment).ticks) / TICKS_PER.day).padStart(
        settings.PaddingCount,
        settings.PaddingDigit,
      ),
  });
  return orFail(INVALID_PARAMETER, `Cannot work out ${name}`, next);
}

/** The first week is the one that holds 1 January. */
function weekOfYear({ dayOfYear, dayOfWeek }: DateTime, { FirstDayOfWeek }: Numbering): number {
  const daysIntoWeek = (dayOfWeek - choose(INVALID_PARAMETER, 'FirstDayOfWeek', FirstDayOfWeek, WEEKDAYS) + 7) % 7;
  return Math.ceil((dayOfYear - 1 - daysIntoWeek) / 7) + 1;
}
