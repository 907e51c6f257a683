import { error, type Diagnostic, type SourceLocation } from '../../io/diagnostics';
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
export function propertyNameProblem(name: string, location: SourceLocation): Diagnostic | undefined {
  if (!isValidName(name)) return error('MSB5016', illegalName(name, 'a property'), location);
  const reserved = `Only MSBuild sets the property '${name}'. Use another name.`;
  return isReservedProperty(name) ? error('MSB4004', reserved, location) : undefined;
}

export function illegalName(name: string, what: string): string {
  return `'${name}' cannot name ${what}. Use letters, digits, _ and -.`;
}
