import type { SourceLocation } from '../../io/diagnostics';
import type { Metadata } from '../model/item';
import type { ItemTable } from '../model/item-table';
import type { ReadonlyNameMap } from '../model/names';
import type { Attribute, Import, ProjectFile, Target, UsingTask } from '../syntax/tree';

/** A `UsingTask` whose condition held, with its attributes expanded and unescaped. */
export interface TaskRegistration {
  readonly taskName: string;
  /** Full path. */
  readonly assemblyFile: string | undefined;
  readonly assemblyName: string | undefined;
  readonly taskFactory: string | undefined;
  readonly override: boolean;
  /** The `Task` element's content, expanded unless it says `Evaluate="false"`. MSBuild leaves its `%xx` as is. */
  readonly body: string | undefined;
  readonly element: UsingTask;
}

/** A target that asked to run before or after another, and the attribute that says so. */
export interface TargetHook {
  readonly target: string;
  readonly location: SourceLocation;
}

/** One definition of a property that evaluation came across, whether or not it took effect. */
export interface PropertyAssignment {
  readonly name: string;
  readonly source: 'environment' | 'toolset' | 'reserved' | 'global' | 'file';
  /** Of the property's element; undefined unless the source is `file`. */
  readonly location: SourceLocation | undefined;
  /** As written. */
  readonly text: string;
  /** Expanded and unescaped; undefined unless it was applied. */
  readonly value: string | undefined;
  /** Those of the enclosing imports, branches and groups, then its own. `holds` is undefined if it was never tested. */
  readonly conditions: readonly AssignmentCondition[];
  readonly outcome: 'applied' | 'condition-false' | 'overridden-by-global';
  /** Whether the value or a condition read something that a missing SDK may define. */
  readonly unknown: boolean;
}

export interface AssignmentCondition extends Attribute {
  readonly holds: boolean | undefined;
}

export interface MissingSdk {
  /** Of the SDK, or of the file that comes with one. */
  readonly name: string;
  readonly location: SourceLocation;
  /** Why it was not read and what to do about it, in whole sentences. */
  readonly reason: string;
}

/** A file that an import brought in. The imports that an `Sdk` attribute or element implies are made up. */
export interface ResolvedImport {
  readonly element: Import;
  readonly imported: ProjectFile;
}

/** What cannot be known because files of an SDK were not read. */
export interface Unknowns {
  /** The SDKs and toolset files that were left out. When empty, all is known. */
  readonly missing: readonly MissingSdk[];
  hasProperty(name: string): boolean;
  hasItemType(type: string): boolean;
}

/** The outcome of one evaluation. Its items are the caller's to change. All values are escaped. */
export interface EvaluatedProject {
  /** Full path. */
  readonly file: string;
  readonly directory: string;
  /** As passed in, those named by `TreatAsLocalProperty` too. */
  readonly globalProperties: ReadonlyNameMap<string>;
  /** Environment, toolset, reserved, global and the files' own. `MSBuildThisFile…` is left to expansion. */
  readonly properties: ReadonlyNameMap<string>;
  readonly itemDefinitions: ReadonlyNameMap<Metadata>;
  readonly items: ItemTable;
  /** The last definition of each name. */
  readonly targets: ReadonlyNameMap<Target>;
  /** From `DefaultTargets`, else the first target. */
  readonly defaultTargets: readonly string[];
  readonly initialTargets: readonly string[];
  /** By the name of the hooked target, in the order of definition. */
  readonly beforeTargets: ReadonlyNameMap<readonly TargetHook[]>;
  readonly afterTargets: ReadonlyNameMap<readonly TargetHook[]>;
  readonly tasks: readonly TaskRegistration[];
  /** Full paths, in the order of import. */
  readonly imports: readonly string[];
  /** The project's own file, and what each import brought in. */
  readonly syntax: { readonly root: ProjectFile; readonly imports: readonly ResolvedImport[] };
  /** The names of the SDKs that the project and its imports ask for. */
  readonly sdks: readonly string[];
  readonly unknown: Unknowns;
  /** In the order of evaluation, so the last applied one of a name won. Empty without `recordAssignments`. */
  readonly assignments: readonly PropertyAssignment[];
}
