import { setImmediate as nextTurn } from 'node:timers/promises';
import { fail, warning, type Diagnostic } from '../io/diagnostics';
import { errorCode, errorMessage } from '../io/file-errors';
import { limits } from '../io/limits';
import { failIfCancelled } from '../io/process';
import type { CommandText, Interpreter, Invocation, Scope, ShellCommand } from './commands/command';
import { readCommand } from './commands/table';
import { holds } from './conditions';
import { turnsOf } from './loops';
import type { ProgramRunner } from './program';
import { findProgram, isBatchFile, isDriveChange } from './program-search';
import { redirect } from './redirection';
import { startProgram } from './start-program';
import { expandLate, lineSourceOf } from './state/expansion';
import { Frame } from './state/frame';
import { Script } from './state/script';
import { capturedOutput, Input } from './state/streams';
import { parseNextCommand } from './syntax/parser';
import type { Block, Chain, Command, ForCommand, SimpleCommand } from './syntax/tree';
import { splitName } from './syntax/words';

/** A loop of built-in commands never waits, so it must let timers run, or it could not be cancelled. */
const COMMANDS_PER_TURN = 200;

/** Runs parsed commands. Each method resolves to the code that `&&` and `||` test. */
export class CommandInterpreter implements Interpreter {
  /** A warning for each failure to put files in place. They matter when the script succeeds all the same. */
  readonly failedSteps: Diagnostic[] = [];
  private commandCount = 0;

  constructor(
    private readonly runProgram: ProgramRunner,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  async runFrame(frame: Frame, caller: Scope): Promise<number> {
    const { session } = caller;
    const scope = { ...deeper(caller), frame, loopValues: new Map<string, string>() };
    const lines = lineSourceOf(frame, session);
    let exitCode = 0;
    while (!session.hasExited) {
      let command: Command | undefined;
      try {
        command = parseNextCommand(lines);
      } catch (cause) {
        throw frame.script.locateFailure(cause, frame.line);
      }
      if (!command) break;
      frame.hasJumped = false;
      exitCode = await this.run(command, scope);
    }
    const [beforeSetlocal] = frame.savedStates;
    if (beforeSetlocal) session.restore(beforeSetlocal);
    return frame.script.kind === 'line' ? exitCode : session.errorLevel;
  }

  runLine(text: string, scope: Scope, line: number): Promise<number> {
    return this.runFrame(new Frame(new Script(text, 'line', scope.frame.script.locationOf(line)), '', ''), scope);
  }

  call(text: string, scope: Scope, line: number): Promise<number> {
    return this.runText(text, deeper(scope), line, true);
  }

  private async run(command: Command, scope: Scope): Promise<number> {
    const { session, frame, loopValues } = scope;
    const expand = (text: string): string => expandLate(text, loopValues, session);
    try {
      if (++this.commandCount % COMMANDS_PER_TURN === 0) await nextTurn();
      failIfCancelled(session.system);
      if (command.kind === 'chain')
        return await (command.operator === '|' ? this.runPipe(command, scope) : this.runChain(command, scope));
      if (command.kind === 'for') return await this.runLoop(command, scope, expand);
      if (command.kind !== 'if') return await this.runRedirected(command, scope, expand);
      const chosen = holds(command, session, expand) ? command.then : command.otherwise;
      return chosen ? await this.run(chosen, scope) : 0;
    } catch (cause) {
      if (errorCode(cause) === undefined) throw frame.script.locateFailure(cause, command.line);
      return this.diskFailure(cause, 1, scope, command.line);
    }
  }

  private async runChain({ operator, commands }: Pick<Chain, 'operator' | 'commands'>, scope: Scope): Promise<number> {
    let exitCode = 0;
    for (const [index, command] of commands.entries()) {
      const isHandled = operator === '||' && index < commands.length - 1;
      exitCode = await this.run(command, isHandled ? { ...scope, expectsFailure: true } : scope);
      if (hasStopped(scope) || (operator === '&&' && exitCode !== 0) || (operator === '||' && exitCode === 0)) break;
      if (isHandled) scope.session.errorLevel = exitCode;
    }
    return exitCode;
  }

  /** Each side runs in a shell of its own, and to its end before the next starts. */
  private async runPipe({ commands, line }: Chain, scope: Scope): Promise<number> {
    let { stdin } = scope.streams;
    let exitCode = 0;
    for (const command of commands) {
      const output = capturedOutput();
      const stdout = command === commands.at(-1) ? scope.streams.stdout : output.write;
      const session = scope.session.child();
      session.delaysExpansion = scope.session.delaysExpansion;
      const frame = new Frame(scope.frame.script, scope.frame.name, '');
      frame.line = line;
      exitCode = await this.run(command, { ...scope, session, frame, streams: { ...scope.streams, stdin, stdout } });
      stdin = new Input(output.bytes());
    }
    return (scope.session.errorLevel = exitCode);
  }

  private async runLoop(loop: ForCommand, scope: Scope, expand: (text: string) => string): Promise<number> {
    const outputOf = async (text: string): Promise<string> => {
      const output = capturedOutput();
      const streams = { ...scope.streams, stdout: output.write };
      await this.runLine(text, { ...scope, session: scope.session.child(), streams }, loop.line);
      return output.bytes().toString();
    };
    let exitCode = 0;
    for (const values of await turnsOf({ ...loop, set: expand(loop.set) }, scope, outputOf)) {
      const named = values.map(
        (value, index) => [String.fromCharCode(loop.variable.charCodeAt(0) + index), value] as const,
      );
      exitCode = await this.run(loop.body, { ...scope, loopValues: new Map([...scope.loopValues, ...named]) });
      if (hasStopped(scope)) break;
    }
    return exitCode;
  }

  private runRedirected(
    command: SimpleCommand | Block,
    outer: Scope,
    expand: (text: string) => string,
  ): Promise<number> | number {
    const streams = redirect(
      command.redirections.map((each) => ({ ...each, target: expand(each.target) })),
      outer,
    );
    if (typeof streams === 'string') {
      outer.streams.stderr(`${streams}\r\n`);
      return (outer.session.errorLevel = 1);
    }
    const hidesErrors = streams.stderr !== outer.streams.stderr && streams.stderr !== outer.streams.stdout;
    const scope = { ...outer, streams, expectsFailure: outer.expectsFailure || hidesErrors };
    if (command.kind === 'block') return this.runChain({ operator: '&', commands: command.commands }, scope);
    return this.runText(expand(command.text), scope, command.line, false);
  }

  private async runText(text: string, scope: Scope, line: number, isCalled: boolean): Promise<number> {
    const { session, frame } = scope;
    const builtIn = readCommand(text, session.files);
    if (builtIn) {
      const exitCode = await this.runBuiltIn(builtIn, scope, line);
      return isCalled ? (session.errorLevel = exitCode) : exitCode;
    }
    const { name, rest } = splitName(text);
    if (name === '' || isDriveChange(name)) return 0;
    const file = findProgram(name, session);
    if (file === undefined || !isBatchFile(file)) {
      const report = (diagnostic: Diagnostic): void => this.report(frame.script.locate(diagnostic, line));
      return (session.errorLevel = await startProgram({ name, rest, file, line, report }, this.runProgram, scope));
    }
    const exitCode = await this.runFrame(new Frame(Script.read(file, session.files.disk), name, rest.trim()), scope);
    // Without `call`, a batch file takes the place of the one that names it: only the rest of the line still runs.
    if (!isCalled && frame.script.kind !== 'line') frame.line = frame.script.lines.length;
    return exitCode;
  }

  private async runBuiltIn(
    { command, rest, args }: CommandText & { command: ShellCommand },
    scope: Scope,
    line: number,
  ): Promise<number> {
    const { session, frame, streams } = scope;
    const invocation: Invocation = {
      ...scope,
      rest,
      args,
      line,
      files: session.files,
      interpreter: this,
      print: (text) => streams.stdout(`${text}\r\n`),
      complain(text, exitCode = 1) {
        streams.stderr(`${text}\r\n`);
        return exitCode;
      },
      report: (diagnostic) => this.report(frame.script.locate(diagnostic, line)),
    };
    try {
      const exitCode = await command.run(invocation);
      if (exitCode !== 0 && command.placesFiles && !scope.expectsFailure) {
        const problem = `'${command.names[0]}' failed for '${args.operands[0] ?? ''}', and the script went on without it.`;
        this.failedSteps.push(frame.script.locate(warning('MTS7025', problem), line));
      }
      const keeps = {
        always: true,
        onSuccess: exitCode === 0,
        onSuccessInBatFile: exitCode === 0 && frame.script.isBat,
      };
      if (!command.keepsErrorLevel || !keeps[command.keepsErrorLevel]) session.errorLevel = exitCode;
      return exitCode;
    } catch (cause) {
      if (errorCode(cause) === undefined) throw cause;
      return this.diskFailure(cause, command.diskFailure ?? 1, scope, line);
    }
  }

  /** The script goes on, as in cmd.exe. But Windows might not have refused, so the user is told. */
  private diskFailure(cause: unknown, exitCode: number, { session, frame }: Scope, line: number): number {
    const problem = warning(
      'MTS7024',
      `The disk refused a command: ${errorMessage(cause)}. The error level is ${exitCode}.`,
    );
    this.report(frame.script.locate(problem, line));
    return (session.errorLevel = exitCode);
  }
}

function hasStopped({ session, frame }: Scope): boolean {
  return session.hasExited || frame.hasJumped;
}

function deeper(scope: Scope): Scope {
  if (scope.depth < limits.callDepth) return { ...scope, depth: scope.depth + 1 };
  return fail(
    'MTS7004',
    `Batch files, labels and shells call one another more than ${limits.callDepth} deep, which is the limit.`,
  );
}
