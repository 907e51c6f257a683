import { fail, formatLocation, Problems, type SourceLocation } from '../../io/diagnostics';
import { readText } from '../../io/text';
import type { HookWishes } from '../dotnet/project-hooks';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import { projectsOf } from './project-closure';
import { declaredKind, isInstalledFile } from './project-kind';
import type { Subject, Workspace } from './workspace';

// The real MSBuild has no global property for one project. Imports can set a property before and after the project's
// files, which comes to the same unless a file both assigns it and then reads it. For such a project the property is
// made global for the whole build, and the imports take it away from the others.

export interface OwnProperties extends Required<Pick<HookWishes, 'projectProperties' | 'reservedProperties'>> {
  readonly globalProperties: ReadonlyNameMap<string>;
}

export function arrangeOwnProperties(subject: Subject, workspace: Workspace): OwnProperties {
  const { selection } = workspace;
  const projects = selection ? projectsOf(subject, workspace) : [];
  const imported = new Map(projects.map((file) => [file, new NameMap(selection?.propertiesOf(file))]));
  const globalProperties = new NameMap(subject.globalProperties);
  const reservedProperties = new NameMap<readonly string[]>();

  for (const name of new NameMap([...imported.values()].flatMap((own) => [...own])).names()) {
    const holders = projects.flatMap((file) => {
      const value = imported.get(file)?.get(name) ?? subject.globalProperties.get(name);
      return value === undefined ? [] : [{ file, value }];
    });
    const readers = holders.flatMap((holder) => {
      const assignment = assignmentThatIsRead(holder.file, name, holder.value, subject, workspace);
      return assignment ? [{ ...holder, assignment }] : [];
    });
    const [first] = readers;
    if (!first) continue;
    const others = projects.filter(
      (file) => !holders.some((holder) => holder.file === file && holder.value === first.value),
    );
    if (readers.some(({ value }) => value !== first.value) || !others.every(takesImportsFirst))
      refuse(name, first.assignment);
    globalProperties.set(name, first.value);
    reservedProperties.set(
      name,
      holders.map(({ file }) => file),
    );
    for (const { file, value } of holders) {
      if (value === first.value) imported.get(file)?.delete(name);
      else imported.get(file)?.set(name, value);
    }
  }
  return {
    globalProperties,
    reservedProperties,
    projectProperties: new Map([...imported].filter(([, own]) => own.size > 0)),
  };
}

/** An assignment in the project's own files that a global property would override, and that a later one reads. */
function assignmentThatIsRead(
  file: string,
  name: string,
  value: string,
  subject: Subject,
  { evaluator, system }: Workspace,
): SourceLocation | undefined {
  const globalProperties = new NameMap(subject.globalProperties).set(name, value);
  const project = new Problems().attempt(() =>
    evaluator.evaluate(file, { globalProperties, recordAssignments: true, stopAfter: 'properties' }),
  );
  const own =
    project?.assignments.filter(
      ({ location }) => location && !isInstalledFile(location.file, project, system.platform),
    ) ?? [];
  const mentions = (text: string): boolean => new RegExp(`\\$\\(\\s*${name}(?![\\w-])`, 'i').test(text);
  const index = own.findIndex(
    (entry) =>
      sameName(entry.name, name) &&
      !entry.conditions.some((condition) => condition.holds === false && mentions(condition.value)),
  );
  const isRead =
    index >= 0 &&
    own
      .slice(index + 1)
      .some(({ text, conditions }) => mentions(text) || conditions.some((condition) => mentions(condition.value)));
  return isRead ? own[index]?.location : undefined;
}

function takesImportsFirst(file: string): boolean {
  return (
    declaredKind(file) === 'sdk' ||
    (new Problems().attempt(() => /Microsoft\.Common\.props/i.test(readText(file).text)) ?? true)
  );
}

function refuse(name: string, assignment: SourceLocation): never {
  const fix = `Add Condition="'$(${name})' == ''" to the assignment at ${formatLocation(assignment)}.`;
  return fail(
    'MTS5330',
    `${name} cannot be given to this project alone, which assigns it and then reads it. ${fix}`,
    assignment,
  );
}
