import { appendElement } from '../../xml/edit';
import { descendants, type XmlDocument, type XmlElement } from '../../xml/nodes';
import type { ValueFor } from './variables';

/** One kind of named setting in a .NET configuration file. */
interface SettingKind {
  /** The ancestors of a setting and its own name, in lower case. `*` stands for any name. */
  readonly path: readonly string[];
  readonly nameAttribute: string;
  set(setting: XmlElement, value: string): void;
}

const connectionStrings: SettingKind = {
  path: ['connectionstrings', 'add'],
  nameAttribute: 'name',
  set: (setting, value) => setting.setAttribute('connectionString', value),
};

const kinds: readonly SettingKind[] = [
  { path: ['appsettings', 'add'], nameAttribute: 'key', set: (setting, value) => setting.setAttribute('value', value) },
  connectionStrings,
  {
    path: ['applicationsettings', '*', 'setting'],
    nameAttribute: 'name',
    set(setting, value) {
      const holder = setting.elements('value')[0] ?? appendElement(setting, 'value');
      if (holder.text !== value) holder.text = value;
    },
  },
];

/** Sets appSettings by key, and connection strings and applicationSettings by name. */
export function setXmlSettings(document: XmlDocument, valueFor: ValueFor): void {
  for (const element of descendants(document.root)) {
    const kind = kinds.find(({ path }) => endsPath(element, path));
    const name = kind && element.getAttribute(kind.nameAttribute);
    const value = name === undefined ? undefined : valueFor(name);
    if (value !== undefined) kind?.set(element, value);
  }
}

export function connectionStringsOf(document: XmlDocument): XmlElement[] {
  return descendants(document.root).filter((element) => endsPath(element, connectionStrings.path));
}

function endsPath(element: XmlElement['parent'], path: readonly string[]): boolean {
  const name = path.at(-1);
  if (name === undefined) return true;
  if (element?.kind !== 'element' || (name !== '*' && element.localName.toLowerCase() !== name)) return false;
  return endsPath(element.parent, path.slice(0, -1));
}
