import type { System } from '../../io/system';
import type { Evaluator } from '../evaluation/evaluator';
import type { EvaluatedProject, MissingSdk } from '../evaluation/project';
import type { ProjectConfiguration } from '../execution/requests';
import { unescape } from '../model/escaping';
import type { Item } from '../model/item';
import { NameMap, sameName } from '../model/names';
import { PathRules } from '../model/path-rules';
import { packagesConfigOf, readPackagesConfig } from '../solution/packages-config';

export interface ProjectOutput {
  /** Empty for a project that has none. */
  readonly targetFramework: string;
  /** Undefined when it depends on an SDK that was not read. */
  readonly path: string | undefined;
}

export interface PackageReference {
  readonly id: string;
  readonly version: string;
}

export interface AssemblyReference {
  readonly name: string;
  readonly hintPath: string | undefined;
}

/** What evaluation tells of a project, over all its target frameworks. Paths are full. */
export interface ProjectFacts {
  readonly outputs: readonly ProjectOutput[];
  readonly projectReferences: readonly string[];
  /** Without those that the SDK adds by itself. */
  readonly packageReferences: readonly PackageReference[];
  readonly assemblyReferences: readonly AssemblyReference[];
  /** Source files, once for each framework. */
  readonly sourceCount: number;
  readonly missingSdk: MissingSdk | undefined;
  /** The files that its imports, items and properties name. Empty unless all detail was asked for. */
  readonly inputs: readonly string[];
}

/** How much to evaluate: `sourceCount` needs the sources, and `inputs` needs all. Each costs a walk of the disk. */
export type Detail = 'references' | 'sources' | 'all';

const REFERENCE_TYPES = [
  'ProjectReference',
  'PackageReference',
  'GlobalPackageReference',
  'PackageVersion',
  'Reference',
];

const ITEM_TYPES: Readonly<Record<Detail, readonly string[] | undefined>> = {
  references: REFERENCE_TYPES,
  sources: [...REFERENCE_TYPES, 'Compile'],
  all: undefined,
};

const FILE_PROPERTIES = [
  'AssemblyOriginatorKeyFile',
  'ApplicationIcon',
  'ApplicationManifest',
  'CodeAnalysisRuleSet',
  'NuspecFile',
];

export function readProject(
  evaluator: Evaluator,
  { file, globalProperties }: ProjectConfiguration,
  system: System,
  detail: Detail = 'references',
): ProjectFacts {
  const paths = new PathRules(system.platform);
  const options = { stopAfter: 'items', itemTypes: ITEM_TYPES[detail] } as const;
  const outer = evaluator.evaluate(file, { ...options, globalProperties });
  const frameworks = valueOf(outer, 'TargetFramework') ? [] : valueOf(outer, 'TargetFrameworks').split(';');
  const inner = [...new Set(frameworks.map((name) => name.trim()))].filter(Boolean).map((framework) =>
    evaluator.evaluate(file, {
      globalProperties: new NameMap(globalProperties).set('TargetFramework', framework),
      ...options,
    }),
  );
  const builds = inner.length > 0 ? inner : [outer];
  const resolve = (path: string): string => paths.fullPath(outer.directory, paths.fixSlashes(path));
  const assemblyReferences = builds
    .flatMap((build) => declared(build, 'Reference'))
    .map((item) => ({ name: item.spec, hintPath: item.get('HintPath') ? resolve(item.get('HintPath')) : undefined }));
  return {
    outputs: builds.map((build) => outputOf(build, resolve)),
    projectReferences: [
      ...new Set(builds.flatMap((build) => build.items.get('ProjectReference').map((item) => item.fullPath))),
    ],
    packageReferences: distinct([...builds.flatMap(packagesOf), ...legacyPackagesOf(outer, system)]),
    assemblyReferences: distinct(assemblyReferences),
    sourceCount: builds.reduce((sum, build) => sum + build.items.get('Compile').length, 0),
    missingSdk: outer.unknown.missing[0],
    inputs: detail === 'all' ? builds.flatMap((build) => inputsOf(build, resolve)) : [],
  };
}

function inputsOf(build: EvaluatedProject, resolve: (path: string) => string): string[] {
  const named = FILE_PROPERTIES.map((name) => valueOf(build, name)).filter(Boolean);
  return [
    ...build.imports,
    ...build.items.types().flatMap((type) => build.items.get(type).map((item) => item.writtenFullPath)),
    ...named.map(resolve),
  ];
}

function valueOf(project: EvaluatedProject, name: string): string {
  return unescape(project.properties.get(name) ?? '');
}

function outputOf(build: EvaluatedProject, resolve: (path: string) => string): ProjectOutput {
  const classic = valueOf(build, 'TargetFrameworkVersion').replace(/^v/, 'net').replaceAll('.', '');
  const path = valueOf(build, 'TargetPath');
  return {
    targetFramework: valueOf(build, 'TargetFramework') || classic,
    path: build.unknown.hasProperty('TargetPath') ? undefined : path && resolve(path),
  };
}

function declared(build: EvaluatedProject, type: string): Item[] {
  const sdkFolder = valueOf(build, 'NetCoreRoot');
  const isFromSdk = (item: Item): boolean => sdkFolder !== '' && item.origin.definingFile.startsWith(sdkFolder);
  // The SDK turns the user's GlobalPackageReference items into references of its own.
  const isGlobal = (item: Item): boolean =>
    build.items.get('GlobalPackageReference').some(({ spec }) => sameName(spec, item.spec));
  return build.items
    .get(type)
    .filter((item) => !sameName(item.get('IsImplicitlyDefined'), 'true') && (!isFromSdk(item) || isGlobal(item)));
}

function packagesOf(build: EvaluatedProject): PackageReference[] {
  const references = declared(build, 'PackageReference');
  const central = new NameMap(
    references.length > 0 ? build.items.get('PackageVersion').map((item) => [item.spec, item]) : [],
  );
  return references.map((item) => ({
    id: item.spec,
    version: item.get('VersionOverride') || item.get('Version') || (central.get(item.spec)?.get('Version') ?? ''),
  }));
}

function legacyPackagesOf({ file, sdks }: EvaluatedProject, { platform }: System): PackageReference[] {
  const listed = sdks.length > 0 ? [] : readPackagesConfig(packagesConfigOf(file, platform));
  return listed.map(({ id, version }) => ({ id, version }));
}

function distinct<Entry>(entries: readonly Entry[]): Entry[] {
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}
