import { notice } from '../../io/diagnostics';
import { displayPath } from '../../io/paths';
import type { PackContext } from '../model/context';
import type { TokenValues } from '../model/tokens';
import type { PackOptions } from '../nuspec/pack-options';
import { fullVersion, tryParseVersion } from '../model/package-version';
import { builtAttributes, sourceAttributes, type AssemblyFacts } from './assembly-facts';
import type { Project } from './project';

type Tokens = Readonly<Record<string, string | undefined>>;

/** The six tokens that describe the package, then the assembly's metadata, then any property of the project. */
export function tokensOfProject(
  context: PackContext,
  project: Project,
  names: readonly string[],
  { nugetExe }: Pick<PackOptions, 'nugetExe'> = {},
): TokenValues {
  const writesOwnAttributes =
    !project.isSdkStyle || project.property('GenerateAssemblyInfo')?.toLowerCase() === 'false';
  const fromAssembly = writesOwnAttributes
    ? assemblyTokens(project, assemblyFacts(context, project), nugetExe?.asEarlyNuGet)
    : {};
  const described = new Map(Object.entries(project.isSdkStyle ? sdkTokens(project) : {}));
  for (const [name, value] of Object.entries(fromAssembly)) if (value) described.set(name, value);
  const valueOf = (name: string): string | undefined =>
    described.has(name) ? described.get(name) : project.property(name);
  return new Map(names.flatMap((name) => [valueOf(name) ?? []].flat().map((value) => [name, value] as const)));
}

function sdkTokens(project: Project): Tokens {
  const first = (...names: string[]): string | undefined => names.map((name) => project.property(name)).find(Boolean);
  const [prefix, suffix] = [first('VersionPrefix'), first('VersionSuffix')];
  // Until they are set, the SDK fills Authors with the assembly's name and Description with a stand-in.
  const authors = first('Authors') === project.assemblyName ? first('Company', 'Authors') : first('Authors', 'Company');
  return {
    id: project.packageId,
    version: first('PackageVersion', 'Version') ?? (prefix && suffix ? `${prefix}-${suffix}` : prefix),
    title: first('Title', 'AssemblyTitle'),
    author: authors?.replaceAll(';', ','),
    description: first('PackageDescription', 'Description')?.replace(/^Package Description$/, '') || undefined,
    copyright: first('Copyright'),
  };
}

function assemblyTokens(
  project: Project,
  { name, attribute, metadata }: AssemblyFacts,
  isKeptAsTyped?: boolean,
): Tokens {
  const version = tryParseVersion(attribute('informational') ?? '') ?? tryParseVersion(attribute('assembly') ?? '');
  return {
    ...metadata,
    id: metadata.id ?? (project.isSdkStyle ? undefined : name),
    version: version && fullVersion({ ...version, isKeptAsTyped }),
    title: attribute('Title'),
    author: metadata.authors?.split(',')[0] ?? attribute('Company'),
    description: attribute('Description'),
    copyright: attribute('Copyright'),
  };
}

function assemblyFacts({ system, log }: PackContext, project: Project): AssemblyFacts {
  const built = project.builtAssembly;
  if (built) return builtAttributes(built);
  const missing = project.assemblyFile === undefined ? 'The project' : `'${displayPath(system, project.assemblyFile)}'`;
  log.report(
    notice('MTS3031', `${missing} is not built, so tokens come from the plain literals in its sources.`, {
      file: project.file,
    }),
  );
  return sourceAttributes(project);
}
