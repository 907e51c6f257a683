import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { error, formatDiagnostic, Problems, warning, type Diagnostic } from '../../io/diagnostics';
import { isFile } from '../../io/paths';
import type { BuildRequest, BuiltAssembly } from '../request/build-request';
import type { Logger, ProjectRun } from '../execution/events';
import type { ProjectResult, TargetResult } from '../execution/requests';
import { NameMap, sameName } from '../model/names';
import { PathRules } from '../model/path-rules';
import type { Added } from './added-imports';
import { BridgeChannel } from './bridge-records';
import { ClassicBuild } from './classic/classic-build';
import { EventReplay } from './event-replay';
import { withScratchFolder } from '../../io/work-folders';
import { prepareInvocation, warningSwitches, type DotnetJob } from './invocation';
import { nodeSetup } from './node-setup';
import { hasFeature } from './msbuild-versions';
import { PROPERTIES_CHECK, PROPERTIES_TARGET } from './project-hooks';
import { readAnswers, solutionAnswers, type Answers } from './query';
import type { Toolchain } from './toolchain';

export interface DotnetResult extends ProjectResult, Answers {}

type Settings = Pick<BuildRequest, 'verbosity' | 'warnings' | 'nodeCount' | 'nextBinaryLog'>;

/** Hands whole projects and solutions to the real MSBuild, one process at a time. */
export class RealMSBuild {
  /** By the assembly's path. */
  private readonly built = new Map<string, BuiltAssembly>();
  /** By file, the job's identity that it was last restored for. */
  private readonly restoredFor = new Map<string, object | 'any'>();
  private readonly reporters = new Map<string, ProjectRun | undefined>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly emit: Logger,
    private readonly settings: Settings,
    private readonly mask: (secret: string) => void,
  ) {}

  get assemblies(): BuiltAssembly[] {
    return [...this.built.values()];
  }

  // Two processes would write to the same obj folder when their projects share a reference.
  build(job: DotnetJob): Promise<DotnetResult> {
    const result = this.queue.then(() => this.buildNow(job));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async buildNow(asked: DotnetJob): Promise<DotnetResult> {
    const isOnly = (pattern: RegExp): boolean =>
      asked.targets.length > 0 && asked.targets.every((name) => pattern.test(name));
    // A script that restores for itself may have given other sources.
    if (isOnly(/^Restore$/i)) this.restoredFor.set(asked.file, 'any');
    const last = this.restoredFor.get(asked.file);
    const restore = asked.restore && !isOnly(/^Clean$/i) && last !== 'any' && last !== asked.identity;
    if (restore) this.restoredFor.set(asked.file, asked.identity);
    const problems = new Problems();
    const classicHooks = await problems.attemptAsync(async () => {
      const classic = new ClassicBuild(asked, {
        toolchain: this.toolchain,
        report: (diagnostic) => this.reportOnce(diagnostic, asked.parent),
        message: (text) => this.emit({ kind: 'message', text, importance: 'high', project: asked.parent }),
      });
      if (restore || isOnly(/^Restore$/i) || (asked.restore && classic.needsPackagesToLoad())) await classic.restore();
      return classic.hooks(asked.restore);
    });
    for (const diagnostic of problems.diagnostics) this.emit({ kind: 'diagnostic', diagnostic, project: asked.parent });
    if (!classicHooks)
      return { succeeded: false, targets: new NameMap(), properties: new NameMap(), items: new NameMap() };
    const job = { ...asked, restore, classicHooks };
    return job.skipNonexistentTargets && !job.view && job.targets.length > 0 ? this.buildExisting(job) : this.run(job);
  }

  /** Packages may bring targets, so the list is taken after the restore. */
  private async buildExisting(job: DotnetJob): Promise<DotnetResult> {
    const plain = { ...job, restore: false, query: undefined };
    const restored = job.restore ? await this.run({ ...plain, targets: ['Restore'] }) : undefined;
    if (restored && !restored.succeeded) return restored;
    return withScratchFolder(async (scratch) => {
      const list = join(scratch, 'targets.txt');
      const listed = await this.run({ ...plain, targets: [], evaluateOnly: true, switches: [`-targets:${list}`] });
      if (!listed.succeeded) return listed;
      const existing = readFileSync(list, 'utf8').split(/\r?\n/);
      const targets = job.targets.filter((name) => existing.some((other) => sameName(other.trim(), name)));
      if (targets.length === 0 && !job.query) return listed;
      return this.run({ ...job, restore: false, targets, evaluateOnly: targets.length === 0 });
    });
  }

  private reportOnce(diagnostic: Diagnostic, project: ProjectRun | undefined): void {
    const key = formatDiagnostic(diagnostic);
    if (!this.reporters.has(key)) this.emit({ kind: 'diagnostic', diagnostic, project });
    this.reporters.set(key, project);
  }

  private run(job: DotnetJob): Promise<DotnetResult> {
    return withScratchFolder(async (scratch) => {
      const { toolchain, mask } = this;
      const tool = await toolchain.require(job.classicProjects.length > 0);
      const additions = (await job.additions?.(tool)) ?? [];
      if (additions.length === 0) return this.runIn(scratch, job);
      const { withAdditions } = await import('./added-imports');
      return withAdditions(additions, { toolchain, tool, scratch, mask }, (added) => this.runIn(scratch, job, added));
    });
  }

  private async runIn(scratch: string, job: DotnetJob, added?: Added): Promise<DotnetResult> {
    const { system } = this.toolchain;
    const finished = job.keepsFinished ? [...this.built.keys()] : [];
    const { args, env, resultFile } = prepareInvocation(job, scratch, system, finished, added);
    const replay = new EventReplay(system, this.emit, this.reporters, job.parent);
    const exitCode = await this.launch(job, args, env, scratch, replay, added?.bridge);
    if (exitCode !== 0 && !replay.hasErrors) {
      const message = `MSBuild ended with exit code ${exitCode} and reported no error.\n${replay.printed.slice(-20).join('\n')}`;
      replay.report(error('MTS5312', message.trim(), { file: job.file }), job.parent);
    }
    const tookProperties = exitCode !== 0 || (await this.checkProjectProperties(job, replay));
    this.keepAssemblies(replay, job.parent);
    return {
      succeeded: exitCode === 0 && tookProperties,
      targets: targetResults(job, replay, exitCode === 0),
      ...this.answers(job, replay, resultFile),
    };
  }

  private async launch(
    job: DotnetJob,
    args: readonly string[],
    env: Readonly<Record<string, string | undefined>>,
    scratch: string,
    replay: EventReplay,
    bridge: string | undefined,
  ): Promise<number> {
    const { verbosity = 'normal', warnings, nextBinaryLog } = this.settings;
    // MSBuild.exe builds one project at a time unless it is told otherwise, and old solutions rely on that order.
    const keepsOrder =
      job.classicProjects.length > 0 && !sameName(job.globalProperties.get('BuildInParallel') ?? '', 'true');
    const nodeCount = this.settings.nodeCount ?? (keepsOrder ? 1 : undefined);
    const tool = await this.toolchain.require(job.classicProjects.length > 0);
    const assembly = bridge ?? (await this.toolchain.bridge(tool, scratch));
    const channel = new BridgeChannel(assembly);
    const setup = nodeSetup(
      { tool, bridge: assembly, bridgesTasks: bridge !== undefined, hasOneNode: nodeCount === 1 },
      this.toolchain.system,
    );
    const switches = [
      ...channel.switches('EventLogger', verbosity),
      ...setup.switches,
      nodeCount ? `-m:${nodeCount}` : '-m',
      ...warningSwitches(warnings),
      ...(nextBinaryLog ? [`-bl:${nextBinaryLog()}`] : []),
    ];
    return this.toolchain.run(tool, [...switches, ...args], {
      env: { ...env, ...setup.env },
      onLine(line) {
        const { text, record } = channel.read(line);
        replay.text(text);
        if (record && 'project' in record) replay.record(record);
      },
    });
  }

  private answers({ file, query, parent }: DotnetJob, replay: EventReplay, resultFile: string): Answers {
    const paths = new PathRules(this.toolchain.system.platform);
    const origin = { paths, projectDirectory: dirname(file), definingFile: file };
    const answers = readAnswers(query ?? { properties: [], items: [] }, resultFile, origin);
    const returned = replay.entryTargets.get(PROPERTIES_TARGET)?.items;
    if (!returned) return answers;
    return { ...answers, properties: solutionAnswers(returned, file, (found) => replay.report(found, parent)) };
  }

  private async checkProjectProperties(job: DotnetJob, replay: EventReplay): Promise<boolean> {
    const untouched = [...(job.projectProperties?.keys() ?? [])].filter((file) => {
      const ran = replay.targetsRun.get(file);
      return ran !== undefined && ran.size > 0 && !ran.has(PROPERTIES_CHECK);
    });
    if (untouched.length === 0) return true;
    const tool = await this.toolchain.require(job.classicProjects.length > 0);
    const onOlder = hasFeature(tool, 'importPoints')
      ? ''
      : ', and before MSBuild 17.7 it must leave DirectoryBuildPropsPath unset';
    const message = `Its project-properties were not applied. The project must import Microsoft.Common.props${onOlder}.`;
    for (const file of untouched) replay.report(error('MTS5333', message, { file }), job.parent);
    return false;
  }

  private keepAssemblies(replay: EventReplay, parent: ProjectRun | undefined): void {
    for (const { project, file } of replay.builtFiles) {
      if (!/\.(dll|exe|winmd)$/i.test(file) || !isFile(file)) continue;
      const other = this.built.get(file)?.project ?? project;
      if (other !== project) {
        const message = `This project and ${other} both build ${file}, and one overwrites the other. Give them different assembly names.`;
        replay.report(warning('MTS5334', message, { file: project }), parent);
      }
      const pdb = file.replace(/\.\w+$/, '.pdb');
      this.built.set(file, { project, assembly: file, pdb: isFile(pdb) ? pdb : undefined });
    }
  }
}

/** A target that logged nothing was skipped by its condition, or else the build failed on the way to it. */
function targetResults(job: DotnetJob, replay: EventReplay, succeeded: boolean): NameMap<TargetResult> {
  const results = new NameMap<TargetResult>();
  for (const name of job.targets.length > 0 || job.evaluateOnly ? job.targets : job.defaultTargets()) {
    const result = replay.entryTargets.get(name) ?? { outcome: succeeded ? 'skipped' : 'failure', items: [] };
    results.set(name, result);
    if (result.outcome === 'failure') break;
  }
  return results;
}
