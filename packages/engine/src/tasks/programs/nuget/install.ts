import { join } from 'node:path';
import { fail } from '../../../io/diagnostics';
import { isFile } from '../../../io/paths';
import { repositoryPathOf } from '../../../msbuild/dotnet/restore/config-files';
import { downloadWithDependencies } from '../../../msbuild/dotnet/restore/download';
import { copyPackage, isRestored, placedIn, packagesWantedBy } from '../../../msbuild/dotnet/restore/packages-config';
import { solutionSettings } from '../../../msbuild/dotnet/restore/solution-packages';
import { sameName } from '../../../msbuild/model/names';
import { configFilesOf } from '../../../msbuild/sdk/nuget-config-files';
import { readXml } from '../../../xml/parse';
import { pathArgument } from '../path-argument';
import { feedsOf, restoreOrFail, restorerFor } from './downloads';
import type { VerbRunner } from './verbs';

export const install: VerbRunner = {
  async run(args, { system }, context) {
    const [typed = 'packages.config'] = args.positional;
    const [solutionFolder, outputFolder] = ['SolutionDirectory', 'OutputDirectory'].map((name) => {
      const path = args.value(name);
      return path && pathArgument(system, path);
    });
    const solution = solutionFolder === undefined ? undefined : solutionSettings(solutionFolder, system);
    const feeds = feedsOf(args, solution?.configFiles ?? configFilesOf(system.cwd, system), system);
    const repository =
      outputFolder ?? repositoryPathOf(feeds.configFiles, system) ?? solution?.repository ?? system.cwd;
    const folderName = (id: string, version: string): string => (args.has('ExcludeVersion') ? id : `${id}.${version}`);

    if (/\.config$/i.test(typed)) {
      const config = pathArgument(system, typed);
      if (!isFile(config)) fail('MTS7340', `There is no file '${typed}' to install from. Check the path.`);
      const listed = packagesWantedBy(config).map((wanted) =>
        placedIn(repository, wanted, folderName(wanted.id, wanted.version)),
      );
      await restoreOrFail(listed, feeds, system, context);
      return 0;
    }

    const version = args.value('Version');
    // A script must not need a feed for a package that its repository commits.
    if (
      version !== undefined &&
      isRestored(placedIn(repository, { id: typed, version }).folder) &&
      !args.has('ExcludeVersion')
    ) {
      context.print(`'${typed} ${version}' is installed already.`, 'stdout');
      return 0;
    }
    const range = version === undefined ? (args.has('Prerelease') ? '*-*' : '*') : `[${version}]`;
    const wanted = { id: typed, range, framework: args.value('Framework') ?? 'net48' };
    for (const found of await downloadWithDependencies(wanted, feeds, restorerFor(system, context))) {
      const spelled =
        (sameName(found.id, typed) ? version : undefined) ?? versionInNuspec(found.folder, found.id) ?? found.version;
      copyPackage(found.folder, placedIn(repository, found, folderName(found.id, spelled)), 'replace');
      context.print(`Successfully installed '${found.id} ${spelled}'.`, 'stdout');
    }
    return 0;
  },
};

/** A package's folder is named after the version as its author wrote it, such as `1.0` or `1.0.0.0`. */
function versionInNuspec(folder: string, id: string): string | undefined {
  const [metadata] = readXml(join(folder, `${id.toLowerCase()}.nuspec`)).root.elements('metadata');
  return metadata?.elements('version')[0]?.text.trim().replace(/\+.*/, '');
}
