import { DiagnosticError, formatDiagnostic, type Diagnostic } from '../../io/diagnostics';
import type { EvaluatedProject } from '../evaluation/project';
import { unescape } from '../model/escaping';
import { sameName } from '../model/names';
import type { BuildEvent, Importance, Logger, ProjectRun } from './events';
import type { WarningPolicy } from './requests';

/** Where in a build something happens. */
export interface Place {
  readonly project?: ProjectRun;
  readonly target?: string;
  readonly task?: string;
}

/** Sends events to the loggers, with warnings changed as the policies ask. */
export class Reporter {
  constructor(
    private readonly loggers: readonly Logger[],
    private readonly policies: readonly WarningPolicy[],
    private readonly onPromotedWarning: () => void,
  ) {}

  /** Adds what the project's own `MSBuildTreatWarningsAsErrors` and its like ask for. */
  forProject({ properties }: EvaluatedProject): Reporter {
    const codes = (name: string): string[] =>
      unescape(properties.get(name) ?? '')
        .split(/[;,\s]+/)
        .filter(Boolean);
    const isAll = sameName(properties.get('MSBuildTreatWarningsAsErrors')?.trim() ?? '', 'true');
    const policy: WarningPolicy = {
      asErrors: isAll ? 'all' : codes('MSBuildWarningsAsErrors'),
      notAsErrors: codes('MSBuildWarningsNotAsErrors'),
      asMessages: codes('MSBuildWarningsAsMessages'),
    };
    return new Reporter(this.loggers, [...this.policies, policy], this.onPromotedWarning);
  }

  emit(event: BuildEvent): void {
    for (const logger of this.loggers) logger(event);
  }

  message(place: Place, text: string, importance: Importance): void {
    this.emit({ kind: 'message', ...place, text, importance });
  }

  /** Returns whether it was logged as an error. */
  report(place: Place, diagnostic: Diagnostic): boolean {
    const treatment = diagnostic.severity === 'warning' ? this.treatmentOf(diagnostic.code) : undefined;
    if (treatment === 'message') this.message(place, formatDiagnostic({ ...diagnostic, severity: 'notice' }), 'low');
    else
      this.emit({
        kind: 'diagnostic',
        ...place,
        diagnostic: treatment ? { ...diagnostic, severity: 'error' } : diagnostic,
      });
    if (treatment === 'error') this.onPromotedWarning();
    return treatment === 'error' || diagnostic.severity === 'error';
  }

  /** Logs a `DiagnosticError`; anything else is thrown on. */
  reportFailure(place: Place, cause: unknown): void {
    if (!(cause instanceof DiagnosticError)) throw cause;
    for (const diagnostic of cause.diagnostics) this.report(place, diagnostic);
  }

  private treatmentOf(code: string): 'error' | 'message' | undefined {
    const isIn = (codes: readonly string[] | undefined): boolean =>
      codes?.some((other) => sameName(code, other)) ?? false;
    if (this.policies.some(({ asMessages }) => isIn(asMessages))) return 'message';
    // A project can exempt a code from the command line's "all", but not the other way round.
    const isError = this.policies.some(({ asErrors }, index) =>
      asErrors === 'all' ? !this.policies.slice(index).some(({ notAsErrors }) => isIn(notAsErrors)) : isIn(asErrors),
    );
    return isError ? 'error' : undefined;
  }
}
