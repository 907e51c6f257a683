import { error, fail, type Diagnostic, type SourceLocation } from '../../io/diagnostics';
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
import type { OpenProject, ProjectRequest, ProjectResult, WarningPolicy } from './requests';
import { TargetSchedule } from './target-schedule';
import type { TaskRegistry } from './task-registry';
import { UnforgivableError } from './task-run';
import { Turns } from './turns';

interface ExecutorOptions {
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

type Build = ProjectBuild | ExternalBuild;

/** Builds projects. Each of their targets runs once for each set of global properties, however often it is asked for. */
export class Executor {
  private readonly builds = new Map<string, Promise<Build>>();
  private readonly reporter: Reporter;
  private readonly nodeCount: number;
  private readonly nodes: Turns;
  private promotedWarnings = 0;

  constructor(private readonly options: ExecutorOptions) {
    this.reporter = new Reporter(options.loggers, [options.warnings ?? {}], () => this.promotedWarnings++);
    this.nodeCount = Math.max(options.nodeCount ?? 1, 1);
    this.nodes = new Turns(this.nodeCount);
  }

  /** What is wrong with a project goes to the loggers, and is never thrown. */
  async build(request: ProjectRequest): Promise<ProjectResult> {
    const promotedBefore = this.promotedWarnings;
    const result = await this.serve(this.runOf(request, undefined));
    // A warning that is made an error stops nothing, but the build has failed.
    return this.promotedWarnings > promotedBefore ? { ...result, succeeded: false } : result;
  }

  private runOf(request: ProjectRequest, parent: RequestRun | undefined): RequestRun {
    const properties = Array.from(request.globalProperties, ([name, value]) => `${foldName(name)}=${unescape(value)}`);
    const file = new PathRules(this.options.system.platform).key(request.file);
    return new RequestRun(request, [file, ...properties.sort()].join('\0'), parent);
  }

  private async serve(run: RequestRun): Promise<ProjectResult> {
    this.options.onRequest?.(run.request);
    let opening = this.builds.get(run.key);
    if (!opening) this.builds.set(run.key, (opening = this.open(run)));
    try {
      const build = await opening;
      return await (build instanceof ProjectBuild
        ? run.holding([build.turns, this.nodes], () => this.runTargets(build, run))
        : run.holding([build.turns], () => build.run({ ...run.request, parent: run.project.parent })));
    } catch (cause) {
      this.reporter.reportFailure({ project: run.project }, cause);
      return { succeeded: false, targets: new NameMap() };
    }
  }

  private async open({ request: { file, globalProperties }, project }: RequestRun): Promise<Build> {
    const { open, tasks, system } = this.options;
    const opened = await open({ file, globalProperties }, (diagnostic) =>
      this.reporter.report({ project }, diagnostic),
    );
    if ('build' in opened) return new ExternalBuild(opened);
    return new ProjectBuild(opened, this.reporter.forProject(opened), tasks, system);
  }

  private async runTargets(build: ProjectBuild, run: RequestRun): Promise<ProjectResult> {
    const { reporter, system, state } = build;
    const { request, project } = run;
    const names = build.targetListsOf(request).flat();
    const failuresBefore = build.failures;
    let result: Omit<ProjectResult, 'targets'> = { succeeded: false };
    state.accept(request.properties ?? [], []);
    reporter.emit({ kind: 'project-started', project, time: system.now().getTime() });
    try {
      if (names.length === 0 && !request.skipNonexistentTargets) {
        fail('MSB4040', 'The project has no target to run.', { file: project.file });
      }
      if (!build.isAnswered(request)) await this.scheduleOf(build, run).run(names);
      const succeeded = run.parent ? build.succeedsForTask(request) : build.failures === failuresBefore;
      result = { succeeded: succeeded && !build.hasFailed(names), state };
    } catch (cause) {
      reporter.reportFailure({ project }, cause);
      build.isBroken = true;
    }
    reporter.emit({ kind: 'project-finished', project, succeeded: result.succeeded, time: system.now().getTime() });
    return { ...result, targets: build.resultsOf(request.targets.length > 0 ? request.targets : names) };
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
    const children = requests.map((request) => this.runOf(request, parent));
    for (const child of children) {
      const problem = await this.endlessChain(child, location);
      if (problem) throw new UnforgivableError([problem]);
    }
    const started = new Turns(this.nodeCount);
    return parent.blockedBy(children, () => Promise.all(children.map((run) => started.during(() => this.serve(run)))));
  }

  private async endlessChain(run: RequestRun, location: SourceLocation): Promise<Diagnostic | undefined> {
    const advice = 'Give the MSBuild task a condition that ends the recursion.';
    const { ancestors, request } = run;
    if (ancestors.length >= limits.projectDepth) {
      return error('MTS5201', `Projects build one another more than ${limits.projectDepth} deep. ${advice}`, location);
    }
    const build = ancestors.some((ancestor) => run.repeats(ancestor)) && (await this.builds.get(run.key));
    if (!(build instanceof ProjectBuild) || build.isAnswered(request)) return undefined;
    return error(
      'MSB4006',
      `'${request.file}' is already being built with these targets and properties. ${advice}`,
      location,
    );
  }
}
