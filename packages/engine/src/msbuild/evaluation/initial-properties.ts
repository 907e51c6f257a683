import { fail } from '../../io/diagnostics';
import { escape, unescape } from '../model/escaping';
import { isValidName } from '../model/names';
import { isReservedElementName, isReservedProperty } from '../model/reserved-properties';
import { SDK_PATH_PROPERTIES } from '../sdk/toolset';
import type { Evaluation } from './evaluation';
import type { PropertyAssignment } from './project';

type Source = Exclude<PropertyAssignment['source'], 'file'>;

/** Sets what is there before the first line of the project, the weakest source first. */
export function setInitialProperties(evaluation: Evaluation): void {
  const { toolset, lookup } = evaluation.shared.sdks;
  const set = (source: Source, properties: Iterable<readonly [string, string]>): void => {
    for (const [name, value] of properties) {
      const leadsNowhere = source === 'toolset' && !lookup.sdk && SDK_PATH_PROPERTIES.includes(name);
      setBuiltIn(evaluation, source, [name, value], leadsNowhere);
    }
  };
  for (const name of evaluation.globalProperties.names()) {
    if (!canBeSet(name)) fail('MSB4177', `'${name}' is reserved or not a valid name, so it cannot be a property.`);
  }
  set('toolset', Object.entries(toolset.defaults));
  set('environment', environmentProperties(evaluation));
  set('toolset', Object.entries(toolset.fixed));
  set('reserved', Object.entries(projectProperties(evaluation)));
  set('global', evaluation.globalProperties);
}

export function setBuiltIn(
  evaluation: Evaluation,
  source: Source,
  [name, text]: readonly [string, string],
  unknown = false,
): void {
  evaluation.properties.set(name, text);
  evaluation.unknowns.setProperty(name, unknown);
  evaluation.assignments?.push({
    name,
    source,
    location: undefined,
    text,
    value: unescape(text),
    conditions: [],
    outcome: 'applied',
    unknown,
  });
}

function canBeSet(name: string): boolean {
  return isValidName(name) && !isReservedProperty(name) && !isReservedElementName(name);
}

// MSBuild takes a variable's value as already escaped, so a `;` in it separates.
function environmentProperties({ system }: Evaluation): [string, string][] {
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
