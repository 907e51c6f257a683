import type { Diagnostic, SourceLocation } from '../../io/diagnostics';
import type { Log, System } from '../../io/system';
import type { Item } from '../model/item';
import type { ReadonlyNameMap } from '../model/names';
import type { PathRules } from '../model/path-rules';
import type { Importance, ProjectRun } from './events';
import type { OutputValue, Parameter } from './parameters';
import type { ProjectRequest, ProjectResult, TargetResult } from './requests';

/** What `ContinueOnError` says: stop, go on with an error, or go on with a warning. */
export type OnError = 'stop' | 'continue' | 'warn';

/** What the MSBuild and CallTarget tasks ask of the build that runs them. */
export interface Engine {
  /** Escaped values. */
  readonly globalProperties: ReadonlyNameMap<string>;
  readonly nodeCount: number;
  /** At the same time, as far as the build has nodes. */
  buildProjects(requests: readonly ProjectRequest[], location: SourceLocation): Promise<ProjectResult[]>;
  /** Runs targets of this project, up to the first that fails. */
  callTargets(names: readonly string[], location: SourceLocation, onError: OnError): Promise<TargetResult[]>;
}

/** What a running task can see and do. Its functions need no `this`. */
export interface TaskContext {
  /** Its `cwd` is the project's folder. */
  readonly system: System;
  readonly paths: PathRules;
  readonly project: ProjectRun;
  /** Of the task's element. */
  readonly location: SourceLocation;
  readonly onError: OnError;
  readonly engine: Engine;
  /** For the engine's other parts: `info` is a normal message, and `debug` a low one. */
  readonly log: Log;
  /** The full path of an unescaped path with either slash, from the project's folder. */
  readonly resolvePath: (path: string) => string;
  /** Unescaped; empty when it is not set. */
  readonly property: (name: string) => string;
  /** From unescaped text. */
  readonly createItem: (spec: string, metadata?: Readonly<Record<string, string>>) => Item;
  readonly message: (text: string, importance?: Importance) => void;
  /** An error fails the task, and its outputs still count. Without a location it is put at the task's element. */
  readonly report: (diagnostic: Diagnostic) => void;
  /** Whether the task has reported an error, or a warning that was made one. */
  readonly hasErrors: () => boolean;
  /** Settles the task's result, whatever errors it reported. */
  readonly declareResult: (succeeded: boolean) => void;
}

export type Parameters = Readonly<Record<string, Parameter>>;

export type Values<P extends Parameters> = { readonly [Name in keyof P]: P[Name]['unset'] };

export type Outputs<P extends Parameters> = {
  readonly [Name in keyof P as P[Name]['isOutput'] extends true ? Name : never]?: P[Name]['result'];
};

type Awaitable<T> = T | Promise<T>;

export interface TaskDefinition<P extends Parameters> {
  readonly name: string;
  readonly parameters: P;
  /** Fails by reporting an error, or by throwing a `DiagnosticError`. */
  run(values: Values<P>, context: TaskContext): Awaitable<Outputs<P> | undefined> | Awaitable<void>;
}

export type TaskOutputs = Readonly<Record<string, OutputValue>>;

export interface Task {
  readonly name: string;
  readonly parameters: Parameters;
  run(values: Readonly<Record<string, unknown>>, context: TaskContext): Awaitable<TaskOutputs | undefined>;
}

export function defineTask<P extends Parameters>(definition: TaskDefinition<P>): Task {
  // The executor fills each declared parameter with a value of its kind, which is what the types promise.
  return definition as Task;
}
