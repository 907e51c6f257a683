import type { Diagnostic, SourceLocation } from '../../io/diagnostics';
import type { System } from '../../io/system';
import type { Item } from '../model/item';
import type { PathRules } from '../model/path-rules';

/** What an expression can see. All values are escaped. */
export interface Scope {
  readonly system: System;
  readonly paths: PathRules;
  /** MSBuild's working directory, where relative paths in functions start: the project's folder once targets run. */
  readonly currentDirectory: string;
  /** Called for each property that an expression reads. `$(MSBuildThisFile…)` come from the location instead. */
  property(name: string): string | undefined;
  /** Without it `@(…)` stays text, and is an error in a condition. */
  items?(type: string): readonly Item[];
  /** Without it `%(…)` stays text, and is an error in a condition. An answer of undefined leaves that one as text. */
  metadata?(name: string, itemType: string | undefined): string | undefined;
  /** Takes warnings. */
  report?(diagnostic: Diagnostic): void;
}

/** A scope, and the place of the text that is being expanded. */
export interface Site {
  readonly scope: Scope;
  readonly location: SourceLocation;
  /** Puts metadata into the plain text of a template that was parsed without it. */
  readonly completeText?: (text: string) => string;
}
