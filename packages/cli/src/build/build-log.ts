import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fail } from '@msbuild-ts/engine/io/diagnostics';
import { fileErrorReason } from '@msbuild-ts/engine/io/file-errors';
import { Redactor } from '@msbuild-ts/engine/io/secrets';
import type { Log } from '@msbuild-ts/engine/io/system';
import type { BuildEvent, Importance } from '@msbuild-ts/engine/msbuild/execution/events';
import { TextLogger, type TextLogSettings } from '@msbuild-ts/engine/msbuild/execution/text-logger';
import { isAtLeast, VERBOSITIES, type Verbosity } from '@msbuild-ts/engine/msbuild/execution/verbosity';
import type { Streams } from '@msbuild-ts/host/terminal/streams';
import { isQuery } from './build-request';
import { FILE_LOGGER_NUMBERS } from './switch-table';
import { failUsage, type Switches } from './switches';

const SHORT_VERBOSITIES = ['q', 'm', 'n', 'd', 'diag'];

/** The console and the log files of one `build` command. */
export class BuildLog implements Log {
  /** The most that any of them shows. */
  verbosity: Verbosity = 'quiet';
  private readonly loggers: TextLogger[] = [];
  private readonly descriptors: number[] = [];
  private readonly redactor = new Redactor();

  constructor(switches: Switches, streams: Streams) {
    const verbosity = verbosityOf(switches.last('verbosity') ?? 'minimal');
    // The answer to a query is all that goes to stdout.
    if (isQuery(switches) && !switches.has('getresultoutputfile')) this.add({ verbosity: 'quiet' }, streams.err);
    else if (!switches.has('noconsolelogger'))
      this.add(settingsOf(parametersOf(switches, 'consoleloggerparameters'), verbosity), streams.out);
    for (const number of FILE_LOGGER_NUMBERS) {
      if (!switches.has(`filelogger${number}`) && !switches.has(`fileloggerparameters${number}`)) continue;
      const parameters = parametersOf(switches, `fileloggerparameters${number}`);
      const file = switches.fullPath(parameters.get('logfile') || `msbuild${number}.log`);
      this.add(settingsOf(parameters, 'detailed'), this.openFile(file, parameters));
    }
  }

  readonly logEvent = (event: BuildEvent): void => {
    for (const logger of this.loggers) logger.log(event);
  };

  info(text: string): void {
    this.message(text, 'normal');
  }

  debug(text: string): void {
    this.message(text, 'low');
  }

  readonly report: Log['report'] = (diagnostic) => this.logEvent({ kind: 'diagnostic', diagnostic });

  mask(secret: string): void {
    this.redactor.add(secret);
  }

  group<T>(title: string, work: () => Promise<T>): Promise<T> {
    this.info(title);
    return work();
  }

  finish(succeeded: boolean, milliseconds: number): void {
    for (const logger of this.loggers) logger.finish(succeeded, milliseconds);
    for (const descriptor of this.descriptors) closeSync(descriptor);
  }

  private message(text: string, importance: Importance): void {
    this.logEvent({ kind: 'message', text, importance });
  }

  private add(settings: TextLogSettings, write: (text: string) => void): void {
    if (isAtLeast(settings.verbosity, this.verbosity)) this.verbosity = settings.verbosity;
    this.loggers.push(new TextLogger(settings, (text) => write(this.redactor.redact(text))));
  }

  private openFile(file: string, parameters: ReadonlyMap<string, string>): (text: string) => void {
    const encoding = /^(?:unicode|utf-16(?:le)?)$/i.test(parameters.get('encoding') ?? '') ? 'utf16le' : 'utf8';
    const refuse = (cause: unknown): never =>
      fail('MSB4104', `Cannot write the log file: ${fileErrorReason(cause)}.`, { file });
    try {
      mkdirSync(dirname(file), { recursive: true });
      const descriptor = openSync(file, parameters.has('append') ? 'a' : 'w');
      this.descriptors.push(descriptor);
      if (encoding === 'utf16le' && !parameters.has('append')) writeFileSync(descriptor, '\ufeff', encoding);
      return (text) => writeFileSync(descriptor, text, encoding);
    } catch (cause) {
      return refuse(cause);
    }
  }
}

/** `LogFile=a.log;Append`, by lower-case name. */
function parametersOf(switches: Switches, name: string): Map<string, string> {
  const entries = switches.all(name).flatMap((list) => list.split(';'));
  return new Map(
    entries.map((entry) => {
      const [key = '', ...value] = entry.split('=');
      return [key.trim().toLowerCase(), value.join('=')];
    }),
  );
}

function settingsOf(parameters: ReadonlyMap<string, string>, verbosity: Verbosity): TextLogSettings {
  const own = parameters.get('verbosity') ?? parameters.get('v');
  const only = (['error', 'warning'] as const).filter((severity) => parameters.has(`${severity}sonly`));
  return {
    verbosity: only.length > 1 ? 'quiet' : own === undefined ? verbosity : verbosityOf(own),
    only: only.length === 1 ? only[0] : undefined,
    summary: parameters.has('nosummary') ? false : parameters.has('summary') || undefined,
  };
}

function verbosityOf(typed: string): Verbosity {
  const name = typed.toLowerCase();
  const verbosity = VERBOSITIES.find((long, index) => name === long || name === SHORT_VERBOSITIES[index]);
  return verbosity ?? failUsage('MSB1018', `The verbosity must be ${VERBOSITIES.join(', ')}; not '${typed}'.`);
}
