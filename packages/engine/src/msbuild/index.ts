// What the other packages may use of this area. A bundle takes only the files whose names it imports.
export { prepareBuild } from './build/prepare-build';
export { readCommandLine } from './command-line/project-file';
export { runCommandLine } from './command-line/run-command-line';
export { UsageError } from './command-line/switches';
export { splitOutsideQuotes, unquote } from './command-line/quoting';
export { Evaluator } from './evaluation/evaluator';
export { preprocess } from './evaluation/preprocess';
export type { EvaluatedProject, PropertyAssignment } from './evaluation/project';
export type { BuildEvent } from './execution/events';
export { diagnosticLines, TextLogger } from './execution/text-logger';
export { VERBOSITIES } from './execution/verbosity';
export { loadGraph, type GraphProject, type ProjectGraph } from './graph/project-graph';
export { shardsOf } from './graph/shards';
export { AddedNodes, addedNodesVariable } from './information/added-nodes';
export { informationText, slowestTargets, type InformationNode } from './information/nodes';
export { projectTimes } from './information/project-times';
export { InformationRecorder } from './information/recorder';
export { escape, unescape } from './model/escaping';
export { Item } from './model/item';
export { NameMap, sameName, type ReadonlyNameMap } from './model/names';
export { PathRules } from './model/path-rules';
export { WELL_KNOWN_METADATA } from './model/well-known-metadata';
export {
  ENGINE_CHOICES,
  WINDOWS_COMPATIBILITY_CHOICES,
  type Build,
  type BuildRequest,
  type BuildResult,
  type BuiltAssembly,
  type ProjectProperty,
} from './request/build-request';
export { chooseAmong, projectsIn } from './request/projects-in-folder';
export { parseProjectProperty, propertiesAsTyped } from './request/typed-properties';
export { findGlobalJson } from './sdk/global-json';
export { readSolution } from './solution/read-solution';
export { isSolutionFile, projectsToBuild, selectConfiguration } from './solution/solution';
export { possibleCalls, type PossibleCall } from './validation/possible-calls';

// Each of these loads when it is first called, as a chunk of its own.
export const loadAffected = (): Promise<typeof import('./graph/affected')> => import('./graph/affected');
export const loadToolchain = (): Promise<typeof import('./dotnet/toolchain')> => import('./dotnet/toolchain');
export const loadCheckBeforeScript = (): Promise<typeof import('./build/check-before-script')> =>
  import('./build/check-before-script');
export const loadLastBuild = (): Promise<typeof import('./dotnet/last-build')> => import('./dotnet/last-build');
export const loadKeepBuilt = (): Promise<typeof import('./dotnet/keep-built')> => import('./dotnet/keep-built');
export const loadOverwrittenFiles = (): Promise<typeof import('./dotnet/overwritten-files')> =>
  import('./dotnet/overwritten-files');
