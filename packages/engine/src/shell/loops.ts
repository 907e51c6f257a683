import { decodeForEditing } from '../io/text';
import { hasWildcard } from '../io/wildcard';
import type { Scope } from './commands/command';
import { unwrap } from './commands/control';
import { isHidden, isOnWindowsDisk, type Files } from './files/files';
import { leadingNumber } from './syntax/arithmetic';
import { parseForOptions, tokensOf } from './syntax/for-options';
import type { ForCommand } from './syntax/tree';
import { splitLines, splitWords, unquote } from './syntax/words';

/** A `for` whose set and option are expanded. */
type Loop = Pick<ForCommand, 'switches' | 'option' | 'set'>;

/** For each turn of a loop, the values of its variable and of those that follow it in the alphabet. */
export async function turnsOf(
  loop: Loop,
  scope: Scope,
  outputOf: (command: string) => Promise<string>,
): Promise<Iterable<readonly string[]>> {
  if (loop.switches.includes('l')) return numbers(loop.set);
  if (!loop.switches.includes('f')) return names(loop, scope.session.files);
  const options = parseForOptions(loop.option);
  const { kind, text } = readTextSource(loop);
  const texts = kind === 'files' ? readFiles(text, scope) : [kind === 'command' ? await outputOf(text) : text];
  return texts
    .flatMap((each) => splitLines(each).slice(options.skip))
    .map((line) => tokensOf(line, options))
    .filter((values) => values !== undefined);
}

/** What `for /f` reads: its quotes tell. */
export function readTextSource({ option, set }: Loop): { kind: 'files' | 'string' | 'command'; text: string } {
  const [stringQuote, commandQuote] = parseForOptions(option).usesBackQuotes ? ["'", '`'] : ['"', "'"];
  const [, quote, text = ''] = /^(["'`])(.*)\1$/s.exec(set.trim()) ?? [];
  if (quote === commandQuote) return { kind: 'command', text: unwrap(text.trim()) };
  return quote === stringQuote ? { kind: 'string', text } : { kind: 'files', text: set };
}

function readFiles(set: string, { session, streams }: Scope): string[] {
  const texts: string[] = [];
  for (const typed of splitWords(set)) {
    const entry = session.files.entry(typed);
    if (!entry || entry.isFolder) {
      streams.stderr(`The system cannot find the file ${unquote(typed)}.\r\n`);
      break;
    }
    texts.push(decodeForEditing(session.files.disk.read(entry.path), entry.path).text);
  }
  return texts;
}

function* numbers(set: string): Generator<[string]> {
  const [start = 0, step = 0, end = 0] = splitWords(set).map(leadingNumber);
  for (let value = start; step < 0 ? value >= end : value <= end; value += step) yield [String(value)];
}

/** A word without wildcards is given as it is, whether or not there is such a file. */
function* names({ switches, option, set }: Loop, files: Files): Generator<[string]> {
  if (isOnWindowsDisk(option)) return;
  const starts = switches.includes('r') ? files.foldersFrom(files.resolve(option || '.')) : [undefined];
  for (const folder of starts) {
    for (const word of splitWords(set)) {
      const typed = folder === undefined ? word : `${folder}/${word}`;
      const found = hasWildcard(word) ? matchingNames(typed, switches.includes('d'), files) : [typed];
      for (const name of found) yield [name];
    }
  }
}

/** Each keeps the folder as it was typed. */
function matchingNames(typed: string, wantsFolders: boolean, files: Files): string[] {
  if (isOnWindowsDisk(typed)) return [];
  const start = unquote(typed).replace(/[^\\/]*$/, '');
  return files
    .matches(files.search(typed))
    .filter((entry) => entry.isFolder === wantsFolders && !isHidden(entry))
    .map(({ name }) => start + name);
}
