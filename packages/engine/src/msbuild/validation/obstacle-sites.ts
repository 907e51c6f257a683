import type { Diagnostic, SourceLocation } from '../../io/diagnostics';
import { shortName } from '../execution/task-registry';
import { isSkippedTask } from '../inspection/stand-in-tasks';
import { sameName, type ReadonlyNameMap } from '../model/names';
import type { ObstacleCheck, ObstacleSite } from '../request/obstacle-check';
import { parsed, type ProjectChild, type TaskElement } from '../syntax/tree';
import { awaitsPackages } from './before-restore';
import { unlessCertain } from './certainty';
import { parameterOf, type Reach } from './reachable-tasks';
import { propertiesSettledAt } from './settled-properties';
import type { StaticScope } from './static-scope';

/** Asks each check about the parts of one project that the build may reach. */
export async function findObstacles(
  checks: readonly ObstacleCheck[],
  scope: StaticScope,
  reach: Reach,
): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  const ask = async (check: ObstacleCheck, isCertain: boolean, call?: TaskElement): Promise<void> => {
    for (const obstacle of await check.find(siteOf(scope, call))) found.push(unlessCertain(isCertain, obstacle));
  };
  for (const check of checks) {
    const isCertain = check.target === undefined ? undefined : reach.targets.get(check.target);
    if (isCertain !== undefined) await ask(check, isCertain);
  }
  for (const [call, isCertain] of reach.tasks) {
    if (!scope.isOwn(call.location) || isSkippedTask(call.name, scope.system)) continue;
    for (const check of checks.filter(({ tasks }) => tasks?.some((name) => sameName(name, shortName(call.name)))))
      await ask(check, isCertain && scope.failureCounts(call), call);
  }
  return found;
}

function siteOf(scope: StaticScope, call: TaskElement | undefined): ObstacleSite {
  const { project, system } = scope;
  const location = call?.location ?? { file: project.file };
  let settled: ReadonlyNameMap<string> | undefined;
  return {
    project,
    system,
    task: call?.name ?? '',
    location,
    parameter: (name) =>
      call ? scope.text(parameterOf(call, name), (settled ??= propertiesSettledAt(call, scope))) : '',
    property: (name) => scope.text({ value: `$(${name})`, location }),
    awaitsPackages: () => awaitsPackages(scope),
    locate(name) {
      const files = [...project.syntax.imports.map(({ imported }) => imported), project.syntax.root];
      const children = files.filter((file) => scope.isOwn(file.location)).flatMap((file) => file.children);
      return definitionsIn(children, name, scope).at(-1) ?? location;
    },
  };
}

function definitionsIn(children: readonly ProjectChild[], name: string, scope: StaticScope): SourceLocation[] {
  return children.flatMap((child) => {
    if (child.kind === 'Choose')
      return definitionsIn(
        child.branches.flatMap((branch) => branch.children),
        name,
        scope,
      );
    if (child.kind !== 'PropertyGroup' && child.kind !== 'ItemGroup') return [];
    const group = child.kind === 'ItemGroup' ? parsed(child) : child;
    const named =
      group.kind === 'ItemGroup'
        ? group.items.filter(({ type }) => sameName(type, name))
        : group.properties.filter((property) => sameName(property.name, name));
    return scope.mayHold(group.condition) ? named.map(({ location }) => location) : [];
  });
}
