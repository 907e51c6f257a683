import type { Culture, CultureAspect } from './culture';
import { reject } from './error';

/** A run of one pattern letter, such as `yyyy`, or literal text. */
export type PatternPart = { readonly letter: string; readonly length: number } | string;

const TOKEN = /'((?:\\[^]|[^'\\])*)'|"((?:\\[^]|[^"\\])*)"|\\([^])|%([^%'"\\])|([dfFghHmMstyz])\5*|[^]/g;

/** Expands a standard format, which is one letter, to its custom pattern. */
export function customPattern(format: string, culture: Culture): string {
  if (culture.noteUse) aspectsOf(format).forEach(culture.noteUse);
  if (format.length > 1) return format;
  const { shortDate, longDate, shortTime, longTime } = culture;
  const patterns: Record<string, string> = {
    '': `${shortDate} ${longTime}`,
    d: shortDate,
    D: longDate,
    f: `${longDate} ${shortTime}`,
    F: `${longDate} ${longTime}`,
    g: `${shortDate} ${shortTime}`,
    G: `${shortDate} ${longTime}`,
    m: culture.monthDay,
    o: 'yyyy-MM-ddTHH:mm:ss.fffffffK',
    r: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
    s: 'yyyy-MM-ddTHH:mm:ss',
    t: shortTime,
    T: longTime,
    u: "yyyy-MM-dd HH:mm:ss'Z'",
    U: `${longDate} ${longTime}`,
    y: culture.yearMonth,
  };
  const pattern = patterns[/[MORY]/.test(format) ? format.toLowerCase() : format];
  return pattern ?? reject(`'${format}' is not a standard date format. For that one field alone, write '%${format}'.`);
}

function aspectsOf(format: string): CultureAspect[] {
  if (format.length <= 1) return /[oOrRsu]/.test(format) ? [] : ['dates'];
  const unquoted = format.replace(/'[^']*'|"[^"]*"|\\./g, ' ');
  if (/MMM|ddd|[tg/]/.test(unquoted)) return ['dates'];
  return unquoted.includes(':') ? ['calendar', 'time separator'] : ['calendar'];
}

export function parsePattern(pattern: string): PatternPart[] {
  return Array.from(pattern.matchAll(TOKEN), ([token, single, double, escaped, alone, letter]) => {
    const literal = (single ?? double)?.replace(/\\([^])/g, '$1') ?? escaped;
    if (literal !== undefined) return literal;
    const text = alone ?? token;
    if (/^(?:['"\\%]|[fF]{8})/.test(text)) reject(`'${pattern}' is not a date format: look at its ${text}.`);
    return letter || /[dfFghHKmMstyz]/.test(text) ? { letter: text.charAt(0), length: text.length } : text;
  });
}
