import { fail, type SourceLocation } from '../../io/diagnostics';
import { expandEscaped } from '../expressions/expand';
import { isValidName } from '../model/names';
import { isReservedProperty } from '../model/reserved-properties';
import type { Assignment, PropertyGroup } from '../syntax/tree';
import { forEachBatch, planner } from './batching';
import { withChanges, type State } from './build-state';
import type { Surroundings } from './scopes';

const planOf = planner<Assignment>(({ value, condition }) => [value, condition]);

/** Runs a `PropertyGroup` in a target. Unlike one outside, it can change a global property. */
export function runPropertyGroup(group: PropertyGroup, surroundings: Surroundings, state: State): void {
  for (const property of group.properties) {
    const { name, value, condition, location } = property;
    withChanges(state, (changes) => {
      forEachBatch(planOf(property), surroundings, state, location, (batch) => {
        if (batch.holds(condition)) changes.setProperty(name, expandEscaped(value, batch, location));
      });
    });
  }
}

/** For a name that is known only once the build runs. */
export function checkPropertyName(name: string, location: SourceLocation): void {
  if (isReservedProperty(name))
    fail('MSB4004', `Only MSBuild sets the property '${name}'. Use another name.`, location);
  if (!isValidName(name)) fail('MSB5016', illegalName(name, 'a property'), location);
}

export function illegalName(name: string, what: string): string {
  return `'${name}' cannot name ${what}. Use letters, digits, _ and -.`;
}
