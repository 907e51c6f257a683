import type { Conditional } from '../syntax/tree';
import type { Evaluation } from './evaluation';
import type { AssignmentCondition } from './project';

/** The conditions that an element stands under. */
export interface Guard {
  readonly holds: boolean;
  /** Whether one of them read something unknown, so that the SDK might have decided otherwise. */
  readonly unknown: boolean;
  /** Kept only when assignments are recorded. */
  readonly conditions: readonly AssignmentCondition[];
}

export const OPEN: Guard = { holds: true, unknown: false, conditions: [] };
const CLOSED: Guard = { holds: false, unknown: false, conditions: [] };

/** Adds an element's own condition. Under a guard that does not hold it is noted, but not tested. */
export function narrow(evaluation: Evaluation, outer: Guard, element: Conditional, directory?: string): Guard {
  const { condition } = element;
  if (!condition) return outer;
  if (!outer.holds) return { ...outer, conditions: [...outer.conditions, { ...condition, holds: undefined }] };
  const tested = evaluation.unknowns.track(() => evaluation.holds(element, evaluation, directory));
  const holds = tested.value ?? false;
  // A condition that is known to be false settles the matter, whatever the ones around it.
  const unknown = tested.unknown || (holds && outer.unknown);
  if (!evaluation.assignments && !unknown) return holds ? OPEN : CLOSED;
  return { holds, unknown, conditions: [...outer.conditions, { ...condition, holds }] };
}

/** What is skipped must still be looked at when it is to be recorded, or when it might have applied. */
export function needsVisit(evaluation: Evaluation, guard: Guard): boolean {
  return guard.holds || guard.unknown || evaluation.assignments !== undefined;
}
