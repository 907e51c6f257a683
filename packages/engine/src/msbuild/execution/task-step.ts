import { fail } from '../../io/diagnostics';
import { parseBoolean } from '../expressions/booleans';
import { expand } from '../expressions/expand';
import { quoted } from '../expressions/scanning';
import type { TaskElement } from '../syntax/tree';
import { batchesOf, planner } from './batching';
import type { State } from './build-state';
import { FAILED, SKIPPED, STOPPED, SUCCEEDED, worseOf, type Outcome } from './outcome';
import type { Batch, ChangingBatch } from './scopes';
import type { TargetContext } from './target-context';
import type { OnError, Task } from './task';
import { readInputs } from './task-inputs';
import { inferOutputs, storeOutputs } from './task-outputs';
import { TaskRun } from './task-run';

const planOf = planner<TaskElement>(({ parameters, outputs, condition, continueOnError }) => [
  ...parameters,
  ...outputs.flatMap((output) => [output.taskParameter, output.itemName ?? output.propertyName, output.condition]),
  condition,
  continueOnError,
]);

const ON_ERROR_NAMES = new Map<string, OnError>([
  ['errorandstop', 'stop'],
  ['errorandcontinue', 'continue'],
  ['warnandcontinue', 'warn'],
]);

const AFTER_FAILURE: Readonly<Record<OnError, Outcome>> = { stop: STOPPED, continue: FAILED, warn: SUCCEEDED };

/** Runs a task once for each batch. A mistake in the element itself is thrown, whatever `ContinueOnError` says. */
export async function runTask(element: TaskElement, target: TargetContext, state: State): Promise<Outcome> {
  const batches = batchesOf(planOf(element), target, state, element.location);
  let task: Task | undefined;
  let outcome = SKIPPED;
  try {
    for (const batch of batches) {
      if (!batch.holds(element.condition)) continue;
      task ??= await target.findTask(element);
      outcome = worseOf(outcome, await runBatch(element, task, target, batch));
      if (outcome.stops) break;
    }
    return outcome;
  } finally {
    for (const batch of batches) batch.state.commit();
  }
}

export function inferTask(element: TaskElement, target: TargetContext, state: State): void {
  const batches = batchesOf(planOf(element), target, state, element.location);
  for (const batch of batches) if (batch.holds(element.condition)) inferOutputs(element, batch);
  for (const batch of batches) batch.state.commit();
}

async function runBatch(
  element: TaskElement,
  task: Task,
  target: TargetContext,
  batch: ChangingBatch,
): Promise<Outcome> {
  const { reporter, system } = target;
  const place = { ...target.place, task: element.name };
  let succeeded = false;
  await target.checkCancellation();
  reporter.emit({ kind: 'task-started', ...place, location: element.location, time: system.now().getTime() });
  try {
    const run = new TaskRun(element, target, batch, onErrorOf(element, batch));
    const outputs = await run.run(task, readInputs(element, task, batch));
    if (outputs) {
      batch.state.setProperty('MSBuildLastTaskResult', String(run.succeeded));
      storeOutputs(element, task, outputs, batch);
    }
    succeeded = run.succeeded;
    if (succeeded) return SUCCEEDED;
    if (run.onError === 'stop') return STOPPED;
    run.message(`The ${element.name} task failed, and its ContinueOnError lets the build go on.`);
    return AFTER_FAILURE[run.onError];
  } finally {
    reporter.emit({ kind: 'task-finished', ...place, succeeded, time: system.now().getTime() });
  }
}

function onErrorOf({ continueOnError }: TaskElement, batch: Batch): OnError {
  if (!continueOnError) return 'stop';
  const text = expand(continueOnError.value, batch, continueOnError.location);
  const continues = parseBoolean(text);
  if (continues !== undefined) return continues ? 'warn' : 'stop';
  const choices = 'true, false, WarnAndContinue, ErrorAndContinue or ErrorAndStop';
  return (
    ON_ERROR_NAMES.get(text.toLowerCase()) ??
    fail('MSB4021', `ContinueOnError must be ${choices}, not ${quoted(text)}.`, continueOnError.location)
  );
}
