import { join } from 'node:path';
import { embeddedText } from '../../io/embedded-text';
import type { Environment, System } from '../../io/system';
import { AFTER_BODY_POINTS, withImport, writeImport } from '../../msbuild/dotnet/import-file';
import { escape } from '../../msbuild/model/escaping';
import { assignment, propertyIs } from '../../msbuild/solution/project-text';
import { element } from '../../xml/markup';
import { BuildTargetFinder } from './build-targets';

const PACK_TARGETS = embeddedText('./Pack.targets', import.meta.url);
const HOOKS_FILE = 'pack-hooks.targets';

/** By project file, plain values for the properties that Pack.targets reads. */
export type ProjectSettings = ReadonlyMap<string, Readonly<Record<string, string>>>;

/**
 * The global properties that switch the hooks on. `runtime` is the RuntimeIdentifier that the user gave. When no
 * reference is built, the SDK's calls with and without that property share one evaluation of each project.
 */
export function packingProperties(runtime: string | undefined, onlyPacks: boolean): [string, string][] {
  return Object.entries({
    _MtsPacking: 'true',
    ...(runtime !== undefined && { _MtsGivenRuntime: runtime }),
    ...(onlyPacks && { BuildProjectReferences: 'false' }),
  });
}

/** The environment in which MSBuild finds the hooks. An MSBuild that a target starts has it too, but not the switch. */
export function packHooksEnvironment(system: System, scratch: string): Environment {
  const hooks = element('Import', {
    Project: escape(join(scratch, HOOKS_FILE)),
    Condition: propertyIs('_MtsPacking', 'true'),
  });
  const file = writeImport(join(scratch, 'pack-switch.targets'), element('Project', {}, hooks));
  return Object.fromEntries(AFTER_BODY_POINTS.flatMap((point) => Object.entries(withImport(system, point, file))));
}

/** Writes what these projects import while they are packed without being built. */
export function writePackHooks(
  system: System,
  scratch: string,
  projects: readonly string[],
  settings: ProjectSettings = new Map(),
): void {
  const finder = new BuildTargetFinder(system);
  const groups = [...new Set([...projects, ...settings.keys()])].flatMap((project) => {
    const values = Object.entries(settings.get(project) ?? {}).map(([name, value]) => assignment(name, escape(value)));
    const content = [...values, ...beforePack(finder, project)];
    const Condition = propertyIs('MSBuildProjectFullPath', project);
    return content.length > 0 ? element('PropertyGroup', { Condition }, ...content) : [];
  });
  const targets = element('Import', { Project: writeImport(join(scratch, 'pack.targets'), PACK_TARGETS) });
  writeImport(join(scratch, HOOKS_FILE), element('Project', {}, ...groups, targets));
}

/** Over several frameworks, the project that packs has no references, and no step of the build but `Build` itself. */
function beforePack(finder: BuildTargetFinder, project: string): string[] {
  const targets = finder.targetsThatFeedPackage(project);
  if (targets.length === 0) return [];
  const run = (names: readonly string[], condition: string): string =>
    assignment('BeforePack', ['$(BeforePack)', ...names].join(';'), condition);
  return [
    run(['BuildOnlySettings', 'ResolveReferences', ...targets.map(({ name }) => name)], "'$(TargetFramework)' != ''"),
    run(
      targets.flatMap(({ name, hooks }) => (hooks.some((hook) => /^Build$/i.test(hook)) ? name : [])),
      "'$(TargetFramework)' == ''",
    ),
  ];
}
