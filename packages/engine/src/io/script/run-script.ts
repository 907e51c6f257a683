import { mkdirSync, rmdirSync } from 'node:fs';
import { hostBuildNumber } from '../build-number';
import { fail, type SourceLocation } from '../diagnostics';
import { failOnFileError } from '../file-errors';
import { entriesOf, isFile, isFolder, pathRules } from '../paths';
import { findProgram, runProcess } from '../process';
import { environmentVariable, type Environment, type Log, type System } from '../system';
import { readTextBytes } from '../text';
import { findPowerShell, runPowerShell } from './powershell';
import { argumentText, literal } from './powershell-program';
import type { Script, ScriptKind } from './script';

/** What a script is told. A folder that is left out comes from the environment: see `folderVariables`. */
export interface ScriptSetting {
  readonly buildNumber?: string;
  readonly binaries?: string;
  readonly drop?: string;
  readonly prePackage?: string;
  readonly env?: Environment;
}

interface CommandLine {
  readonly program: string;
  readonly args: readonly string[];
  readonly env?: Environment;
  readonly verbatimArguments?: boolean;
}

const errorLinesKept = 60;

interface ScriptContext {
  readonly system: System;
  readonly log: Log;
}

/** Runs a script in the sources folder, with its output in the log. However it fails, that is one diagnostic. */
export async function runScript(script: Script, setting: ScriptSetting, context: ScriptContext): Promise<void> {
  const folders = folderVariables(setting, context.system);
  const env = { ...folders, ...setting.env };
  const drop = folders.TF_BUILD_DROPLOCATION;
  const isDropNew = !isFolder(drop);
  try {
    mkdirSync(drop, { recursive: true });
  } catch (cause) {
    failOnFileError(cause, 'make the drop folder at', drop);
  }
  try {
    if (script.kind !== 'powershell')
      return await runCommandLine(commandLines[script.kind](script, context.system), script, env, context);
    const before = Object.entries({
      tfsSourcesFolder: folders.TF_BUILD_SOURCESDIRECTORY,
      tfsBinariesFolder: folders.TF_BUILD_BINARIESDIRECTORY,
      tfsDropFolder: drop,
      tfsNuGetPrePackageFolder: setting.prePackage ?? drop,
    }).map(([name, folder]) => `$${name} = ${literal(folder)}`);
    const program = { file: script.file, args: script.args.map(argumentText), before: before.join('\n') };
    await runPowerShell(program, { ...context, env });
  } finally {
    if (isDropNew && isFolder(drop) && entriesOf(drop).length === 0) rmdirSync(drop);
  }
}

async function runCommandLine(
  { program, args, ...options }: CommandLine,
  script: Script,
  env: Environment,
  { system, log }: ScriptContext,
): Promise<void> {
  const errorLines: string[] = [];
  const { exitCode } = await runProcess(system, program, args, {
    ...options,
    env: { ...env, ...options.env },
    onLine(line, stream) {
      log.info(line);
      if (stream === 'stderr' && errorLines.push(line) > errorLinesKept) errorLines.shift();
    },
  });
  if (exitCode === 0) return;
  const { location, reason } = blame(script, errorLines);
  fail('MTS4107', `The script ended with exit code ${exitCode}${reason ? `: ${reason}` : '.'}`, location);
}

/** Fails now if this machine cannot run the script, rather than after a long build. */
export function checkScript(script: Script, system: System): void {
  if (script.kind === 'powershell') findPowerShell(system, { file: script.file });
  else commandLines[script.kind](script, system);
}

type FolderVariable = `TF_BUILD_${'BUILDNUMBER' | 'SOURCESDIRECTORY' | 'BINARIESDIRECTORY' | 'DROPLOCATION'}`;

/** The variables that Team Foundation Build gave to every script. Scripts empty the drop, so it is never the sources. */
export function folderVariables(setting: ScriptSetting, system: System): Record<FolderVariable, string> {
  const inherited = (name: string): string | undefined => environmentVariable(system, name) || undefined;
  return {
    TF_BUILD_BUILDNUMBER: setting.buildNumber ?? hostBuildNumber(system) ?? '0',
    TF_BUILD_SOURCESDIRECTORY: system.cwd,
    TF_BUILD_BINARIESDIRECTORY: setting.binaries ?? inherited('TF_BUILD_BINARIESDIRECTORY') ?? system.cwd,
    TF_BUILD_DROPLOCATION:
      setting.drop ?? inherited('TF_BUILD_DROPLOCATION') ?? pathRules(system.platform).join(system.cwd, 'drop'),
  };
}

const commandLines: Record<Exclude<ScriptKind, 'powershell'>, (script: Script, system: System) => CommandLine> = {
  node: ({ file, args }) => ({ program: process.execPath, args: [file, ...args.map(({ text }) => text)] }),
  shell: shellCommandLine,
  batch: batchCommandLine,
};

/** Follows the `#!` line ourselves: a checkout made on Windows has lost the permission to execute. */
function shellCommandLine({ file, args }: Script, system: System): CommandLine {
  const firstLine = readTextBytes(file).toString('utf8', 0, 1000).split('\n', 1)[0] ?? '';
  if (firstLine.endsWith('\r') && system.platform !== 'win32') {
    const advice = "Save it with LF, and add '*.sh text eol=lf' to .gitattributes.";
    fail('MTS4108', `The script has Windows line ends, which a shell misreads. ${advice}`, { file, line: 1 });
  }
  const [shell, ...flags] = /^#!\s*(?:\S*\/env\s+(?:-S\s*)?)?(\S.*)/.exec(firstLine)?.[1]?.trim().split(/\s+/) ?? [];
  const candidates = shell === undefined ? ['bash', 'sh'] : [shell.replace(/.*\//, '')];
  const program = shell?.startsWith('/') && isFile(shell) ? shell : findShell(system, candidates);
  if (!program) fail('MTS4104', `This needs ${candidates.join(' or ')}, which is not on the PATH.`, { file });
  return { program, args: [...flags, file, ...args.map(({ text }) => text)] };
}

function findShell(system: System, names: readonly string[]): string | undefined {
  // The bash on Windows's PATH may be WSL's, which sees neither our paths nor our environment.
  const git = system.platform === 'win32' ? findProgram(system, 'git') : undefined;
  const besideGit = git ? names.map((name) => pathRules('win32').join(git, '..', '..', 'bin', `${name}.exe`)) : [];
  return besideGit.find(isFile) ?? names.map((name) => findProgram(system, name)).find(Boolean);
}

export function batchCommandLine({ file, args }: Script, system: System): CommandLine {
  if (system.platform !== 'win32') {
    fail('MTS4109', 'A .cmd or .bat script runs only on Windows. Use a .ps1, .sh or .js script here.', { file });
  }
  const words = [file, ...args.map(({ text }) => text)].map((word) => {
    if (/[\r\n]/.test(word)) fail('MTS4103', 'cmd.exe cannot pass an argument that has a line break.', { file });
    // Nothing escapes a percent sign on cmd's command line, but a variable's value is not expanded again.
    const text = word.replaceAll('"', '""').replaceAll('%', '%MSBUILD_TS_PERCENT%');
    return /^[\w.:\\/@+-]+$/.test(text) ? text : `"${text}"`;
  });
  return {
    program: environmentVariable(system, 'ComSpec') ?? 'cmd.exe',
    args: ['/d', '/v:off', '/s', '/c', `"${words.join(' ')}"`],
    env: { MSBUILD_TS_PERCENT: '%' },
    verbatimArguments: true,
  };
}

/** The line that the interpreter blamed, and the most telling thing that it said. */
function blame({ file, kind }: Script, errorLines: readonly string[]): { location: SourceLocation; reason: string } {
  const said = errorLines.map((line) => line.trim()).filter(Boolean);
  const name = file.replace(/.*[\\/]/, '');
  const afterName = (text: string): string => (text.includes(name) ? text.slice(text.indexOf(name) + name.length) : '');
  if (kind === 'node') {
    const line = said.map((text) => /^:(\d+)/.exec(afterName(text))?.[1]).find(Boolean);
    const reason = said.find((text) => /^\w*Error\b/.test(text)) ?? said.findLast((text) => !/^Node\.js v/.test(text));
    return { location: { file, line: line === undefined ? undefined : Number(line) }, reason: reason ?? '' };
  }
  const [, line, reason] =
    said.map((text) => /^: (?:line )?(\d+): ([^`].*)/.exec(afterName(text))).findLast(Boolean) ?? [];
  return {
    location: { file, line: line === undefined ? undefined : Number(line) },
    reason: reason ?? said.at(-1) ?? '',
  };
}
