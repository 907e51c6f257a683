import type { Importance } from './events';

export const VERBOSITIES = ['quiet', 'minimal', 'normal', 'detailed', 'diagnostic'] as const;

export type Verbosity = (typeof VERBOSITIES)[number];

const LEAST_VERBOSITY: Readonly<Record<Importance, Verbosity>> = { high: 'minimal', normal: 'normal', low: 'detailed' };

export function isAtLeast(verbosity: Verbosity, least: Verbosity): boolean {
  return VERBOSITIES.indexOf(verbosity) >= VERBOSITIES.indexOf(least);
}

export function isShown(importance: Importance, verbosity: Verbosity): boolean {
  return isAtLeast(verbosity, LEAST_VERBOSITY[importance]);
}
