import { Problems, warning } from '../../io/diagnostics';
import { displayPath } from '../../io/paths';
import type { DotnetJob } from '../dotnet/invocation';
import { RealMSBuild } from '../dotnet/real-msbuild';
import type { EvaluatedProject } from '../evaluation/project';
import type { Logger } from '../execution/events';
import type { ProjectRequest, ProjectResult } from '../execution/requests';
import { NameMap } from '../model/names';
import { arrangeOwnProperties } from './own-properties';
import { projectsOf } from './project-closure';
import { declaredKind, hasCompilingExtension } from './project-kind';
import type { BuildResult, BuiltAssembly, EngineRun, Step } from './request';
import type { Subject, Workspace } from './workspace';

/** Builds on the real MSBuild: the request's own file, or what a native script's MSBuild task names. */
export class DotnetBuild implements EngineRun {
  private msbuild: RealMSBuild | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly entry: Subject,
    private readonly emit: Logger,
  ) {}

  get assemblies(): BuiltAssembly[] {
    return this.msbuild?.assemblies ?? [];
  }

  async run({ targets, properties = new NameMap(), isLater }: Step): Promise<BuildResult> {
    const { entry } = this;
    const {
      getProperties = [],
      getItems = [],
      evaluateOnly,
      skipMissingTargets,
      dotnetSwitches,
    } = this.workspace.request;
    const asked = { ...entry, targets, skipNonexistentTargets: skipMissingTargets };
    const job = this.jobFor(entry, asked, isLater);
    const result = await (
      await this.start()
    ).build({
      ...job,
      globalProperties: new NameMap([...job.globalProperties, ...properties]),
      restore: evaluateOnly ? this.workspace.request.restore === true : job.restore,
      evaluateOnly,
      query: getProperties.length + getItems.length > 0 ? { properties: getProperties, items: getItems } : undefined,
      switches: dotnetSwitches,
    });
    const unset =
      entry.view && !isLater ? result.properties.names().filter((name) => result.properties.get(name) === '') : [];
    for (const name of unset) {
      const message = `The solution does not set ${name}. To read a project's property, build that project.`;
      this.emit({ kind: 'diagnostic', diagnostic: warning('MTS5307', message, { file: entry.file }) });
    }
    return { ...result, assemblies: this.assemblies };
  }

  async buildForScript(subject: Subject, request: ProjectRequest, isLater: boolean): Promise<ProjectResult> {
    const text = `${displayPath(this.workspace.system, subject.file)} compiles, so the real MSBuild builds it.`;
    this.emit({ kind: 'message', text, importance: 'normal', project: request.parent });
    return (await this.start()).build(this.jobFor(subject, request, isLater));
  }

  private async start(): Promise<RealMSBuild> {
    const toolchain = await this.workspace.toolchain();
    return (this.msbuild ??= new RealMSBuild(toolchain, this.emit, this.workspace.request));
  }

  private jobFor(subject: Subject, request: ProjectRequest, isLater: boolean): DotnetJob {
    const { workspace } = this;
    const { view, compiling, globalProperties } = subject;
    const classic = compiling.filter(({ kind }) => kind === 'classic').map(({ file }) => file);
    const projects = view || classic.length === 0 ? classic : projectsOf(subject, workspace);
    let defaults: readonly string[] | undefined;
    return {
      ...request,
      ...arrangeOwnProperties(subject, workspace),
      view,
      classicProjects: projects.filter((file) => classic.includes(file) || declaredKind(file) === 'classic'),
      sharesOutputFolder: workspace.hasOurOutDir(globalProperties, view?.solution.name),
      restore: workspace.request.restore ?? needsRestore(subject, request.targets),
      identity: subject,
      keepsFinished: isLater && !request.targets.some((name) => /(^|:)Rebuild$/i.test(name)),
      defaultTargets: () => (defaults ??= this.defaultTargetsOf(subject)),
    };
  }

  private defaultTargetsOf(subject: Subject): readonly string[] {
    const evaluate = (): EvaluatedProject => this.workspace.evaluate(subject, { stopAfter: 'properties' });
    const project = subject.view ? undefined : (subject.evaluated?.project ?? new Problems().attempt(evaluate));
    return project && project.unknown.missing.length === 0 ? project.defaultTargets : ['Build'];
  }
}

/** A script may import a project only to read it. Restoring that would put the project's assets beside the script. */
function needsRestore({ file, compiling, evaluated }: Subject, targets: readonly string[]): boolean {
  const importsProject =
    !hasCompilingExtension(file) && evaluated?.project?.imports.some(hasCompilingExtension) === true;
  const onlyReads = targets.length > 0 && !targets.some((name) => /^(Build|Rebuild|Pack|Publish)$/i.test(name));
  return compiling.length > 0 && !(importsProject && onlyReads);
}
