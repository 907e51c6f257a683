import { basename, dirname, extname, join, relative } from 'node:path';
import { fail } from '../io/diagnostics';
import { findFiles, hasWildcard } from '../io/find-files';
import { isFile, isInside, statIfExists } from '../io/paths';
import type { System } from '../io/system';
import { isManifest } from './manifests/manifests';
import { languageOf } from './source/languages';

export type FileKind = 'solution' | 'project' | 'import' | 'source' | 'nuspec' | 'manifest' | 'resource' | 'wix';

const skipFolders = new Set(['bin', 'obj', 'packages', 'node_modules', '.git', '.vs']);

const kinds = new Map<string, FileKind>([
  ['.sln', 'solution'],
  ['.slnx', 'solution'],
  ['.csproj', 'project'],
  ['.vbproj', 'project'],
  ['.fsproj', 'project'],
  ['.vcxproj', 'project'],
  ['.props', 'import'],
  ['.targets', 'import'],
  ['.nuspec', 'nuspec'],
  ['.rc', 'resource'],
  ['.rc2', 'resource'],
  ['.wxs', 'wix'],
]);

export function kindOf(file: string): FileKind | undefined {
  if (languageOf(file)) return 'source';
  return isManifest(file) ? 'manifest' : kinds.get(extname(file).toLowerCase());
}

/** AssemblyInfo, SharedAssemblyInfo, SolutionInfo, Version and the like. */
export function isNamedLikeAssemblyInfo(file: string): boolean {
  return /assembly.*(info|version)|(solution|version|product|global|shared|common|build).*info|version\.\w+$/i.test(
    basename(file),
  );
}

/** The files of a run: what lies under the folder, and what of that the user's patterns select. */
export class Discovery {
  /** Every file of a kind that matters, selected or not, since projects say whose a source file is. */
  private readonly found: readonly string[];
  /** Set when patterns name the files; undefined when all are meant. */
  private readonly named: ReadonlySet<string> | undefined;
  private readonly excluded: ReadonlySet<string>;
  private readonly repository: string;

  constructor(
    readonly folder: string,
    patterns: readonly string[],
    private readonly system: System,
  ) {
    const find = (some: readonly string[]): string[] => findFiles(system, some, { base: folder, skipFolders });
    const including = patterns.filter((pattern) => !pattern.startsWith('!'));
    for (const pattern of including.filter((one) => !hasWildcard(one)))
      requireStampable(pattern, find([pattern])[0], folder);
    this.named = including.length > 0 ? new Set(find(patterns)) : undefined;
    const excluding = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
    this.excluded = new Set(find(excluding).filter((file) => !this.named?.has(file)));
    this.found = [...new Set([...find(['**']), ...(this.named ?? [])])].filter(kindOf);
    this.repository = repositoryOf(folder, system);
  }

  get namesFiles(): boolean {
    return this.named !== undefined;
  }

  all(kind: FileKind): string[] {
    return this.found.filter((file) => kindOf(file) === kind && !this.excluded.has(file));
  }

  selected(kind: FileKind): string[] {
    return this.all(kind).filter(this.isSelected);
  }

  readonly isSelected = (file: string): boolean => this.named?.has(file) ?? this.isEditable(file);

  /** Whether a file that a project imports or links is the repository's own, and not left out. */
  readonly isEditable = (file: string): boolean => {
    if (this.named?.has(file)) return true;
    if (this.excluded.has(file) || !isInside(this.repository, file, this.system.platform) || !isFile(file))
      return false;
    const start = isInside(this.folder, file, this.system.platform) ? this.folder : this.repository;
    return !relative(start, dirname(file))
      .split(/[/\\]/)
      .some((name) => skipFolders.has(name.toLowerCase()));
  };
}

function requireStampable(pattern: string, file: string | undefined, folder: string): void {
  if (file === undefined) fail('MTS1060', `The file '${pattern}' does not exist. Relative paths start at ${folder}.`);
  if (kindOf(file) === undefined || kindOf(file) === 'solution') {
    fail('MTS1060', 'This kind of file cannot be stamped. Name a project, a source file or a manifest.', { file });
  }
}

function repositoryOf(folder: string, system: System): string {
  for (let above = folder; dirname(above) !== above; above = dirname(above)) {
    if (statIfExists(join(above, '.git'))) return above;
  }
  return isInside(system.cwd, folder, system.platform) ? system.cwd : folder;
}
