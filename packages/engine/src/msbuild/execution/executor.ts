import { fail, type SourceLocation } from '../../io/diagnostics';
import { limits } from '../../io/limits';
import type { System } from '../../io/system';
import { unescape } from '../model/escaping';
import { foldName, NameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import type { Logger } from './events';
import { ExternalBuild } from './external-build';
import { ProjectBuild } from './project-build';
import { Reporter } from './reporter';
import { RequestRun } from './request-run';
import type { OpenProject, ProjectRequest, ProjectResult, TargetResult, WarningPolicy } from './requests';
import { failOnCycle, TargetSchedule } from './target-schedule';
import type { TaskRegistry } from './task-registry';
import { Turns } from './turns';

export interface ExecutorOptions {
  readonly system: System;
  readonly tasks: TaskRegistry;
  readonly loggers: readonly Logger[];
  readonly open: OpenProject;
  /** Sees each request before its project is opened and its targets are looked up. */
  readonly onRequest?: (request: ProjectRequest) => void;
  readonly warnings?: WarningPolicy;
  /** How many projects may work at the same time; 1 by default. */
  readonly nodeCount?: number;
  /** Takes the secrets that tasks come across. */
  readonly mask?: (secret: string) => void;
}

/** Builds projects. Each of their targets runs once for each set of global properties, however often it is asked for. */
export class Executor {
  private readonly builds = new Map<string, Promise<ProjectBuild | ExternalBuild>>();
  private readonly reporter: Reporter;
  private readonly nodeCount: number;
  private readonly nodes: Turns;
  private promotedWarnings = 0;

  constructor(private readonly options: ExecutorOptions) {
    this.reporter = new Reporter(options.loggers, [options.warnings ?? {}], () => this.promotedWarnings++);
    this.nodeCount = options.nodeCount ?? 1;
    this.nodes = new Turns(this.nodeCount);
  }

  /** What is wrong with a project goes to the loggers, and is never thrown. */
  async build(request: ProjectRequest): Promise<ProjectResult> {
    const promotedBefore = this.promotedWarnings;
    const result = await this.serve(request, this.runOf(request, undefined));
    // A warning that is made an error stops nothing, but the build has failed.
    return this.promotedWarnings > promotedBefore ? { ...result, succeeded: false } : result;
  }

  private runOf(request: ProjectRequest, parent: RequestRun | undefined): RequestRun {
    const { file, targets, globalProperties } = request;
    const properties = Array.from(globalProperties, ([name, value]) => `${foldName(name)}=${unescape(value)}`).sort();
    const key = [new PathRules(this.options.system.platform).key(file), ...properties].join('\0');
    return new RequestRun({ file, targets, parent: parent?.project ?? request.parent }, key, parent);
  }

  private async serve(request: ProjectRequest, run: RequestRun): Promise<ProjectResult> {
    this.options.onRequest?.(request);
    let opening = this.builds.get(run.key);
    if (!opening) this.builds.set(run.key, (opening = this.open(request, run)));
    try {
      const build = await opening;
      if (build instanceof ProjectBuild)
        return await run.holding([build.turns, this.nodes], () => this.runTargets(build, request, run));
      return await run.holding([build.turns], () => build.run({ ...request, parent: run.project.parent }));
    } catch (cause) {
      this.reporter.reportFailure({ project: run.project }, cause);
      return { succeeded: false, targets: new NameMap() };
    }
  }

  private async open(
    { file, globalProperties }: ProjectRequest,
    { project }: RequestRun,
  ): Promise<ProjectBuild | ExternalBuild> {
    const { open, tasks, system } = this.options;
    const opened = await open({ file, globalProperties }, (diagnostic) =>
      this.reporter.report({ project }, diagnostic),
    );
    return 'build' in opened
      ? new ExternalBuild(opened)
      : new ProjectBuild(opened, this.reporter.forProject(opened), tasks, system);
  }

  private async runTargets(build: ProjectBuild, request: ProjectRequest, run: RequestRun): Promise<ProjectResult> {
    const { project, reporter, system, state } = build;
    const asked = request.targets.length > 0 ? request.targets : project.defaultTargets;
    const names = [...project.initialTargets, ...asked].filter(
      (name) => !request.skipNonexistentTargets || project.targets.has(name),
    );
    const failuresBefore = build.failures;
    let succeeded: boolean | undefined;
    state.accept(request.properties ?? [], []);
    reporter.emit({ kind: 'project-started', project: run.project, time: system.now().getTime() });
    try {
      if (asked.length + project.initialTargets.length === 0)
        fail('MSB4040', 'The project has no target to run.', { file: project.file });
      if (!build.isAnswered(names)) await this.scheduleOf(build, run).run(names);
      // The MSBuild task hears only of the targets that it named: a dependency's ErrorAndContinue does not reach it.
      succeeded = !build.hasFailed(names) && (run.parent ? !build.isBroken : build.failures === failuresBefore);
    } catch (cause) {
      reporter.reportFailure({ project: run.project }, cause);
      build.isBroken = true;
    }
    reporter.emit({
      kind: 'project-finished',
      project: run.project,
      succeeded: succeeded ?? false,
      time: system.now().getTime(),
    });
    const targets = new NameMap<TargetResult>();
    for (const name of request.targets.length > 0 ? asked : names) {
      const result = build.finished.get(name);
      if (result) targets.set(name, result);
    }
    return succeeded === undefined ? { succeeded: false, targets } : { succeeded, targets, state };
  }

  private scheduleOf(build: ProjectBuild, run: RequestRun): TargetSchedule {
    return new TargetSchedule(build, run, {
      nodeCount: this.nodeCount,
      mask: this.options.mask ?? (() => undefined),
      buildProjects: (requests, location) => this.buildChildren(requests, run, location),
    });
  }

  private async buildChildren(
    requests: readonly ProjectRequest[],
    parent: RequestRun,
    location: SourceLocation,
  ): Promise<ProjectResult[]> {
    const children = requests.map((request) => ({ request, run: this.runOf(request, parent) }));
    for (const { run } of children) refuseEndlessChain(run, location);
    const started = new Turns(this.nodeCount);
    return parent.blockedBy(
      children.map(({ run }) => run),
      () => Promise.all(children.map(({ request, run }) => started.during(() => this.serve(request, run)))),
    );
  }
}

function refuseEndlessChain(run: RequestRun, location: SourceLocation): void {
  const { file, targets } = run.project;
  const ancestors = run.lineage.slice(1);
  const wanted = foldName(targets.join(';'));
  if (ancestors.some(({ key, project }) => key === run.key && foldName(project.targets.join(';')) === wanted)) {
    failOnCycle([file, 'the MSBuild task', file], location);
  }
  if (ancestors.length < limits.projectDepth) return;
  const advice = 'Give the MSBuild task a condition that ends the recursion.';
  fail('MTS5201', `Projects build one another more than ${limits.projectDepth} deep. ${advice}`, location);
}
