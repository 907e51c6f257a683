import { warning } from '../../io/diagnostics';
import { inAnyLetterCase } from '../../io/letter-case';
import { findIgnoringCase, isInside, nodePath, resolveUserPath, withSlashes } from '../../io/paths';
import { isOldImport } from '../../msbuild/dotnet/classic/old-imports';
import { NameMap } from '../../msbuild/model/names';
import { propertiesAsTyped } from '../../msbuild/request/typed-properties';
import { Evaluator } from '../../msbuild/evaluation/evaluator';
import type { EvaluatedProject } from '../../msbuild/evaluation/project';
import { unescape } from '../../msbuild/model/escaping';
import type { Item } from '../../msbuild/model/item';
import { withSolutionDir } from '../../msbuild/solution/solution-folder';
import type { PackContext } from '../model/context';
import type { PackOptions } from '../nuspec/pack-options';
import { propertiesOfLastBuild } from './build-properties';
import { nuspecBeside } from './project-files';

/** What Visual Studio or a library of tasks installs decides nothing about a package. */
function missingImport(path: string): string | undefined {
  const file = withSlashes(path);
  return /\/Microsoft\.[\w.]+\.targets$/i.test(file) || isOldImport(file) ? '<Project/>' : undefined;
}

/** What packing asks of an evaluated project. */
export class Project {
  private readonly evaluated: EvaluatedProject;
  private readonly properties: ReadonlyMap<string, string>;

  constructor(
    private readonly context: PackContext,
    readonly file: string,
    { properties = new Map() }: Pick<PackOptions, 'properties'>,
  ) {
    this.properties = properties;
    const evaluator = new Evaluator({ system: withSolutionDir(inAnyLetterCase(context.system), file), missingImport });
    // A solution may spell its project in another letter case.
    const onDisk = findIgnoringCase(file, context.system.platform) ?? file;
    this.evaluated = evaluator.evaluate(onDisk, {
      globalProperties: propertiesAsTyped(properties),
      stopAfter: 'items',
    });
  }

  /** With the configuration, platform and output folder that run-targets built it with, unless others are given. */
  static asBuilt(context: PackContext, file: string, options: Pick<PackOptions, 'properties' | 'nugetExe'>): Project {
    const { properties = new Map<string, string>(), nugetExe } = options;
    const built = propertiesOfLastBuild(context.system, file, properties)?.properties;
    const project = new Project(context, file, { properties: new Map([...(built ?? []), ...properties]) });
    const isChosen = built !== undefined || nugetExe !== undefined || new NameMap(properties).has('Configuration');
    return isChosen || project.isSdkStyle ? project : project.inBuiltConfiguration();
  }

  /** A script leaves no record of its build. It mostly makes Release, while a classic project's default is Debug. */
  private inBuiltConfiguration(): Project {
    const { context, file, properties } = this;
    const release = new Project(context, file, { properties: new Map([...properties, ['Configuration', 'Release']]) });
    if (release.builtAssembly === undefined || release.builtAssembly === this.builtAssembly) return this;
    if (this.builtAssembly === undefined) return release;
    const message = `Its default configuration, ${this.property('Configuration')}, is used although Release is built too. To choose, give Configuration in 'properties'.`;
    context.log.report(warning('MTS3038', message, { file }));
    return this;
  }

  get folder(): string {
    return this.evaluated.directory;
  }

  get isSdkStyle(): boolean {
    return this.evaluated.sdks.length > 0;
  }

  get isPackable(): boolean {
    const packable = this.property('IsPackable');
    return packable === undefined ? !/^true$/i.test(this.property('IsTestProject') ?? '') : /^true$/i.test(packable);
  }

  /** What restore wrote about the project's references. */
  get assetsFile(): string {
    const folder = this.property('MSBuildProjectExtensionsPath') ?? 'obj';
    return resolveUserPath(
      this.context.system,
      this.property('ProjectAssetsFile') ?? `${folder}/project.assets.json`,
      this.folder,
    );
  }

  get assemblyName(): string {
    return this.property('AssemblyName') ?? nodePath(this.context.system.platform).parse(this.file).name;
  }

  get packageId(): string {
    return this.property('PackageId') ?? this.assemblyName;
  }

  get packageVersion(): string {
    return this.property('PackageVersion') ?? this.property('Version') ?? '1.0.0';
  }

  /** Where the build puts the assembly; undefined when that is not one place. */
  get assemblyFile(): string | undefined {
    const folder = this.isSdkStyle ? undefined : (this.property('OutDir') ?? this.property('OutputPath'));
    const extension = /^(win)?exe$/i.test(this.property('OutputType') ?? '') ? '.exe' : '.dll';
    const path = this.property('TargetPath') ?? (folder && `${folder}/${this.assemblyName}${extension}`);
    return path && resolveUserPath(this.context.system, path, this.folder);
  }

  /** As the disk spells it; undefined when it is not there. */
  get builtAssembly(): string | undefined {
    return this.assemblyFile && findIgnoringCase(this.assemblyFile, this.context.system.platform);
  }

  /** Undefined when it is empty, or depends on an SDK that is not installed. */
  property(name: string): string | undefined {
    const { properties, unknown } = this.evaluated;
    return unknown.hasProperty(name) ? undefined : unescape(properties.get(name) ?? '') || undefined;
  }

  items(type: string): readonly Item[] {
    return this.evaluated.items.get(type);
  }

  /** The projects whose assemblies it references, for any of its frameworks. */
  references(): Project[] {
    const { context, file, properties } = this;
    const builds = (this.property('TargetFrameworks')?.match(/[^;\s]+/g) ?? []).map(
      (framework) =>
        new Project(context, file, { properties: new Map([...properties, ['TargetFramework', framework]]) }),
    );
    const files = [this, ...builds]
      .flatMap((build) => build.items('ProjectReference'))
      .filter((item) => !/^false$/i.test(item.get('ReferenceOutputAssembly')))
      .flatMap((item) => this.existingFile(item) ?? []);
    return [...new Set(files)].map((reference) => new Project(context, reference, { properties }));
  }

  /** The first nuspec among the project's files, as for nuget.exe, or else the one with the project's name. */
  get nuspec(): string | undefined {
    const items = ['Content', 'None'].flatMap((type) => this.evaluated.items.get(type));
    const listed = items.find(({ spec }) => /\.nuspec$/i.test(spec));
    return (listed && findIgnoringCase(listed.fullPath, this.context.system.platform)) ?? nuspecBeside(this.file);
  }

  /** The files of the items of one type, with the place that each has in the project. A missing one gets a warning. */
  existingFiles(type: string): { file: string; path: string }[] {
    const { system } = this.context;
    return this.items(type).flatMap((item) => {
      const file = this.existingFile(item);
      if (file === undefined) return [];
      const { relative, basename } = nodePath(system.platform);
      const own = isInside(this.folder, file, system.platform) ? relative(this.folder, file) : basename(file);
      return { file, path: (item.get('Link') || own).replaceAll('\\', '/') };
    });
  }

  private existingFile(item: Item): string | undefined {
    const { system, log } = this.context;
    const file = findIgnoringCase(item.fullPath, system.platform);
    if (file === undefined)
      log.report(warning('MTS3032', `'${item.spec}' is in the project, but does not exist.`, { file: this.file }));
    return file;
  }
}
