import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { warning, type Diagnostic } from '../../io/diagnostics';
import { isFile } from '../../io/paths';
import { escape } from '../model/escaping';
import { Item, type ItemOrigin } from '../model/item';
import { NameMap } from '../model/names';
import { WELL_KNOWN_METADATA } from '../model/well-known-metadata';

export interface Query {
  readonly properties: readonly string[];
  readonly items: readonly string[];
}

export interface Answers {
  /** Unescaped. */
  readonly properties: NameMap<string>;
  readonly items: NameMap<readonly Item[]>;
}

interface ResultFile {
  readonly Properties?: Readonly<Record<string, string>>;
  readonly Items?: Readonly<Record<string, readonly Readonly<Record<string, string>>[]>>;
}

export function querySwitches({ properties, items }: Query, resultFile: string): string[] {
  // Asked for one property alone, MSBuild writes its bare value and not JSON.
  const types = items.length > 0 ? items : ['_MSBuildTsNone'];
  return [
    ...properties.map((name) => `-getProperty:${name}`),
    ...types.map((type) => `-getItem:${type}`),
    `-getResultOutputFile:${resultFile}`,
  ];
}

/** There are none when the project could not be loaded. */
export function readAnswers(query: Query, resultFile: string, origin: ItemOrigin): Answers {
  const text = isFile(resultFile) ? readFileSync(resultFile, 'utf8').trim() : '';
  const { Properties = {}, Items = {} } = JSON.parse(text || '{}') as ResultFile;
  const lists = Object.entries(Items).filter(([type]) => query.items.includes(type));
  return {
    properties: new NameMap(Object.entries(Properties)),
    items: new NameMap(lists.map(([type, list]) => [type, list.map((fields) => itemFrom(type, fields, origin))])),
  };
}

/** For each property the solution's own value, else the one value that the projects which set it have. */
export function solutionAnswers(
  returned: readonly Item[],
  solution: string,
  report: (diagnostic: Diagnostic) => void,
): NameMap<string> {
  const projectOf = (item: Item): string => parse(item.get('MSBuildSourceProjectFile')).name;
  const answers = new NameMap<string>();
  for (const own of returned.filter((item) => projectOf(item) === '')) {
    const set = returned.filter((item) => item.spec === own.spec && item.get('Value') !== '');
    const values = new Set((set.includes(own) ? [own] : set).map((item) => item.get('Value')));
    const [value = '', other] = values;
    answers.set(own.spec, other === undefined ? value : '');
    if (values.size === 1) continue;
    const differing = [value, other].map((text) => set.filter((item) => item.get('Value') === text).map(projectOf)[0]);
    const message =
      other === undefined
        ? `Neither the solution nor a project of it sets ${own.spec}.`
        : `${own.spec} is left empty, since ${differing.join(' and ')} differ in it. To read one project's, build that project.`;
    report(warning('MTS5307', message, { file: solution }));
  }
  return answers;
}

function itemFrom(type: string, fields: Readonly<Record<string, string>>, origin: ItemOrigin): Item {
  const own = Object.entries(fields).filter(([name]) => !WELL_KNOWN_METADATA.has(name));
  const definingFile = fields.DefiningProjectFullPath ?? origin.definingFile;
  return new Item(
    type,
    escape(fields.Identity ?? ''),
    { ...origin, definingFile },
    {
      metadata: new NameMap(own.map(([name, value]) => [name, escape(value)])),
      wildcard: { recursiveDir: () => fields.RecursiveDir ?? '' },
    },
  );
}
