import { posix } from 'node:path';
import { DiagnosticError, error, type Diagnostic } from '../../io/diagnostics';
import { isFile, isWindowsPath } from '../../io/paths';
import { findProgram, runProcess } from '../../io/process';
import { mendArguments } from './mono-arguments';
import type { LocatedProgram, ProgramContext, Substitute } from './program';

/** Runs what no record matches: a program of this system, or the one on PATH that has the Windows program's name. */
export const fallback: Substitute = {
  obstacles: (call) => (localProgram(call) === undefined ? [refusal(call)] : []),
  run(call, context) {
    const program = localProgram(call);
    if (program === undefined) throw new DiagnosticError([refusal(call)]);
    if (program !== call.file) context.log.info(`${call.program} is run by ${program}.`);
    return startProcess(program, localArguments(call), call, context);
  },
};

/** A word without a backslash may be a branch or a tag, so it is respelled only when that gives a file that exists. */
function localArguments({ args, system }: LocatedProgram): string[] {
  return args.map((arg) => {
    const [mended = arg] = mendArguments([arg], system.cwd);
    return arg.includes('\\') || isFile(posix.resolve(system.cwd, mended)) ? mended : arg;
  });
}

/** Starts a program of this system in the call's folder and environment, and returns its exit code. */
export async function startProcess(
  program: string,
  args: readonly string[],
  { system }: LocatedProgram,
  { input, print, onOutput }: ProgramContext,
): Promise<number> {
  return (await runProcess(system, program, args, { input, onOutput, onLine: print })).exitCode;
}

function localProgram({ kind, file, name, system }: LocatedProgram): string | undefined {
  return kind === 'unix' ? file : findProgram(system, name);
}

function refusal({ program, name, kind }: LocatedProgram): Diagnostic {
  if (program.trim() === '')
    return error(
      'MTS7303',
      "The command has no program, only empty quotes. Set the property that holds the program's path.",
    );
  const remedy = `Put a program named '${name}' on PATH, add ${name} to skip-tasks, or run this build on Windows.`;
  if (kind !== 'missing') return error('MTS7301', `'${program}' is a program that runs only on Windows. ${remedy}`);
  if (isWindowsPath(program)) return error('MTS7302', `'${program}' is installed only on Windows. ${remedy}`);
  return error(
    'MTS7303',
    `There is no program '${program}'. Check its path, install it, or add ${name} to skip-tasks.`,
  );
}
