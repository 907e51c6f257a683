import { findItemVectors } from './item-vector';
import { parsedOnce } from './parse-cache';

/** `%(Name)` or `%(Type.Name)`. */
export interface MetadataReference {
  readonly text: string;
  readonly itemType: string | undefined;
  readonly name: string;
}

export type MetadataTemplate = readonly (string | MetadataReference)[];

const REFERENCE = /%\(\s*(?:([A-Za-z_][\w-]*)\s*\.\s*)?([A-Za-z_][\w-]*)\s*\)/g;

function splitReferences(text: string): (string | MetadataReference)[] {
  const parts: (string | MetadataReference)[] = [];
  let copied = 0;
  for (const match of text.matchAll(REFERENCE)) {
    if (match.index > copied) parts.push(text.slice(copied, match.index));
    parts.push({ text: match[0], itemType: match[1], name: match[2] ?? '' });
    copied = match.index + match[0].length;
  }
  if (copied < text.length) parts.push(text.slice(copied));
  return parts;
}

/** The quoted text of a transform. */
export const parseTransform = parsedOnce<MetadataTemplate>(splitReferences);

/** Any other text. The metadata inside a transform belongs to that transform's items, so it stays text here. */
export const parseMetadataTemplate = parsedOnce<MetadataTemplate>((text, location) => {
  const pieces: MetadataTemplate[] = [];
  let copied = 0;
  for (const { start, separatorStart } of findItemVectors(text, location)) {
    pieces.push(splitReferences(text.slice(copied, start)), [text.slice(start, separatorStart)]);
    copied = separatorStart;
  }
  pieces.push(splitReferences(text.slice(copied)));
  return pieces.flat();
});
