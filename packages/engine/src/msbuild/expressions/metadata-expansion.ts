// MSBuild pastes metadata into a text and then reads the properties in it, so a function that runs for each item would
// be parsed for each item. Where the pasted values cannot change the parse, it is done once and they go in afterwards.
import { parseMetadataTemplate } from './metadata-syntax';
import { parsedOnce } from './parse-cache';
import { expandTemplate } from './property-expansion';
import { parseTemplate, type Argument, type Template } from './property-syntax';
import { checkLength } from './scanning';
import type { Site } from './scope';

/** What could make or break an argument, a call or the keyword `null`. */
const AFFECTS_SYNTAX = /['"`()[\],$]|::|^\s|\s$|^[nul]*$/i;

function countReferences(text: string): number {
  return text.split('%(').length - 1;
}

/** Of those in plain text and in the arguments of methods; not of those in names or indexers. */
function countPastable(argument: Argument): number {
  if (argument === null || typeof argument === 'string') return countReferences(argument ?? '');
  const texts = argument.flatMap((part): readonly Argument[] => {
    if (typeof part === 'string') return [part];
    return 'steps' in part ? part.steps.flatMap((step) => (step.kind === 'method' ? step.args : [])) : [];
  });
  return texts.reduce((count, text) => count + countPastable(text), 0);
}

const reusableParseOf = parsedOnce((text, location): { template?: Template } => {
  if (!text.includes('$(') || text.includes('@(')) return {};
  const template = parseTemplate(text, location);
  return countPastable(template) === countReferences(text) ? { template } : {};
});

/** Expands the metadata in a text, and then the properties. */
export function expandMetadataAndProperties(text: string, site: Site): string {
  const { scope, location } = site;
  const { template } = reusableParseOf(text, location);
  if (template && hasOnlyPlainValues(text, site)) {
    return expandTemplate(template, { scope, location, completeText: (part) => expandMetadata(part, site) });
  }
  const expanded = expandMetadata(text, site);
  return expanded.includes('$(') ? expandTemplate(parseTemplate(expanded, location), site) : expanded;
}

function hasOnlyPlainValues(text: string, { scope, location }: Site): boolean {
  return parseMetadataTemplate(text, location).every(
    (part) => typeof part === 'string' || !AFFECTS_SYNTAX.test(scope.metadata?.(part.name, part.itemType) ?? ''),
  );
}

function expandMetadata(text: string, { scope, location }: Site): string {
  if (!text.includes('%(')) return text;
  let expanded = '';
  for (const part of parseMetadataTemplate(text, location)) {
    expanded += typeof part === 'string' ? part : (scope.metadata?.(part.name, part.itemType) ?? part.text);
    checkLength(expanded.length, location);
  }
  return expanded;
}
