import { fail, warning, type SourceLocation } from '../diagnostics';
import { isFile, isInside } from '../paths';
import { findProgram, runProcess } from '../process';
import type { Environment, Log, System } from '../system';
import { LineMap, readText } from '../text';
import { bootstrap, programText, type PowerShellProgram } from './powershell-program';

/** What a program tells us through `Send-BuildEvent`. Its own parts may add kinds and members. */
export interface PowerShellEvent {
  readonly kind: string;
  readonly text?: string;
  /** The call stack, innermost first. */
  readonly frames?: readonly SourceLocation[];
  readonly exitCode?: number;
}

export interface PowerShellOptions {
  readonly system: System;
  readonly log: Pick<Log, 'info' | 'report'>;
  readonly cwd?: string;
  readonly env?: Environment;
  /** Where a place in the program's `code` is in the user's file. */
  readonly locate?: (place: SourceLocation) => SourceLocation;
  readonly onEvent?: (event: PowerShellEvent, location: SourceLocation) => void;
}

/** Resolves when the program succeeded; however it fails, that is one diagnostic. */
export async function runPowerShell(program: PowerShellProgram, options: PowerShellOptions): Promise<void> {
  const { system, log, locate = (place) => place } = options;
  const locationOf = (event: PowerShellEvent | undefined): SourceLocation => {
    const place = usersFrame(event?.frames ?? [], program.file, system) ?? { file: program.file, line: 1 };
    return place.file === program.file ? locate(place) : place;
  };
  const marker = `<${Math.random().toString(36).slice(2)}>`;
  let ending: PowerShellEvent | undefined;
  const onLine = (line: string): void => {
    const [text = '', json] = line.split(marker, 2);
    const event = json === undefined ? undefined : parseEvent(json);
    if (text || json === undefined) log.info(text);
    if (!event) return;
    if (['ended', 'stopped', 'unparsable'].includes(event.kind)) ending = event;
    else if (event.kind === 'warning') log.report(warning('', event.text ?? '', locationOf(event)));
    else options.onEvent?.(event, locationOf(event));
  };

  const powerShell = findPowerShell(system, locationOf(undefined));
  if (program.code === undefined && /pwsh[^/\\]*$/i.test(powerShell)) warnOfCodePage(program.file, log);
  const switches = ['-NoLogo', '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-Command', bootstrap];
  const { exitCode } = await runProcess(system, powerShell, switches, {
    cwd: options.cwd,
    env: { POWERSHELL_TELEMETRY_OPTOUT: system.env.POWERSHELL_TELEMETRY_OPTOUT ?? '1', ...options.env },
    input: `${Buffer.from(programText(program, marker)).toString('base64')}\n`,
    onLine,
  });
  failOnEnding(ending, exitCode, locationOf(ending));
}

/** PowerShell 7 wherever it is installed, so that a script behaves alike on every system. */
export function findPowerShell(system: System, neededAt: SourceLocation): string {
  const advice = "Install PowerShell 7, for instance with 'dotnet tool install --global PowerShell'.";
  return (
    findProgram(system, 'pwsh') ??
    findProgram(system, 'powershell') ??
    fail('MTS4104', `This needs PowerShell, and pwsh is not on the PATH. ${advice}`, neededAt)
  );
}

/** Windows PowerShell read a file without a mark in the system's code page; PowerShell 7 reads it as UTF-8. */
function warnOfCodePage(file: string, log: Pick<Log, 'report'>): void {
  const { text, encoding } = readText(file);
  if (!encoding.guessed) return;
  const message = 'The script is not UTF-8, so PowerShell 7 misreads this character. Save it as UTF-8 with a BOM.';
  log.report(warning('MTS4112', message, new LineMap(text, file).locate(text.search(/\P{ASCII}/u))));
}

function failOnEnding(ending: PowerShellEvent | undefined, processExitCode: number, location: SourceLocation): void {
  const text = ending?.text?.trim().replace(/\s*\n\s*/g, ' ') ?? '';
  if (ending?.kind === 'unparsable') fail('MTS4105', `PowerShell cannot parse the script: ${text}`, location);
  if (ending?.kind === 'stopped') fail('MTS4106', text || 'The script stopped with an error.', location);
  const exitCode = processExitCode || (ending?.exitCode ?? 0);
  if (exitCode === 0) return;
  if (processExitCode !== 0 || !text) fail('MTS4107', `The script ended with exit code ${exitCode}.`, location);
  const advice = "If that is expected, end the script with 'exit 0'.";
  fail('MTS4107', `'${text}', the last program that the script ran, gave exit code ${exitCode}. ${advice}`, location);
}

/** The innermost frame in the user's own files, not in an installed module or in our program. */
function usersFrame(frames: readonly SourceLocation[], script: string, system: System): SourceLocation | undefined {
  return frames.find(({ file }) => file === script || (isFile(file) && isInside(system.cwd, file, system.platform)));
}

function parseEvent(json: string): PowerShellEvent | undefined {
  try {
    return JSON.parse(json) as PowerShellEvent;
  } catch {
    // PowerShell was killed while it wrote the line; its exit code tells.
    return undefined;
  }
}
