import { DiagnosticError, notice, Problems, warning, type Diagnostic } from '../../io/diagnostics';
import { findIgnoringCase } from '../../io/paths';
import { withProgress } from '../../io/progress';
import type { System } from '../../io/system';
import type { BuildEvent } from '../execution/events';
import { unescape } from '../model/escaping';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import { sdkTakesEveryBuild } from '../dotnet/msbuild-versions';
import { findSdk } from '../sdk/installed-sdk';
import { isSolutionFile, METAPROJECT } from '../solution/solution';
import { NativeQuery } from '../engines/native-query';
import type { Build, BuildResult, Engine, EngineRun, Step } from '../request/build-request';
import { knowsItsProjects, type InspectedProject, type Workspace } from '../inspection/workspace';

export class BuildSubmission implements Build {
  readonly outputDirectory: string | undefined;
  private running: EngineRun | undefined;
  private readonly targetsFound = new NameMap<true>();

  constructor(
    private readonly workspace: Workspace,
    private readonly entry: InspectedProject,
    readonly engine: Engine,
    readonly reason: string,
  ) {
    const outDir = workspace.outDir(entry.view?.solution.name);
    this.outputDirectory = outDir && unescape(outDir).replace(/(?<=[^:])[\\/]$/, '');
  }

  get emulatesWindows(): boolean {
    return this.workspace.system.emulatesWindows === true;
  }

  /** What stops the build before it starts. */
  async refusals(): Promise<Diagnostic[]> {
    const { request, system } = this.workspace;
    const lacksNothing = !this.mayNeedDotnet() || (request.engine !== 'native' && this.hasRecentMSBuild());
    const isSafe = lacksNothing && (!system.emulatesWindows || request.evaluateOnly === true);
    return [
      ...(knowsItsProjects(this.entry) ? await this.selectionProblems() : []),
      ...(isSafe ? [] : await this.findProblems(false)),
    ];
  }

  /** Whether that is known without starting a program. MSBuild.exe, which builds classic projects, must be asked. */
  private hasRecentMSBuild(): boolean {
    const { system } = this.workspace;
    const version = findSdk(system).sdk?.version.text;
    const usesExe = system.platform === 'win32' && this.entry.compiling.some(({ kind }) => kind === 'classic');
    return version !== undefined && sdkTakesEveryBuild(version) && !usesExe;
  }

  async validate(): Promise<Diagnostic[]> {
    const problems = await this.findProblems(true);
    return [
      ...(await this.selectionProblems()),
      ...problems.map((problem) => atRealFile(problem, this.workspace.system)),
    ];
  }

  async run(): Promise<BuildResult> {
    const { view, file } = this.entry;
    if (view?.solution.projects.length === 0 && this.workspace.request.excludeProjects?.length)
      this.report(warning('MTS5338', 'exclude-projects leaves no project of this solution to build.', { file }));
    const result = await this.take({
      targets: this.workspace.request.targets ?? [],
      properties: undefined,
      isLater: false,
    });
    if (result.succeeded && !knowsItsProjects(this.entry))
      for (const diagnostic of await this.selectionProblems()) this.report(diagnostic);
    return result;
  }

  runAgain(targets: readonly string[], properties?: ReadonlyNameMap<string>): Promise<BuildResult> {
    return this.take({ targets, properties, isLater: true });
  }

  private async take(step: Step): Promise<BuildResult> {
    const targets = await this.spelled(step.targets);
    const running = (this.running ??= await this.start());
    try {
      const result = await withProgress(this.workspace.system.progress, 'Building', () =>
        running.run({ ...step, targets }),
      );
      if (result.succeeded && this.workspace.request.skipMissingTargets) this.noteSkipped(targets);
      return result;
    } catch (cause) {
      if (!(cause instanceof DiagnosticError)) throw cause;
      for (const diagnostic of cause.diagnostics) this.report(diagnostic);
      return {
        succeeded: false,
        targets: new NameMap(),
        properties: new NameMap(),
        items: new NameMap(),
        assemblies: [],
      };
    }
  }

  private async start(): Promise<EngineRun> {
    const { workspace, entry } = this;
    const emit = (event: BuildEvent): void => this.emit(event);
    if (this.engine === 'dotnet')
      return new (await import('../engines/dotnet-build')).DotnetBuild(workspace, entry, emit);
    if (workspace.request.evaluateOnly) return new NativeQuery(workspace.request, entry, emit);
    return new (await import('../engines/native-build')).NativeBuild(workspace, entry, emit);
  }

  private async spelled(targets: readonly string[]): Promise<readonly string[]> {
    const solution = this.entry.view?.solution;
    if (!solution) return targets;
    const { solutionTargetName } = await import('../solution/project-names');
    return targets.map((name) => solutionTargetName(solution, name));
  }

  private async findProblems(thorough: boolean): Promise<Diagnostic[]> {
    const { workspace, entry, engine } = this;
    const { targets = [], laterTargets = [] } = workspace.request;
    const lists = laterTargets.length > 0 ? [targets, laterTargets] : [targets];
    const targetLists = await Promise.all(lists.map((list) => this.spelled(list)));
    return (await import('../validation/validate-build')).validateBuild(
      { workspace, entry, engine, targetLists },
      thorough,
    );
  }

  /** False for a script that calls only our own tasks, which saves walking its targets. */
  private mayNeedDotnet(): boolean {
    const project = this.entry.evaluated?.project;
    if (!project || this.engine === 'dotnet' || this.entry.compiling.length > 0 || project.tasks.length > 0)
      return true;
    const ours = new NameMap(this.workspace.context.tasks.names().map((name) => [name, !sameName(name, 'MSBuild')]));
    return project.targets
      .values()
      .some(({ steps }) => steps.some((step) => step.kind === 'Task' && !ours.get(step.name)));
  }

  private async selectionProblems(): Promise<Diagnostic[]> {
    const { selection } = this.workspace;
    if (!selection) return [];
    const problems = new Problems();
    problems.add(
      ...(await (
        await import('../validation/unmatched-projects')
      ).unmatchedNames(this.entry, selection, this.workspace)),
    );
    if (this.engine === 'dotnet' && knowsItsProjects(this.entry)) {
      const { placeProjectProperties } = await import('../engines/project-properties');
      problems.attempt(() => placeProjectProperties(this.entry, this.workspace));
    }
    return problems.diagnostics;
  }

  /** Without this notice, a misspelt target would be skipped silently. */
  private noteSkipped(targets: readonly string[]): void {
    const { view, file } = this.entry;
    const namesProject = (name: string): boolean =>
      view?.solution.projects.some(({ targetName }) => sameName(targetName, name)) ?? false;
    for (const name of targets.filter(
      (other) => !namesProject(other) && !this.targetsFound.has(other.replace(/.*:/, '')),
    )) {
      this.report(notice('MTS5309', `The target '${name}' ran in no project.`, { file }));
    }
  }

  private report(diagnostic: Diagnostic): void {
    this.emit({ kind: 'diagnostic', diagnostic });
  }

  private emit(event: BuildEvent): void {
    if (
      this.workspace.request.skipMissingTargets &&
      (event.kind === 'target-started' || event.kind === 'task-started')
    ) {
      const isSolution = isSolutionFile(event.project.file) || event.project.file.endsWith(METAPROJECT);
      const onlyPassesOn = isSolution && (event.kind === 'target-started' || event.task === 'MSBuild');
      if (!onlyPassesOn) this.targetsFound.set(event.target, true);
    }
    const shown =
      event.kind === 'diagnostic'
        ? { ...event, diagnostic: atRealFile(event.diagnostic, this.workspace.system) }
        : event;
    for (const logger of this.workspace.context.loggers) logger(shown);
  }
}

/** A place in a solution's made-up project means nothing to the user, and a CI host finds a file only by its spelling. */
function atRealFile(diagnostic: Diagnostic, { emulatesWindows, platform }: System): Diagnostic {
  const { location } = diagnostic;
  if (!location) return diagnostic;
  if (location.file.endsWith(METAPROJECT))
    return { ...diagnostic, location: { file: location.file.slice(0, -METAPROJECT.length) } };
  const file = emulatesWindows ? findIgnoringCase(location.file, platform) : undefined;
  return file ? { ...diagnostic, location: { ...location, file } } : diagnostic;
}
