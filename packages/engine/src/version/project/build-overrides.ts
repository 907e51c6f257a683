import { warning, type Diagnostic } from '../../io/diagnostics';
import { sameName } from '../../msbuild/model/names';
import { referenceItemTypes, type Project } from './project';

const versioningPackages = ['MinVer', 'Nerdbank.GitVersioning', 'GitVersion.MsBuild', 'GitVersionTask'];

/** Warns of what sets the version while the projects build, which evaluation cannot see. */
export function buildOverrides(projects: readonly Project[]): Diagnostic[] {
  return [...versioningPackages.flatMap((name) => byPackage(name, projects)), ...byTargets(projects)];
}

function byPackage(name: string, projects: readonly Project[]): Diagnostic[] {
  const mention = new RegExp(name, 'i');
  const [first, ...others] = projects
    .filter(({ documents }) => documents.some(({ source }) => mention.test(source)))
    .filter((project) => project.items(referenceItemTypes).some(({ spec }) => sameName(spec, name)));
  if (!first) return [];
  const whose = others.length > 0 ? `of this project and ${others.length} more` : 'of this project';
  const message = `${name} sets the versions ${whose} during the build, over any stamp. Turn it off for this build.`;
  return [warning('MTS1051', message, { file: first.file })];
}

function byTargets(projects: readonly Project[]): Diagnostic[] {
  return [...new Set(projects.flatMap(({ documents }) => documents))]
    .flatMap(({ root }) => root.elements('Target'))
    .flatMap((target) => target.elements('PropertyGroup'))
    .flatMap((group) => group.elements())
    .filter(({ name }) => /^(Package|Assembly|File|Informational)?Version$/i.test(name))
    .map(({ name, location }) =>
      warning(
        'MTS1051',
        `If this target runs, it sets ${name} over the stamp. Give it a condition, or remove it.`,
        location,
      ),
    );
}
