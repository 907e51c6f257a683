import { isSolutionFile, propertiesAsTyped, sameName, type BuildRequest } from '@msbuild-ts/engine/msbuild';
import type { Settings } from './inputs';

/** As typed. */
export function givenProperties(settings: Settings): (readonly [string, string])[] {
  const named = Object.entries({ Configuration: settings.configuration, Platform: settings.platform });
  return [
    ...settings.properties,
    ...named.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const])),
  ];
}

/** What `dotnet pack` and `dotnet publish` set. The restore and the build depend on it, so it holds for the whole run. */
function commandProperties(file: string, { targets, postSymbolIndexTargets }: Settings): (readonly [string, string])[] {
  // A script's own target may have one of these names, and would pass the property on to all that it builds.
  if (!isSolutionOrProject(file)) return [];
  const byTarget = Object.entries({ Pack: '_IsPacking', Publish: '_IsPublishing' });
  const asked = [...targets, ...postSymbolIndexTargets];
  return byTarget.flatMap(([target, name]) =>
    asked.some((other) => isTarget(other, target)) ? [[name, 'true'] as const] : [],
  );
}

/** By its name, and as opposed to a script. */
function isSolutionOrProject(file: string): boolean {
  return isSolutionFile(file) || /\.(cs|vb|fs)proj$/i.test(file);
}

/** Also as a solution names it for one project: `Acme_Core:Pack`. */
export function isTarget(typed: string, name: string): boolean {
  return sameName(typed.replace(/.*:/, ''), name);
}

export function requestFor(file: string, settings: Settings, nextBinaryLog: (() => string) | undefined): BuildRequest {
  return {
    file,
    targets: settings.targets,
    laterTargets: [...settings.postSymbolIndexTargets, ...settings.finallyTargets],
    dryRun: settings.dryRun,
    properties: propertiesAsTyped([...commandProperties(file, settings), ...givenProperties(settings)]),
    engine: settings.engine,
    windowsCompatibility: settings.windowsCompatibility,
    skipTasks: settings.skipTasks,
    dotnetVersion: settings.dotnetVersion,
    excludeProjects: settings.excludeProjects,
    projectProperties: settings.projectProperties,
    siblings: settings.project.filter((other) => other !== file),
    skipMissingTargets: settings.skipMissingTargets,
    outputDirectory: settings.outputDirectory,
    getProperties: settings.getProperties,
    verbosity: settings.verbosity,
    nextBinaryLog,
  };
}
