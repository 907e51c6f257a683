import type { SourceLocation } from '../../io/diagnostics';
import { unescape } from '../model/escaping';
import { expandItemVector, expandItemVectors, type ItemEntry } from './item-expansion';
import { parseItemVector } from './item-vector';
import { expandMetadataAndProperties } from './metadata-expansion';
import { expandTemplate } from './property-expansion';
import { templateOf } from './property-syntax';
import { splitList } from './scanning';
import type { Scope, Site } from './scope';

export { splitList, type ItemEntry };

/** Expands metadata, then properties, then item lists; each pass reads what the one before it wrote. */
export function expandEscaped(text: string, scope: Scope, location: SourceLocation): string {
  if (!/[$@%]\(|\\/.test(text)) return text;
  const site = { scope, location };
  let expanded = expandBeforeItems(text, site);
  if (scope.items && expanded.includes('@(')) expanded = expandItemVectors(expanded, site);
  return scope.paths.fixSlashesIfPath(expanded, scope.currentDirectory);
}

export function expand(text: string, scope: Scope, location: SourceLocation): string {
  return unescape(expandEscaped(text, scope, location));
}

/** The escaped entries of a `;` list. */
export function expandList(text: string, scope: Scope, location: SourceLocation): string[] {
  return splitList(expandEscaped(text, scope, location));
}

/** The items that a text names. Wildcards stay as they are. */
export function expandItems(text: string, scope: Scope, location: SourceLocation): ItemEntry[] {
  const expanded = scope.paths.fixSlashesIfPath(expandBeforeItems(text, { scope, location }), scope.currentDirectory);
  const entries: ItemEntry[] = [];
  for (const fragment of splitList(expanded)) {
    const vector = scope.items && parseItemVector(fragment, location);
    if (!vector) entries.push({ escapedSpec: fragment, source: undefined });
    else for (const entry of expandItemVector(vector, scope, location)) entries.push(entry);
  }
  return entries;
}

/** Metadata and properties, which leaves escaped text with its item lists still in it. */
export function expandBeforeItems(text: string, site: Site): string {
  if (site.scope.metadata && text.includes('%(')) return expandMetadataAndProperties(text, site);
  return text.includes('$(') ? expandTemplate(templateOf(text, site.location), site) : text;
}
