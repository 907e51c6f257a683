import { appendFileSync, writeFileSync } from 'node:fs';

const RESULT_FILE_SWITCH = '-getResultOutputFile:';
const LOGGER_SWITCH = '-logger:';

const EVENTS = [
  ...['Project', 'Target', 'Task'].flatMap((name) => [`${name}StartedEvent`, `${name}FinishedEvent`]),
  ...['High', 'Normal', 'Low'].map((importance) => `${importance}MessageEvent`),
  ...['ErrorEvent', 'WarningEvent', 'CommandLine'],
];
const FORWARDER = `Microsoft.Build.Logging.ConfigurableForwardingLogger,Microsoft.Build;${EVENTS.join(';')}`;

interface Launch {
  readonly args: readonly string[];
  readonly onLine?: (line: string, stream: 'stdout' | 'stderr') => void;
}

/** MSBuild 17.8 and 17.9 can only print the answers to a query. This takes them from its output to their file. */
export function withPrintedAnswers({ args, onLine }: Launch): Launch {
  const file = args.find((arg) => arg.startsWith(RESULT_FILE_SWITCH))?.slice(RESULT_FILE_SWITCH.length);
  if (file === undefined) return { args, onLine };
  const runsTargets = args.some((arg) => arg.startsWith('-t:'));
  let isInAnswer = false;
  return {
    args: args.filter((arg) => !arg.startsWith(RESULT_FILE_SWITCH)).map((arg) => (runsTargets ? keepLogger(arg) : arg)),
    onLine(line, stream) {
      // MSBuild repeats there what our logger has reported.
      if (stream === 'stderr' && runsTargets && /: (error|warning) \w* ?:/.test(line)) return;
      // The JSON is indented, so only its outer braces stand alone on a line.
      if (stream === 'stdout' && line === '{') isInAnswer = true;
      if (stream !== 'stdout' || !isInAnswer) return onLine?.(line, stream);
      (line === '{' ? writeFileSync : appendFileSync)(file, `${line}\n`);
      isInAnswer = line !== '}';
    },
  };
}

/** When it prints the answers, MSBuild drops all loggers but the distributed ones. */
function keepLogger(arg: string): string {
  return arg.startsWith(LOGGER_SWITCH) ? `-distributedLogger:${arg.slice(LOGGER_SWITCH.length)}*${FORWARDER}` : arg;
}
