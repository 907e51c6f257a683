import { attributeNames, type Field } from '../fields';
import { isClickOnceVersion } from '../manifests/manifests';
import { fourParts, splitVersion } from '../pattern';
import { fieldProperties, type Project } from './project';

/** A value for every definition of a property. */
export interface Setting {
  readonly property: string;
  readonly value: string;
  /** The project needs a definition that it does not have. */
  readonly add: boolean;
}

export type Values = ReadonlyMap<Field, string>;

/** The runtime stores four numbers, so 1.2.3 and 1.2.3.0 are one version. */
export function sameValue(field: Field, a: string | undefined, b: string): boolean {
  if (field !== 'assembly' && field !== 'file') return (a ?? '') === b.trim();
  return a !== undefined && fourParts(a).join() === fourParts(b).join();
}

/**
 * The properties to set so that the project gives these values: those that it already uses, and a new one only where
 * the SDK would derive another value. Fields in `pinned` get their own property whatever would be derived.
 */
export function settingsFor(project: Project, values: Values, pinned: ReadonlySet<Field>): Setting[] {
  const settings = versionFamily(project, values);
  const version = settings.length > 0 ? values.get('package') : undefined;
  const derived = new Map<Field, string | undefined>([
    ['package', version],
    ['informational', version],
    ['assembly', version],
    ['file', values.get('assembly')],
  ]);
  for (const [field, value] of values) {
    const property = fieldProperties.get(field);
    // In a classic project, properties such as Description and Product belong to ClickOnce.
    if (!property || (!project.isSdkStyle && !derived.has(field))) continue;
    const isDerived = !pinned.has(field) && derived.has(field) && sameValue(field, derived.get(field), value);
    const add = project.generates(field, attributeNames.get(field)) && !isDerived && !project.isSettled(property);
    settings.push({ property, value, add });
  }
  const fileVersion = values.get('file');
  if (
    fileVersion &&
    project.definitions('ApplicationVersion').some(({ element }) => isClickOnceVersion(element.text))
  ) {
    settings.push({ property: 'ApplicationVersion', value: fourParts(fileVersion).join('.'), add: false });
  }
  return settings;
}

/** Version, or its prefix and suffix, from which the SDK derives every other version. */
function versionFamily(project: Project, values: Values): Setting[] {
  const version = values.get('package');
  if (version === undefined) return [];
  const packageStandsAlone =
    project.isSettled('PackageVersion') &&
    project.definitions('PackageVersion').every(({ element }) => !/\$\(Version/i.test(element.text));
  if (packageStandsAlone && !values.has('assembly')) return [];
  const { numbers, labels } = splitVersion(version);
  const needsOne = project.isSdkStyle && !project.isSettled('Version');
  const byPrefix = project.isSettled('VersionPrefix') && !labels.startsWith('+');
  const suffix = labels.startsWith('-') ? labels.slice(1) : '';
  return [
    { property: 'Version', value: version, add: needsOne && !byPrefix },
    { property: 'VersionPrefix', value: numbers, add: false },
    {
      property: 'VersionSuffix',
      value: suffix,
      add: needsOne && byPrefix && suffix !== '' && !project.isSettled('VersionSuffix'),
    },
  ];
}
