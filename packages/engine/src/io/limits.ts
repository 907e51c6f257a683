const mebibyte = 1024 * 1024;

/** Bounds on input, far above what real files need. docs/limits.md lists them for users. */
export const limits = {
  textFileBytes: 128 * mebibyte,
  xmlDepth: 500,
  xmlNodes: 2_000_000,
  xmlAttributes: 2000,
  entityCharacters: 10_000_000,
} as const;
