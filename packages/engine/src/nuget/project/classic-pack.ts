import { dirname, join, parse } from 'node:path';
import { fail, Problems, warning } from '../../io/diagnostics';
import { displayPath, findIgnoringCase } from '../../io/paths';
import { environmentVariable } from '../../io/system';
import type { PackContext } from '../model/context';
import { selectFiles } from '../files/file-rules';
import { normalizePackagePath, type PackageFile } from '../files/package-path';
import type { Dependency } from '../nuspec/manifest';
import { normalizedVersion, withSuffix } from '../model/package-version';
import { readManifest } from '../nuspec/read-manifest';
import { readNuspec, type Nuspec } from '../nuspec/read-nuspec';
import type { NuspecElement } from '../model/tokens';
import { planNativePack, type NativePack } from '../pack/native-pack';
import type { PackOptions } from '../nuspec/pack-options';
import { anyFramework, frameworkFolder, parseFramework, type TargetFramework } from '../model/target-framework';
import { packagesOf, withDependencies } from './classic-dependencies';
import type { Project } from './project';
import { tokensOfProject } from './project-tokens';

const elementsOfTokens = {
  id: 'id',
  version: 'version',
  title: 'title',
  author: 'authors',
  description: 'description',
  copyright: 'copyright',
};
const buildOnlyContent = /(^|\/)(packages|Web\.(Debug|Release))\.config$/i;

/** As nuget.exe packs a project that is built already: its assembly, its content, and its nuspec. */
export async function planClassicPack(
  context: PackContext,
  project: Project,
  options: PackOptions,
): Promise<NativePack> {
  const assembly = requireAssembly(context, project);
  const { nuspec } = project;
  const { manifest, rules } =
    nuspec === undefined
      ? describeProject(context, project, options)
      : await nuspecOf(context, project, nuspec, options);
  const framework = frameworkOf(project);
  const { included, packaged } = options.includeReferencedProjects
    ? splitReferences(project)
    : { included: [], packaged: [] };
  const base = options.basePath ?? project.folder;
  const problems = new Problems();
  const files = selectFiles(context, rules ?? [], base, problems);
  const dependencies: Dependency[] = [];
  for (const member of [project, ...included]) {
    const taken = new Set(files.map(({ path }) => path.toLowerCase()));
    const own = [
      ...outputFiles(context, member === project ? assembly : requireAssembly(context, member), framework, options),
      // An empty <files> element is how a nuspec says that it wants no content.
      ...(rules?.length === 0 ? [] : itemFiles(member, 'Content', 'content')),
      ...(options.symbols === 'legacy' ? itemFiles(member, 'Compile', 'src') : []),
    ];
    files.push(...own.filter(({ path }) => !taken.has(path.toLowerCase())));
    dependencies.push(...(await packagesOf(context, member)));
  }
  for (const reference of packaged) {
    const { id, version } = (await nuspecOf(context, reference, reference.nuspec ?? '', options)).manifest;
    dependencies.push({ id, version: normalizedVersion(withSuffix(version, options.versionSuffix)) });
  }
  const complete = withDependencies(manifest, dependencies, framework);
  return planNativePack(context, { manifest: complete, nuspec, files, base, problems }, options);
}

function nuspecOf(context: PackContext, project: Project, file: string, options: PackOptions): Promise<Nuspec> {
  return readNuspec(context, file, options, (names) =>
    Promise.resolve(tokensOfProject(context, project, names, options)),
  );
}

/** A referenced project with a nuspec has a package of its own. Any other is included, and so are its references. */
function splitReferences(project: Project): { included: Project[]; packaged: Project[] } {
  const reached = new Map([[project.file, project]]);
  for (const member of reached.values()) {
    if (member !== project && member.nuspec !== undefined) continue;
    for (const reference of member.references())
      if (!reached.has(reference.file)) reached.set(reference.file, reference);
  }
  const references = [...reached.values()].slice(1);
  return {
    included: references.filter(({ nuspec }) => nuspec === undefined),
    packaged: references.filter(({ nuspec }) => nuspec !== undefined),
  };
}

function requireAssembly({ system }: PackContext, { assemblyFile, builtAssembly: found, file }: Project): string {
  const missing =
    assemblyFile === undefined
      ? 'The project names no output'
      : `'${displayPath(system, assemblyFile)}' does not exist`;
  return (
    found ?? fail('MTS3033', `${missing}. Build first, and give the build's Configuration in 'properties'.`, { file })
  );
}

function describeProject(context: PackContext, project: Project, options: PackOptions): Nuspec {
  const location = { file: project.file };
  const tokens = tokensOfProject(context, project, Object.keys(elementsOfTokens), options);
  const given = new Map([...(options.properties ?? [])].map(([name, value]) => [name.toLowerCase(), value]));
  const values = new Map([...tokens, ...given]);
  const user = ['USERNAME', 'USER'].map((name) => environmentVariable(context.system, name)).find(Boolean);
  const standIns = [
    { token: 'author', attribute: 'AssemblyCompany', text: user ?? project.assemblyName },
    { token: 'description', attribute: 'AssemblyDescription', text: 'Description' },
  ];
  for (const { token, attribute, text } of standIns.filter((standIn) => !values.has(standIn.token))) {
    values.set(token, text);
    const message = `The package has no ${token}, so '${text}' stands in. Set ${attribute}, or add a nuspec.`;
    context.log.report(warning('MTS3034', message, location));
  }
  const element = (name: string, text: string, children: NuspecElement[] = []): NuspecElement => ({
    name,
    text,
    children,
    attributes: {},
    location,
  });
  const children = Object.entries(elementsOfTokens).flatMap(([token, name]) =>
    values.has(token) ? element(name, values.get(token) ?? '') : [],
  );
  const problems = new Problems();
  const manifest = readManifest(element('metadata', '', children), problems, options.version?.(values.get('id') ?? ''));
  problems.throwIfAny();
  return { manifest, rules: undefined };
}

function frameworkOf(project: Project): TargetFramework {
  const [name = '.NETFramework', version, profile = ''] = ['Identifier', 'Version', 'Profile'].map((part) =>
    project.property(`TargetFramework${part}`),
  );
  return parseFramework(`${name},Version=${version},Profile=${profile}`) ?? anyFramework;
}

function outputFiles(
  { system }: PackContext,
  assembly: string,
  framework: TargetFramework,
  { symbols, nugetExe }: PackOptions,
): PackageFile[] {
  const folder = nugetExe?.asTool ? 'tools' : framework.name ? `lib/${frameworkFolder(framework)}` : 'lib';
  return ['.dll', '.exe', '.winmd', '.xml', ...(symbols ? ['.pdb'] : [])].flatMap((extension) => {
    const source = findIgnoringCase(join(dirname(assembly), parse(assembly).name + extension), system.platform);
    return source === undefined ? [] : { path: `${folder}/${parse(source).base}`, source, location: { file: source } };
  });
}

function itemFiles(project: Project, type: string, folder: string): PackageFile[] {
  const location = { file: project.file };
  return project
    .existingFiles(type)
    .filter(({ path }) => !buildOnlyContent.test(path))
    .map(({ file, path }) => ({ path: normalizePackagePath(`${folder}/${path}`, location), source: file, location }));
}
