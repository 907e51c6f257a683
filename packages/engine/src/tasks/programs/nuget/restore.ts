import { dirname, join } from 'node:path';
import { fail } from '../../../io/diagnostics';
import { spellAsOnDisk } from '../../../io/letter-case';
import { entriesOf, isFile, isFolder } from '../../../io/paths';
import type { System } from '../../../io/system';
import { readText } from '../../../io/text';
import { propertySwitches } from '../../../msbuild/dotnet/command-line';
import type { Feeds } from '../../../msbuild/dotnet/restore/download';
import { packagesListedIn, solutionSettings } from '../../../msbuild/dotnet/restore/solution-packages';
import { escape } from '../../../msbuild/model/escaping';
import { NameMap } from '../../../msbuild/model/names';
import { packagesConfigOf } from '../../../msbuild/solution/packages-config';
import { readSolution } from '../../../msbuild/solution/read-solution';
import { isSolutionFile } from '../../../msbuild/solution/solution';
import { solutionFolderOf } from '../../../msbuild/solution/solution-folder';
import { runMSBuild } from '../msbuild-exe';
import { pathArgument } from '../path-argument';
import { feedsOf, restoreOrFail } from './downloads';
import { withRememberedLogins } from './remembered';
import type { NuGetArguments } from './switches';
import type { VerbRunner } from './verbs';

/** The switches that are properties of MSBuild's own restore. */
const RESTORE_FLAGS = {
  Force: 'RestoreForce',
  ForceEvaluate: 'RestoreForceEvaluate',
  LockedMode: 'RestoreLockedMode',
  UseLockFile: 'RestorePackagesWithLockFile',
};

export const restore: VerbRunner = {
  async run(args, { system }, context) {
    const pathOf = (name: string): string | undefined => {
      const typed = args.value(name);
      return typed && pathArgument(system, typed);
    };
    const file = fileToRestore(args.positional[0] ?? '.', system);
    const isConfig = /\.config$/i.test(file);
    const solutionFolder =
      pathOf('SolutionDirectory') ?? (isSolutionFile(file) ? dirname(file) : solutionFolderOf(file, system.platform));
    const settings = solutionSettings(solutionFolder ?? dirname(file), system);
    const repository = pathOf('PackagesDirectory') ?? pathOf('OutputDirectory') ?? settings.repository;
    const projects = isConfig ? [] : projectsIn(file, system);
    const configs = [
      ...(isConfig ? [file] : projects.map((project) => packagesConfigOf(project, system.platform))),
      ...(isSolutionFile(file) ? [settings.toolsConfig] : []),
    ];
    const feeds = feedsOf(args, settings.configFiles, system);
    await restoreOrFail(
      configs.flatMap((config) => packagesListedIn(config, repository)),
      feeds,
      system,
      context,
    );
    if (!projects.some((project) => /<PackageReference\b|\bSdk\b/.test(readText(project).text))) return 0;
    return runMSBuild([file, '-t:Restore', ...restoreSwitches(args, feeds)], withRememberedLogins(system), context);
  },
};

/** A folder stands for its one solution, or else for its packages.config. */
function fileToRestore(typed: string, system: System): string {
  const path = pathArgument(system, typed);
  if (isFile(path)) return path;
  if (!isFolder(path)) fail('MTS7341', `There is no file or folder '${typed}' to restore. Check the path.`);
  const names = entriesOf(path).map(({ name }) => name);
  const solutions = names.filter((name) => /\.slnx?$/i.test(name));
  const [only, ...others] = solutions.length > 0 ? solutions : names.filter((name) => /^packages\.config$/i.test(name));
  if (only === undefined || others.length > 0)
    fail('MTS7342', `'${path}' does not hold exactly one solution or packages.config. Name the one to restore.`);
  return join(path, only);
}

function projectsIn(file: string, { platform }: System): string[] {
  if (!isSolutionFile(file)) return [file];
  return readSolution(file, platform)
    .projects.map((project) => spellAsOnDisk(project.file))
    .filter(isFile);
}

function restoreSwitches(args: NuGetArguments, { properties, configFiles, ignoresUserConfig }: Feeds): string[] {
  const all = new NameMap([...(properties ?? [])]);
  const nearest = configFiles.at(-1);
  if (nearest !== undefined && ignoresUserConfig) all.set('RestoreConfigFile', escape(nearest));
  else if (nearest !== undefined && /\/\.nuget\/[^/]+$/i.test(nearest))
    all.set('RestoreRootConfigDirectory', escape(dirname(nearest)));
  for (const [name, property] of Object.entries(RESTORE_FLAGS)) if (args.has(name)) all.set(property, 'true');
  return propertySwitches(all);
}
