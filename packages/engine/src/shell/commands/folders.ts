import { posix } from 'node:path';
import { hasWildcard } from '../../io/wildcard';
import { isOnWindowsDisk, type Files } from '../files/files';
import { unquote } from '../syntax/words';
import { messages, type Invocation, type ShellCommand } from './command';

/** The folder that follows `cd` or `pushd`, which needs no quotes for its spaces. */
export function typedFolder(rest: string): string {
  return unquote(rest.replace(/^\s*\/d(?=[\s"]|$)/i, '')).trim();
}

/** The last name may have wildcards. */
export function findFolder(typed: string, files: Files): string | undefined {
  return files.matches(files.search(typed)).find(({ isFolder }) => isFolder)?.path;
}

function changeFolder(typed: string, { files, complain }: Invocation): number {
  const folder = findFolder(typed, files);
  if (folder === undefined) return complain(messages.noPath);
  files.cwd = folder;
  return 0;
}

const cd: ShellCommand = {
  names: ['cd', 'chdir'],
  run(call) {
    const typed = typedFolder(call.rest);
    if (typed !== '') return changeFolder(typed, call);
    call.print(call.files.cwd);
    return 0;
  },
};

const pushd: ShellCommand = {
  names: ['pushd'],
  run(call) {
    const typed = typedFolder(call.rest);
    const { cwd } = call.files;
    const exitCode = typed === '' ? 0 : changeFolder(typed, call);
    if (typed !== '' && exitCode === 0) call.session.pushedFolders.push(cwd);
    return exitCode;
  },
};

const popd: ShellCommand = {
  names: ['popd'],
  keepsErrorLevel: 'onSuccess',
  run({ session, files }) {
    files.cwd = session.pushedFolders.pop() ?? files.cwd;
    return 0;
  },
};

const md: ShellCommand = {
  names: ['md', 'mkdir'],
  switches: /^(?!)/,
  run({ args, files, complain }) {
    if (args.operands.length === 0) return complain(messages.syntax);
    const exitCodes = args.operands.map((typed) => {
      if (!isOnWindowsDisk(typed) && hasWildcard(typed)) return complain(messages.syntax);
      const folder = files.resolve(typed);
      if (files.disk.entry(folder)) return complain(`A subdirectory or file ${typed} already exists.`);
      if (files.disk.entry(posix.dirname(folder))?.isFolder === false) return complain(messages.noPath);
      files.disk.makeFolder(folder);
      return 0;
    });
    return Math.max(...exitCodes);
  },
};

export const folderCommands: readonly ShellCommand[] = [cd, pushd, popd, md];
