import { fractionDigits, roundDigits, wholeDigits, type Digits } from './digits';

const TOKEN = /'[^']*'?|"[^"]*"?|\\[^]?|[Ee][+-]?0+|[^]/g;

/** What one section of a format such as `#,##0.00` asks for. */
interface Layout {
  readonly tokens: readonly string[];
  /** The index of the token that is the decimal point, or else the number of tokens. */
  readonly pointAt: number;
  readonly wholePlaces: number;
  readonly leastWhole: number;
  readonly fractionPlaces: number;
  readonly leastFraction: number;
  readonly isGrouped: boolean;
  /** The power of ten that percent signs and scaling commas multiply by. */
  readonly shift: number;
  readonly exponentAt: number;
}

/** Each digit, with the comma that follows it if one does. */
export function groupThousands(whole: string): string[] {
  return Array.from(whole, (digit, index) => {
    const following = whole.length - 1 - index;
    return following > 0 && following % 3 === 0 ? `${digit},` : digit;
  });
}

/** A format has up to three sections: for positive numbers, negative ones, and zero. */
export function formatCustomNumber(number: Digits, format: string, keepsNegativeZero: boolean): string {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const sectionFor = (wanted: number): number => (sections[wanted]?.length ? wanted : 0);
  let section = sectionFor(number.digits === '' ? 2 : number.negative ? 1 : 0);
  let layout = layoutOf(sections[section] ?? []);
  const rounded = roundFor(layout, number);
  if (rounded.digits === '' && section !== sectionFor(2)) {
    section = sectionFor(2);
    layout = layoutOf(sections[section] ?? []);
  }
  const text = write(layout, rounded);
  const showsSign =
    number.negative &&
    section === 0 &&
    (text !== '' || rounded.digits !== '') &&
    (keepsNegativeZero || rounded.digits !== '');
  return showsSign ? `-${text}` : text;
}

function isPlace(token: string): boolean {
  return token === '0' || token === '#';
}

function layoutOf(tokens: readonly string[]): Layout {
  const pointAt = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const whole = tokens.slice(0, pointAt).filter((token) => isPlace(token) || token === ',');
  const marks = whole.slice(whole.findIndex(isPlace) < 0 ? whole.length : whole.findIndex(isPlace));
  const scalingCommas = marks.length - 1 - marks.findLastIndex(isPlace);
  const places = marks.filter(isPlace);
  const fraction = tokens.slice(pointAt).filter(isPlace);
  const count = (symbol: string): number => tokens.filter((token) => token === symbol).length;
  return {
    tokens,
    pointAt,
    wholePlaces: places.length,
    leastWhole: places.includes('0') ? places.length - places.indexOf('0') : 0,
    fractionPlaces: fraction.length,
    leastFraction: fraction.lastIndexOf('0') + 1,
    isGrouped: marks.length - scalingCommas > places.length,
    shift: 2 * count('%') + 3 * count('‰') - 3 * scalingCommas,
    exponentAt: tokens.findIndex((token) => /^[Ee][+-]?0/.test(token)),
  };
}

function roundFor({ shift, wholePlaces, fractionPlaces, exponentAt }: Layout, number: Digits): Digits {
  if (number.digits === '') return number;
  const point = number.point + shift;
  return roundDigits({ ...number, point }, (exponentAt < 0 ? point : wholePlaces) + fractionPlaces);
}

function write(layout: Layout, number: Digits): string {
  const { tokens, pointAt, wholePlaces, exponentAt } = layout;
  const isScientific = exponentAt >= 0 && number.digits !== '';
  const mantissa = isScientific ? { ...number, point: wholePlaces } : number;
  const padded = wholeDigits(mantissa).padStart(exponentAt < 0 ? layout.leastWhole : wholePlaces, '0');
  const whole = layout.isGrouped ? groupThousands(padded) : [...padded];
  const fraction = [...fractionDigits(mantissa).padEnd(layout.leastFraction, '0')];
  let placesLeft = wholePlaces;
  const pieces = tokens.map((token, index) => {
    if (index === exponentAt) return exponentText(token, isScientific ? number.point - wholePlaces : 0);
    if (index === pointAt)
      return whole.splice(0).join('') + (fraction.length > 0 && layout.fractionPlaces > 0 ? '.' : '');
    if (!isPlace(token)) return literalText(token);
    // The first place takes all the digits that have no place of their own.
    return index < pointAt ? whole.splice(0, whole.length - --placesLeft).join('') : (fraction.shift() ?? '');
  });
  return pieces.join('');
}

function exponentText(token: string, exponent: number): string {
  const sign = exponent < 0 ? '-' : token[1] === '+' ? '+' : '';
  const width = Math.min(10, token.length - token.indexOf('0'));
  return token.charAt(0) + sign + String(Math.abs(exponent)).padStart(width, '0');
}

function literalText(token: string): string {
  if (token === ',' || token === '.') return '';
  if (!/^['"\\]/.test(token)) return token;
  const isClosed = token.length > 1 && !token.startsWith('\\') && token.endsWith(token.charAt(0));
  return token.slice(1, isClosed ? -1 : undefined);
}
