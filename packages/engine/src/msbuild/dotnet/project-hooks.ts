import { join } from 'node:path';
import { embeddedText } from '../../io/embedded-text';
import { element } from '../../xml/markup';
import { escape } from '../model/escaping';
import { NameMap, type ReadonlyNameMap } from '../model/names';
import { assignment, propertyIs } from '../solution/project-text';
import { AFTER_BODY_POINTS, writeImport } from './import-file';

// What MSBuild has no switch for is done by imports, which every project takes through the extension points of
// Microsoft.Common.props and of the SDK. The files hold no property values, since those may be secrets.

/** Runs in each project that took its own properties. */
export const PROPERTIES_CHECK = '_MSBuildTsCheckProperties';

/** Answers a query of a solution, which `-getProperty` refuses. */
export const PROPERTIES_TARGET = '_MSBuildTsGetProperties';

const CHECK_PROPERTIES = embeddedText('./hooks/CheckProperties.targets', import.meta.url);
const PLACE_OUTPUTS = embeddedText('./hooks/PlaceOutputs.targets', import.meta.url);
const OUTPUT_PATH = embeddedText('./hooks/OutputPath.targets', import.meta.url);
const KEEP_BUILT = embeddedText('./hooks/KeepBuilt.targets', import.meta.url);

/** Where imports go, in the order in which a project reaches them. */
const STAGES = ['beforeProps', 'afterProps', 'afterBody', 'afterTargets'] as const;

type Stage = (typeof STAGES)[number];

/** Elements for the first and the last place that a project reaches. */
export interface AddedImports {
  readonly first: readonly string[];
  readonly last: readonly string[];
}

export interface HookOptions {
  readonly added?: AddedImports;
  /** Escaped values by project file. */
  readonly projectProperties?: ReadonlyMap<string, ReadonlyNameMap<string>>;
  /** Global properties that are meant only for the listed project files. */
  readonly reservedProperties?: ReadonlyNameMap<readonly string[]>;
  /** Whether all projects share one `OutDir` that we chose. */
  readonly sharesOutputFolder?: boolean;
  /** The assemblies that must stay as they are. */
  readonly finished: readonly string[];
  /** Elements that give classic projects what Visual Studio would have installed. */
  readonly classicImports?: readonly string[];
  /** The properties that the solution will ask its projects for. */
  readonly askedProperties?: readonly string[];
}

/** The project files that one run of MSBuild imports from its scratch folder. */
export class HookFiles {
  /** Global properties that the files read. */
  readonly properties = new NameMap<string>();
  private count = 0;

  constructor(readonly folder: string) {}

  /** The escaped path of a new file. */
  write(attributes: Readonly<Record<string, string>>, ...content: readonly string[]): string {
    return this.writeText(element('Project', attributes, ...content));
  }

  writeText(text: string): string {
    const file = join(this.folder, `msbuild-ts.${++this.count}.proj`);
    return writeImport(file, text);
  }

  /** An `Import` of a new file with this text. */
  importText(text: string, condition?: string): string {
    return element('Import', { Project: this.writeText(text), Condition: condition });
  }

  importWhen(condition: string, attributes: Readonly<Record<string, string>>, ...content: readonly string[]): string {
    return this.importText(element('Project', attributes, ...content), condition);
  }

  /** An expression for a value that travels on the command line. */
  carry(escapedValue: string): string {
    const name = `_MSBuildTsValue${this.properties.size}`;
    this.properties.set(name, escapedValue);
    return `$(${name})`;
  }
}

/** The file to add to `CustomBeforeDirectoryBuildProps`, which hooks in the others. */
export function writeProjectHooks(files: HookFiles, options: HookOptions): string {
  const stages: Record<Stage, string[]> = {
    beforeProps: [...(options.added?.first ?? [])],
    afterProps: [],
    afterBody: [],
    afterTargets: [...(options.added?.last ?? [])],
  };
  for (const [project, properties] of options.projectProperties ?? []) {
    const carried = [...properties].map(([name, value]) => [name, files.carry(value)] as const);
    const isProject = propertyIs('MSBuildProjectFullPath', project);
    for (const stage of STAGES) stages[stage].push(setProperties(files, isProject, carried, stage));
    stages.beforeProps.push(files.importText(CHECK_PROPERTIES, isProject));
    stages.afterProps.push(hookClassicBody(files, isProject, setProperties(files, '', carried, 'afterBody')));
  }
  for (const [name, holders] of options.reservedProperties ?? [])
    stages.beforeProps.push(withhold(files, name, holders));
  if (options.askedProperties) stages.beforeProps.push(propertiesTarget(options.askedProperties));
  if (options.sharesOutputFolder) {
    stages.afterBody.push(files.importText(PLACE_OUTPUTS, "'$(OutDir)' != ''"), files.importText(OUTPUT_PATH));
    stages.afterTargets.push(files.importText(OUTPUT_PATH));
  }
  if (options.finished.length > 0) {
    const isFinished = `${isOneOf('TargetPath', options.finished)} and Exists('$(TargetPath)')`;
    stages.afterTargets.push(files.importText(KEEP_BUILT, isFinished));
  }
  stages.afterTargets.push(...(options.classicImports ?? []));

  const append = (points: readonly string[], content: readonly string[]): string => {
    const file = files.write({}, ...content);
    return element('PropertyGroup', {}, ...points.map((point) => assignment(point, `$(${point});${file}`)));
  };
  const later = [
    ...(stages.afterBody.length > 0 ? [append(AFTER_BODY_POINTS, stages.afterBody)] : []),
    append(['CustomAfterDirectoryBuildTargets'], stages.afterTargets),
  ];
  return files.write(
    {},
    ...stages.beforeProps,
    append(['CustomAfterDirectoryBuildProps'], [...stages.afterProps, ...later]),
  );
}

/** Set again at each stage, so that they win over the project's own files as global properties would. */
function setProperties(
  files: HookFiles,
  condition: string,
  values: readonly (readonly [string, string])[],
  stage: Stage,
): string {
  const attributes = { TreatAsLocalProperty: values.map(([name]) => name).join(';') };
  const assignments = values.map(([name, value]) => assignment(name, value));
  const group = element('PropertyGroup', {}, ...assignments, assignment(`_MSBuildTs_${stage}`, 'reached'));
  return files.importWhen(condition, attributes, group);
}

/** Gives the other projects what they would have without the global property. */
function withhold(files: HookFiles, name: string, holders: readonly string[]): string {
  const group = element(
    'PropertyGroup',
    {},
    assignment(name, `$([System.Environment]::GetEnvironmentVariable('${name}'))`),
  );
  return files.importWhen(`!${isOneOf('MSBuildProjectFullPath', holders)}`, { TreatAsLocalProperty: name }, group);
}

/** A chain of `or` would nest as deep as the list is long. */
function isOneOf(property: string, paths: readonly string[]): string {
  return `$([System.String]::Copy('|${paths.map(escape).join('|')}|').ToUpperInvariant().Contains($([System.String]::Copy('|$(${property})|').ToUpperInvariant())))`;
}

/** A classic project has one extension point after its body, which takes one file: ours then imports the user's. */
function hookClassicBody(files: HookFiles, isProject: string, content: string): string {
  const point = 'CustomBeforeMicrosoftCommonTargets';
  const theirs = element('Import', {
    Project: '$(_MSBuildTsDisplaced)',
    Condition: "Exists('$(_MSBuildTsDisplaced)')",
  });
  return element(
    'PropertyGroup',
    { Condition: `${isProject} and '$(UsingMicrosoftNETSdk)' != 'true'` },
    assignment('_MSBuildTsDisplaced', `$(${point})`),
    assignment(point, files.write({}, content, theirs)),
  );
}

/** A target that returns an item for each of these properties, with its `Value`. */
export function propertiesTarget(names: readonly string[], ...steps: readonly string[]): string {
  const values = names.map((name) => element('_MSBuildTsProperty', { Include: name, Value: `$(${name})` }));
  const attributes = { Name: PROPERTIES_TARGET, Returns: '@(_MSBuildTsProperty)' };
  return element('Target', attributes, element('ItemGroup', {}, ...values), ...steps);
}
