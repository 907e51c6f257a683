import { posix } from 'node:path';
import { hasWildcard } from '../../io/wildcard';
import type { Entry } from '../files/disk';
import { isHidden, isOnWindowsDisk, PROGRAM_EXTENSIONS } from '../files/files';
import { dayText, shortTimeText } from '../state/clock';
import { attributeFilter } from './attributes';
import type { Invocation, ShellCommand } from './command';

const sortKeys: Readonly<Record<string, (entry: Entry) => string | number>> = {
  n: ({ name }) => name.toUpperCase(),
  e: ({ name }) => posix.extname(name).toUpperCase(),
  d: ({ modified }) => modified.getTime(),
  s: ({ size, isFolder }) => (isFolder ? 0 : size),
  g: ({ isFolder }) => Number(!isFolder),
};

/** For the letters that follow `/o`, such as `:-d`. */
function sorted(entries: readonly Entry[], letters: string): Entry[] {
  const keys = [...letters.toLowerCase().matchAll(/(-?)(\w)/g)];
  const compare = (a: Entry, b: Entry, [, minus, letter = '']: RegExpMatchArray): number => {
    const [left = 0, right = 0] = [sortKeys[letter]?.(a), sortKeys[letter]?.(b)];
    return (left < right ? -1 : Number(left > right)) * (minus ? -1 : 1);
  };
  return entries.toSorted((a, b) => keys.map((key) => compare(a, b, key)).find(Boolean) ?? 0);
}

const dir: ShellCommand = {
  names: ['dir'],
  switches: /^([bslwpn4]|-?c|a:?(-?[drhsal])*|o:?(-?[nedsg])*|t:?[cw])$/i,
  run(call) {
    const operands = call.args.operands.length > 0 ? call.args.operands : ['.'];
    const counts = operands.map((typed) => (isOnWindowsDisk(typed) ? 0 : listMatches(typed, call)));
    return counts.some(Boolean) ? 0 : call.complain('File Not Found');
  },
};

/** Returns how many entries it found. An empty folder counts as one, for its `.`. */
function listMatches(typed: string, { args, files, print }: Invocation): number {
  const { folder, pattern } = files.searchInside(typed);
  const [[attributes], [order]] = [args.values('a'), args.values('o')];
  const isShown = attributes === undefined ? (entry: Entry): boolean => !isHidden(entry) : attributeFilter(attributes);
  const enters = (entry: Entry): boolean => attributes !== undefined || !isHidden(entry);
  let count = Number(pattern === '*' && files.isFolder(folder) && !/-d/i.test(attributes ?? ''));
  for (const each of args.has('s') ? files.foldersFrom(folder, enters) : [folder]) {
    const entries = sorted(
      files.matches({ folder: each, pattern }).filter(isShown),
      order === '' ? 'gn' : (order ?? ''),
    );
    if (entries.length > 0 && !args.has('b')) print(`\r\n Directory of ${each}\r\n`);
    for (const entry of entries) {
      const line = !args.has('b') ? describe(entry) : args.has('s') ? entry.path : entry.name;
      print(args.has('l') ? line.toLowerCase() : line);
    }
    count += entries.length;
  }
  return count;
}

function describe({ modified, isFolder, size, name }: Entry): string {
  const middle = isFolder ? '    <DIR>         ' : size.toLocaleString('en-US').padStart(18);
  return `${dayText(modified)}  ${shortTimeText(modified)}${middle} ${name}`;
}

const where: ShellCommand = {
  names: ['where'],
  isProgram: true,
  switches: /^[qrf]$/i,
  run(call) {
    const { args, files, session, print, complain } = call;
    const [root, names] = args.has('r') ? [args.operands[0], args.operands.slice(1)] : [undefined, args.operands];
    if (names.length === 0) return complain('ERROR: A pattern must be given.', 2);
    const folders = root === undefined ? session.searchPath : [...files.foldersFrom(files.resolve(root))];
    const found = names.map((name) => {
      if (root === undefined && !hasWildcard(name)) {
        // A program of this system has no `.exe`.
        return [name, name.replace(/\.exe$/i, '')].flatMap((each) => [...files.programsNamed(each, folders)]);
      }
      const searched = root === undefined ? [files.cwd, ...folders] : folders;
      const patterns = ['', ...PROGRAM_EXTENSIONS].map((extension) => name + extension);
      return searched
        .flatMap((folder) => patterns.flatMap((pattern) => files.filesMatching({ folder, pattern })))
        .map(({ path }) => path);
    });
    const isMissing = found.some((paths) => paths.length === 0);
    if (args.has('q')) return Number(isMissing);
    for (const path of new Set(found.flat())) print(args.has('f') ? `"${path}"` : path);
    return isMissing ? complain('INFO: Could not find files for the given pattern(s).') : 0;
  },
};

export const listingCommands: readonly ShellCommand[] = [dir, where];
