import { formatDiagnostic, type Problems } from '@msbuild-ts/engine/io';
import type { Project } from '../survey/projects';
import { depthOf, isAside, type Repository } from '../survey/repository';
import { findScripts } from '../survey/scripts';
import { findSolutions } from '../survey/solutions';
import type { BuildChoice } from './build-choice';
import type { DryRuns, Finding } from './dry-runs';
import { scriptBuilds } from './script-builds';
import { isShipped, solutionBuild } from './solution-build';

/** Each try is a dry run of the whole build. */
const TRIES_FOR_A_SCRIPT = 2;
const SCRIPTS_TRIED = 2;
const NAMED_FILES = 6;

/**
 * The release script if there is one, else the solution. A choice that no runner could build gives way to the next;
 * one that only needs Windows does not.
 */
export async function chooseBuild(
  repository: Repository,
  projects: readonly Project[],
  dryRuns: DryRuns,
  scriptFaults: Problems,
): Promise<BuildChoice | undefined> {
  const scripts = findScripts(repository, scriptFaults);
  const solutions = findSolutions(repository);
  // A solution in some folder is not the product where the root has a project that no solution holds.
  const atRoot = projects
    .filter((one) => depthOf(one.file) === 0 && isShipped(one) && !/^_?(build|docs?|tools?)$/i.test(one.name))
    .filter(({ file }) => !solutions.some((one) => one.projects.includes(file)));
  const solution = solutions.find(({ file }) => atRoot.length === 0 || depthOf(file) === 0);
  const loose = solutions.length > 0 ? atRoot : projects.filter(({ file }) => !isAside(file));
  const members = solution ? projects.filter(({ file }) => solution.projects.includes(file)) : loose;
  const choices = [
    ...scripts
      .map((script) => scriptBuilds(repository, script, projects.length > 0).slice(0, TRIES_FOR_A_SCRIPT))
      .filter(({ length }) => length > 0)
      .slice(0, SCRIPTS_TRIED)
      .flat(),
    ...(solution || members.length > 0 ? [solutionBuild(repository, solution, members)] : []),
  ];
  const explained = (choice: BuildChoice, passedOver: readonly string[]): BuildChoice => {
    const unused = [...scripts, ...(choice.script ? [] : solutions)]
      .map(({ file }) => file)
      .filter((file) => file !== choice.file);
    const more = unused.length > NAMED_FILES ? ` and ${unused.length - NAMED_FILES} more` : '';
    const others = unused.length > 0 ? [`These are not built: ${unused.slice(0, NAMED_FILES).join(', ')}${more}.`] : [];
    return { ...choice, notes: [...choice.notes, ...passedOver.slice(0, 1), ...others] };
  };

  const passedOver: string[] = [];
  for (const choice of choices) {
    const fault = faultOf(await dryRuns.findingsOf(choice.step, false));
    if (!fault) return explained(choice, passedOver);
    passedOver.push(`The first choice, in ${choice.file}, would stop on any runner: ${formatDiagnostic(fault)}`);
  }
  return choices[0] && explained(choices[0], []);
}

/** A project that is not there is only a warning, since a target might write it. Far more often a property is unset. */
function faultOf(findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ severity, need, code }) => (severity === 'error' || code === 'MSB3202') && need === 'repair');
}
