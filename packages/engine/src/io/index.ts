// What the other packages may use of this area. A bundle takes only the files whose names it imports.
export { writeFileAtomically, writeFilesAtomically } from './atomic-write';
export { hostBuildNumber } from './build-number';
export {
  DiagnosticError,
  error,
  fail,
  formatDiagnostic,
  formatLocation,
  notice,
  Problems,
  warning,
  type Diagnostic,
} from './diagnostics';
export { errorCode, errorMessage, failOnFileError, fileErrorReason } from './file-errors';
export { findFiles } from './find-files';
export { Checkout } from './git';
export { hasCharacterSet, readPatterns, selectFiles } from './input-patterns';
export { diskSpelling } from './path-identity';
export { inAnyLetterCase } from './letter-case';
export { displayPath, findIgnoringCase, isFile, isFolder, isInside, nodePath, resolveUserPath } from './paths';
export { findProgram } from './process';
export type { Activity, ProgressDisplay } from './progress';
export { parseScript, type Script } from './script/script';
export { Redactor, secretsIn } from './secrets';
export { didYouMean, nearest } from './suggest';
export { environmentVariable, type Environment, type Log, type NetworkSettings, type System } from './system';
export { decodeForEditing, readText } from './text';
export { unifiedDiff } from './text-diff';
export { hasWildcard } from './wildcard';
export { jobTemporaryFolder, withScratchFolder } from './work-folders';
export { readZip } from './zip-read';

// Each of these loads when it is first called, as a chunk of its own.
export const loadHttpClient = (): Promise<typeof import('./http/client')> => import('./http/client');
