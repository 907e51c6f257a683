import type { SourceLocation } from '../../io/diagnostics';
import { sameName } from '../model/names';
import { applyStep, type ItemEntry } from './item-functions';
import { findItemVectors, type ItemStep, type ItemVector } from './item-vector';
import { checkLength } from './scanning';
import type { Scope, Site } from './scope';

export type { ItemEntry };

/** The items that a list gives. With `keepEmpty`, one whose transform is empty stays, with an empty spec. */
export function expandItemVector(
  vector: ItemVector,
  scope: Scope,
  location: SourceLocation,
  keepEmpty = false,
): ItemEntry[] {
  const site = { scope, location };
  if (vector.separator !== undefined) {
    const escapedSpec = vectorText(vector, site);
    return escapedSpec === '' ? [] : [{ escapedSpec, source: undefined }];
  }
  const entries = entriesOf(vector, site);
  return keepEmpty || vector.steps.length === 0 ? entries : entries.filter(({ escapedSpec }) => escapedSpec !== '');
}

/** Replaces each item list in a text with its items, joined. */
export function expandItemVectors(text: string, site: Site): string {
  let result = '';
  let copied = 0;
  for (const vector of findItemVectors(text, site.location)) {
    result += text.slice(copied, vector.start) + vectorText(vector, site);
    checkLength(result.length, site.location);
    copied = vector.start + vector.text.length;
  }
  return result + text.slice(copied);
}

function vectorText(vector: ItemVector, site: Site): string {
  const separator = vector.separator ?? ';';
  const specs = entriesOf(vector, site).map(({ escapedSpec }) => escapedSpec);
  checkLength(
    specs.reduce((length, spec) => length + spec.length + separator.length, 0),
    site.location,
  );
  return specs.join(separator);
}

function entriesOf({ itemType, steps }: ItemVector, site: Site): ItemEntry[] {
  const items = site.scope.items?.(itemType) ?? [];
  if (items.length === 0 && !steps.some(answersForNoItems)) return [];
  let entries = items.map((source): ItemEntry => ({ escapedSpec: source.escapedSpec, source }));
  for (const step of steps) entries = applyStep(step, entries, site);
  return entries;
}

function answersForNoItems(step: ItemStep): boolean {
  return step.kind === 'function' && (sameName(step.name, 'Count') || sameName(step.name, 'AnyHaveMetadataValue'));
}
