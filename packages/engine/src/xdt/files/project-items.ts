import { fail, notice, warning } from '../../io/diagnostics';
import { inAnyLetterCase } from '../../io/letter-case';
import { findIgnoringCase, isInside, nodePath, resolveUserPath } from '../../io/paths';
import type { System } from '../../io/system';
import { Evaluator } from '../../msbuild/evaluation/evaluator';
import type { EvaluatedProject } from '../../msbuild/evaluation/project';
import { escape, unescape } from '../../msbuild/model/escaping';
import type { Item } from '../../msbuild/model/item';
import { NameMap } from '../../msbuild/model/names';
import { withSolutionDir } from '../../msbuild/solution/solution-folder';
import type { Report } from '../content/file-content';
import type { Job } from './jobs';

const itemTypes = ['None', 'Content', 'Resource', 'EmbeddedResource'];

export interface ProjectFiles {
  /** The one that was asked for, else the project's default. */
  readonly configuration: string;
  /** Without their transforms, which depend on the environment. */
  readonly jobs: readonly Job[];
}

/** The project's TransformOnBuild items, each with its place in the output folder of each target framework. */
export function projectFiles(
  file: string,
  configuration: string | undefined,
  system: System,
  report: Report,
): ProjectFiles {
  // The targets that the project imports for transforming, or for Visual Studio, need not be on this machine.
  const missingImport = (path: string): string | undefined =>
    /\.targets$|slowcheetah|[\\/]packages[\\/]/i.test(path) ? '<Project/>' : undefined;
  const evaluator = new Evaluator({ system: withSolutionDir(inAnyLetterCase(system), file), missingImport });
  const evaluate = (framework?: string): EvaluatedProject => {
    const globalProperties = new NameMap<string>();
    if (configuration !== undefined) globalProperties.set('Configuration', escape(configuration));
    if (framework !== undefined) globalProperties.set('TargetFramework', escape(framework));
    return evaluator.evaluate(file, { globalProperties, stopAfter: 'items' });
  };
  const outer = evaluate();
  const frameworks = valueOf(outer, 'TargetFramework')
    ? []
    : (valueOf(outer, 'TargetFrameworks').match(/[^;\s]+/g) ?? []);
  const projects = frameworks.length > 0 ? frameworks.map((framework) => evaluate(framework)) : [outer];
  const jobs = projects.flatMap((project) => jobsOf(project, system));
  if (jobs.length === 0) {
    const message =
      'The project has no item to transform. Set <TransformOnBuild>true</TransformOnBuild> on a None or Content item.';
    report(warning('MTS2046', message, { file }));
  }
  if (configuration === undefined) {
    report(
      notice('MTS2047', `No configuration is given, so the project's default is used: ${configurationOf(outer)}.`, {
        file,
      }),
    );
  }
  return { configuration: configurationOf(outer), jobs };
}

function jobsOf(project: EvaluatedProject, system: System): Job[] {
  const base = resolveUserPath(system, outputFolder(project), project.directory);
  const items = itemTypes.flatMap((type) => project.items.get(type));
  const appConfig = appConfigOf(project, system)?.toLowerCase();
  return items
    .filter((item) => item.get('TransformOnBuild').trim().toLowerCase() === 'true')
    .map((item) => {
      const source = findIgnoringCase(item.fullPath, system.platform) ?? item.fullPath;
      const isAppConfig = item.fullPath.toLowerCase() === appConfig;
      const target = isAppConfig ? `${assemblyFile(project)}.config` : targetPath(item, project, system);
      const output = resolveUserPath(system, target, base);
      if (!isInside(base, output, system.platform)) {
        fail(
          'MTS2048',
          `The Link or TargetPath of '${item.spec}' leads out of the output folder. Give one inside it.`,
          { file: project.file },
        );
      }
      return { source, transforms: [], output, base };
    });
}

function targetPath(item: Item, project: EvaluatedProject, { platform }: System): string {
  const paths = nodePath(platform);
  const inProject = isInside(project.directory, item.fullPath, platform);
  const relative = inProject ? paths.relative(project.directory, item.fullPath) : paths.basename(item.fullPath);
  return item.get('TargetPath') || item.get('Link') || relative;
}

/** As MSBuild picks it: the file that `AppConfig` names, else the app.config at the top, else one in any folder. */
function appConfigOf(project: EvaluatedProject, system: System): string | undefined {
  const named = valueOf(project, 'AppConfig');
  if (named) return resolveUserPath(system, named, project.directory);
  const items = itemTypes.flatMap((type) => project.items.get(type));
  const atTop = items.find((item) => targetPath(item, project, system).toLowerCase() === 'app.config');
  return (atTop ?? items.find((item) => /[\\/]app\.config$/i.test(item.fullPath)))?.fullPath;
}

// Each of these falls back on what the SDK would set, since none need be installed.

function assemblyFile(project: EvaluatedProject): string {
  const name =
    valueOf(project, 'TargetName') || valueOf(project, 'AssemblyName') || valueOf(project, 'MSBuildProjectName');
  const isProgram = /exe$/i.test(valueOf(project, 'OutputType') || (project.sdks.length === 0 ? 'Exe' : ''));
  const isNetFramework = /^(net\d+(-|$)|$)/i.test(valueOf(project, 'TargetFramework'));
  return name + (valueOf(project, 'TargetExt') || (isProgram && isNetFramework ? '.exe' : '.dll'));
}

function outputFolder(project: EvaluatedProject): string {
  const outDir = valueOf(project, 'OutDir');
  if (outDir) return outDir;
  const folder =
    valueOf(project, 'OutputPath') || `${valueOf(project, 'BaseOutputPath') || 'bin'}/${configurationOf(project)}`;
  const appended = ['TargetFramework', 'RuntimeIdentifier'].filter(
    (name) => project.sdks.length > 0 && valueOf(project, `Append${name}ToOutputPath`).toLowerCase() !== 'false',
  );
  return [folder, ...appended.map((name) => valueOf(project, name))].join('/');
}

function configurationOf(project: EvaluatedProject): string {
  return valueOf(project, 'Configuration') || 'Debug';
}

function valueOf({ properties }: EvaluatedProject, name: string): string {
  return unescape(properties.get(name) ?? '').trim();
}
