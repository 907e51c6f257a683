import { posix } from 'node:path';
import { hasWildcard } from '../io/wildcard';
import { endsWithSlash, isBlank, isNul, isOnWindowsDisk, type Files } from './files/files';
import type { Session } from './state/session';
import { leadingNumber, parseNumber } from './syntax/arithmetic';
import type { IfCommand } from './syntax/tree';
import { unquote, withBackslashesIfPath } from './syntax/words';

/** Every Windows has this, so scripts fall back on it. Our own build runs in its place. */
const FRAMEWORK_MSBUILD = /\\Microsoft\.NET\\Framework(64)?\\v4\.0\.30319(\\|\\MSBuild\.exe)?$/i;

const tests: Readonly<Record<string, (operand: string, session: Session) => boolean>> = {
  exist: (typed, { files }) => exists(typed, files),
  defined: (name, session) => session.variable(name) !== undefined,
  errorlevel: (level, { errorLevel }) => errorLevel >= Number(level),
  cmdextversion: (version) => Number(version) <= 2,
};

const comparisons: Readonly<Record<string, (order: number) => boolean>> = {
  equ: (order) => order === 0,
  neq: (order) => order !== 0,
  lss: (order) => order < 0,
  leq: (order) => order <= 0,
  gtr: (order) => order > 0,
  geq: (order) => order >= 0,
};

/** Whether the condition of an `if` holds. `expand` gives an operand its last expansion. */
export function holds(command: IfCommand, session: Session, expand: (text: string) => string): boolean {
  const { operator, negated, ignoresCase } = command;
  const test = tests[operator];
  if (test) return test(expand(command.right), session) !== negated;
  const [left = '', right = ''] = [command.left, command.right]
    .map((operand) => withBackslashesIfPath(expand(operand)))
    .map((operand) => (ignoresCase ? operand.toLowerCase() : operand));
  return (comparisons[operator]?.(order(left, right)) ?? left === right) !== negated;
}

/** Two numbers are compared as numbers; in quotes they are text. */
function order(left: string, right: string): number {
  const areNumbers = parseNumber(left) !== undefined && parseNumber(right) !== undefined;
  return areNumbers ? leadingNumber(left) - leadingNumber(right) : left.localeCompare(right, 'en');
}

function exists(typed: string, files: Files): boolean {
  if (isOnWindowsDisk(typed)) return FRAMEWORK_MSBUILD.test(unquote(typed));
  if (isBlank(typed)) return false;
  // `folder\nul` and `folder\` ask whether there is a folder, and `folder\*` finds its `.`.
  if (isNul(typed) || /(?:^|[\\/])\*(\.\*)?$/.test(unquote(typed)))
    return files.isFolder(posix.dirname(files.resolve(typed)));
  if (endsWithSlash(typed)) return files.isFolder(files.resolve(typed));
  return hasWildcard(typed) ? files.matches(files.search(typed)).length > 0 : files.entry(typed) !== undefined;
}
