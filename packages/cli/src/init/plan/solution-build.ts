import { posix } from 'node:path';
import { step, type Step } from '../pipeline/steps';
import { ARTIFACTS, fullPathProperty } from '../pipeline/values';
import { isOn, needsWorkload, servesTests, type Project } from '../survey/projects';
import { isAside, type Repository } from '../survey/repository';
import type { FoundSolution } from '../survey/solutions';
import type { BuildChoice } from './build-choice';
import { chooseTesting } from './tests';

const WINDOWS_TARGETING = 'EnableWindowsTargeting=true';

/** Builds a solution, or without one the projects themselves, runs the tests and packages classic web applications. */
export function solutionBuild(
  repository: Repository,
  solution: FoundSolution | undefined,
  projects: readonly Project[],
): BuildChoice {
  const files = solution ? [solution.file] : projects.map(({ file }) => file);
  const { usesVSTest, followUp, notes } = chooseTesting(repository, solution, projects);
  const sites = projects.filter((project) => project.kind === 'web' && !project.isSdkStyle && isShipped(project));
  const packaging = [
    'DeployOnBuild=true',
    'WebPublishMethod=Package',
    // A project's own DeployTarget may be one that sends the site to a server.
    ...(sites.some((site) => site.property('DeployTarget')) ? ['DeployTarget=Package'] : []),
    fullPathProperty('PackageLocation', `${ARTIFACTS}/web/`),
  ];
  const name = solution ? posix.basename(solution.file) : 'the projects';
  const areAllSdkStyle =
    projects.filter(({ isSdkStyle }) => isSdkStyle).length === (solution?.projects ?? projects).length;
  const build = step('build', `${usesVSTest ? 'Build and test' : 'Build'} ${name}`, {
    project: files,
    targets: usesVSTest ? 'Build;VSTest' : undefined,
    skipMissingTargets: usesVSTest && !areAllSdkStyle,
    configuration: solution ? solution.configuration : 'Release',
    platform: solution?.platform,
    properties: [
      ...(projects.some(lacksWindowsTargeting) ? [WINDOWS_TARGETING] : []),
      ...(sites.length > 0 ? packaging : []),
    ],
  });
  return {
    file: files.join(', '),
    step: { ...build, followUp },
    notes: [
      solution ? `The solution is ${solution.file}.` : 'Each project is built by itself, since no solution holds it.',
      ...sites.map((site) => `${site.name} becomes a Web Deploy package in ${ARTIFACTS}/web. It is not deployed.`),
      ...projects
        .filter(needsWorkload)
        .map(
          (app) =>
            `${app.name} may need a workload. If so, add a step with 'dotnet workload restore' before the build.`,
        ),
      ...notes,
    ],
    projects,
    artifacts: sites.length > 0 ? ARTIFACTS : undefined,
  };
}

/** A step for each SDK-style application. A program that only accompanies packages is not published. */
export function publishSteps({ projects, step: build }: BuildChoice, hasPackages: boolean): Step[] {
  return projects
    .filter(
      (project) => project.isSdkStyle && isShipped(project) && !isOn(project, 'PackAsTool') && !needsWorkload(project),
    )
    .filter(({ kind }) => kind === 'web' || (kind === 'program' && !hasPackages))
    .map((project) =>
      step('build', `Publish ${project.name}`, {
        project: project.file,
        targets: 'Publish',
        configuration: build.inputs.configuration,
        properties: [
          ...(project.property('TargetFrameworks') ? [`TargetFramework=${newest(project.frameworks)}`] : []),
          ...(lacksWindowsTargeting(project) ? [WINDOWS_TARGETING] : []),
          fullPathProperty('PublishDir', `${ARTIFACTS}/${project.name}/`),
        ],
      }),
    );
}

export function isShipped(project: Project): boolean {
  return !servesTests(project) && !isAside(project.file) && !/^_?(build|targets|tools?)(\/|$)/i.test(project.file);
}

/** Off Windows, the SDK builds Windows Forms and WPF projects only when it is told to. */
function lacksWindowsTargeting(project: Project): boolean {
  const isForWindows = project.frameworks.some((framework) => /-windows/i.test(framework));
  return (
    (isForWindows || isOn(project, 'UseWPF') || isOn(project, 'UseWindowsForms')) &&
    !isOn(project, 'EnableWindowsTargeting')
  );
}

function newest(frameworks: readonly string[]): string {
  const modern = frameworks.filter((framework) => /^net\d+\./.test(framework));
  return modern.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1) ?? frameworks[0] ?? '';
}
