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
}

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
  const locale = ['LC_ALL', 'LC_MESSAGES', 'LANG'].map((name) => environmentVariable(system, name)).find(Boolean);
  return /^[a-z]{2,3}(?:[_-][A-Z]{2})?(?![a-zA-Z])/.exec(locale ?? '')?.[0].replace('_', '-') ?? '';
}

export function currentCulture(system: Pick<System, 'env' | 'platform'>): Culture {
  return cultureNamed(currentCultureName(system), system.platform) ?? INVARIANT;
}
