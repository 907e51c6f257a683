import { dirname, join, parse } from 'node:path';
import { Problems } from '../../io/diagnostics';
import { isSamePath } from '../../io/path-identity';
import { findIgnoringCase } from '../../io/paths';
import type { System } from '../../io/system';
import { lastBuildOf } from '../../msbuild/dotnet/last-build';
import { NameMap, sameName } from '../../msbuild/model/names';
import { readSolution } from '../../msbuild/solution/read-solution';
import { isSolutionFile, projectsToBuild, selectConfiguration } from '../../msbuild/solution/solution';

/** The global properties under which a project or solution has its output where the build put it. */
export interface BuildProperties {
  /** As typed. The user's own are not among them. */
  readonly properties: NameMap<string>;
  /** Whether `OutDir` came from an output directory, which places some outputs in folders below it. */
  readonly sharesOutputFolder: boolean;
  /** Whether the build left out projects of the solution. */
  readonly isPartial?: boolean;
}

/** Undefined when run-targets did not build the file, or the given properties ask for another build. */
export function propertiesOfLastBuild(
  system: System,
  file: string,
  given: ReadonlyMap<string, string> = new Map(),
): BuildProperties | undefined {
  const build = lastBuildOf(system, file);
  if (!build) return undefined;
  const properties = new NameMap(build.properties);
  if (!properties.has('Configuration')) properties.set('Configuration', 'Debug');
  const plain = (value: string): string => value.replace(/^Any CPU$/i, 'AnyCPU');
  const differs = ([name, value]: readonly [string, string]): boolean =>
    !sameName(plain(properties.get(name) ?? value), plain(value));
  if ([...given].some(differs)) return undefined;

  if (!build.properties.some(([name]) => sameName(name, 'Configuration'))) properties.delete('Configuration');
  if (isSolutionFile(build.entry) && !isSolutionFile(file))
    for (const [name, value] of asInSolution(system, build.entry, file, properties)) properties.set(name, value);
  if (build.outDir !== undefined) properties.set('OutDir', build.outDir);
  for (const name of given.keys()) properties.delete(name);
  return { properties, sharesOutputFolder: build.outDir !== undefined, isPartial: build.isPartial };
}

/** What a solution passes to a project: its own name, and the configuration that it maps to. */
function asInSolution(system: System, file: string, project: string, global: NameMap<string>): [string, string][] {
  const solution = new Problems().attempt(() => readSolution(file, system.platform));
  if (!solution) return [];
  const wanted = { configuration: global.get('Configuration'), platform: global.get('Platform') };
  const mapped = projectsToBuild(solution, selectConfiguration(solution, wanted)).find((entry) =>
    isSamePath(findIgnoringCase(entry.project.file, system.platform) ?? entry.project.file, project, system.platform),
  );
  const { name, ext, base } = parse(solution.file);
  return Object.entries({
    // A project that is only referenced is built for no platform.
    Platform: mapped?.platform ?? 'AnyCPU',
    ...(mapped && { Configuration: mapped.configuration }),
    SolutionDir: join(dirname(solution.file), '/'),
    SolutionPath: solution.file,
    SolutionName: name,
    SolutionFileName: base,
    SolutionExt: ext,
  });
}
