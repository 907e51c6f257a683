import type { Diagnostic } from '../io/diagnostics';
import type { Importance, Logger } from '../msbuild/execution/events';
import type { Verbosity } from '../msbuild/execution/verbosity';

// The library's public types. All text in them is plain: nothing is escaped as in a project file.

export interface Item {
  readonly spec: string;
  readonly fullPath: string;
  /** The item's own metadata and its type's defaults, and `RecursiveDir` when it has one. */
  readonly metadata: Readonly<Record<string, string>>;
}

export interface EvaluateOptions {
  /** Global properties. A `;` in a value is data, and does not separate items. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Where a relative project path starts. By default, the process's. */
  readonly cwd?: string;
  /** By default, the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** An evaluated project. Names ignore case. Asking for what depends on an SDK that is not installed throws. */
export interface Project {
  readonly file: string;
  readonly targets: readonly string[];
  readonly defaultTargets: readonly string[];
  /** The warnings and notices of its evaluation. */
  readonly diagnostics: readonly Diagnostic[];
  /** Empty when it is not set. */
  property(name: string): string;
  items(type: string): Item[];
}

export interface BuildOptions extends EvaluateOptions {
  /** By default, the project's default targets. */
  readonly targets?: readonly string[];
  readonly engine?: 'auto' | 'native' | 'dotnet';
  readonly getProperties?: readonly string[];
  readonly getItems?: readonly string[];
  readonly loggers?: readonly Logger[];
  /** By name. They win over built-in tasks and over `UsingTask`. */
  readonly tasks?: Readonly<Record<string, Task>>;
  /** How much the real MSBuild tells the loggers; normal by default. The native engine tells them everything. */
  readonly verbosity?: Verbosity;
  /** How many projects may build at once. */
  readonly maxCpuCount?: number;
  readonly signal?: AbortSignal;
}

export interface TargetResult {
  readonly outcome: 'success' | 'failure' | 'skipped';
  readonly items: readonly Item[];
}

export interface BuildResult {
  readonly succeeded: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Those that were asked for, as far as the build came. */
  readonly targets: Readonly<Record<string, TargetResult>>;
  /** Those of `getProperties` and `getItems`, as the build left them. */
  readonly properties: Readonly<Record<string, string>>;
  readonly items: Readonly<Record<string, readonly Item[]>>;
}

export type ParameterType = 'string' | 'string[]' | 'boolean' | 'integer' | 'item' | 'item[]';

export interface TaskParameter {
  readonly type: ParameterType;
  readonly required?: boolean;
  readonly output?: boolean;
  readonly default?: unknown;
}

/** The same shape as a task that a project loads from a JavaScript module. */
export interface Task {
  readonly parameters?: Readonly<Record<string, ParameterType | TaskParameter>>;
  /** Returns an object of outputs or nothing, at once or as a promise. It fails by throwing, or through `context.error`. */
  run(values: Readonly<Record<string, unknown>>, context: TaskContext): unknown;
}

export interface TaskContext {
  readonly projectFile: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly signal: AbortSignal | undefined;
  resolvePath(path: string): string;
  property(name: string): string;
  message(text: string, importance?: Importance): void;
  warning(text: string, code?: string): void;
  error(text: string, code?: string): void;
  /** Keeps a value out of the messages and diagnostics that follow. */
  mask(secret: string): void;
}
