import type { PackContext } from '../model/context';
import { checkPackageId } from '../model/package-id';
import type { TargetFramework } from '../model/target-framework';
import { normalizeRange } from '../model/version-range';
import { warning } from '../../io/diagnostics';
import type { Dependency, Manifest } from '../nuspec/manifest';
import { installedDependencies } from './packages-config';
import type { Project } from './project';

/** The packages that a classic project uses, by packages.config or by PackageReference items. */
export async function packagesOf(context: PackContext, project: Project): Promise<Dependency[]> {
  return [...(await installedDependencies(context, project.file)), ...packageReferences(context, project)];
}

function packageReferences({ log }: PackContext, project: Project): Dependency[] {
  const location = { file: project.file };
  const central = new Map(
    project.items('PackageVersion').map((item) => [item.spec.toLowerCase(), item.get('Version')]),
  );
  const isPrivate = (assets: string): boolean => /(^|;)\s*all\s*(;|$)/i.test(assets);
  return project.items('PackageReference').flatMap((item) => {
    if (isPrivate(item.get('PrivateAssets')) || /^true$/i.test(item.get('IsImplicitlyDefined'))) return [];
    const range = item.get('VersionOverride') || item.get('Version') || central.get(item.spec.toLowerCase());
    if (!range)
      log.report(
        warning('MTS3035', `The PackageReference '${item.spec}' has no version, so the dependency has none.`, location),
      );
    return { id: checkPackageId(item.spec, location), version: range ? normalizeRange(range, location) : undefined };
  });
}

/** What the nuspec says of a dependency wins, and then the first of `added`. All become one group, for `framework`. */
export function withDependencies(
  manifest: Manifest,
  added: readonly Dependency[],
  framework: TargetFramework,
): Manifest {
  const listed = manifest.dependencies.flatMap(({ items }) => items);
  // nuget.exe fails on an id that is in two groups, although such a nuspec is plain.
  const canMerge = new Set(listed.map(({ id }) => id.toLowerCase())).size === listed.length;
  const dependencies = (canMerge ? [{ framework, items: listed }] : manifest.dependencies).map((group) => {
    const all = [...group.items, ...added];
    const isFirst = ({ id }: Dependency, index: number): boolean =>
      all.findIndex((other) => other.id.toLowerCase() === id.toLowerCase()) === index;
    return { ...group, items: all.filter(isFirst) };
  });
  return { ...manifest, dependencies };
}
