import { DiagnosticError, type Diagnostic, type SourceLocation } from '../io/diagnostics';
import { errorCode } from '../io/file-errors';
import { limits } from '../io/limits';
import type { System } from '../io/system';
import type { CommandText } from './commands/command';
import { gotoLabel, readCmdLine, readStartLine } from './commands/control';
import { findFolder, typedFolder } from './commands/folders';
import { readAssignment } from './commands/set';
import { readCommand } from './commands/table';
import { realDisk, type Disk } from './files/disk';
import { isOnWindowsDisk, refuseWindowsPath } from './files/files';
import { readTextSource } from './loops';
import { splitWindowsArguments } from './program';
import { findProgram, isBatchFile, isDriveChange } from './program-search';
import { lineSourceOf, UNKNOWN } from './state/expansion';
import { Frame } from './state/frame';
import { labelOf, Script } from './state/script';
import { Session } from './state/session';
import { parseNextCommand } from './syntax/parser';
import type { Command } from './syntax/tree';
import { splitName, unquote } from './syntax/words';

export interface InspectedProgram {
  readonly name: string;
  readonly file: string | undefined;
  readonly args: readonly string[];
  readonly location: SourceLocation;
  /** The script may not get there, or handles its failure. */
  readonly conditional: boolean;
}

export interface Inspection {
  /** Without those whose name or folder is known only when the script runs. */
  readonly programs: readonly InspectedProgram[];
  /** Wrong syntax and unsupported forms: errors where the script is sure to get there, and else warnings. */
  readonly problems: readonly Diagnostic[];
}

/** Lists what a command would start and what would stop it, and runs nothing. It follows the batch files that exist. */
export function inspectCommands(
  text: string,
  location: SourceLocation,
  system: System,
  disk: Disk = realDisk,
): Inspection {
  const inspector = new Inspector(new ForeseenSession(system, disk));
  inspector.inspectScript(new Frame(new Script(text, 'task', location), '', ''), false);
  return { programs: inspector.programs, problems: inspector.problems };
}

/** A variable that is not set yet may be set by the time that a line runs. */
class ForeseenSession extends Session {
  override variable(name: string): string {
    return (/^(errorlevel|random)$/i.test(name) ? undefined : super.variable(name)) ?? UNKNOWN;
  }
}

interface Place {
  readonly frame: Frame;
  readonly line: number;
  readonly conditional: boolean;
}

/** Commands whose operands are paths that must be on this disk. */
const FILE_COMMANDS = ['copy', 'move', 'ren', 'del', 'rd', 'md', 'type', 'xcopy', 'robocopy', 'attrib'];

class Inspector {
  readonly programs: InspectedProgram[] = [];
  readonly problems: Diagnostic[] = [];
  private readonly seenFiles = new Set<string>();
  /** The scripts in which a `goto` or `exit` has been passed, and whether it is sure to be taken. */
  private readonly jumps = new Map<Frame, 'maybe' | 'surely'>();
  private isFolderKnown = true;
  private depth = 0;

  constructor(private readonly session: Session) {}

  inspectScript(frame: Frame, isConditional: boolean): void {
    const lines = lineSourceOf(frame, this.session);
    while (frame.line < frame.script.lines.length) {
      const next = frame.script.lines[frame.line] ?? '';
      if (labelOf(next) !== undefined) this.enterLabel(frame);
      // What follows a sure jump may be any text: a comment, or a script in another language.
      if (this.jumps.get(frame) === 'surely' || /^[\s@]*(:|$)/.test(next)) {
        frame.line++;
        continue;
      }
      const conditional = isConditional || this.jumps.has(frame);
      const command = this.attempt(
        () => ({ frame, line: frame.line, conditional }),
        () => parseNextCommand(lines),
      );
      if (command) this.inspect(command, frame, conditional, false);
    }
  }

  /** After a jump, a label may be reached from anywhere, and with any arguments. */
  private enterLabel(frame: Frame): void {
    if (!this.jumps.has(frame)) return;
    this.jumps.set(frame, 'maybe');
    frame.args.splice(1, Infinity, ...Array<string>(9).fill(UNKNOWN));
  }

  private inspect(command: Command, frame: Frame, conditional: boolean, isBranch: boolean): void {
    const place = { frame, line: command.line, conditional };
    const inBranch = (inner: Command | undefined): void => inner && this.inspect(inner, frame, true, true);
    if (command.kind === 'if') [command.then, command.otherwise].forEach(inBranch);
    else if (command.kind === 'for') {
      const source = command.switches.includes('f')
        ? this.attempt(
            () => place,
            () => readTextSource(command),
          )
        : undefined;
      if (source?.kind === 'command') this.inspectLine(source.text, place);
      inBranch(command.body);
    } else if (command.kind === 'simple') {
      const hidesErrors = command.redirections.some(({ handle }) => handle === 2);
      const text = command.text.replace(/![^!\s]+!|%~?[a-z]+/gi, UNKNOWN);
      this.attempt(
        () => place,
        () => this.inspectText(text, { ...place, conditional: conditional || hidesErrors }, isBranch),
      );
    } else {
      const operator = command.kind === 'chain' ? command.operator : '&';
      for (const [index, inner] of command.commands.entries()) {
        if (operator === '||' || (operator === '&&' && index > 0)) inBranch(inner);
        else this.inspect(inner, frame, conditional, isBranch);
      }
    }
  }

  private inspectLine(text: string, { frame, line, conditional }: Place): void {
    const saved = this.session.save();
    this.nested(() =>
      this.inspectScript(new Frame(new Script(text, 'line', frame.script.locationOf(line)), '', ''), conditional),
    );
    this.session.restore(saved);
  }

  private inspectText(text: string, place: Place, isBranch: boolean): void {
    const { session } = this;
    const builtIn = readCommand(text, session.files);
    if (builtIn) return this.inspectBuiltIn(builtIn.command.names[0], builtIn, place, isBranch);
    const { name, rest } = splitName(text);
    const isRelative = /[\\/]/.test(name) && !/^"?\//.test(name) && !isOnWindowsDisk(name);
    if (
      name === '' ||
      name.startsWith(':') ||
      name.includes(UNKNOWN) ||
      isDriveChange(name) ||
      (isRelative && !this.isFolderKnown)
    )
      return;
    const file = findProgram(name, session);
    const { frame, line, conditional } = place;
    if (file === undefined || !isBatchFile(file)) {
      const args = splitWindowsArguments(rest.replaceAll(UNKNOWN, '%?%'));
      this.programs.push({ name: unquote(name), file, args, location: frame.script.locationOf(line), conditional });
    } else if (!this.seenFiles.has(file)) {
      this.seenFiles.add(file);
      this.nested(() =>
        this.inspectScript(new Frame(Script.read(file, session.files.disk), name, rest.trim()), conditional),
      );
    }
  }

  private inspectBuiltIn(name: string, { rest, args }: CommandText, place: Place, isBranch: boolean): void {
    if (FILE_COMMANDS.includes(name)) args.operands.forEach(refuseWindowsPath);
    else if (name === 'call') this.nested(() => this.inspectText(rest, place, isBranch));
    else if (name === 'start') this.nested(() => this.inspectText(readStartLine(rest).text, place, true));
    else if (name === 'cmd') this.inspectLine(readCmdLine(rest).text, place);
    else if (name === 'cd' || name === 'pushd') this.followFolder(typedFolder(rest), place);
    else if (name === 'popd') this.followFolder(this.session.pushedFolders.pop() ?? UNKNOWN, place);
    else if (name === 'shift') place.frame.args.fill(UNKNOWN, 1);
    else if (name === 'exit' || (name === 'goto' && gotoLabel(rest) !== ''))
      this.jumps.set(place.frame, isBranch ? 'maybe' : 'surely');
    else if (name === 'set') {
      const { mode, name: variable, value } = readAssignment(rest);
      const isSure = mode === undefined && !isBranch;
      if (value !== undefined) this.session.variables.set(variable, isSure ? value : UNKNOWN);
    }
  }

  private followFolder(typed: string, { conditional }: Place): void {
    const { files, pushedFolders } = this.session;
    pushedFolders.push(this.isFolderKnown ? files.cwd : UNKNOWN);
    const folder = typed.includes(UNKNOWN) || conditional ? undefined : findFolder(typed || '.', files);
    this.isFolderKnown = folder !== undefined && (this.isFolderKnown || typed.startsWith('/'));
    files.cwd = folder ?? files.cwd;
  }

  /** What lies deeper than the limit is refused when it runs. */
  private nested(work: () => void): void {
    if (this.depth >= limits.planDepth) return;
    this.depth++;
    try {
      work();
    } finally {
      this.depth--;
    }
  }

  /** Keeps the failure of `work` as a problem. A file that cannot be read is left for the run to report. */
  private attempt<T>(placeOf: () => Place, work: () => T): T | undefined {
    try {
      return work();
    } catch (cause) {
      if (errorCode(cause) !== undefined) return undefined;
      if (!(cause instanceof DiagnosticError)) throw cause;
      const { frame, line, conditional } = placeOf();
      for (const diagnostic of cause.diagnostics) {
        // A value that is not known yet may hold the missing part of a command.
        if (diagnostic.code === 'MTS7001' && diagnostic.message.includes(UNKNOWN)) continue;
        const message = diagnostic.message.replaceAll(UNKNOWN, '%?%');
        this.problems.push(
          frame.script.locate({ ...diagnostic, message, severity: conditional ? 'warning' : 'error' }, line),
        );
      }
      return undefined;
    }
  }
}
