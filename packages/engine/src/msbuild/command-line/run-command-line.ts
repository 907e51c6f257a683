import { writeFileAtomically } from '../../io/atomic-write';
import { DiagnosticError, fail, type Diagnostic } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { prepareBuild } from '../build/prepare-build';
import { diagnosticLines } from '../execution/text-logger';
import type { BuildRequest, EngineParts } from '../request/build-request';
import { isSolutionFile } from '../solution/solution';
import { BuildLogs, type ConsoleStreams } from './build-log';
import { projectFileOf } from './project-file';
import { queryAnswer } from './query-answer';
import { isQuery, requestOf } from './request-of-switches';
import type { Switches } from './switches';

/** Does what an MSBuild command line asks, and returns whether that succeeded. */
export async function runCommandLine(
  switches: Switches,
  engine: EngineParts,
  streams: ConsoleStreams,
): Promise<boolean> {
  const { system } = engine;
  const request = { ...requestOf(switches), file: projectFileOf(switches, system) };
  if (isQuery(switches) && isSolutionFile(request.file)) {
    fail('MSB1063', 'A solution has no properties, items or target results to get. Name one of its projects.');
  }
  const listing = (['preprocess', 'targets'] as const).find((name) => switches.has(name));
  if (listing) {
    const { describeProject } = await import('./describe-project');
    const report = (diagnostic: Diagnostic): void => streams.err(diagnosticLines(diagnostic));
    await deliver(describeProject(listing, request, engine, report), switches.last(listing), switches, streams);
    return true;
  }
  return build(request, switches, engine, streams);
}

async function build(
  request: BuildRequest,
  switches: Switches,
  engine: EngineParts,
  streams: ConsoleStreams,
): Promise<boolean> {
  const { system } = engine;
  const logs = new BuildLogs(switches, streams);
  const { log } = logs;
  const started = system.now().getTime();
  let succeeded = false;
  try {
    const context = { ...engine, log, loggers: [log.logEvent] };
    const result = await (await prepareBuild({ ...request, verbosity: logs.verbosity }, context)).run();
    const answer = isQuery(switches) ? queryAnswer(switches, result, newLine(system)) : undefined;
    if (answer !== undefined) await deliver(answer, switches.last('getresultoutputfile'), switches, streams);
    succeeded = result.succeeded;
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    for (const diagnostic of cause.diagnostics) log.report(diagnostic);
  } finally {
    logs.finish(succeeded, system.now().getTime() - started);
  }
  return succeeded;
}

async function deliver(
  text: string,
  file: string | undefined,
  switches: Switches,
  streams: ConsoleStreams,
): Promise<void> {
  if (file === undefined) return streams.out(text);

  return writeFileAtomically(switches.fullPath(file), Buffer.from(text));
}
