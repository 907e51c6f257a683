import { dirname, join, parse } from 'node:path';
import { entriesOf } from '../../io/paths';

export function isProjectFile(file: string): boolean {
  return /\.\w*proj$/i.test(file);
}

/** The project with the nuspec's name, or else the only one in its folder. */
export function projectBeside(nuspec: string): string | undefined {
  const projects = siblings(nuspec, (name) => /\.(cs|vb|fs)proj$/i.test(name));
  return projects.find((project) => haveOneName(project, nuspec)) ?? (projects.length === 1 ? projects[0] : undefined);
}

export function nuspecBeside(project: string): string | undefined {
  return siblings(project, (name) => /\.nuspec$/i.test(name)).find((nuspec) => haveOneName(project, nuspec));
}

function siblings(file: string, wanted: (name: string) => boolean): string[] {
  const names = entriesOf(dirname(file)).map(({ name }) => name);
  return names.filter(wanted).map((name) => join(dirname(file), name));
}

function haveOneName(first: string, second: string): boolean {
  return parse(first).name.toLowerCase() === parse(second).name.toLowerCase();
}
