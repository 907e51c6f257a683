import { fail } from '../../io/diagnostics';
import { expandEscaped } from '../expressions/expand';
import { isReservedProperty } from '../model/reserved-properties';
import type { Assignment, PropertyGroup } from '../syntax/tree';
import { batchesOf, forEachBatch, planner } from './batching';
import type { State } from './build-state';
import type { Surroundings } from './scopes';

const planOf = planner<Assignment>(({ value, condition }) => [value, condition]);

/** Runs a `PropertyGroup` in a target. Unlike one outside, it can change a global property. */
export function runPropertyGroup(group: PropertyGroup, surroundings: Surroundings, state: State): void {
  for (const property of group.properties) {
    const { name, value, condition, location } = property;
    forEachBatch(batchesOf(planOf(property), surroundings, state, location), (batch) => {
      if (!batch.holds(condition)) return;
      checkNotReserved(name, location);
      batch.state.setProperty(name, expandEscaped(value, batch, location));
    });
  }
}

export function checkNotReserved(name: string, location: Assignment['location']): void {
  if (isReservedProperty(name))
    fail('MSB4004', `Only MSBuild sets the property '${name}'. Use another name.`, location);
}
