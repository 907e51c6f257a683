import { fail } from '../../io/diagnostics';

/** Groups the nodes so that each comes in the first group after all that it depends on. Their order is kept. */
export function dependencyLevels<Node>(
  nodes: readonly Node[],
  dependenciesOf: (node: Node) => readonly Node[],
  fileOf: (node: Node) => string,
): Node[][] {
  const waiting = new Map(nodes.map((node) => [node, new Set(dependenciesOf(node))]));
  const dependents = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const [node, dependencies] of waiting) for (const other of dependencies) dependents.get(other)?.push(node);
  const position = new Map(nodes.map((node, index) => [node, index]));

  const levels: Node[][] = [];
  let ready = nodes.filter((node) => waiting.get(node)?.size === 0);
  while (ready.length > 0) {
    levels.push(ready);
    ready = ready
      .flatMap((done) => {
        waiting.delete(done);
        return (dependents.get(done) ?? []).filter(
          (node) => waiting.get(node)?.delete(done) && waiting.get(node)?.size === 0,
        );
      })
      .sort((left, right) => (position.get(left) ?? 0) - (position.get(right) ?? 0));
  }
  const [file, ...rest] = cycleIn(waiting).map(fileOf);
  if (file !== undefined) {
    fail('MSB4251', `These projects depend on each other in a circle: ${[file, ...rest, file].join(' -> ')}.`, {
      file,
    });
  }
  return levels;
}

/** Each node that is left waits for another that is left, so following them comes round. */
function cycleIn<Node>(waiting: ReadonlyMap<Node, ReadonlySet<Node>>): Node[] {
  const path = new Set<Node>();
  let [node] = waiting.keys();
  while (node !== undefined && !path.has(node)) {
    path.add(node);
    [node] = waiting.get(node) ?? [];
  }
  return node === undefined ? [] : [...path].slice([...path].indexOf(node));
}
