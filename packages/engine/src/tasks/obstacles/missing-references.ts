import { notice, warning, type Diagnostic } from '../../io/diagnostics';
import { ClassicProject } from '../../msbuild/dotnet/classic/classic-project';
import { isFrameworkAssembly } from '../../msbuild/dotnet/classic/installed-assemblies';
import {
  installedReferences,
  lackingReference,
  type InstalledReference,
} from '../../msbuild/dotnet/classic/installed-references';
import type { ObstacleCheck, ObstacleSite } from '../../msbuild/request/obstacle-check';
import { packagesConfigOf } from '../../msbuild/solution/packages-config';

/** A path through a folder that a restore makes: `packages`, or one that is named for a package and its version. */
const IN_PACKAGE = /(?:^|[\\/])(?:packages|[^\\/]+\.\d+\.\d+[^\\/]*)[\\/]/i;

/** The references of a classic project that neither the framework nor the checkout holds. */
export const missingReferenceCheck: ObstacleCheck = {
  target: 'ResolveAssemblyReferences',
  find(site) {
    const { project, system } = site;
    if (project.sdks.length > 0) return [];
    const written = new ClassicProject(project.file, project.globalProperties, system);
    const installed = installedReferences(written);
    const notInstalledHere = system.platform === 'win32' ? [] : installed;
    return [...notInstalledHere.map(describeInstalled), ...missingHintPaths(site, written, installed)];
  },
};

/** A dry run restores nothing, so it cannot tell whether a source has the package. */
function describeInstalled(reference: InstalledReference): Diagnostic {
  const { title, package: held, location } = reference;
  if (!held) return lackingReference(reference);
  const message = `The reference ${title} was installed on Windows. Here it needs the package ${held.id} ${held.version} in one of your sources.`;
  return notice('MTS7604', message, location);
}

/** A repository that ignores `bin` or `*.dll` often lacks an assembly that its author had on disk. */
function missingHintPaths(
  { project, system }: ObstacleSite,
  written: ClassicProject,
  installed: readonly InstalledReference[],
): Diagnostic[] {
  const packageList = packagesConfigOf(project.file, system.platform) ?? written.find('paket.references');
  return project.items.get('Reference').flatMap((reference) => {
    const [name, path] = [reference.spec.split(',')[0]?.trim() ?? '', reference.get('HintPath').trim()];
    if (path === '' || written.find(path) || (packageList !== undefined && IN_PACKAGE.test(path))) return [];
    if (installed.some((one) => one.name === name) || isFrameworkAssembly(name, written.framework)) return [];
    const element = written.elements('Reference').find((one) => one.getAttribute('Include') === reference.spec);
    const remedy = 'Unless the build makes it first, commit it or restore it.';
    const message = `The reference ${name} names '${path}', which does not exist. ${remedy}`;
    return warning('MTS7602', message, element?.location ?? { file: project.file });
  });
}
