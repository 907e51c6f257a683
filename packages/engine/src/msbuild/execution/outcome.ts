import type { TargetResult } from './requests';

/** How a task, a batch or a target ended. After `ContinueOnError="ErrorAndContinue"` it fails and does not stop. */
export interface Outcome {
  readonly outcome: TargetResult['outcome'];
  readonly stops: boolean;
}

export const SKIPPED: Outcome = { outcome: 'skipped', stops: false };
export const SUCCEEDED: Outcome = { outcome: 'success', stops: false };
export const FAILED: Outcome = { outcome: 'failure', stops: false };
export const STOPPED: Outcome = { outcome: 'failure', stops: true };

const FROM_BEST = [SKIPPED, SUCCEEDED, FAILED, STOPPED];

export function worseOf(left: Outcome, right: Outcome): Outcome {
  return FROM_BEST.indexOf(left) > FROM_BEST.indexOf(right) ? left : right;
}
