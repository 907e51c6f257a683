import { dependenciesOf, type GraphProject } from './project-graph';

/** What a project costs before it has any source file, counted in source files. */
const FIXED_COST = 50;

interface Shard {
  readonly projects: Set<GraphProject>;
  /** Its projects' files, and those that they depend on. */
  readonly needs: Set<string>;
  cost: number;
}

/**
 * Deals the projects out, the costliest first, each to the lightest shard; of equally light ones, to the one that
 * already builds most of its dependencies. No shard is empty, so there may be fewer than `count`.
 */
export function shardsOf(projects: readonly GraphProject[], count: number): GraphProject[][] {
  const shards = projects.slice(0, count).map((): Shard => ({ projects: new Set(), needs: new Set(), cost: 0 }));
  for (const project of projects.toSorted((left, right) => costOf(right) - costOf(left))) {
    const needs = [project.file, ...dependenciesOf(project)];
    const shared = (shard: Shard): number => needs.filter((file) => shard.needs.has(file)).length;
    const lightest = shards.reduce((best, shard) =>
      (shard.cost - best.cost || shared(best) - shared(shard)) < 0 ? shard : best,
    );
    lightest.projects.add(project);
    lightest.cost += costOf(project);
    for (const file of needs) lightest.needs.add(file);
  }
  return shards.map((shard) => projects.filter((project) => shard.projects.has(project)));
}

function costOf({ outputs, sourceCount }: GraphProject): number {
  return outputs.length * FIXED_COST + sourceCount;
}
