import { readFileSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import { Problems } from '../../io/diagnostics';
import { findIgnoringCase, isFile, isWindowsPath } from '../../io/paths';
import { findProgram } from '../../io/process';
import { isPe, readPe } from '../../symbols/formats/pe';
import type { LocatedProgram, ProgramCommand } from './program';

/** Looks for the program as cmd.exe does: in the working folder and then on PATH, with or without `.exe`. */
export function locateProgram(command: ProgramCommand): LocatedProgram {
  const name = programName(command.program);
  const file = findFile(command);
  return { ...command, name, file, kind: file === undefined ? 'missing' : kindOf(file) };
}

/** The name by which records and `skip-tasks` know a program. Many commit NuGet.exe with its version in its name. */
export function programName(typed: string): string {
  return win32
    .basename(typed)
    .toLowerCase()
    .replace(/\.exe$/, '')
    .replace(/^nuget[-_.]?v?\d[\d.]*$/, 'nuget');
}

function findFile({ program, system }: ProgramCommand): string | undefined {
  if (isWindowsPath(program)) return undefined;
  const path = program.replaceAll('\\', '/');
  const folders = path.includes('/') ? ['.'] : ['.', ...(system.env.PATH ?? '').split(':').filter(Boolean)];
  const isBareName = !path.includes('/') && !/\.exe$/i.test(path);
  const find = (folder: string, name: string): string[] => {
    const found = findIgnoringCase(posix.resolve(system.cwd, folder, name), system.platform);
    return found !== undefined && isFile(found) ? [found] : [];
  };
  for (const folder of folders) {
    const [found] = [...find(folder, `${path}.exe`), ...(isBareName ? [] : find(folder, path))];
    if (found !== undefined) return found;
  }
  // A bare name never means a file without an extension in the working folder, so only PATH is left.
  return isBareName ? findProgram(system, path) : undefined;
}

function kindOf(file: string): LocatedProgram['kind'] {
  if (!/\.(exe|com|dll)$/i.test(file)) return 'unix';
  const bytes = readFileSync(file);
  if (!isPe(bytes)) return 'unix';
  return new Problems().attempt(() => readPe(bytes, file).metadata) ? 'managed' : 'windows';
}
