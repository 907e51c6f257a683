import { dirname, isAbsolute, join, parse } from 'node:path';
import { DiagnosticError, warning, type Diagnostic } from '../../../io/diagnostics';
import { isFile } from '../../../io/paths';
import type { System } from '../../../io/system';
import { element } from '../../../xml/markup';
import { escape, unescape } from '../../model/escaping';
import { NameMap } from '../../model/names';
import { findSdk } from '../../sdk/installed-sdk';
import { configFilesOf } from '../../sdk/nuget-config-files';
import { propertyIs } from '../../solution/project-text';
import { solutionFolderOf } from '../../solution/solution-folder';
import type { ClassicHooks, DotnetJob } from '../invocation';
import type { HookFiles } from '../project-hooks';
import { isNuGet1Config, SOLUTION_SETTINGS, writeReadableConfigs } from '../restore/config-files';
import { downloadPackages, type Downloaded, type Feeds, type Restorer } from '../restore/download';
import { restorePackages } from '../restore/packages-config';
import { packagesListedIn, packagesOfProject, solutionSettings } from '../restore/solution-packages';
import { ClassicProject } from './classic-project';
import { installedReferences, lackingReference, type InstalledReference } from './installed-references';
import { monoAssemblyFor } from './mono-assemblies';
import { findNuGetTargets, nugetTargetsProperties, sourcesIn } from './nuget-targets';
import { redirectOldImports } from './old-imports';
import { importClassicTargets, monoReferenceFolder, referencePackage } from './reference-assemblies';
import { unusedPackages } from './unused-packages';

export interface ClassicContext extends Restorer {
  readonly message: (text: string) => void;
}

/** NuGet looks for its configuration from the second for a project with a packages.config, and else from the first. */
const CONFIG_FOLDER_PROPERTIES = ['RestoreRootConfigDirectory', 'RestoreSolutionDirectory'];

/** Gives the classic projects of one job what Visual Studio and nuget.exe gave them. */
export class ClassicBuild {
  private readonly system: System;
  private readonly projects: readonly ClassicProject[];
  private readonly solutionFolder: string;
  private readonly nugetTargets: string | undefined;
  /** For what we add ourselves. A solution's own NuGet.Config is only about the solution's packages. */
  private readonly generalFeeds: Feeds;

  constructor(
    private readonly job: DotnetJob,
    private readonly context: ClassicContext,
  ) {
    const { file, view, globalProperties, classicProjects } = job;
    const system = (this.system = context.toolchain.system);
    const given = unescape(globalProperties.get('SolutionDir') ?? '').replaceAll('\\', '/');
    const folder = view
      ? dirname(view.solution.file)
      : isAbsolute(given)
        ? given
        : (solutionFolderOf(file, system.platform) ?? join(file, '../..'));
    this.projects = classicProjects
      .filter(isFile)
      .map((project) => new ClassicProject(project, globalProperties, system));
    this.solutionFolder = folder;
    this.nugetTargets = findNuGetTargets(this.projects, folder);
    this.generalFeeds = { configFiles: configFilesOf(dirname(file), system), properties: globalProperties };
  }

  /** Whether even a target that compiles nothing, such as Clean, needs the packages. */
  needsPackagesToLoad(): boolean {
    return this.projects.flatMap((project) => project.withImports()).some((file) => file.lacksImportFromPackage());
  }

  /** Restores packages.config, which only MSBuild.exe does by itself. Fails when a project's package cannot be had. */
  async restore(): Promise<void> {
    const { job, context, system } = this;
    const settings = solutionSettings(this.solutionFolder, system);
    const { kind } = await context.toolchain.require(this.projects.length > 0);
    const own =
      kind === 'framework'
        ? []
        : this.projects.flatMap(({ file }) => packagesOfProject(file, settings.repository, system.platform));
    const tools = job.view && findSdk(system).sdk ? packagesListedIn(settings.toolsConfig, settings.repository) : [];
    const properties = new NameMap(job.globalProperties);
    const sources = this.nugetTargets === undefined ? [] : sourcesIn(this.nugetTargets);
    if (sources.length > 0 && !properties.has('RestoreAdditionalProjectSources'))
      properties.set('RestoreAdditionalProjectSources', sources.map(escape).join(';'));
    const failures = await restorePackages(
      [...own, ...tools],
      { configFiles: settings.configFiles, properties },
      context,
    );
    if (failures.length === 0) return;
    // No project needs the solution's tools in order to compile.
    const dispensable = new Set([...tools, ...unusedPackages(own, this.projects)].map(({ location }) => location));
    const isNeeded = ({ location }: Diagnostic): boolean => !dispensable.has(location);
    for (const failure of failures.filter((one) => !isNeeded(one))) context.report({ ...failure, severity: 'warning' });
    if (failures.some(isNeeded)) throw new DiagnosticError(failures.filter(isNeeded));
  }

  /** Fetches the assemblies that were installed on Windows, and returns what hooks them into a run of MSBuild. */
  async hooks(isRestored: boolean): Promise<(files: HookFiles) => ClassicHooks> {
    const { job, context, system, nugetTargets } = this;
    const isWindows = system.platform === 'win32';
    const usesDotnet = (await context.toolchain.require(this.projects.length > 0)).kind === 'dotnet';
    const sdk = findSdk(system).sdk ?? findSdk(system, parse(system.cwd).root).sdk;
    const items = isWindows ? [] : [...(await this.installedAssemblies()), ...(await this.monoFrameworks())];
    return (files) => {
      const { configFiles } = this.generalFeeds;
      const hasOldConfig = [
        ...configFiles,
        ...configFilesOf(join(this.solutionFolder, SOLUTION_SETTINGS), system),
      ].some(isNuGet1Config);
      const configFolder = hasOldConfig
        ? writeReadableConfigs(configFiles, files.folder, system, context.report)
        : dirname(job.file);
      const properties = new NameMap([
        ...(hasOldConfig ? CONFIG_FOLDER_PROPERTIES.map((name) => [name, escape(configFolder)] as const) : []),
        // Without a solution, MSBuild.exe does not know where the packages of packages.config go.
        ...(job.view || usesDotnet ? [] : [['RestoreRepositoryPath', escape(this.repositoryOfProject())] as const]),
        ...(sdk && !isWindows ? redirectOldImports(this.projects, files, sdk.directory) : []),
        ...(nugetTargets && usesDotnet ? nugetTargetsProperties(nugetTargets, files.folder, isRestored, system) : []),
      ]);
      // Restoring reference assemblies takes a .NET SDK, which MSBuild.exe may have to do without.
      const imports =
        sdk || usesDotnet ? [element('ItemGroup', {}, ...items), ...importClassicTargets(files, configFolder)] : [];
      return { imports, properties };
    };
  }

  private repositoryOfProject(): string {
    const { repository } = solutionSettings(this.solutionFolder, this.system);
    const [first] = packagesOfProject(this.job.file, repository, this.system.platform);
    return first ? dirname(first.folder) : repository;
  }

  private async installedAssemblies(): Promise<string[]> {
    const references = this.projects.flatMap(installedReferences);
    const held = references.flatMap((reference) => (reference.package ? { ...reference.package, reference } : []));
    const downloads = await downloadPackages(held, this.generalFeeds, this.context);
    const items: string[] = [];
    for (const reference of references) {
      const download = downloads[held.findIndex((one) => one.reference === reference)];
      const later = download?.folder === undefined ? await this.fileOfLaterRelease(reference) : undefined;
      const file = later ?? this.fileOf(reference, download);
      const Condition = propertyIs('MSBuildProjectFullPath', reference.project);
      if (file !== undefined) items.push(element('_MSBuildTsInstalledReference', { Include: escape(file), Condition }));
    }
    return items;
  }

  private async fileOfLaterRelease(reference: InstalledReference): Promise<string | undefined> {
    const { name, title, laterPackages, location } = reference;
    for (const later of laterPackages) {
      const [download] = await downloadPackages([later], this.generalFeeds, this.context);
      if (download?.folder === undefined) continue;
      const message = `No source has the package of ${title}, so the code is compiled against ${later.assemblyVersion} and needs that version to run. To keep the version, add a source that has ${later.id} ${reference.package?.version}.`;
      this.context.report(warning('MTS7620', message, location));
      return join(download.folder, later.folder, `${name}.dll`);
    }
    return undefined;
  }

  /** From the reference's package, else from Mono. Says which, or that there is none. */
  private fileOf(reference: InstalledReference, download: Downloaded | undefined): string | undefined {
    const { name, title, package: held, location } = reference;
    if (held && download?.folder !== undefined) {
      this.context.message(`The reference ${title} is taken from the package ${held.id} ${held.version}.`);
      return join(download.folder, held.folder, `${name}.dll`);
    }
    const reason =
      held && `The package ${held.id} ${held.version} holds it, but cannot be restored. ${download?.reason}`;
    const ofMono = monoAssemblyFor(reference, this.system);
    const usesMono = `The code is compiled against Mono's build of ${title}, which is not copied to the output. ${reason ?? ''}`;
    this.context.report(ofMono ? warning('MTS7605', usesMono.trim(), location) : lackingReference(reference, reason));
    return ofMono;
  }

  /** Where a feed lacks the package of a framework's reference assemblies, Mono's serve. */
  private async monoFrameworks(): Promise<string[]> {
    const { context, system, projects } = this;
    const ownsAssemblies = (project: ClassicProject): boolean =>
      ['TargetFrameworkRootPath', 'FrameworkPathOverride', 'TargetFrameworkIdentifier'].some(
        (name) => project.property(name) || system.env[name],
      );
    const frameworks = [
      ...new Set(projects.filter((project) => !ownsAssemblies(project)).map(({ framework }) => framework)),
    ];
    const inMono = frameworks.flatMap((framework) => {
      const folder = monoReferenceFolder(framework, system);
      return folder === undefined ? [] : { ...referencePackage(framework), framework, folder };
    });
    const downloads = await downloadPackages(inMono, this.generalFeeds, context);
    return inMono.flatMap(({ id, framework, folder }, index) => {
      const reason = downloads[index]?.reason;
      if (reason === undefined) return [];
      const message = `Mono's reference assemblies for ${framework} are used, since ${id} cannot be restored. ${reason}`;
      context.report(warning('MTS5811', message, { file: this.job.file }));
      return element('_MSBuildTsMonoFramework', { Include: framework, Folder: escape(folder) });
    });
  }
}
