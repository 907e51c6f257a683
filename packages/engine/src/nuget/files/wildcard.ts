/** From the places in the path where the pattern may stand, to those where it may stand after one more piece. */
type Step = (path: string, from: readonly number[]) => number[];

const wildcards: Readonly<Record<string, Step>> = {
  '?': (path, from) => from.filter((at) => at < path.length).map((at) => at + 1),
  '*': (path, from) => withinName(path, from, /\/|$/g, true),
  '**': (path, [first]) => (first === undefined ? [] : range(first, path.length)),
  '**/': (path, from) => {
    const reached = new Set(from);
    for (let at = path.indexOf('/', from[0] ?? path.length); at >= 0; at = path.indexOf('/', at + 1))
      reached.add(at + 1);
    return from.length > 1 ? [...reached].sort((a, b) => a - b) : [...reached];
  },
  // So that `.**` selects hidden files, and not what lies under `./` or `../`.
  '.**': (path, from) => withinName(path, literal('.')(path, from), /[/.]|$/g, false),
};

/**
 * NuGet's wildcards, for paths with forward slashes, in any letter case. They differ from the usual ones: `**` may
 * be part of a name, `?` also matches a slash, and `*` may take the slash that ends its name.
 */
export function wildcardMatcher(pattern: string): (path: string) => boolean {
  const pieces = pattern
    .toLowerCase()
    .split(/(\.\*\*|\*\*\/|\*\*|\*|\?)/)
    .filter(Boolean);
  const steps = pieces.map((piece) => (/[*?]/.test(piece) ? wildcards[piece] : undefined) ?? literal(piece));
  return (path) => {
    const lower = path.toLowerCase();
    return steps.reduce((from, step) => step(lower, from), [0]).includes(lower.length);
  };
}

function literal(text: string): Step {
  return (path, from) => from.filter((at) => path.startsWith(text, at)).map((at) => at + text.length);
}

function withinName(path: string, from: readonly number[], nameEnd: RegExp, takesSlash: boolean): number[] {
  const reached: number[] = [];
  let end = -1;
  for (const start of from) {
    if (start <= end) continue;
    nameEnd.lastIndex = start;
    end = nameEnd.exec(path)?.index ?? path.length;
    const last = takesSlash && end < path.length ? end + 1 : end;
    for (let at = Math.max(start, (reached.at(-1) ?? -1) + 1); at <= last; at++) reached.push(at);
  }
  return reached;
}

function range(first: number, last: number): number[] {
  const numbers = [];
  for (let next = first; next <= last; next++) numbers.push(next);
  return numbers;
}
