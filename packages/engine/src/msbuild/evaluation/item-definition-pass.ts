import { evaluateCondition } from '../expressions/condition';
import { expandEscaped } from '../expressions/expand';
import type { Scope } from '../expressions/scope';
import { NameMap, sameName } from '../model/names';
import { WELL_KNOWN_METADATA } from '../model/well-known-metadata';
import { parsed, type Conditional, type ItemDefinition, type ItemDefinitionGroup } from '../syntax/tree';
import type { Evaluation } from './evaluation';
import { narrow } from './guard';
import type { Guarded } from './property-pass';

/** The second pass: the default metadata of each item type. */
export function evaluateItemDefinitions(
  evaluation: Evaluation,
  groups: readonly Guarded<ItemDefinitionGroup>[],
): NameMap<NameMap<string>> {
  const definitions = new NameMap<NameMap<string>>();
  for (const { group: lazyGroup, guard: outer } of groups) {
    const group = parsed(lazyGroup);
    const guard = narrow(evaluation, outer, group);
    for (const element of group.definitions) {
      const applied = guard.holds ? evaluation.unknowns.track(() => define(evaluation, element, definitions)) : guard;
      if (guard.unknown || applied.unknown) evaluation.unknowns.addToItemType(element.type, true);
    }
  }
  return definitions;
}

function define(evaluation: Evaluation, element: ItemDefinition, definitions: NameMap<NameMap<string>>): void {
  const defaults = definitions.get(element.type) ?? new NameMap<string>();
  const scope = evaluation.scopeWith({
    // Well-known metadata stays as text, for each item to fill in.
    metadata: (name, type) => {
      if (WELL_KNOWN_METADATA.has(name)) return undefined;
      return type === undefined || sameName(type, element.type) ? (defaults.get(name) ?? '') : '';
    },
  });
  if (!holds(element, scope, evaluation.directory)) return;
  definitions.set(element.type, defaults);
  for (const metadata of element.metadata) {
    if (!holds(metadata, scope, evaluation.directory)) continue;
    defaults.set(metadata.name, expandEscaped(metadata.value, scope, element.location));
  }
}

function holds({ condition }: Conditional, scope: Scope, directory: string): boolean {
  if (!condition) return true;
  return evaluateCondition(condition.value, scope, condition.location, { directory, builtInMetadata: false });
}
