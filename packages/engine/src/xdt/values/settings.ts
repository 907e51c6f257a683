import { Problems } from '../../io/diagnostics';
import { appendElement, spliceChildren } from '../../xml/edit';
import { descendants, type XmlDocument, type XmlElement } from '../../xml/nodes';
import { parseXml } from '../../xml/parse';
import type { ValueFor } from './variables';

/** One kind of named setting in a .NET configuration file. */
interface SettingKind {
  /** The ancestors of a setting and its own name, in lower case. `*` stands for any name. */
  readonly path: readonly string[];
  readonly nameAttribute: string;
  /** The setting also answers to its name with this at the end. */
  readonly suffix?: string;
  set(setting: XmlElement, value: string): void;
}

/** Web Deploy names the parameter for a connection string with this. */
export const connectionSuffix = '-Web.config Connection String';

const connectionStrings: SettingKind = {
  path: ['connectionstrings', 'add'],
  nameAttribute: 'name',
  suffix: connectionSuffix,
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
      const markup = setting.getAttribute('serializeAs') === 'Xml' ? elementOf(value) : undefined;
      if (markup) spliceChildren(holder, 0, holder.children.length, markup);
      else if (holder.text !== value) holder.text = value;
    },
  },
];

/** .NET reads a setting that is serialised as XML from markup; escaped, it would fall back to its default. */
function elementOf(value: string): XmlElement | undefined {
  return new Problems().attempt(() => parseXml(value, '').root);
}

/** Sets appSettings by key, and connection strings and applicationSettings by name. */
export function setXmlSettings(document: XmlDocument, valueFor: ValueFor): void {
  for (const element of descendants(document.root)) {
    const kind = kinds.find(({ path }) => endsPath(element, path));
    const name = kind && element.getAttribute(kind.nameAttribute);
    if (!kind || name === undefined) continue;
    const value = valueFor(name) ?? (kind.suffix && valueFor(name + kind.suffix));
    if (value !== undefined) kind.set(element, value);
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
