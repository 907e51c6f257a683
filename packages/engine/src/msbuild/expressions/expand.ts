import type { SourceLocation } from '../../io/diagnostics';
import { unescape } from '../model/escaping';
import { expandItemVector, expandItemVectors, type ItemEntry } from './item-expansion';
import { parseItemVector } from './item-vector';
import { parseMetadataTemplate } from './metadata-syntax';
import { expandTemplate } from './property-expansion';
import { parseTemplate, templateOf } from './property-syntax';
import { checkLength, splitList } from './scanning';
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
  const expanded = site.scope.metadata && text.includes('%(') ? expandMetadata(text, site) : text;
  if (!expanded.includes('$(')) return expanded;
  // Text with an item's metadata in it is seldom seen twice.
  const parse = expanded === text ? templateOf : parseTemplate;
  return expandTemplate(parse(expanded, site.location), site);
}

function expandMetadata(text: string, { scope, location }: Site): string {
  let expanded = '';
  for (const part of parseMetadataTemplate(text, location)) {
    expanded += typeof part === 'string' ? part : (scope.metadata?.(part.name, part.itemType) ?? part.text);
    checkLength(expanded.length, location);
  }
  return expanded;
}
