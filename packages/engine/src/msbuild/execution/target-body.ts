import type { Item } from '../model/item';
import type { ReadonlyNameMap } from '../model/names';
import type { ItemGroup, PropertyGroup, Target, TargetStep } from '../syntax/tree';
import { batchesOf, numbered, planner } from './batching';
import { NarrowedState, PendingState, withChanges, type State } from './build-state';
import { withoutDuplicates } from './item-identity';
import { runItemGroup } from './item-step';
import { SKIPPED, STOPPED, SUCCEEDED, worseOf, type Outcome } from './outcome';
import { runPropertyGroup } from './property-step';
import { StateScope, type Batch } from './scopes';
import type { TargetContext } from './target-context';
import { inferTask, runTask } from './task-step';
import { stalenessOf } from './up-to-date';

const planOf = planner<Target>(({ inputs, outputs, returns }) => [inputs, outputs, returns]);

/** Runs each batch of a target's steps. What they change is left in `changes`, for the caller to commit. */
export async function runTargetBody(target: Target, context: TargetContext, changes: PendingState): Promise<Outcome> {
  const { reporter, place, system } = context;
  const batches = batchesOf(planOf(target), context, changes, target.location);
  let outcome = SKIPPED;
  for (const batch of batches) {
    reporter.emit({ kind: 'target-started', ...place, location: target.location, time: system.now().getTime() });
    const own = await runBatch(target, context, batch);
    reporter.emit({
      kind: 'target-finished',
      ...place,
      succeeded: own.outcome !== 'failure',
      time: system.now().getTime(),
    });
    outcome = worseOf(outcome, own);
    if (outcome.stops) break;
  }
  for (const { state } of batches) state.commit();
  return outcome;
}

/** The items that a target hands to its caller, once its changes are in `state`. */
export function returnedItems(target: Target, context: TargetContext, state: State): Item[] {
  const returns = target.returns ?? (target.fileUsesReturns ? undefined : target.outputs);
  if (!returns?.value) return [];
  const { keepDuplicateOutputs } = target;
  const keepsDuplicates = keepDuplicateOutputs && new StateScope(context, state).holds(keepDuplicateOutputs);
  const items = batchesOf(planOf(target), context, state, target.location).flatMap((batch) => batch.copiesOf(returns));
  return keepsDuplicates ? items : withoutDuplicates(items);
}

/** The steps run on the stale items. On those that are up to date, only their effect on properties and items is kept. */
async function runBatch(target: Target, context: TargetContext, batch: Batch): Promise<Outcome> {
  let inferred: PendingState | undefined;
  let executed: PendingState | undefined;
  try {
    const staleness = stalenessOf(target, batch);
    if (staleness.kind === 'partial') {
      context.reporter.message(
        context.place,
        `Building target "${target.name}" for its changed inputs only.`,
        'normal',
      );
      inferred = narrowedTo(staleness.fresh, batch.state);
      executed = narrowedTo(staleness.stale, batch.state);
    } else if (staleness.kind === 'full') {
      executed = new PendingState(batch.state);
    } else {
      context.reporter.emit({ kind: 'target-skipped', ...context.place, reason: staleness.kind });
      if (staleness.kind !== 'up-to-date') return SKIPPED;
      inferred = new PendingState(batch.state);
    }
    return await runSteps(target.steps, context, inferred, executed);
  } catch (cause) {
    context.reporter.reportFailure(context.place, cause);
    return STOPPED;
  } finally {
    inferred?.commit();
    executed?.commit();
  }
}

function narrowedTo(lists: ReadonlyNameMap<Item[]>, state: State): PendingState {
  return new PendingState(new NarrowedState(state, numbered(lists.names()), lists.values()));
}

async function runSteps(
  steps: readonly TargetStep[],
  context: TargetContext,
  inferred: State | undefined,
  executed: State | undefined,
): Promise<Outcome> {
  let outcome = SUCCEEDED;
  for (const step of steps) {
    if (step.kind === 'Task') {
      if (inferred) inferTask(step, context, inferred);
      if (executed) outcome = worseOf(outcome, await runTask(step, context, executed));
      if (outcome.stops) break;
    } else {
      if (inferred && !inferGroup(step, context, inferred) && !executed) break;
      if (executed) runGroup(step, context, executed);
    }
  }
  return outcome;
}

/** MSBuild logs a mistake in a group of an up-to-date target, and does not fail the target for it. */
function inferGroup(group: ItemGroup | PropertyGroup, context: TargetContext, state: State): boolean {
  try {
    runGroup(group, context, state);
    return true;
  } catch (cause) {
    context.reporter.reportFailure(context.place, cause);
    return false;
  }
}

function runGroup(group: ItemGroup | PropertyGroup, context: TargetContext, state: State): void {
  if (!new StateScope(context, state).holds(group.condition)) return;
  withChanges(state, (changes) => {
    if (group.kind === 'ItemGroup') runItemGroup(group, context, changes);
    else runPropertyGroup(group, context, changes);
  });
}
