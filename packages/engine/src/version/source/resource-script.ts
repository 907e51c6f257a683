import type { TextEncoding } from '../../io/encodings';
import type { Field } from '../fields';
import { fourParts, splitVersion } from '../pattern';
import type { StampPlan, TextFile } from '../plan';
import type { Wanted } from '../wanted';
import { resourceScript } from './lexicons';
import { scan, type Token } from './scanner';

/** The fields that fill each string of a version resource; the first that is wanted counts. */
const stringFields = new Map<string, readonly Field[]>([
  ['fileversion', ['file']],
  ['productversion', ['informational', 'file']],
  ['companyname', ['Company']],
  ['legalcopyright', ['Copyright']],
  ['legaltrademarks', ['Trademark']],
  ['productname', ['Product']],
  ['filedescription', ['Title']],
  ['comments', ['Description']],
]);

/** Stamps the VERSIONINFO resources of an .rc file. */
export function stampResourceScript(source: TextFile, wanted: Wanted, plan: StampPlan): void {
  const lines = statementsOf(source.text);
  const start = lines.findIndex((line) => line.some(({ text }) => text.toUpperCase() === 'VERSIONINFO'));
  for (const [keyword, ...rest] of start < 0 ? [] : lines.slice(start)) {
    const name = keyword?.text.toLowerCase();
    if (name === 'fileversion' || name === 'productversion') stampNumbers(rest, stringFields.get(name) ?? []);
    if (name === 'value' && rest[1]?.text === ',') {
      stampString(rest.slice(2), stringFields.get(rest[0]?.text.replace(/^L?"|"$/g, '').toLowerCase() ?? '') ?? []);
    }
  }

  function valuesFor(tokens: readonly Token[], fields: readonly Field[], current: string): [Field, string][] {
    const location = source.lines.locate(tokens[0]?.start ?? 0);
    return fields.flatMap((field) => {
      const value = wanted.get(field)?.replace(current.replace(/, */g, '.'), location);
      return value === undefined ? [] : [[field, value]];
    });
  }

  function write(tokens: readonly Token[], text: string, field: Field, value: string): void {
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) return;
    source.splices.push({ start: first.start, end: last.end, text });
    plan.stamped(source.file, field, value);
  }

  function stampNumbers(tokens: readonly Token[], fields: readonly Field[]): void {
    const written = source.text.slice(tokens[0]?.start, tokens.at(-1)?.end);
    const [field, value] = valuesFor(tokens, fields, written).find(([, version]) => fitsInWords(version)) ?? [];
    if (field && value) write(tokens, fourParts(value).join(/, */.exec(written)?.[0] ?? ','), field, value);
  }

  function stampString(tokens: readonly Token[], fields: readonly Field[]): void {
    const [, wide = '', current = '', terminator = ''] = /^(L?)"(.*?)(\\0)?"$/.exec(tokens[0]?.text ?? '') ?? [];
    const [field, value] = valuesFor(tokens, fields, current)[0] ?? [];
    if (field && value !== undefined) write(tokens, literal(value, wide, terminator, source.encoding), field, value);
  }
}

/** The tokens of each line; a brace ends a statement too. */
function statementsOf(text: string): Token[][] {
  const lines: Token[][] = [];
  let previousEnd = 0;
  for (const token of scan(text, resourceScript)) {
    const isBrace = token.text === '{' || token.text === '}';
    const continues = lines.at(-1)?.at(-1)?.text === ',';
    if (lines.length === 0 || isBrace || (!continues && /[\r\n]/.test(text.slice(previousEnd, token.start))))
      lines.push([]);
    if (!isBrace) lines.at(-1)?.push(token);
    previousEnd = token.end;
  }
  return lines;
}

function fitsInWords(version: string): boolean {
  const { numbers } = splitVersion(version);
  return /^\d+(\.\d+){0,3}$/.test(numbers) && fourParts(numbers).every((part) => Number(part) <= 0xffff);
}

/** Outside UTF-16 the resource compiler's code page is not known; `\x` in a wide string needs none. */
function literal(value: string, wide: string, terminator: string, encoding: TextEncoding): string {
  const plain = value.replaceAll('\\', '\\\\').replaceAll('"', '""');
  const special = encoding.name.startsWith('utf-16') ? /\p{Cc}/gu : /[^ -~]/g;
  const escaped = plain.replace(special, (unit) => `\\x${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `${escaped === plain ? wide : 'L'}"${escaped}${terminator}"`;
}
