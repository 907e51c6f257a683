// Past this many changed lines the search for the shortest diff is slow, and nobody reads the result.
const mostChangedLines = 4000;

/** A unified diff of one file, without the final line end; empty when nothing changed. */
export async function unifiedDiff(name: string, before: string, after: string): Promise<string> {
  if (before === after) return '';
  const { structuredPatch } = await import('diff');
  const plain = (text: string): string => text.replace(/\r\n?/g, '\n');
  const options = { context: 2, maxEditLength: mostChangedLines };
  const patch = structuredPatch(name, name, plain(before), plain(after), '', '', options);
  const body = patch?.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]) ?? [`(more than ${mostChangedLines} lines differ)`];
  return [`--- ${name}`, `+++ ${name}`, ...body].join('\n');
}
