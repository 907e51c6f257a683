import { NameMap } from '../model/names';
import { findItemVectors } from './item-vector';
import { parseMetadataTemplate, type MetadataReference } from './metadata-syntax';

export interface References {
  readonly itemTypes: string[];
  /** Those outside transforms: the ones that make batches. */
  readonly metadata: MetadataReference[];
}

/** The item lists and metadata that texts name, each once, in order of appearance. */
export function findReferences(texts: Iterable<string>): References {
  const itemTypes = new NameMap<string>();
  const metadata = new NameMap<MetadataReference>();
  for (const text of texts) {
    for (const { itemType } of findItemVectors(text)) {
      if (!itemTypes.has(itemType)) itemTypes.set(itemType, itemType);
    }
    for (const reference of metadataIn(text)) metadata.set(`${reference.itemType ?? ''}.${reference.name}`, reference);
  }
  return { itemTypes: itemTypes.values(), metadata: metadata.values() };
}

export function hasMetadataReference(text: string): boolean {
  return metadataIn(text).length > 0;
}

function metadataIn(text: string): MetadataReference[] {
  return text.includes('%(') ? parseMetadataTemplate(text).filter((part) => typeof part !== 'string') : [];
}
