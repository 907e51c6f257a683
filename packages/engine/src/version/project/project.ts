import { basename, extname } from 'node:path';
import type { EvaluatedProject, PropertyAssignment } from '../../msbuild/evaluation/project';
import { foldName, sameName } from '../../msbuild/model/names';
import { descendants, type XmlDocument, type XmlElement } from '../../xml/nodes';
import type { Field } from '../fields';

/** A property element that can decide the property's value under some configuration. */
export interface Definition {
  readonly element: XmlElement;
  /** Whether it takes effect under every configuration. */
  readonly isCertain: boolean;
}

/** The property that each field comes from in an SDK-style project. */
export const fieldProperties: ReadonlyMap<Field, string> = new Map<Field, string>([
  ['package', 'PackageVersion'],
  ['assembly', 'AssemblyVersion'],
  ['file', 'FileVersion'],
  ['informational', 'InformationalVersion'],
  ['Title', 'AssemblyTitle'],
  ['Description', 'Description'],
  ['Company', 'Company'],
  ['Product', 'Product'],
  ['Copyright', 'Copyright'],
  ['Trademark', 'Trademark'],
]);

export interface ProjectFiles {
  readonly xml: (file: string) => XmlDocument;
  /** Whether the file is the repository's own. */
  readonly isEditable: (file: string) => boolean;
}

/** What version stamping needs to know of an evaluated project. */
export class Project {
  readonly file: string;
  /** A props file that was asked for by name stands for the SDK-style projects that import it. */
  readonly isSdkStyle: boolean;
  private readonly assignments = new Map<string, PropertyAssignment[]>();

  constructor(
    readonly evaluated: EvaluatedProject,
    private readonly files: ProjectFiles,
  ) {
    this.file = evaluated.file;
    this.isSdkStyle = evaluated.sdks.length > 0 || !this.file.toLowerCase().endsWith('proj');
    const firstLate = evaluated.imports.findIndex((file) => sameName(basename(file), 'Directory.Build.targets'));
    const lateFiles = firstLate < 0 || !this.isSdkStyle ? [] : evaluated.imports.slice(firstLate);
    for (const assignment of evaluated.assignments) {
      if (assignment.location && lateFiles.includes(assignment.location.file) && isBeatenBySdk(assignment)) continue;
      const key = foldName(assignment.name);
      this.assignments.set(key, [...(this.assignments.get(key) ?? []), assignment]);
    }
  }

  get packageId(): string {
    return this.value('PackageId') ?? this.value('AssemblyName') ?? basename(this.file, extname(this.file));
  }

  /** The project and the imports that are the repository's own. */
  get documents(): XmlDocument[] {
    return [this.file, ...this.evaluated.imports.filter(this.files.isEditable)].map(this.files.xml);
  }

  winner(name: string): PropertyAssignment | undefined {
    return this.assignments.get(foldName(name))?.findLast(({ outcome }) => outcome === 'applied');
  }

  value(name: string): string | undefined {
    return this.winner(name)?.value?.trim() || undefined;
  }

  /** What the SDK makes of the properties, with its defaults. */
  effective(field: Field): string | undefined {
    const own = this.value(fieldProperties.get(field) ?? '');
    if (own !== undefined) return own;
    if (field === 'file') return this.effective('assembly');
    const suffix = this.value('VersionSuffix');
    const version = this.value('Version') ?? `${this.value('VersionPrefix') ?? '1.0.0'}${suffix ? `-${suffix}` : ''}`;
    if (field === 'assembly') return version.replace(/[-+].*/, '');
    return field === 'package' || field === 'informational' ? version : undefined;
  }

  /** Whether the SDK writes the field from its property; if not, a source file has to hold the attribute. */
  generates(field: Field, attributeName: string | undefined): boolean {
    const isOn = (name: string): boolean => this.value(name)?.toLowerCase() !== 'false';
    if (!this.isSdkStyle || !fieldProperties.has(field)) return false;
    return attributeName === undefined || (isOn('GenerateAssemblyInfo') && isOn(`Generate${attributeName}Attribute`));
  }

  /** The editable definitions from the last unconditional one on; those before it never count. */
  definitions(name: string): Definition[] {
    const all = this.assignments.get(foldName(name)) ?? [];
    const last = all.findLastIndex(({ conditions }) => conditions.every(isFileCheck));
    return all.slice(Math.max(0, last)).flatMap((assignment) => {
      const { location, conditions, outcome } = assignment;
      if (!location || !this.files.isEditable(location.file)) return [];
      const element = descendants(this.files.xml(location.file).root).find(
        (candidate) => sameName(candidate.name, name) && isAt(candidate, location.line, location.column),
      );
      const isCertain = outcome === 'applied' && conditions.every((c) => isFileCheck(c) || isDefaulting(c, name));
      return element ? [{ element, isCertain }] : [];
    });
  }

  isSettled(name: string): boolean {
    return this.definitions(name).some(({ isCertain }) => isCertain);
  }
}

type Condition = PropertyAssignment['conditions'][number];

function isAt({ location }: XmlElement, line: number | undefined, column: number | undefined): boolean {
  return location?.line === line && location?.column === column;
}

/** `Exists(…)` around an import holds for every configuration alike. */
function isFileCheck({ value, holds }: Condition): boolean {
  return holds === true && /^\s*exists\s*\(/i.test(value) && !/\b(and|or|Configuration|Platform)\b/i.test(value);
}

function isDefaulting({ value }: Condition, name: string): boolean {
  return sameName(value.replace(/[\s']/g, ''), `$(${name})==`);
}

/** The SDK has made up Version from its prefix and suffix by the time it imports Directory.Build.targets. */
function isBeatenBySdk({ name, conditions }: PropertyAssignment): boolean {
  if (/^Version(Prefix|Suffix)$/i.test(name)) return true;
  return sameName(name, 'Version') && conditions.some((condition) => isDefaulting(condition, name));
}
