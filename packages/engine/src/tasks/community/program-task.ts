import { error } from '../../io/diagnostics';
import { isWindowsPath } from '../../io/paths';
import type { TaskContext } from '../../msbuild/execution/task';
import { runProgram } from '../programs/run-program';
import { parseCanonicalError } from '../tool/canonical-error';
import { runTool, startInProcess, superviseTool, type ToolCall, type ToolSettings } from '../tool/run-tool';

export interface WindowsProgram {
  /** Its file's name, unless ToolExe gives another. */
  readonly name: string;
  readonly args: readonly string[];
  readonly workingDirectory?: string;
}

/** Runs the Windows program of a task. Any exit code but 0 is an error. */
export async function runProgramTask(
  program: WindowsProgram,
  settings: ToolSettings,
  context: TaskContext,
): Promise<{ ExitCode: number }> {
  const ExitCode = await exitCodeOf(program, settings, context);
  if (ExitCode !== 0 && !context.hasErrors())
    context.report(error('MSB6006', `${settings.ToolExe ?? program.name} ended with exit code ${ExitCode}.`));
  return { ExitCode };
}

/** Off Windows, the table of programs says how the program runs. */
export async function exitCodeOf(
  { name, args, workingDirectory = '.' }: WindowsProgram,
  settings: ToolSettings,
  context: TaskContext,
): Promise<number> {
  const cwd = context.resolvePath(workingDirectory);
  const onLine: ToolCall['onLine'] = (line, importance) => {
    const diagnostic = parseCanonicalError(line, name);
    if (diagnostic) context.report(diagnostic);
    else context.message(line, importance);
  };
  const call = { cwd, onLine, outputImportance: 'normal' } as const;
  if (context.paths.isWindows) return (await runTool({ ...call, program: name, args }, settings, context)).exitCode;
  const { ToolPath: folder, ToolExe = name } = settings;
  const program = folder
    ? `${isWindowsPath(folder) ? folder : context.resolvePath(folder.trim())}/${ToolExe}`
    : ToolExe;
  const start = startInProcess(context.system, cwd, (system, print) =>
    runProgram({ program, args, system }, { log: context.log, print }, system.skippedTasks),
  );
  return (await superviseTool(start, call, settings, context)).exitCode;
}

/** A task's switches: for each entry, nothing when it is unset or false, the name alone when true, else one for each value. */
export function switchesOf(
  entries: Readonly<Record<string, string | boolean | readonly string[] | undefined>>,
  spell: (name: string, value?: string) => string | string[],
): string[] {
  return Object.entries(entries).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? spell(name) : [value].flat().flatMap((each) => spell(name, each));
  });
}

/** For `switchesOf`: `/out:x` has the prefix `/` and the separator `:`. */
export function joinedWith(prefix: string, separator: string): (name: string, value?: string) => string {
  return (name, value) => prefix + name + (value === undefined ? '' : separator + value);
}
