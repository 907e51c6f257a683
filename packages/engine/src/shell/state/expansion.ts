import { posix } from 'node:path';
import { fail } from '../../io/diagnostics';
import { limits } from '../../io/limits';
import { endsWithSlash, isOnWindowsDisk } from '../files/files';
import type { LineSource } from '../syntax/scanner';
import { escapeRegExp, stripOuterQuotes, unquote, withBackslashesIfPath } from '../syntax/words';
import { dayText, shortTimeText } from './clock';
import type { Frame } from './frame';
import type { Session } from './session';

/** The variables of the `for` loops that are running. Their names are one character, and case matters. */
export type LoopValues = ReadonlyMap<string, string>;

/** Stands for a value that is not known before the script runs. */
export const UNKNOWN = '\ue000';

/** The frame's lines, each expanded when it is read. */
export function lineSourceOf(frame: Frame, session: Session): LineSource {
  return {
    get line() {
      return frame.line;
    },
    read() {
      const text = frame.script.lines[frame.line];
      if (text === undefined) return undefined;
      frame.line++;
      return /^[\s@]*(?::|rem\s)/i.test(text) ? text : expandPercents(text, frame, session);
    },
  };
}

/** Expands `%NAME%`, and in a batch file `%1`, `%~dp0`, `%*` and `%%`. On a command line, what is not set stays as typed. */
export function expandPercents(text: string, frame: Frame, session: Session): string {
  if (frame.script.kind === 'line') {
    return replaceWithinLimit(text, /%(?=([^%]+)%)/g, ([, reference = '']) => {
      const value = referenceValue(reference, session);
      return value === undefined ? undefined : { value, length: reference.length + 2 };
    });
  }
  const form = /%(?:(%)|(\*)|(?:~([fdpnxsatz]*)(?:\$([^:%]+):)?)?(\d)|([^%]+)%)?/gi;
  return replaceWithinLimit(text, form, ([{ length }, percent, star, modifiers, searched, digit, reference]) => {
    if (digit !== undefined) {
      const argument = frame.args[Number(digit)] ?? '';
      // With a modifier, %0 is the script's file, also after `cd` and inside `call :label`.
      const isScript = digit === '0' && argument === frame.name && Boolean(modifiers);
      return { value: modify(isScript ? frame.script.origin.file : argument, modifiers, searched, session), length };
    }
    const value = star ? frame.allArguments : reference === undefined ? percent : referenceValue(reference, session);
    return { value: value ?? '', length };
  });
}

/** What happens to a command's text just before it runs: the variables of `for`, and then `!NAME!`. */
export function expandLate(text: string, loopValues: LoopValues, session: Session): string {
  const expanded = loopValues.size === 0 ? text : expandLoopValues(text, loopValues, session);
  if (!session.delaysExpansion || !expanded.includes('!')) return expanded;
  return replaceWithinLimit(expanded, /\^([^]?)|!+([^!]+)!|!/g, ([{ length }, escaped, reference]) => ({
    value: escaped ?? (reference === undefined ? '' : (referenceValue(reference, session) ?? '')),
    length,
  }));
}

function expandLoopValues(text: string, loopValues: LoopValues, session: Session): string {
  const names = [...loopValues.keys()].map(escapeRegExp).join('|');
  const form = new RegExp(`%(?:~([fdpnxsatzFDPNXSATZ]*)(?:\\$([^:%]+):)?)?(${names})`, 'g');
  return replaceWithinLimit(text, form, ([{ length }, modifiers, searched, name = '']) => ({
    value: modify(loopValues.get(name) ?? '', modifiers, searched, session),
    length,
  }));
}

/** Replaces `length` characters at each match for which `replace` has a value. */
function replaceWithinLimit(
  text: string,
  form: RegExp,
  replace: (match: RegExpExecArray) => { value: string; length: number } | undefined,
): string {
  let result = '';
  let at = 0;
  for (let match = form.exec(text); match; match = form.exec(text)) {
    const replacement = replace(match);
    if (!replacement) continue;
    result += text.slice(at, match.index) + replacement.value;
    at = form.lastIndex = match.index + replacement.length;
    checkLength(result.length);
  }
  checkLength(result.length + text.length - at);
  return result + text.slice(at);
}

function checkLength(length: number): void {
  if (length <= limits.commandCharacters) return;
  fail('MTS7003', `The line expands to more than ${limits.commandCharacters} characters, which is the limit.`);
}

/** The value of `NAME`, `NAME:~start,length` or `NAME:old=new`. */
function referenceValue(reference: string, session: Session): string | undefined {
  const [, name = reference, edit] = /^([^:]+):(.+)$/s.exec(reference) ?? [];
  const value = session.variable(name);
  if (value === undefined || edit === undefined) return value;
  if (reference.includes(UNKNOWN) || value.includes(UNKNOWN)) return UNKNOWN;
  const [isSubstring, start, length] = /^~\s*([+-]?\d+)?(?:,\s*([+-]?\d*))?$/.exec(edit) ?? [];
  if (isSubstring) return value.slice(Number(start ?? 0)).slice(0, length === undefined ? undefined : Number(length));
  const [, star, old, replacement = ''] = /^(\*?)([^=]+)=(.*)$/s.exec(edit) ?? [];
  if (old === undefined) return undefined;
  const isPath = withBackslashesIfPath(value) !== value && old !== '/';
  const source = isPath ? old.split(/[\\/]/).map(escapeRegExp).join('[\\\\/]') : escapeRegExp(old);
  const pieces = value.split(new RegExp(source, 'i'));
  if (star) return value.replace(new RegExp(`^[^]*?${source}`, 'i'), () => replacement);
  checkLength(pieces.length * replacement.length);
  return pieces.join(replacement);
}

/** Applies the letters of `%~dpnx1`. This disk has no drives, so `d` adds nothing to one of its paths. */
function modify(value: string, modifiers: string | undefined, searched: string | undefined, session: Session): string {
  if (modifiers === undefined) return value;
  const { files } = session;
  const typed = searched === undefined ? stripOuterQuotes(value) : findAlong(searched, value, session);
  if (typed === '' || typed.includes(UNKNOWN) || modifiers === '') return typed;
  const has = (letters: string): boolean => new RegExp(`[${letters}]`, 'i').test(modifiers);
  const full = isOnWindowsDisk(typed) ? unquote(typed) : files.resolve(typed) + (/[\\/]$/.test(typed) ? '/' : '');
  const [, drive = '', folder = '', file = ''] = /^([a-z]:)?(.*[\\/])?(.*)$/is.exec(full) ?? [];
  const dot = file.includes('.') ? file.lastIndexOf('.') : file.length;
  const parts = { d: drive, p: folder, n: file.slice(0, dot), x: file.slice(dot) };
  const chosen = Object.entries(parts).filter(([letter]) => has(letter) || (has('fs') && !has('dpnx')));
  const entry = has('atz') ? files.entry(typed) : undefined;
  const facts = entry && {
    a: `${entry.isFolder ? 'd' : '-'}${entry.isReadOnly ? 'r' : '-'}${entry.isFolder ? '-' : 'a'}--------`,
    t: `${dayText(entry.modified)} ${shortTimeText(entry.modified)}`,
    z: String(entry.isFolder ? 0 : entry.size),
  };
  const told = Object.entries(facts ?? {}).flatMap(([letter, fact]) => (has(letter) ? [fact] : []));
  return [...told, chosen.map(([, part]) => part).join('')].filter(Boolean).join(' ');
}

/** `%~$PATH:1`. */
function findAlong(variable: string, value: string, session: Session): string {
  if (isOnWindowsDisk(value) || endsWithSlash(value)) return '';
  const folders = /^path$/i.test(variable) ? session.searchPath : (session.variable(variable)?.split(';') ?? []);
  const entries = folders.map((folder) => session.files.entry(posix.join(unquote(folder), unquote(value))));
  return entries.find(Boolean)?.path ?? '';
}
