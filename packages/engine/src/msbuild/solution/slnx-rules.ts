import { fail } from '../../io/diagnostics';
import type { XmlElement } from '../../xml/nodes';
import { sameName } from '../model/names';
import { projectPlatform, type Configuration, type ProjectConfiguration } from './solution';

// A .slnx lists only where a project departs from its type's defaults. The last rule that fits wins.

export interface Rule {
  readonly dimension: 'BuildType' | 'Platform' | 'Build';
  /** The solution's configuration and platform that it is for; absent for all. */
  readonly configuration?: string;
  readonly platform?: string;
  readonly value: string;
}

interface ProjectType {
  readonly keys: readonly string[];
  readonly rules: readonly Rule[];
}

const NOT_BUILT: Rule = { dimension: 'Build', value: 'false' };

/** Keys are type names, file extensions and type ids, in lower case. */
const KNOWN_TYPES: readonly ProjectType[] = [
  {
    rules: [{ dimension: 'Platform', value: 'AnyCPU' }],
    keys: [
      ...['c#', 'common c#', '.csproj', 'fae04ec0-301f-11d3-bf4b-00c04f79efbc', '9a19103f-16f7-4668-be54-9a1e7a4f7556'],
      ...['vb', 'common vb', '.vbproj', 'f184b08f-c81c-45f6-a57f-5abd9991f28f', '778dae3c-4631-46ea-aa77-85c1314464d9'],
      ...['f#', 'common f#', '.fsproj', 'f2a71f9b-5d33-465a-a702-920d77279786', '6ec3ee1d-3c4e-46dd-8f32-0cc8e7565705'],
      ...['website', '.webproj', 'e24c65dc-7377-472b-9aba-bc803b73c61a'],
    ],
  },
  {
    rules: [
      { dimension: 'Platform', platform: 'AnyCPU', value: 'x64' },
      { dimension: 'Platform', platform: 'x86', value: 'Win32' },
    ],
    keys: ['vc', '.vcxproj', '8bc9ceb8-8b4a-11d0-8d11-00a0c91bc942'],
  },
  { rules: [{ dimension: 'Platform', value: '?' }], keys: ['ssrs', '.rptproj'] },
  {
    rules: [NOT_BUILT],
    keys: [
      ...['.ccproj', '.dcproj', '.deployproj', '.esproj', '.exe', '.njsproj', '.sfproj', '.shproj', '.sqlproj'],
      ...['.usqldbproj', '.usqlproj', '.vcxitems', '.vsproj', '.wixproj'],
      ...['cloud computing', 'deploy', 'docker', 'exe', 'fabric', 'installer', 'javascript', 'node.js', 'shared'],
      ...['sql', 'u-sql', 'u-sql-db', 'wix'],
    ],
  },
];

/** The rules of a project's type, then its own. `types` are the solution's `ProjectType` elements. */
export function rulesOf(project: XmlElement, extension: string, types: readonly XmlElement[]): Rule[] {
  const declared = project.getAttribute('Type');
  const byDeclaredType = declared ? typeRules(declared, types, new Set()) : undefined;
  // A type id that nobody describes is allowed, and has no defaults.
  const inherited = byDeclaredType ?? (declared && isGuid(declared) ? [] : typeRules(extension, types, new Set()));
  if (!inherited) {
    const advice = 'Add Type="C#", or the name or id of another project type.';
    fail('MSB4025', `The type of '${project.getAttribute('Path') ?? ''}' is not known. ${advice}`, project.location);
  }
  return [...inherited, ...ownRules(project)];
}

/** Undefined when the project has no configuration there, which the file writes as `?`. */
export function applyRules(rules: readonly Rule[], solution: Configuration): ProjectConfiguration | undefined {
  const fits = ({ configuration, platform }: Rule): boolean =>
    (configuration === undefined || sameName(configuration, solution.configuration)) &&
    (platform === undefined || sameName(projectPlatform(platform), projectPlatform(solution.platform)));
  const valueOf = (dimension: Rule['dimension'], otherwise: string): string => {
    const value = rules.findLast((rule) => rule.dimension === dimension && fits(rule))?.value;
    return !value || value === '*' ? otherwise : value;
  };
  const configuration = valueOf('BuildType', solution.configuration);
  const platform = projectPlatform(valueOf('Platform', solution.platform));
  if (configuration === '?' || platform === '?') return undefined;
  return { configuration, platform, build: !sameName(valueOf('Build', 'true'), 'false') };
}

function typeRules(written: string, types: readonly XmlElement[], seen: Set<XmlElement>): readonly Rule[] | undefined {
  const key = typeKey(written);
  const custom = types.find((type) => !seen.has(type) && keysOf(type).includes(key));
  if (!custom) return KNOWN_TYPES.find(({ keys }) => keys.includes(key))?.rules;
  const base = custom.getAttribute('BasedOn');
  const inherited = base ? typeRules(base, types, seen.add(custom)) : [];
  if (!inherited) fail('MSB4025', `BasedOn="${base ?? ''}" names no type, or leads back to this one.`, custom.location);
  const isOff = (attribute: string): boolean => sameName(custom.getAttribute(attribute) ?? '', 'false');
  if (isOff('IsBuildable')) return [...inherited, NOT_BUILT];
  const noPlatform: Rule[] = isOff('SupportsPlatform') ? [{ dimension: 'Platform', value: '?' }] : [];
  return [...inherited, ...noPlatform, ...ownRules(custom)];
}

function keysOf(type: XmlElement): string[] {
  const extension = type.getAttribute('Extension')?.replace(/^\.?/, '.');
  return [type.getAttribute('Name'), type.getAttribute('TypeId'), extension].flatMap((key) =>
    key ? typeKey(key) : [],
  );
}

function typeKey(written: string): string {
  return written.toLowerCase().replace(/^\{(.*)\}$/, '$1');
}

function isGuid(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(typeKey(text));
}

function ownRules(owner: XmlElement): Rule[] {
  return (['BuildType', 'Platform', 'Build'] as const).flatMap((dimension) =>
    owner.elements(dimension).map((element): Rule => {
      const [configuration, platform] = (element.getAttribute('Solution') ?? '')
        .split('|')
        .map((part) => (part === '' || part === '*' ? undefined : part));
      return { dimension, configuration, platform, value: element.getAttribute('Project') ?? '' };
    }),
  );
}
