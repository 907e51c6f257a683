import type { Diagnostic } from '../../io/diagnostics';
import type { Log, System } from '../../io/system';
import type { MissingImportHook } from '../evaluation/options';
import type { Logger } from '../execution/events';
import type { TargetResult, WarningPolicy } from '../execution/requests';
import type { TaskRegistry } from '../execution/task-registry';
import type { Verbosity } from '../execution/verbosity';
import type { Item } from '../model/item';
import type { ReadonlyNameMap } from '../model/names';
import type { ObstacleCheck } from './obstacle-check';
import type { ProjectAddition } from './project-addition';

export const ENGINE_CHOICES = ['auto', 'native', 'dotnet'] as const;

export const WINDOWS_COMPATIBILITY_CHOICES = ['auto', 'on', 'off'] as const;

export type WindowsCompatibility = (typeof WINDOWS_COMPATIBILITY_CHOICES)[number];
export type EngineChoice = (typeof ENGINE_CHOICES)[number];
export type Engine = Exclude<EngineChoice, 'auto'>;

export interface ProjectProperty {
  /** A project's name or path; either may hold wildcards. */
  readonly project: string;
  readonly name: string;
  /** Escaped. */
  readonly value: string;
}

export interface BuildRequest {
  /** Full path of a project, a script or a solution. */
  readonly file: string;
  /** None means the default targets. */
  readonly targets?: readonly string[];
  /** The targets that `runAgain` will be given, so that the plan covers them too. */
  readonly laterTargets?: readonly string[];
  /** Runs no target, and only reads `getProperties` and `getItems`. */
  readonly evaluateOnly?: boolean;
  /** Only `validate` will be called: nothing is downloaded, and what would refuse the build is left for its list. */
  readonly dryRun?: boolean;
  /** Global properties, escaped. */
  readonly properties?: ReadonlyNameMap<string>;
  readonly engine?: EngineChoice;
  /** Off Windows, whether paths ignore letter case and commands may be cmd.exe's. By default the files decide. */
  readonly windowsCompatibility?: WindowsCompatibility;
  /** Names of tasks and programs that are not run. Each call of one gives a warning. */
  readonly skipTasks?: readonly string[];
  /** A .NET SDK to build with, fetched if it is missing: `8.0.x`, `8.0.4xx` or `8.0.404`. */
  readonly dotnetVersion?: string;
  /** By default, what compiles is restored first. */
  readonly restore?: boolean;
  /** Escaped. A script's Restore target gets these in place of the global properties. */
  readonly restoreProperties?: ReadonlyNameMap<string>;
  /** Names or paths of a solution's projects; they may hold wildcards. */
  readonly excludeProjects?: readonly string[];
  readonly projectProperties?: readonly ProjectProperty[];
  /** The other files of the same run. A name of a project need fit only one of the builds. */
  readonly siblings?: readonly string[];
  readonly skipMissingTargets?: boolean;
  /** Full path. Each solution builds into a folder of its own name in it. */
  readonly outputDirectory?: string;
  readonly getProperties?: readonly string[];
  readonly getItems?: readonly string[];
  /** The most that any logger shows; the real MSBuild sends no more than that. Normal by default. */
  readonly verbosity?: Verbosity;
  readonly warnings?: WarningPolicy;
  /** By default one, except that the real MSBuild builds SDK-style projects with one for each processor. */
  readonly nodeCount?: number;
  /** Whether the user did not ask for `nodeCount`. It then gives way in a build that was written for Windows. */
  readonly isNodeCountImplied?: boolean;
  /** Gives the path of the binary log for each start of the real MSBuild. */
  readonly nextBinaryLog?: () => string;
  /** Passed as they are to the real MSBuild, when it builds `file`. */
  readonly dotnetSwitches?: readonly string[];
}

export interface BuildContext {
  readonly system: System;
  /** Takes what happens around the build: the choice of engine, a download. */
  readonly log: Log;
  readonly tasks: TaskRegistry;
  /** Take the build's events, from either engine. */
  readonly loggers: readonly Logger[];
  readonly missingImport?: MissingImportHook;
  readonly projectAdditions?: () => Promise<readonly ProjectAddition[]>;
  readonly obstacleChecks?: () => Promise<readonly ObstacleCheck[]>;
}

/** What a build needs apart from its logs. */
export type EngineParts = Omit<BuildContext, 'log' | 'loggers'>;

/** What a project of the build compiled, or found up to date. Paths are full. */
export interface BuiltAssembly {
  readonly project: string;
  readonly assembly: string;
  /** Undefined when the symbols are embedded or turned off. */
  readonly pdb: string | undefined;
}

export interface BuildResult {
  /** The reasons for a failure have gone to the loggers. */
  readonly succeeded: boolean;
  readonly targets: ReadonlyNameMap<TargetResult>;
  /** Unescaped. A property that is not set is empty; one that cannot be known is left out, and fails the build. */
  readonly properties: ReadonlyNameMap<string>;
  readonly items: ReadonlyNameMap<readonly Item[]>;
  /** Of all runs so far. */
  readonly assemblies: readonly BuiltAssembly[];
}

/** A build whose engine is settled, and of which no target has run yet. */
export interface Build {
  readonly engine: Engine;
  /** A sentence that says why. */
  readonly reason: string;
  /** Where `file` builds to, when the request names an output directory. */
  readonly outputDirectory: string | undefined;
  /** Whether it runs as a build that was written for Windows. */
  readonly emulatesWindows: boolean;
  /** All that can be found wrong without running a target. */
  validate(): Promise<Diagnostic[]>;
  run(): Promise<BuildResult>;
  /**
   * Runs more targets, and neither restores nor builds again what is built. `properties` are escaped. In a native
   * build they are set in the running project, where the targets that ran already stay done.
   */
  runAgain(targets: readonly string[], properties?: ReadonlyNameMap<string>): Promise<BuildResult>;
}

/** One call of `run` or `runAgain`. */
export interface Step {
  readonly targets: readonly string[];
  readonly properties: ReadonlyNameMap<string> | undefined;
  readonly isLater: boolean;
}

/** An engine at work on one request. */
export interface EngineRun {
  run(step: Step): Promise<BuildResult>;
}
