import { escape, unescape } from '../../msbuild/model/escaping';
import { NameMap } from '../../msbuild/model/names';
import { appendElement } from '../../xml/edit';
import { descendants, type XmlDocument, type XmlElement } from '../../xml/nodes';
import { readValue, writeValue } from '../manifests/xml-value';
import type { Project } from './project';
import type { Setting } from './settings';

export interface ProjectSettings {
  readonly project: Project;
  readonly settings: readonly Setting[];
  /** Write values out even where a reference to another property looks as if it would do. */
  readonly literalOnly: boolean;
}

interface Claim {
  readonly setting: Setting;
  readonly text: string;
}

const versionProperty = /^(Package|Assembly|File|Informational|Application)?Version(Prefix)?$/i;

/** Edits the projects' documents. A shared definition is edited once, or overridden where projects disagree on it. */
export function editProperties(all: readonly ProjectSettings[]): void {
  const documents = new Set(all.flatMap(({ project }) => project.documents));
  const claims = new Map<XmlElement, Claim[]>();
  for (const projectSettings of all) {
    for (const [element, claim] of claimsOf(projectSettings, documents)) {
      const others = claims.get(element);
      if (others) others.push(claim);
      else claims.set(element, [claim]);
    }
  }
  const overrides = new Set<Setting>();
  for (const [element, claimed] of claims) {
    const text = claimed[0]?.text ?? '';
    if (claimed.every((claim) => claim.text === text)) writeValue(element, text);
    else for (const { setting } of claimed) overrides.add(setting);
  }
  for (const { project, settings } of all) {
    for (const setting of settings) {
      if (setting.add || overrides.has(setting)) addProperty(project, setting);
    }
  }
}

function claimsOf(
  { project, settings, literalOnly }: ProjectSettings,
  documents: ReadonlySet<XmlDocument>,
): [XmlElement, Claim][] {
  const planned = new NameMap(settings.map(({ property, value }) => [property, value]));
  const claims: [XmlElement, Claim][] = [];
  const claim = (property: string, setting: Setting): void => {
    for (const { element } of project.definitions(property)) {
      const written = readValue(element);
      const alias = /^\$\(([\w-]+)\)$/.exec(written)?.[1];
      if (
        alias &&
        !literalOnly &&
        !planned.has(alias) &&
        project.isSettled(alias) &&
        onlyFeedsVersions(alias, documents)
      ) {
        planned.set(alias, setting.value);
        claim(alias, setting);
      }
      const expanded = written.replace(/\$\(([\w-]+)\)/g, (whole, name: string) =>
        literalOnly || name.toLowerCase() === property.toLowerCase() ? whole : (planned.get(name) ?? whole),
      );
      const isRight = !/[$@%]\(/.test(expanded) && unescape(expanded) === setting.value;
      claims.push([element, { setting, text: isRight ? written : asText(setting.value) }]);
    }
  };
  for (const setting of settings) claim(setting.property, setting);
  return claims;
}

/** A property of the user's own may hold the version. It is safe to change when nothing else, such as a reference, reads it. */
function onlyFeedsVersions(alias: string, documents: ReadonlySet<XmlDocument>): boolean {
  const mentions = (text: string): number => text.match(new RegExp(`\\$\\(${alias}\\b`, 'gi'))?.length ?? 0;
  return [...documents].every(({ source, root }) => {
    if (mentions(source) === 0) return true;
    return descendants(root).every((element) => {
      const isVersion =
        versionProperty.test(element.name) &&
        element.parent?.kind === 'element' &&
        element.parent.name === 'PropertyGroup';
      const inText = isVersion || element.elements().length > 0 ? 0 : mentions(element.text);
      const inAttributes = element.name === alias ? [] : element.attributes;
      return inText === 0 && inAttributes.every(({ value }) => mentions(value) === 0);
    });
  });
}

/** Escapes only what MSBuild would expand, so that ordinary text stays readable. */
function asText(value: string): string {
  return value.replace(/%(?=[\da-f]{2})|[$@%](?=\()/gi, escape);
}

/** In the first unconditional group after the project's own imports, which might set the property too. */
function addProperty(project: Project, { property, value }: Setting): void {
  const root = project.documents[0]?.root;
  if (!root) return;
  const children = root.elements();
  const isOwnImport = (element: XmlElement): boolean =>
    element.name === 'Import' &&
    !element.attribute('Sdk') &&
    !/\$\(MSBuild(Tools|Bin|Extensions)Path|\$\(VSToolsPath/i.test(element.getAttribute('Project') ?? '');
  const lastRival = children.findLastIndex((child) => descendants(child).some(isOwnImport));
  const group =
    children.slice(lastRival + 1).find((child) => child.name === 'PropertyGroup' && !child.attribute('Condition')) ??
    appendElement(
      root,
      'PropertyGroup',
      children[lastRival] ?? children.findLast((child) => !/\.targets$/i.test(child.getAttribute('Project') ?? '')),
    );
  appendElement(group, property).text = asText(value);
}
