export type Severity = 'error' | 'warning' | 'notice';

/** A place in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Diagnostic {
  readonly severity: Severity;
  /** MSBuild's own code where it has one, else one of ours (`MTS1003`). Empty when a user's task gave none. */
  readonly code: string;
  readonly message: string;
  readonly location?: SourceLocation;
}

export function error(code: string, message: string, location?: SourceLocation): Diagnostic {
  return { severity: 'error', code, message, location };
}

export function warning(code: string, message: string, location?: SourceLocation): Diagnostic {
  return { severity: 'warning', code, message, location };
}

export function notice(code: string, message: string, location?: SourceLocation): Diagnostic {
  return { severity: 'notice', code, message, location };
}

/** `file(line,column): error CODE: text`, the form that editors and MSBuild recognise. */
export function formatDiagnostic({ severity, code, message, location }: Diagnostic): string {
  return `${location ? `${formatLocation(location)}: ` : ''}${severity}${code ? ` ${code}` : ''}: ${message}`;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  if (!line) return file;
  return column ? `${file}(${line},${column})` : `${file}(${line})`;
}

/** A failure that the user can act on. Hosts print its diagnostics and no stack trace. */
export class DiagnosticError extends Error {
  override readonly name: string = 'DiagnosticError';

  /** An empty list says that the reasons are in the log already. */
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

export function fail(code: string, message: string, location?: SourceLocation): never {
  throw new DiagnosticError([error(code, message, location)]);
}

/** Gathers the failures of independent checks, so that the user sees them all in one run. */
export class Problems {
  private readonly found = new Map<string, Diagnostic>();

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()];
  }

  add(...diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.found.set(formatDiagnostic(diagnostic), diagnostic);
  }

  /** The result of `check`, or undefined when it failed with diagnostics, which are kept. */
  attempt<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (cause) {
      this.keep(cause);
      return undefined;
    }
  }

  async attemptAsync<T>(check: () => Promise<T>): Promise<T | undefined> {
    try {
      return await check();
    } catch (cause) {
      this.keep(cause);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.found.size > 0) throw new DiagnosticError(this.diagnostics);
  }

  private keep(cause: unknown): void {
    if (!(cause instanceof DiagnosticError) || cause.diagnostics.length === 0) throw cause;
    this.add(...cause.diagnostics);
  }
}
