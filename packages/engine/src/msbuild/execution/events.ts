import type { Diagnostic, SourceLocation } from '../../io/diagnostics';

export type Importance = 'high' | 'normal' | 'low';

/** One request to build a project. Its events all hold the same object, which tells parallel builds apart. */
export interface ProjectRun {
  /** Full path. */
  readonly file: string;
  /** As asked for; none means the default targets. */
  readonly targets: readonly string[];
  /** The run whose MSBuild task asked for this one. */
  readonly parent: ProjectRun | undefined;
}

interface InProject {
  readonly project: ProjectRun;
}

interface InTarget extends InProject {
  readonly target: string;
}

interface InTask extends InTarget {
  readonly task: string;
}

interface Timed {
  /** Milliseconds since 1970. */
  readonly time: number;
}

interface Finished extends Timed {
  readonly succeeded: boolean;
}

export type SkipReason = 'condition' | 'up-to-date' | 'no-inputs' | 'no-outputs' | 'already-built';

/** A batched target or task starts and finishes once for each batch. */
export type BuildEvent =
  | ({ readonly kind: 'project-started' } & InProject & Timed)
  | ({ readonly kind: 'project-finished' } & InProject & Finished)
  | ({ readonly kind: 'target-started'; readonly location?: SourceLocation } & InTarget & Timed)
  | ({ readonly kind: 'target-finished' } & InTarget & Finished)
  | ({ readonly kind: 'target-skipped'; readonly reason: SkipReason } & InTarget)
  | ({ readonly kind: 'task-started'; readonly location?: SourceLocation } & InTask & Timed)
  | ({ readonly kind: 'task-finished' } & InTask & Finished)
  | ({ readonly kind: 'message'; readonly text: string; readonly importance: Importance } & Partial<InTask>)
  | ({ readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic } & Partial<InTask>);

export type Logger = (event: BuildEvent) => void;
