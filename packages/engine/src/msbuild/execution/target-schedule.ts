import { DiagnosticError, fail, type SourceLocation } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { TargetHook } from '../evaluation/project';
import { expandList } from '../expressions/expand';
import { hasMetadataReference } from '../expressions/references';
import { unescape } from '../model/escaping';
import { foldName, NameMap } from '../model/names';
import type { Attribute, Target } from '../syntax/tree';
import { PendingState, type State } from './build-state';
import { CalledChanges } from './called-changes';
import { SKIPPED, STOPPED } from './outcome';
import type { FinishedTarget, ProjectBuild } from './project-build';
import type { RequestRun } from './request-run';
import { StateScope } from './scopes';
import { returnedItems, runTargetBody } from './target-body';
import type { TargetContext } from './target-context';
import type { Engine } from './task';
import { InterruptedError } from './task-run';

/** A target that is due to run, and the text that asked for it. */
interface Call extends TargetHook {
  /** Named by `OnError`, or hooked to one that is: the failure of an earlier one does not cancel it. */
  readonly isCleanup?: boolean;
  /** Hooked after another target. */
  readonly isFollower?: boolean;
}

/** What a schedule needs of the whole build. */
interface BuildServices extends Pick<Engine, 'nodeCount' | 'buildProjects'> {
  readonly mask: (secret: string) => void;
}

/** Runs the targets of one request in order: dependencies, those hooked before, the target, those hooked after. */
export class TargetSchedule {
  /** The calls that are yet to start, by the target that made them, the next one last. */
  private readonly queues: Call[][] = [];
  /** The targets that have started and not finished, outermost first. */
  private readonly chain = new NameMap<Target>();
  /** Skipped since a target last ran. Hooking one again would change nothing, and might never end. */
  private readonly idle = new Set<Target>();
  private forgivingCalls = 0;

  constructor(
    private readonly build: ProjectBuild,
    private readonly request: RequestRun,
    private readonly services: BuildServices,
  ) {}

  /** A missing target or a cycle is thrown, and ends the request without any `OnError`. */
  async run(names: readonly string[]): Promise<void> {
    const { project, state } = this.build;
    const calls = names.map((target) => ({
      target,
      location: project.targets.get(target)?.location ?? { file: project.file },
    }));
    await this.runAll(await this.admit(calls), state);
    this.build.noteFailedFollowers(names);
  }

  /** Returns whether the target that made the calls may go on. */
  private async runAll(calls: readonly Call[], state: State): Promise<boolean> {
    const queue = calls.toReversed();
    let goesOn = true;
    this.queues.push(queue);
    try {
      for (let call; (call = queue.pop());) {
        if (!(await this.runOne(call, queue, state)).stops) continue;
        goesOn = false;
        queue.length = queue.findLastIndex(({ isCleanup }) => isCleanup) + 1;
      }
    } finally {
      this.queues.pop();
    }
    return goesOn;
  }

  private async runOne(call: Call, queue: Call[], state: State): Promise<FinishedTarget> {
    const target = this.targetOf(call);
    const earlier = this.earlierResult(target);
    if (earlier) return earlier;
    if (call.isFollower && this.idle.has(target)) return { ...SKIPPED, items: [] };
    for (const follower of await this.followersOf(call)) queue.push(follower);
    this.chain.set(target.name, target);
    try {
      const result = await this.runWithDependencies(target, call, state);
      this.build.finish(target.name, { ...result, isForgiven: this.forgivingCalls > 0 });
      return result;
    } finally {
      this.chain.delete(target.name);
      this.release(target.name);
    }
  }

  private async runWithDependencies(target: Target, call: Call, state: State): Promise<FinishedTarget> {
    const called = new CalledChanges(state);
    const context = this.contextOf(target, called);
    const scope = new StateScope(context, state);
    const holds = conditionHolds(target, scope);
    if (!holds) this.noteSkipped(target);
    const dependencies = holds ? callsIn(target.dependsOnTargets, scope) : [];
    const hooked = await this.admit(this.hooksOf(this.build.project.beforeTargets.get(target.name), call));
    const isReady = await this.runAll([...(await this.admit(dependencies)), ...hooked], state);
    if (!holds) return { ...SKIPPED, stops: !isReady, items: [] };
    if (isReady) await this.awaitOtherRequest(call);
    const earlier = this.earlierResult(target);
    if (earlier) return earlier;
    const result = isReady ? await this.execute(target, context, state, called) : { ...STOPPED, items: [] };
    if (result.stops) await this.runAll(await this.admit(cleanupsOf(target, scope)), state);
    return result;
  }

  /** The target's own changes are committed last, so they win over those of the targets that it called. */
  private async execute(
    target: Target,
    context: TargetContext,
    state: State,
    called: CalledChanges,
  ): Promise<FinishedTarget> {
    this.build.running.set(target.name, { owner: this.request, waiters: [] });
    this.idle.clear();
    const changes = new PendingState(state);
    const outcome = await runTargetBody(target, context, changes);
    this.idle.clear();
    called.commit();
    changes.commit();
    return { ...outcome, items: returnedItems(target, context, state) };
  }

  private contextOf(target: Target, called: CalledChanges): TargetContext {
    const { project, system, paths, reporter } = this.build;
    const { nodeCount, buildProjects, mask } = this.services;
    const place = this.placeOf(target);
    const callTargets: Engine['callTargets'] = (names, location, onError) => {
      const calls = names.map((name) => ({ target: name, location }));
      return this.runCalled(calls, called.nextCall(), onError !== 'stop');
    };
    return {
      project,
      system,
      paths,
      reporter,
      place,
      mask,
      engine: { globalProperties: project.globalProperties, nodeCount, buildProjects, callTargets },
      report: (diagnostic) => reporter.report(place, diagnostic),
      checkCancellation: () => this.build.checkCancellation(),
      findTask: (element) => this.build.findTask(element),
    };
  }

  private async runCalled(calls: readonly Call[], state: State, isForgiving: boolean): Promise<FinishedTarget[]> {
    const results: FinishedTarget[] = [];
    this.forgivingCalls += Number(isForgiving);
    try {
      for (const call of calls) {
        await this.runAll(await this.admit([call]), state);
        const result = this.build.finished.get(call.target) ?? { ...STOPPED, items: [] };
        results.push(result);
        if (result.outcome === 'failure') break;
      }
    } catch (cause) {
      throw cause instanceof DiagnosticError ? new InterruptedError(cause.diagnostics) : cause;
    } finally {
      this.forgivingCalls -= Number(isForgiving);
    }
    return results;
  }

  private placeOf({ name }: Target): TargetContext['place'] {
    return { project: this.request.project, target: name };
  }

  private targetOf({ target, location }: Call): Target {
    const { targets } = this.build.project;
    return (
      targets.get(target) ??
      fail('MSB4057', `The project has no target '${target}'.${didYouMean(target, targets.names())}`, location)
    );
  }

  private noteSkipped(target: Target): void {
    this.build.reporter.emit({ kind: 'target-skipped', ...this.placeOf(target), reason: 'condition' });
    this.idle.add(target);
  }

  private earlierResult(target: Target): FinishedTarget | undefined {
    const result = this.build.resultOf(target.name);
    if (result) this.build.reporter.emit({ kind: 'target-skipped', ...this.placeOf(target), reason: 'already-built' });
    return result;
  }

  private hooksOf(hooks: readonly TargetHook[] = [], { isCleanup }: Call): Call[] {
    return hooks.filter(({ target }) => !this.build.resultOf(target)).map((hook) => ({ ...hook, isCleanup }));
  }

  /** Those hooked after a target, last first. One that is due to run anyway keeps its place. */
  private async followersOf(call: Call): Promise<Call[]> {
    const hooks = this.hooksOf(this.build.project.afterTargets.get(call.target), call);
    if (hooks.length === 0) return hooks;
    const due = new Set(this.queues.flatMap((queue) => queue.map(({ target }) => foldName(target))));
    const followers = hooks.filter(({ target }) => !this.chain.has(target) && !due.has(foldName(target))).reverse();
    for (const follower of followers) await this.awaitOtherRequest(follower);
    return followers.map((follower) => ({ ...follower, isFollower: true }));
  }

  /** All of a list is checked for cycles before any of it runs. */
  private async admit(calls: readonly Call[]): Promise<readonly Call[]> {
    for (const call of calls.toReversed()) {
      if (this.chain.has(call.target)) failOnCycle([...this.chain.names(), call.target], call.location);
      await this.awaitOtherRequest(call);
    }
    return calls;
  }

  private async awaitOtherRequest({ target, location }: Call): Promise<void> {
    for (let running; (running = this.build.running.get(target));) {
      const { owner, waiters } = running;
      if (owner.waitsFor(this.request)) failOnCycle([target, 'the MSBuild task', target], location);
      const finished = new Promise<void>((resolve) => waiters.push(resolve));
      await this.request.blockedBy([owner], () => finished);
    }
  }

  private release(name: string): void {
    const running = this.build.running.get(name);
    if (running?.owner !== this.request) return;
    this.build.running.delete(name);
    for (const resume of running.waiters) resume();
  }
}

function conditionHolds({ name, condition }: Target, scope: StateScope): boolean {
  if (condition && hasMetadataReference(condition.value)) {
    const advice = 'Put the condition on its tasks, or use a transform.';
    fail(
      'MSB4116',
      `The condition of the target '${name}' cannot use %(…): it is tested before batching. ${advice}`,
      condition.location,
    );
  }
  return scope.holds(condition);
}

function callsIn(attribute: Attribute | undefined, scope: StateScope): Call[] {
  if (!attribute) return [];
  const { value, location } = attribute;
  return expandList(value, scope, location).map((name) => ({ target: unescape(name), location }));
}

function cleanupsOf({ onError }: Target, scope: StateScope): Call[] {
  return onError
    .flatMap(({ condition, executeTargets }) => (scope.holds(condition) ? callsIn(executeTargets, scope) : []))
    .map((call) => ({ ...call, isCleanup: true }));
}

function failOnCycle(path: readonly string[], location: SourceLocation): never {
  const start = path.findIndex((name) => foldName(name) === foldName(path.at(-1) ?? ''));
  return fail(
    'MSB4006',
    `Targets depend on one another in a circle: ${path.slice(start).join(' -> ')}. Remove one of these links.`,
    location,
  );
}
