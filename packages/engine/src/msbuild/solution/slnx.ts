import { win32 } from 'node:path';
import { fail } from '../../io/diagnostics';
import type { XmlDocument, XmlElement } from '../../xml/nodes';
import { NameMap } from '../model/names';
import { applyRules, rulesOf } from './slnx-rules';
import {
  configurationName,
  type Configuration,
  type ProjectConfiguration,
  type ProjectEntry,
  type SolutionEntries,
} from './solution';

export function parseSlnx({ root, file }: XmlDocument): SolutionEntries {
  if (root.name !== 'Solution') fail('MSB4025', `Expected <Solution>, not <${root.name}>.`, root.location);
  const settings = root.elements('Configurations');
  const configurations = readConfigurations(settings);
  const types = settings.flatMap((element) => element.elements('ProjectType'));
  // MSBuild sees the projects sorted, and those outside folders first.
  const placed = [root, ...sortedBy('Name', root.elements('Folder'))].flatMap((owner) => {
    const folders = owner === root ? [] : folderPath(owner);
    return sortedBy('Path', owner.elements('Project')).map((element) => ({ element, folders }));
  });
  const ids = assignIds(placed.map(({ element }) => element));
  const idOf = (element: XmlElement, attribute: string): string => {
    const path = required(element, attribute);
    return ids.get(pathKey(path)) ?? fail('MSB4025', `'${path}' is not a project of this solution.`, element.location);
  };

  const projects = placed.map(({ element, folders }): ProjectEntry => {
    const writtenPath = required(element, 'Path');
    const { name, ext } = win32.parse(writtenPath);
    const rules = rulesOf(element, ext, types);
    const mapped = new NameMap<ProjectConfiguration>();
    for (const configuration of configurations) {
      const own = applyRules(rules, configuration);
      if (own) mapped.set(configurationName(configuration), own);
    }
    return {
      name: element.getAttribute('DisplayName') ?? name,
      writtenPath,
      id: idOf(element, 'Path'),
      folders,
      dependencies: element.elements('BuildDependency').map((dependency) => idOf(dependency, 'Project')),
      configurations: mapped,
      location: element.location ?? { file },
    };
  });
  return { configurations, projects };
}

function readConfigurations(settings: readonly XmlElement[]): Configuration[] {
  const namesOf = (kind: string, defaults: readonly string[]): readonly string[] => {
    const listed = settings.flatMap((element) => element.elements(kind)).map((element) => required(element, 'Name'));
    return listed.length > 0 ? listed : defaults;
  };
  const platforms = namesOf('Platform', ['Any CPU']);
  return namesOf('BuildType', ['Debug', 'Release']).flatMap((configuration) =>
    platforms.map((platform) => ({ configuration, platform })),
  );
}

/** Ids by path. Most projects of a .slnx have none, and are numbered. */
function assignIds(projects: readonly XmlElement[]): NameMap<string> {
  const ids = new NameMap<string>();
  projects.forEach((project, index) => {
    const path = required(project, 'Path');
    if (ids.has(pathKey(path))) fail('MSB4025', `'${path}' is listed twice. Remove one.`, project.location);
    const id = project.getAttribute('Id') ?? `00000000-0000-0000-0000-${String(index + 1).padStart(12, '0')}`;
    ids.set(pathKey(path), `{${id.replace(/[{}]/g, '').toUpperCase()}}`);
  });
  return ids;
}

function sortedBy(attribute: string, elements: readonly XmlElement[]): XmlElement[] {
  const key = (element: XmlElement): string => pathKey(required(element, attribute)).toUpperCase();
  return elements.toSorted((left, right) => Number(key(left) > key(right)) - Number(key(left) < key(right)));
}

function pathKey(path: string): string {
  return path.replaceAll('\\', '/');
}

function folderPath(folder: XmlElement): string[] {
  const name = required(folder, 'Name');
  if (!name.startsWith('/') || !name.endsWith('/')) {
    fail('MSB4025', `A folder's name starts and ends with '/', as in '/src/'; this one is '${name}'.`, folder.location);
  }
  return name.split('/').filter(Boolean);
}

function required(element: XmlElement, attribute: string): string {
  const value = element.getAttribute(attribute)?.trim();
  if (!value) fail('MSB4025', `<${element.name}> needs a ${attribute} attribute.`, element.location);
  return value;
}
