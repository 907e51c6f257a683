import { foldersAbove } from '../../io/folders-above';
import { pathKey } from '../../io/path-identity';
import { fail } from '../../io/diagnostics';
import { Checkout, wholeHistoryRemedy } from '../../io/git';
import { isFile, isFolder, isInside, nodePath } from '../../io/paths';
import type { System } from '../../io/system';
import { dependenciesOf, type GraphProject, type ProjectGraph } from './project-graph';

/** Files that tools look for in the folders above a project. One that was deleted is no import any more. */
const FOUND_BY_SEARCH =
  /^(Directory\.(Build|Packages|Solution)\.\w+|global\.json|nuget\.config|\.editorconfig|\.globalconfig|(before|after)\..*\.sln\.targets)$/i;

/** Full paths of what differs from the point where this branch left `ref`, uncommitted and untracked files included. */
export async function changedFiles(system: System, folder: string, ref: string): Promise<string[]> {
  const checkout = Checkout.require(folder, system, '--changed-since');
  const refuse = async (reason: string, remedy: string): Promise<never> => {
    const advice = (await checkout.isShallow()) ? `This clone is shallow. ${wholeHistoryRemedy(system)}` : remedy;
    return fail('MTS5404', `Cannot compare with '${ref}': ${reason}. ${advice}`);
  };
  const commit =
    (await checkout.lookUp(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])) ??
    (await refuse('git knows no such commit', 'Correct the name, or fetch that branch.'));
  const base =
    (await checkout.lookUp(['merge-base', commit, 'HEAD'])) ??
    (await refuse('it shares no commit with HEAD', 'Name the branch that this one was started from.'));
  const lists = await Promise.all([
    checkout.list(['diff', '--name-only', '--no-renames', '--no-relative', '-z', base, '--']),
    checkout.list(['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  return lists.flat().map((path) => nodePath(system.platform).resolve(checkout.root, path));
}

/** The projects that read a changed file, and all that depend on them. In doubt, a project counts as affected. */
export function affectedProjects(
  graph: ProjectGraph,
  changed: readonly string[],
  platform: NodeJS.Platform,
): Set<GraphProject> {
  const projects = graph.levels.flat();
  if (changed.some((file) => file === graph.file || file === graph.solution?.file)) return new Set(projects);
  const affected = new Set(projects.filter(readsAny(changed, projects, platform)));
  const users = new Map<string, GraphProject[]>();
  for (const project of projects) {
    const used = [...dependenciesOf(project), ...project.assemblyReferences.flatMap(({ hintPath }) => hintPath ?? [])];
    for (const file of used) users.set(file, [...(users.get(file) ?? []), project]);
  }
  for (const { file, outputs } of affected) {
    for (const made of [file, ...outputs.map(({ path }) => path ?? '')])
      for (const user of users.get(made) ?? []) affected.add(user);
  }
  return affected;
}

function readsAny(
  changed: readonly string[],
  projects: readonly GraphProject[],
  platform: NodeJS.Platform,
): (project: GraphProject) => boolean {
  const { dirname, basename } = nodePath(platform);
  const keyOf = (path: string): string => pathKey(path, platform);
  const projectFolders = new Set(projects.map(({ file }) => keyOf(dirname(file))));
  const touched = new Set<string>();
  // A file belongs to the projects of the nearest folder that has any, whether or not they list it.
  const owners = new Set<string>();
  const lostFiles = new Set<string>();
  for (const file of changed.map(keyOf)) {
    touched.add(file);
    const owner = foldersAbove(file, platform).find((folder) => projectFolders.has(folder));
    if (owner !== undefined) owners.add(owner);
    if (!isFile(file)) lostFiles.add(dirname(file));
  }
  const searched = changed.filter((file) => FOUND_BY_SEARCH.test(basename(file))).map((file) => dirname(file));
  // Git reports a submodule as one path.
  const submodules = changed.filter(isFolder);
  return (project) => {
    const isUnder = (folders: readonly string[], file: string): boolean =>
      folders.some((folder) => isInside(folder, file, platform));
    if (owners.has(keyOf(dirname(project.file))) || isUnder([...searched, ...submodules], project.file)) return true;
    const inputs = [...project.inputs, ...project.assemblyReferences.flatMap(({ hintPath }) => hintPath ?? [])];
    // A deleted file is no item any more, but a wildcard that took its neighbours would have taken it.
    return inputs.some(
      (input) => touched.has(keyOf(input)) || lostFiles.has(keyOf(dirname(input))) || isUnder(submodules, input),
    );
  };
}
