import { fail } from '../../io/diagnostics';
import type { System } from '../../io/system';
import { escape, unescape } from '../model/escaping';
import { isValidName, NameMap, type ReadonlyNameMap } from '../model/names';
import { isReservedElementName, isReservedProperty } from '../model/reserved-properties';
import type { SdkResolver } from '../sdk/sdk-resolver';
import { SDK_PATH_PROPERTIES } from '../sdk/toolset';
import type { Evaluation } from './evaluation';
import type { PropertyAssignment } from './project';

type Source = Exclude<PropertyAssignment['source'], 'file'>;

/** The properties that the toolset and the environment give to every project of a run. */
export interface Baseline {
  readonly properties: ReadonlyNameMap<string>;
  readonly assignments: readonly PropertyAssignment[];
  /** Those that name a folder of an SDK that is not there. */
  readonly unknownNames: readonly string[];
}

/** The weakest source comes first. */
export function baselineOf(system: System, { toolset, lookup }: SdkResolver): Baseline {
  const ofToolset = ([name, text]: [string, string]): PropertyAssignment =>
    builtIn('toolset', name, text, !lookup.sdk && SDK_PATH_PROPERTIES.includes(name));
  const assignments = [
    ...Object.entries(toolset.defaults).map(ofToolset),
    ...environmentProperties(system).map(([name, text]) => builtIn('environment', name, text)),
    ...Object.entries(toolset.fixed).map(ofToolset),
  ];
  const winners = new NameMap(assignments.map((assignment) => [assignment.name, assignment])).values();
  return {
    properties: new NameMap(winners.map(({ name, text }) => [name, text])),
    assignments,
    unknownNames: winners.filter(({ unknown }) => unknown).map(({ name }) => name),
  };
}

/** Adds to the baseline what else is there before the first line of the project. */
export function setInitialProperties(evaluation: Evaluation): void {
  for (const name of evaluation.globalProperties.names()) {
    if (!canBeSet(name)) fail('MSB4177', `'${name}' is reserved or not a valid name, so it cannot be a property.`);
  }
  for (const name of evaluation.shared.baseline.unknownNames) evaluation.unknowns.setProperty(name, true);
  for (const [name, text] of Object.entries(projectProperties(evaluation)))
    setBuiltIn(evaluation, 'reserved', name, text);
  for (const [name, text] of evaluation.globalProperties) setBuiltIn(evaluation, 'global', name, text);
}

export function setBuiltIn(evaluation: Evaluation, source: Source, name: string, text: string, unknown = false): void {
  evaluation.properties.set(name, text);
  evaluation.unknowns.setProperty(name, unknown);
  evaluation.assignments?.push(builtIn(source, name, text, unknown));
}

function builtIn(source: Source, name: string, text: string, unknown = false): PropertyAssignment {
  return {
    name,
    source,
    location: undefined,
    text,
    value: unescape(text),
    conditions: [],
    outcome: 'applied',
    unknown,
  };
}

function canBeSet(name: string): boolean {
  return isValidName(name) && !isReservedProperty(name) && !isReservedElementName(name);
}

// MSBuild takes a variable's value as already escaped, so a `;` in it separates.
function environmentProperties(system: System): [string, string][] {
  return Object.entries(system.env).filter(
    (entry): entry is [string, string] => entry[1] !== undefined && canBeSet(entry[0]),
  );
}

function projectProperties({ paths, file, directory, system, options }: Evaluation): Record<string, string> {
  return {
    MSBuildStartupDirectory: escape(system.cwd),
    MSBuildNodeCount: String(options.nodeCount ?? 1),
    MSBuildProjectFile: escape(paths.fileName(file)),
    MSBuildProjectName: escape(paths.fileNameWithoutExtension(file)),
    MSBuildProjectExtension: escape(paths.extension(file)),
    MSBuildProjectFullPath: escape(file),
    MSBuildProjectDirectory: escape(directory),
    MSBuildProjectDirectoryNoRoot: escape(directory.slice(paths.root(directory).length)),
  };
}
