import { displayPath, error, formatDiagnostic, type Diagnostic, type Log } from '@msbuild-ts/engine/io';
import {
  loadLastBuild,
  loadOverwrittenFiles,
  prepareBuild,
  TextLogger,
  unescape,
  type Build,
  type BuildEvent,
  type BuildResult,
  type BuiltAssembly,
  type Item,
  type ReadonlyNameMap,
} from '@msbuild-ts/engine/msbuild';
import { standardEngine } from '@msbuild-ts/engine/tasks';
import { join, parse } from 'node:path';
import type { Job } from './job';
import { givenProperties, requestFor } from './request';

/** The tasks through which a project may run tests. */
const TEST_RUNNING_TASK = /Exec|Test|Unit|PowerShell/i;

/** The build of each project of the run. */
export class Builds {
  private readonly planned = new Map<string, Build>();
  private readonly results = new Map<string, BuildResult[]>();
  private readonly text: TextLogger;
  private hasPlanned = false;
  private mayHaveTested = false;
  /** The SDK's VSTest target fails without an error. These wait until the test results have had their say. */
  private unexplained: Diagnostic[] = [];
  private binaryLogs = 0;
  /** The errors of the call that is running, and of those before it. */
  private readonly errors = { now: new Set<string>(), earlier: new Set<string>() };

  /** Events reach the recorder by themselves, so `hostLog` is the log that does not record. */
  constructor(
    private readonly job: Job,
    private readonly hostLog: Log,
  ) {
    this.text = new TextLogger({ verbosity: job.settings.verbosity }, (lines) =>
      hostLog.info(lines.replace(/\n$/, '')),
    );
  }

  get assemblies(): BuiltAssembly[] {
    return [...this.results.values()].flatMap((results) => results.at(-1)?.assemblies ?? []);
  }

  get wroteBinaryLog(): boolean {
    return this.binaryLogs > 0;
  }

  get engines(): [file: string, engine: Build['engine']][] {
    return Array.from(this.planned, ([file, { engine }]) => [file, engine]);
  }

  /** Settles the engine of every project before any target runs. Only the first call does anything. */
  async plan(): Promise<void> {
    if (this.hasPlanned) return;
    this.hasPlanned = true;
    for (const file of this.job.settings.project) this.planned.set(file, await this.planOne(file));
  }

  async validate(file: string): Promise<Diagnostic[]> {
    return (await this.planOne(file)).validate();
  }

  async run(): Promise<boolean> {
    await this.plan();
    for (const [file, build] of this.planned) {
      if (!(await this.collect(file, () => build.run()))) return false;
      if (build.engine === 'dotnet') await this.remember(file, build);
    }
    if (this.job.settings.outputDirectory !== undefined && this.assemblies.length > 1)
      for (const found of (await loadOverwrittenFiles()).overwrittenFiles(this.assemblies)) this.job.log.report(found);
    return true;
  }

  /** So that nuget-pack finds the output in a later step. */
  private async remember(entry: string, { outputDirectory, emulatesWindows }: Build): Promise<void> {
    const { settings, system } = this.job;
    const build = {
      entry,
      properties: givenProperties(settings),
      isPartial: settings.excludeProjects.length > 0,
      outDir: outputDirectory && join(outputDirectory, '/'),
      emulatesWindows,
      dotnetVersion: settings.dotnetVersion,
    };
    (await loadLastBuild()).rememberBuild(system, build, this.results.get(entry)?.at(-1)?.assemblies ?? []);
  }

  /** Runs the targets in every project, whatever became of them in the ones before. */
  async runAgain(targets: readonly string[], properties?: ReadonlyNameMap<string>): Promise<boolean> {
    await this.plan();
    let succeeded = true;
    for (const [file, build] of this.planned) {
      if (!(await this.collect(file, () => build.runAgain(targets, properties)))) succeeded = false;
    }
    return succeeded;
  }

  private planOne(file: string): Promise<Build> {
    const { settings, system, log, recorder } = this.job;
    const loggers = [this.show, recorder.onEvent];
    return prepareBuild(requestFor(file, settings, settings.binaryLog === undefined ? undefined : this.nextBinaryLog), {
      ...standardEngine(system),
      log,
      loggers,
    });
  }

  /** A run may start MSBuild several times: build.binlog, then build.2.binlog. */
  private readonly nextBinaryLog = (): string => {
    const { dir, name, ext } = parse(this.job.settings.binaryLog ?? '');
    return join(dir, ++this.binaryLogs === 1 ? name + ext : `${name}.${this.binaryLogs}${ext}`);
  };

  private readonly show = (event: BuildEvent): void => {
    if (event.kind === 'task-started' && TEST_RUNNING_TASK.test(event.task)) this.mayHaveTested = true;
    if (event.kind !== 'diagnostic') return this.text.log(event);
    const text = formatDiagnostic(event.diagnostic);
    if (event.diagnostic.severity === 'error') this.errors.now.add(text);
    if (event.diagnostic.code === 'MTS5312') return void this.unexplained.push(event.diagnostic);
    // A project that cannot be loaded fails its finally-targets in the same way.
    return this.errors.earlier.has(text) ? undefined : this.hostLog.report(event.diagnostic);
  };

  private async collect(file: string, work: () => Promise<BuildResult>): Promise<boolean> {
    const { now, earlier } = this.errors;
    const result = await work();
    await this.reportTests(result.succeeded);
    this.results.set(file, [...(this.results.get(file) ?? []), result]);
    this.setOutputs();
    const hasErrors = now.size > 0;
    for (const text of now) earlier.add(text);
    now.clear();
    if (!result.succeeded && earlier.size === 0) {
      this.job.log.report(
        error('MTS4120', `The build of ${displayPath(this.job.system, file)} failed, and gave no reason.`),
      );
    }
    return result.succeeded && !hasErrors;
  }

  private async reportTests(succeeded: boolean): Promise<void> {
    const failed = this.mayHaveTested ? await this.job.tests.read(this.job, succeeded) : 0;
    if (failed === 0) for (const diagnostic of this.unexplained) this.hostLog.report(diagnostic);
    this.mayHaveTested = false;
    this.unexplained = [];
  }

  private setOutputs(): void {
    const properties = new Map<string, string>();
    const targets = new Map<string, Record<string, string>[]>();
    for (const results of this.results.values()) {
      for (const [name, value] of results[0]?.properties ?? []) properties.set(name, value);
      for (const [name, { items }] of new Map(results.flatMap((result) => [...result.targets]))) {
        targets.set(name, [...(targets.get(name) ?? []), ...items.map(itemFields)]);
      }
    }
    this.job.setOutputs({ properties: Object.fromEntries(properties), targetOutputs: Object.fromEntries(targets) });
  }
}

function itemFields(item: Item): Record<string, string> {
  const metadata = Array.from(item.customMetadata(), ([name, value]) => [name, unescape(value)] as const);
  return { Identity: item.spec, ...Object.fromEntries(metadata) };
}
