import type { Diagnostic } from '../../io/diagnostics';
import type { EvaluatedProject } from '../evaluation/project';
import type { Item } from '../model/item';
import type { ReadonlyNameMap } from '../model/names';
import type { ProjectRun } from './events';

/** A project with one set of global properties. Each of its targets runs once in a build. */
export interface ProjectConfiguration {
  /** Full path. */
  readonly file: string;
  /** Escaped values. */
  readonly globalProperties: ReadonlyNameMap<string>;
}

export interface ProjectRequest extends ProjectConfiguration {
  /** None means the default targets. */
  readonly targets: readonly string[];
  readonly skipNonexistentTargets?: boolean;
  readonly parent?: ProjectRun;
  /** Escaped. They are set in the running project before the targets run, and make no new configuration. */
  readonly properties?: ReadonlyNameMap<string>;
}

export interface TargetResult {
  readonly outcome: 'success' | 'failure' | 'skipped';
  readonly items: readonly Item[];
}

/** A project's properties and items as its targets left them. */
export interface ProjectState {
  /** Escaped. */
  property(name: string): string | undefined;
  items(type: string): readonly Item[];
}

export interface ProjectResult {
  readonly succeeded: boolean;
  /** The targets that were asked for, or else the default ones, in order, as far as the build came. */
  readonly targets: ReadonlyNameMap<TargetResult>;
  /** Undefined when the project was built elsewhere, or a mistake in it ended the request. */
  readonly state?: ProjectState;
}

/** A project that something else builds, such as the real MSBuild. It logs its own events. */
export interface ExternalProject {
  build(request: ProjectRequest): Promise<ProjectResult>;
}

/** Called once for each configuration. It fails with a `DiagnosticError`, and gives its warnings to `report`. */
export type OpenProject = (
  configuration: ProjectConfiguration,
  report: (diagnostic: Diagnostic) => void,
) => EvaluatedProject | ExternalProject | Promise<EvaluatedProject | ExternalProject>;

/** What `-warnAsError`, `-warnNotAsError` and `-warnAsMessage` ask for. */
export interface WarningPolicy {
  readonly asErrors?: readonly string[] | 'all';
  readonly notAsErrors?: readonly string[];
  readonly asMessages?: readonly string[];
}
