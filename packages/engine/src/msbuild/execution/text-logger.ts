import { formatLocation, type Diagnostic } from '../../io/diagnostics';
import type { BuildEvent, ProjectRun, SkipReason } from './events';
import { isAtLeast, isShown, type Verbosity } from './verbosity';

export interface TextLogSettings {
  readonly verbosity: Verbosity;
  /** Shows nothing but diagnostics of this severity. */
  readonly only?: 'error' | 'warning';
  /** Whether the end repeats the diagnostics; by default it does from normal verbosity up. */
  readonly summary?: boolean;
}

const SKIP_REASONS: Readonly<Record<SkipReason, readonly [text: string, from: Verbosity]>> = {
  'up-to-date': ['its outputs are up to date', 'normal'],
  'no-inputs': ['it has no inputs', 'normal'],
  'no-outputs': ['it has no outputs', 'normal'],
  condition: ['its condition is false', 'detailed'],
  'already-built': ['it has run already', 'detailed'],
};

/** Writes a build's log in the layout of MSBuild's console, which people and problem matchers know. */
export class TextLogger {
  private readonly reported = { warning: [] as string[], error: [] as string[] };
  private heading: { readonly project: ProjectRun | undefined; readonly target: string } | undefined;

  /** `write` takes whole lines, with their ends. */
  constructor(
    private readonly settings: TextLogSettings,
    private readonly write: (text: string) => void,
  ) {}

  readonly log = (event: BuildEvent): void => {
    if (event.kind === 'diagnostic') return this.logDiagnostic(event.diagnostic, event);
    if (this.settings.only) return undefined;
    if (event.kind !== 'message') return this.logProgress(event);
    if (isShown(event.importance, this.settings.verbosity)) this.writeUnder(event, prefixed('  ', event.text));
    return undefined;
  };

  finish(succeeded: boolean, milliseconds: number): void {
    const { summary, only } = this.settings;
    if (!(summary ?? (this.shows('normal') && !only))) return;
    const { warning, error } = this.reported;
    const repeated = only ? '' : [...warning, ...error].join('');
    const elapsed = new Date(milliseconds).toISOString().slice(11, 22);
    const counts = `    ${warning.length} Warning(s)\n    ${error.length} Error(s)\n`;
    this.write(
      `\nBuild ${succeeded ? 'succeeded' : 'FAILED'}.\n${repeated && `\n${repeated}`}${counts}\nTime Elapsed ${elapsed}\n`,
    );
  }

  private logDiagnostic(diagnostic: Diagnostic, place: { project?: ProjectRun; target?: string }): void {
    const { severity } = diagnostic;
    const text = diagnosticLines(diagnostic, place.project?.file);
    if (severity !== 'notice') this.reported[severity].push(text);
    else if (!this.shows('minimal')) return;
    if ((this.settings.only ?? severity) === severity) this.writeUnder(place, text);
  }

  private logProgress(event: Exclude<BuildEvent, { kind: 'message' | 'diagnostic' }>): void {
    if (!this.shows('normal')) return;
    if (event.kind === 'project-started' || event.kind === 'project-finished') {
      const { file, targets } = event.project;
      const project = `"${file}" (${targets.length > 0 ? `${targets.join(';')} target(s)` : 'default targets'})`;
      this.heading = undefined;
      this.write(
        event.kind === 'project-started'
          ? `Project ${project}.\n`
          : `Done Building Project ${project}${ending(event)}\n`,
      );
    } else if (event.kind === 'target-skipped') {
      const [reason, from] = SKIP_REASONS[event.reason];
      if (this.shows(from)) this.writeUnder(event, `Skipping target "${event.target}": ${reason}.\n`);
    } else if (this.shows('detailed')) {
      const subject = 'task' in event ? `Task "${event.task}"` : `Target "${event.target}"`;
      this.write('succeeded' in event ? `${subject} done${ending(event)}\n` : `${subject}\n`);
    }
  }

  /** At normal verbosity a target is named only once it has something to say. */
  private writeUnder({ project, target }: { project?: ProjectRun; target?: string }, text: string): void {
    const { verbosity, only } = this.settings;
    const isNew = target !== undefined && (this.heading?.target !== target || this.heading.project !== project);
    if (verbosity !== 'normal' || only || !isNew) return this.write(text);
    this.heading = { project, target };
    return this.write(`${target}:\n${text}`);
  }

  private shows(least: Verbosity): boolean {
    return isAtLeast(this.settings.verbosity, least);
  }
}

/** Each line of the message carries the place and the code, and the project when that is another file. */
export function diagnosticLines({ severity, code, message, location }: Diagnostic, projectFile?: string): string {
  const origin = location ? formatLocation(location) + (location.line ? '' : ' ') : 'MSBUILD ';
  const suffix = projectFile === undefined || projectFile === location?.file ? '' : ` [${projectFile}]`;
  return prefixed(`${origin}: ${severity} ${code}: `, message, suffix);
}

function prefixed(prefix: string, text: string, suffix = ''): string {
  return `${prefix}${text.replace(/\r\n?|\n/g, () => `${suffix}\n${prefix}`)}${suffix}\n`;
}

function ending({ succeeded }: { succeeded: boolean }): string {
  return succeeded ? '.' : ' -- FAILED.';
}
