import type { SourceLocation } from '../../io/diagnostics';

// Batching makes a new text for each item, so a cache that only grew would hold the whole build.
const MOST_ENTRIES = 20_000;

type Parse<Tree> = (text: string, location?: SourceLocation) => Tree;

/** Parses each text once. The location serves only errors, which are not kept. */
export function parsedOnce<Tree extends object>(parse: Parse<Tree>): Parse<Tree> {
  const trees = new Map<string, Tree>();
  return (text, location) => {
    let tree = trees.get(text);
    if (tree === undefined) {
      tree = parse(text, location);
      if (trees.size >= MOST_ENTRIES) trees.clear();
      trees.set(text, tree);
    }
    return tree;
  };
}
