import { posix } from 'node:path';
import { fail } from '../../io/diagnostics';
import { decodeForEditing, markedEncoding } from '../../io/text';
import { hasWildcard } from '../../io/wildcard';
import { isNul, type Files } from '../files/files';
import { escapeRegExp, splitLines, withBackslashesIfPath } from '../syntax/words';
import { messages, type Invocation, type ShellCommand } from './command';

/** The bytes as they are, except that UTF-16 with a mark is turned into the console's encoding. */
function printable(file: string, files: Files): Buffer {
  const bytes = files.disk.read(file);
  return markedEncoding(bytes) === 'utf-16le' ? Buffer.from(decodeForEditing(bytes, file).text) : bytes;
}

/** Latin-1 gives each byte a character, so a filter passes on the bytes that it read, whatever their encoding. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

interface Source {
  /** Undefined for the input. */
  readonly name: string | undefined;
  readonly lines: readonly string[];
}

/** The lines of the files, or of the input when none is named. `onMissing` is told of each name without a file. */
function readSources(
  names: readonly string[],
  call: Invocation,
  onMissing: (typed: string) => void,
  recurses = false,
): Source[] {
  const { files, streams } = call;
  const decodeLines = (bytes: Buffer): string[] => splitLines(bytes.toString('latin1'));
  if (names.length === 0) return [{ name: undefined, lines: decodeLines(streams.stdin.readAll()) }];
  return names.flatMap((typed) => {
    const { folder, pattern } = files.search(typed);
    const folders = recurses ? [...files.foldersFrom(folder)] : [folder];
    const found = folders.flatMap((each) => files.filesMatching({ folder: each, pattern }));
    if (found.length === 0 && !isNul(typed)) onMissing(typed);
    const start = typed.replace(/[^\\/]*$/, '');
    return found.map(({ path }) => ({
      name: asBytes(start + posix.relative(folder, path).replaceAll('/', '\\')),
      lines: decodeLines(printable(path, files)),
    }));
  });
}

function printBytes(line: string, { streams }: Invocation): void {
  streams.stdout(Buffer.from(`${line}\r\n`, 'latin1'));
}

const type: ShellCommand = {
  names: ['type'],
  switches: /^(?!)/,
  run({ args, files, streams, complain }) {
    if (args.operands.length === 0) return complain(messages.syntax);
    const exitCodes = args.operands.map((typed) => {
      if (isNul(typed)) return 0;
      const found = files.filesMatching(files.search(typed));
      for (const { path, name } of found) {
        if (args.operands.length > 1 || hasWildcard(typed)) streams.stderr(`\r\n${name}\r\n\r\n\r\n`);
        streams.stdout(printable(path, files));
      }
      return found.length > 0 ? 0 : complain(messages.noFile);
    });
    return Math.max(...exitCodes);
  },
};

/** A command that prints all the lines that it reads, in the order that `arrange` gives. */
function lineFilter(
  name: string,
  switches: RegExp,
  arrange: (lines: string[], call: Invocation) => string[],
): ShellCommand {
  return {
    names: [name],
    isProgram: true,
    switches,
    run(call) {
      let exitCode = 0;
      const names = call.args.operands.filter((word) => !/^\+\d+$/.test(word));
      const sources = readSources(names, call, () => (exitCode = call.complain(messages.noFile)));
      for (const line of arrange(
        sources.flatMap(({ lines }) => lines),
        call,
      ))
        printBytes(line, call);
      return exitCode;
    },
  };
}

const more = lineFilter('more', /^[ecp]$/i, (lines, { rest }) => lines.slice(Number(/\s\+(\d+)/.exec(rest)?.[1] ?? 0)));

const sort = lineFilter('sort', /^r$/i, (lines, { args }) => {
  lines.sort(new Intl.Collator('en', { sensitivity: 'accent' }).compare);
  return args.has('r') ? lines.reverse() : lines;
});

/** The lines with their numbers. A full path also matches as Windows would spell it. */
function matchingLines(lines: readonly string[], patterns: readonly RegExp[], inverts: boolean): [number, string][] {
  const matches = (line: string): boolean =>
    patterns.some((pattern) => pattern.test(line) || pattern.test(withBackslashesIfPath(line)));
  return lines
    .map((line, index): [number, string] => [index + 1, line])
    .filter(([, line]) => matches(line) !== inverts);
}

const find: ShellCommand = {
  names: ['find'],
  isProgram: true,
  switches: /^[vcni]$/i,
  check({ rest }) {
    if (!rest.includes('"'))
      fail(
        'MTS7012',
        "The 'find' of Windows needs its text in quotes. The one of Unix cannot be mixed with cmd.exe commands.",
      );
  },
  run(call) {
    const { args } = call;
    const [text = '', ...names] = args.operands;
    const patterns = text === '' ? [] : [new RegExp(escapeRegExp(asBytes(text)), args.has('i') ? 'i' : '')];
    let count = 0;
    for (const { name, lines } of readSources(names, call, (typed) => call.complain(`File not found - ${typed}`))) {
      const found = matchingLines(lines, patterns, args.has('v'));
      const title = name && `\r\n---------- ${name.toUpperCase()}`;
      if (args.has('c')) printBytes(title ? `${title}: ${found.length}` : String(found.length), call);
      else if (title) printBytes(title, call);
      for (const [number, line] of args.has('c') ? [] : found)
        printBytes(args.has('n') ? `[${number}]${line}` : line, call);
      count += found.length;
    }
    return Number(count === 0);
  },
};

const findstr: ShellCommand = {
  names: ['findstr'],
  isProgram: true,
  switches: /^([belrsixvnmp]+|[cg]:.*|a:\w+)$/is,
  // Here `\"` is a quote in the text. A control character holds its place while the real quotes are read.
  split: (rest) => rest.replaceAll('\\"', '\u0001').match(/(?:"[^"]*"?|[^\s"])+/g) ?? [],
  run(call) {
    const { args, files } = call;
    const isOption = (word: string): boolean => /^-[belrsixvnmp]+$/i.test(word);
    const letters = args.words.filter(({ text, isSwitch }) => (isSwitch ? !text.includes(':') : isOption(text)));
    const has = (letter: string): boolean => letters.some(({ text }) => text.toLowerCase().includes(letter));
    const names = args.operands.filter((word) => !isOption(word));
    const listed = args.values('g:').flatMap((typed) => splitLines(files.disk.read(files.resolve(typed)).toString()));
    const phrases = args.values('c:');
    const words = phrases.length + listed.length > 0 ? listed : (names.shift()?.split(' ') ?? []);
    const patterns = [
      ...phrases.map((text) => findstrPattern(text, has('r'), has)),
      ...words.filter(Boolean).map((text) => findstrPattern(text, !has('l'), has)),
    ];
    if (patterns.length === 0) return call.complain('FINDSTR: No search strings', 2);
    const showsNames = has('s') || names.length > 1 || names.some(hasWildcard);
    const onMissing = (typed: string): unknown => call.complain(`FINDSTR: Cannot open ${typed}`);
    let count = 0;
    for (const { name = '', lines } of readSources(names, call, onMissing, has('s'))) {
      const found = matchingLines(lines, patterns, has('v'));
      const shown = found.map(
        ([number, line]) => (showsNames ? `${name}:` : '') + (has('n') ? `${number}:` : '') + line,
      );
      for (const line of has('m') ? shown.slice(0, 1).fill(name) : shown) printBytes(line, call);
      count += found.length;
    }
    return Number(count === 0);
  },
};

/** findstr's expressions have only `.`, `*`, `^`, `$`, classes and the ends of words. */
function findstrPattern(typed: string, isExpression: boolean, has: (letter: string) => boolean): RegExp {
  const text = asBytes(typed.replaceAll('\u0001', '"'));
  const source = isExpression
    ? text.replace(/\\[<>]|\\\W|\[[^\]]+\]|[^]/g, (piece, at: number) => {
        if (piece === '\\<' || piece === '\\>') return '\\b';
        if (piece.length > 1) return piece.startsWith('[') ? piece.replace(/\\(?!\\)/g, '\\\\') : piece;
        const isSpecial = { '.': true, '*': at > 0, '^': at === 0, $: at === text.length - 1 }[piece];
        return isSpecial ? piece : escapeRegExp(piece);
      })
    : escapeRegExp(text.replace(/\\([\\.])/g, '$1'));
  try {
    return new RegExp(
      `${has('b') || has('x') ? '^' : ''}(?:${source})${has('e') || has('x') ? '$' : ''}`,
      has('i') ? 'i' : '',
    );
  } catch {
    return fail('MTS7012', `The expression '${typed}' of 'findstr' is not supported off Windows.`);
  }
}

export const textCommands: readonly ShellCommand[] = [type, more, sort, find, findstr];
