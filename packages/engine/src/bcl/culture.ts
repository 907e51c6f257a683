import { environmentVariable, type System } from '../io/system';

/** What differs between the cultures that can be formatted here. Both name their months and days in English. */
export interface Culture {
  readonly name: string;
  readonly shortDate: string;
  readonly longDate: string;
  readonly shortTime: string;
  readonly longTime: string;
  readonly monthDay: string;
  readonly yearMonth: string;
  readonly era: string;
  readonly currencySymbol: string;
  /** `#` stands for the amount. */
  readonly negativeCurrency: string;
  readonly percentSuffix: string;
  readonly decimalDigits: number;
  readonly infinity: string;
  /** Present when it stands in for a culture that we lack. It is told of each use that the two may differ in. */
  readonly noteUse?: (aspect: CultureAspect) => void;
}

/** `dates` are the order of a date's parts, its separator and its names. */
export type CultureAspect = 'dates' | 'calendar' | 'time separator' | 'number separators';

export const INVARIANT: Culture = {
  name: '',
  shortDate: 'MM/dd/yyyy',
  longDate: 'dddd, dd MMMM yyyy',
  shortTime: 'HH:mm',
  longTime: 'HH:mm:ss',
  monthDay: 'MMMM dd',
  yearMonth: 'yyyy MMMM',
  era: 'A.D.',
  currencySymbol: '¤',
  negativeCurrency: '(¤#)',
  percentSuffix: ' %',
  decimalDigits: 2,
  infinity: 'Infinity',
};

// As ICU has it, with its narrow space before AM and PM.
const AMERICAN: Culture = {
  name: 'en-US',
  shortDate: 'M/d/yyyy',
  longDate: 'dddd, MMMM d, yyyy',
  shortTime: 'h:mm\u202ftt',
  longTime: 'h:mm:ss\u202ftt',
  monthDay: 'MMMM d',
  yearMonth: 'MMMM yyyy',
  era: 'AD',
  currencySymbol: '$',
  negativeCurrency: '-$#',
  percentSuffix: '%',
  decimalDigits: 3,
  infinity: '∞',
};

const AMERICAN_ON_WINDOWS: Culture = {
  ...AMERICAN,
  shortTime: 'h:mm tt',
  longTime: 'h:mm:ss tt',
  negativeCurrency: '($#)',
  decimalDigits: 2,
};

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export function cultureNamed(name: string, platform: NodeJS.Platform): Culture | undefined {
  if (name === '') return INVARIANT;
  if (name.toLowerCase() !== 'en-us') return undefined;
  return platform === 'win32' ? AMERICAN_ON_WINDOWS : AMERICAN;
}

/** Such as `en-US`; empty for the C locale. Windows does not say in the environment, and is taken as American. */
export function currentCultureName(system: Pick<System, 'env' | 'platform'>): string {
  if (system.platform === 'win32') return AMERICAN.name;
  if (/^(?:1|true)$/i.test(environmentVariable(system, 'DOTNET_SYSTEM_GLOBALIZATION_INVARIANT') ?? '')) return '';
  const locale = ['LC_ALL', 'LC_MESSAGES', 'LANG'].map((name) => environmentVariable(system, name)).find(Boolean);
  return /^[a-z]{2,3}(?:[_-][A-Z]{2})?(?![a-zA-Z])/.exec(locale ?? '')?.[0].replace('_', '-') ?? '';
}

const IS_AS_INVARIANT: Readonly<Record<CultureAspect, (name: string) => boolean>> = {
  dates: () => false,
  calendar: (name) => new Intl.DateTimeFormat(name).resolvedOptions().calendar === 'gregory',
  'time separator': (name) => new Date(0).toLocaleTimeString(name).includes(':'),
  'number separators': (name) => (1234567.5).toLocaleString(name) === '1,234,567.5',
};

/** The invariant culture stands in for one that we lack, and `warn` is called where that may change a result. */
export function currentCulture(system: Pick<System, 'env' | 'platform'>, warn: (name: string) => void): Culture {
  const name = currentCultureName(system);
  let hasWarned = false;
  const noteUse = (aspect: CultureAspect): void => {
    if (hasWarned || IS_AS_INVARIANT[aspect](name)) return;
    hasWarned = true;
    warn(name);
  };
  return cultureNamed(name, system.platform) ?? { ...INVARIANT, noteUse };
}

/** For a number as it is written or read. */
export function noteNumberText(text: string, culture: Culture): void {
  if (culture.noteUse && /[.,%¤]/.test(text)) culture.noteUse('number separators');
}

/** For a date that is read without a format. With the year first, all cultures read it alike. */
export function noteDateText(text: string, culture: Culture): void {
  culture.noteUse?.(/^\s*\d{4}-\d/.test(text) ? 'calendar' : 'dates');
}
