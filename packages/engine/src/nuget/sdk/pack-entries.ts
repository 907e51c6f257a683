import { notice, warning } from '../../io/diagnostics';
import { displayPath, findIgnoringCase } from '../../io/paths';
import { readText } from '../../io/text';
import { lastBuildOf } from '../../msbuild/dotnet/last-build';
import { declaredKind } from '../../msbuild/inspection/project-kind';
import { NameMap } from '../../msbuild/model/names';
import { readSolution } from '../../msbuild/solution/read-solution';
import { isSolutionFile, type Solution, type SolutionProject } from '../../msbuild/solution/solution';
import { withSolutionDir } from '../../msbuild/solution/solution-folder';
import type { PackContext } from '../model/context';
import type { PackOptions } from '../nuspec/pack-options';
import { propertiesOfLastBuild, type BuildProperties } from '../project/build-properties';
import { nuspecBeside } from '../project/project-files';

/** A project or a solution for the SDK to pack. */
export interface PackEntry extends BuildProperties {
  readonly file: string;
  /** Its `projects` are those that have a Pack target. */
  readonly solution?: Solution;
  readonly projects: readonly string[];
  /** Whether Release is only the first guess, since neither the user nor the last build names a configuration. */
  readonly isGuessed: boolean;
}

export function packEntry(context: PackContext, file: string, { properties: given }: PackOptions): PackEntry {
  const { system } = context;
  const built = propertiesOfLastBuild(system, file, given);
  const { properties, sharesOutputFolder } = built ?? { properties: new NameMap<string>(), sharesOutputFolder: false };
  const typed = new NameMap(given);
  const isGuessed = !built && !typed.has('Configuration');
  if (isGuessed) properties.set('Configuration', 'Release');
  if (built && !typed.has('Configuration') && /^Debug$/i.test(properties.get('Configuration') ?? 'Debug'))
    context.log.report(notice('MTS3038', 'Packing the Debug build, which is the one that run-targets made.', { file }));
  else if (built) {
    const shown = ['Configuration', 'Platform', 'OutDir'].flatMap((name) => properties.get(name) ?? []).join(', ');
    context.log.info(`Packing what run-targets built of ${displayPath(system, file)}${shown && `: ${shown}`}`);
  }

  const entry = { file, properties, sharesOutputFolder, isGuessed };
  if (isSolutionFile(file)) {
    const whole = readSolution(file, system.platform);
    const solution = {
      ...whole,
      projects: whole.projects.filter(
        (project) => hasPackTarget(context, project) && (!built?.isPartial || wasBuilt(context, project)),
      ),
    };
    return { ...entry, solution, projects: solution.projects.map((project) => project.file) };
  }
  const solutionDir = withSolutionDir(system, file).env.SolutionDir;
  if (solutionDir && !properties.has('SolutionDir') && !typed.has('SolutionDir'))
    properties.set('SolutionDir', solutionDir);
  return { ...entry, projects: [file] };
}

function hasPackTarget({ system, log }: PackContext, { file: written, isMSBuild }: SolutionProject): boolean {
  const file = findIgnoringCase(written, system.platform) ?? written;
  if (!isMSBuild || /\.(vcx|sh)proj$/i.test(file)) return false;
  if (declaredKind(file) !== 'classic' || readText(file).text.includes('NuGet.Build.Tasks.Pack')) return true;
  const message = "This classic project is not packed with its solution. To pack it, name it in 'nuspec'.";
  log.report((nuspecBeside(file) ? warning : notice)('MTS3051', message, { file }));
  return false;
}

function wasBuilt({ system, log }: PackContext, { file }: SolutionProject): boolean {
  if (lastBuildOf(system, file)) return true;
  log.report(
    notice('MTS3058', 'This project is not packed, since exclude-projects left it out of the build.', { file }),
  );
  return false;
}

/** The entry in the configuration that its projects have by default. */
export function withoutGuess(entry: PackEntry): PackEntry {
  const properties = new NameMap(entry.properties);
  if (entry.isGuessed) properties.delete('Configuration');
  return { ...entry, properties, isGuessed: false };
}
