import type { Diagnostic } from '../../io/diagnostics';
import { Redactor } from '../../io/secrets';
import type { Log } from '../../io/system';
import type { BuildEvent, Logger } from './events';

/** Gives loggers a build's events and what is logged around it as one stream, with secrets hidden. */
export class EventLog implements Log {
  readonly diagnostics: Diagnostic[] = [];
  private readonly redactor = new Redactor();

  constructor(private readonly loggers: readonly Logger[]) {}

  readonly logEvent = (event: BuildEvent): void => {
    const safe = this.redacted(event);
    if (safe.kind === 'diagnostic') this.diagnostics.push(safe.diagnostic);
    for (const logger of this.loggers) logger(safe);
  };

  info(text: string): void {
    this.logEvent({ kind: 'message', text, importance: 'normal' });
  }

  debug(text: string): void {
    this.logEvent({ kind: 'message', text, importance: 'low' });
  }

  report(diagnostic: Diagnostic): void {
    this.logEvent({ kind: 'diagnostic', diagnostic });
  }

  mask(secret: string): void {
    this.redactor.add(secret);
  }

  group<T>(title: string, work: () => Promise<T>): Promise<T> {
    this.info(title);
    return work();
  }

  private redacted(event: BuildEvent): BuildEvent {
    if (event.kind === 'message') return { ...event, text: this.redactor.redact(event.text) };
    if (event.kind !== 'diagnostic') return event;
    return { ...event, diagnostic: { ...event.diagnostic, message: this.redactor.redact(event.diagnostic.message) } };
  }
}
