import type { Diagnostic } from '../../io/diagnostics';
import type { System } from '../../io/system';
import { evaluateCondition } from '../expressions/condition';
import type { Scope } from '../expressions/scope';
import { rememberingAnswers, type AskDisk } from '../model/disk-answers';
import type { Item } from '../model/item';
import { NameMap, type ReadonlyNameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import type { SdkResolver } from '../sdk/sdk-resolver';
import type { ProjectFiles } from '../syntax/project-files';
import type { Conditional } from '../syntax/tree';
import type { DirectoryFiles } from './directory-files';
import type { Baseline } from './initial-properties';
import type { EvaluationOptions, EvaluatorOptions } from './options';
import type { PropertyAssignment } from './project';
import { UnknownTracker } from './unknowns';
import { FileMatcher } from './file-matcher';

/** What all the evaluations of one run share. */
export interface Shared extends EvaluatorOptions {
  readonly paths: PathRules;
  readonly files: ProjectFiles;
  readonly sdks: SdkResolver;
  readonly baseline: Baseline;
  readonly directoryFiles: DirectoryFiles;
  /** Set when the disk's answers hold for the whole run. */
  readonly askDisk: AskDisk | undefined;
}

/** The state that the passes of one evaluation share. As a scope it offers properties alone. */
export class Evaluation implements Scope {
  readonly system: System;
  readonly paths: PathRules;
  readonly directory: string;
  /** MSBuild moves to the project's folder only once it runs targets. */
  readonly currentDirectory: string;
  readonly globalProperties: ReadonlyNameMap<string>;
  readonly properties: NameMap<string>;
  readonly unknowns: UnknownTracker;
  readonly matcher: FileMatcher;
  /** Undefined unless the caller asked for them. */
  readonly assignments: PropertyAssignment[] | undefined;

  constructor(
    readonly shared: Shared,
    readonly file: string,
    readonly options: EvaluationOptions,
  ) {
    this.system = shared.system;
    // An SDK project asks about `bin` and `obj` a hundred times, and evaluation does not change the disk.
    this.paths = PathRules.of(shared.system, shared.askDisk ?? rememberingAnswers());
    this.directory = this.paths.native.dirname(file);
    this.currentDirectory = shared.system.cwd;
    this.globalProperties = options.globalProperties ?? new NameMap();
    this.properties = shared.baseline.properties.copy();
    this.unknowns = new UnknownTracker(this.properties);
    this.matcher = new FileMatcher(this.paths, 'evaluation');
    this.assignments = options.recordAssignments ? [...shared.baseline.assignments] : undefined;
  }

  property(name: string): string | undefined {
    this.unknowns.noteProperty(name);
    return this.properties.get(name);
  }

  report(diagnostic: Diagnostic): void {
    (this.options.report ?? this.shared.report)?.(diagnostic);
  }

  /** `Exists` starts in the project's folder unless another is given. */
  holds({ condition }: Conditional, scope: Scope = this, directory: string = this.directory): boolean {
    return !condition || evaluateCondition(condition.value, scope, condition.location, { directory });
  }

  /** A scope that sees items or metadata too. */
  scopeWith(parts: Pick<Scope, 'items' | 'metadata'>): Scope {
    const { system, paths, currentDirectory } = this;
    const [property, report] = [this.property.bind(this), this.report.bind(this)];
    return { system, paths, currentDirectory, property, report, ...parts };
  }

  /** A scope over finished or unfinished lists, which notes the reading of a list that is not known. */
  scopeWithItems(items: (type: string) => readonly Item[]): Scope {
    return this.scopeWith({
      items: (type) => {
        this.unknowns.noteItemType(type);
        return items(type);
      },
    });
  }
}
