import { posix } from 'node:path';
import { findIgnoringCase } from '@msbuild-ts/engine/io';
import { sameName } from '@msbuild-ts/engine/msbuild';
import { isOn, PROJECT_FILE, type Project } from '../survey/projects';
import { isAside, type Repository } from '../survey/repository';
import type { BuildChoice } from './build-choice';
import { isShipped } from './solution-build';

/** What the pipeline packs. */
export interface Packing {
  /** Nuspecs, projects or a solution. */
  readonly files: readonly string[];
  /** Whether a package would have no version of its own. */
  readonly lacksVersion: boolean;
  /** Whether a nuspec has the token `$configuration$`. */
  readonly needsConfiguration: boolean;
  readonly notes: readonly string[];
}

type Built = Pick<BuildChoice, 'file' | 'projects' | 'script'> & { readonly artifacts?: string };

interface Nuspec {
  readonly file: string;
  /** Without its comments. */
  readonly text: string;
  /** The project that has its name and folder. */
  readonly project: string | undefined;
}

const PACKAGE_METADATA = `PackageId PackageTags PackageLicenseExpression PackageLicenseFile PackageLicenseUrl
  PackageProjectUrl PackageReadmeFile PackageDescription NuspecFile`.split(/\s+/);

export function choosePackages(repository: Repository, build: Built): Packing {
  const hasApplication = build.projects.some((one) => /web|program/.test(one.kind) && isShipped(one));
  const found = build.script?.packs ? [] : findNuspecs(repository);
  const usable = found.filter((nuspec) => !whyNotPacked(nuspec, build, repository));
  const projects = build.projects
    .filter((project) => isPackable(project, hasApplication))
    .filter((project) => describesPackage(project) || !usable.some((nuspec) => listsOutputOf(nuspec, project)));
  const nuspecs = found.filter((one) => !belongsTo(one, projects));
  const obstacles = new Map(nuspecs.map((nuspec) => [nuspec, whyNotPacked(nuspec, build, repository)]));
  const packed = nuspecs.filter((nuspec) => !obstacles.get(nuspec));
  const isWholeSolution =
    projects.length > 1 &&
    /\.slnx?$/i.test(build.file) &&
    build.projects.every(
      (one) => projects.includes(one) || one.kind === 'test' || sameName(one.property('IsPackable'), 'false'),
    );
  const statesVersion = (one: Project): boolean =>
    ['Version', 'VersionPrefix', 'PackageVersion'].some((name) => /^(?!0\.0\.0)\d/.test(one.property(name)));
  return {
    files: [...(isWholeSolution ? [build.file] : projects.map(({ file }) => file)), ...packed.map(fileToPack)],
    lacksVersion:
      !projects.every(statesVersion) ||
      packed.some(({ text, project }) => !project && /<version>\s*(\$|0\.0\.0)/i.test(text)),
    needsConfiguration: packed.some(({ text }) => /\$configuration\$/i.test(text)),
    notes: [...obstacles].flatMap(([{ file }, reason]) => (reason ? `${file} is not packed, since ${reason}.` : [])),
  };
}

/** The SDK would pack any library. Beside an application, only one that describes a package is meant to be one. */
function isPackable(project: Project, hasApplication: boolean): boolean {
  if (!project.isSdkStyle || project.kind === 'test' || sameName(project.property('IsPackable'), 'false')) return false;
  if (isOn(project, 'PackAsTool') || isOn(project, 'GeneratePackageOnBuild')) return !isAside(project.file);
  if (project.kind !== 'library' || !isShipped(project)) return false;
  return !hasApplication || isOn(project, 'IsPackable') || describesPackage(project);
}

function describesPackage(project: Project): boolean {
  const isPackedBySdk = isOn(project, 'PackAsTool') || isOn(project, 'GeneratePackageOnBuild');
  return isPackedBySdk || PACKAGE_METADATA.some((name) => project.property(name));
}

/** Such a nuspec is how the project's owner packs it, and the SDK's package would lack all that the nuspec says. */
function listsOutputOf(nuspec: Nuspec, project: Project): boolean {
  const output = `${posix.join(posix.dirname(project.file), 'bin')}/`.toLowerCase();
  return sourcesOf(nuspec).some((source) => fixedPartOf(source, nuspec.file).startsWith(output));
}

function sourcesOf({ text }: Nuspec): string[] {
  return [...text.matchAll(/<file\s[^>]*?src\s*=\s*(["'])(.*?)\1/gi)].map(([, , source = '']) => source);
}

/** From the repository's root and in lower case, up to the first name with a wildcard or a token. */
function fixedPartOf(source: string, nuspec: string): string {
  return posix.join(posix.dirname(nuspec), source.replaceAll('\\', '/').replace(/[^/]*[*$].*/s, '')).toLowerCase();
}

function findNuspecs(repository: Repository): Nuspec[] {
  const projects = repository.find(PROJECT_FILE);
  return repository
    .find(/\.nuspec$/i)
    .filter((file) => !isAside(file) && !/(^|\/)(tests?|libs?|tools)\/.*\/|choco/i.test(file))
    .map((file) => ({
      file,
      text: repository.text(file).replace(/<!--.*?-->/gs, ''),
      project: projects.find((project) => sameName(project.replace(PROJECT_FILE, '.nuspec'), file)),
    }));
}

/** Whether the SDK makes this nuspec's package already. */
function belongsTo({ file, text, project }: Nuspec, projects: readonly Project[]): boolean {
  const id = /<id>\s*([^<\s]*)/i.exec(text)?.[1] ?? '';
  return projects.some(
    (one) =>
      one.file === project ||
      sameName(one.property('PackageId') || one.name, id) ||
      one.property('NuspecFile').endsWith(posix.basename(file)),
  );
}

/** A nuspec that does not list its project's assembly was written for `nuget pack X.csproj`. */
function fileToPack({ file, text, project }: Nuspec): string {
  return project && !/<file\s[^>]*(\.dll|\.exe|bin[\\/])/i.test(text) ? project : file;
}

function whyNotPacked(nuspec: Nuspec, build: Built, repository: Repository): string | undefined {
  const { file, text, project } = nuspec;
  if (project && !build.script && !build.projects.some((one) => one.file === project))
    return `${build.file} does not build its project`;
  const token = /\$(?!version\$|configuration\$)\w+\$/i.exec(text)?.[0];
  if (token && !project) return `nothing gives its token ${token} a value. Add it to 'nuspec', with 'properties'`;
  if (!project && !/<files\b/i.test(text) && !isLaidOutAsPackage(posix.dirname(file), repository))
    return "it lists no files. Add it to 'nuspec', with a 'pre-package-script' that stages them";
  const unmade = sourcesOf(nuspec).find((source) => !willExist(source, file, build, repository));
  return (
    unmade && `no step makes its '${unmade}'. Add it to 'nuspec', with a 'pre-package-script' that stages its files`
  );
}

/** A nuspec with no list of files packs its whole folder. A dot file in `lib` keeps a folder that a script fills. */
function isLaidOutAsPackage(folder: string, repository: Repository): boolean {
  const files = repository
    .find(/\/(lib|content|tools)\//i)
    .filter((file) => /^(lib|content|tools)\//i.test(posix.relative(folder, file)));
  return (
    folder !== '.' && files.length > 0 && !files.some((file) => /^lib\/(.*\/)?\./i.test(posix.relative(folder, file)))
  );
}

/** Whether a nuspec's source is in the checkout, or in a folder that the build fills. */
function willExist(source: string, nuspec: string, build: Built, repository: Repository): boolean {
  const exists = (path: string): boolean =>
    findIgnoringCase(repository.full(path), repository.system.platform) !== undefined;
  const path = fixedPartOf(source, nuspec);
  if (exists(path)) return true;
  const outputs = build.projects.flatMap((one) =>
    ['bin', one.property('OutputPath') || 'bin'].map((output) => {
      const folder = output.replaceAll('\\', '/');
      return posix.isAbsolute(folder) ? repository.relative(folder) : posix.join(posix.dirname(one.file), folder);
    }),
  );
  if (!build.script) return !/\/debug\//.test(path) && outputs.some((folder) => path.startsWith(folder.toLowerCase()));
  return /(^|\/)bin\//.test(path) || (build.artifacts !== undefined && path.startsWith(build.artifacts.toLowerCase()));
}
