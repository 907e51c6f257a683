import { expandList } from '../expressions/expand';
import type { Scope } from '../expressions/scope';
import { unescape } from '../model/escaping';
import { NameMap } from '../model/names';
import type { Attribute, Target } from '../syntax/tree';
import type { EvaluatedProject, TargetHook } from './project';

type Targets = Pick<EvaluatedProject, 'targets' | 'beforeTargets' | 'afterTargets'>;

/** The last pass: a later target replaces one of the same name, and takes its own place in the order of hooks. */
export function collectTargets(elements: readonly Target[], scope: Scope): Targets {
  const targets = new NameMap<Target>();
  for (const target of elements) {
    targets.delete(target.name);
    targets.set(target.name, target);
  }
  const [beforeTargets, afterTargets] = [new NameMap<TargetHook[]>(), new NameMap<TargetHook[]>()];
  const hook = (hooks: NameMap<TargetHook[]>, target: string, { value, location }: Attribute): void => {
    for (const hooked of expandList(value, scope, location).map(unescape)) {
      if (!targets.has(hooked)) continue;
      if (!hooks.has(hooked)) hooks.set(hooked, []);
      hooks.get(hooked)?.push({ target, location });
    }
  };
  for (const target of targets.values()) {
    if (target.beforeTargets) hook(beforeTargets, target.name, target.beforeTargets);
    if (target.afterTargets) hook(afterTargets, target.name, target.afterTargets);
  }
  return { targets, beforeTargets, afterTargets };
}
