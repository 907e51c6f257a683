import type { Diagnostic } from '../../io/diagnostics';
import type { System } from '../../io/system';
import type { XmlDocument } from '../../xml/nodes';
import type { ReadonlyNameMap } from '../model/names';

/**
 * Gives the text of a project file to import in place of one that does not exist, or undefined to let the import fail.
 * It is handed the full path, with the platform's separators.
 */
export type MissingImportHook = (file: string) => string | undefined;

export interface EvaluatorOptions {
  readonly system: System;
  /** Takes warnings and notices. Errors are thrown, as a `DiagnosticError`. */
  readonly report?: (diagnostic: Diagnostic) => void;
  readonly missingImport?: MissingImportHook;
  /** Never look for an SDK: read the project's own files, and mark what depends on the SDK, or on any absent import, as unknown. */
  readonly ownFilesOnly?: boolean;
  /** No file is made or removed while the evaluator is in use, so its evaluations share what they learn of the disk. */
  readonly isDiskUnchanging?: boolean;
  /** Reads a file that exists, in place of `readXml`: to share documents, or to try out edits that are not saved. */
  readonly readDocument?: (file: string) => XmlDocument;
}

export interface EvaluationOptions {
  /** Escaped values. */
  readonly globalProperties?: ReadonlyNameMap<string>;
  /** The project's text, for one that is not on disk. */
  readonly text?: string;
  /** Skips the later passes, whose parts of the result stay empty. */
  readonly stopAfter?: 'properties' | 'items';
  /** Evaluates only these item types and those that they are made from, which is much faster in an SDK project. */
  readonly itemTypes?: readonly string[];
  readonly recordAssignments?: boolean;
  /**
   * Gives items as `-getItem` shows them when no target runs. MSBuild then keeps the backslashes of specs, and shows
   * an item definition's `%(Filename)` as written.
   */
  readonly asQuery?: boolean;
  /** For `$(MSBuildNodeCount)`; 1 by default. */
  readonly nodeCount?: number;
  /** In place of the evaluator's own. */
  readonly report?: (diagnostic: Diagnostic) => void;
}
