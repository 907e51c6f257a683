import { error, type Diagnostic } from '../../io/diagnostics';
import type { EvaluatedProject } from '../evaluation/project';
import type { NameMap } from '../model/names';

/** Takes out the answers that depend on an SDK that was not read, and gives an error for each. */
export function removeUnknown(
  answers: { properties: NameMap<unknown>; items: NameMap<unknown> },
  { unknown, file }: EvaluatedProject,
): Diagnostic[] {
  const sdks = [...new Set(unknown.missing.map(({ name }) => `'${name}'`))].join(', ');
  const remove = (table: NameMap<unknown>, sign: string, isUnknown: (name: string) => boolean): Diagnostic[] =>
    table
      .names()
      .filter(isUnknown)
      .map((name) => {
        table.delete(name);
        return error(
          'MTS5305',
          `${sign}(${name}) is unknown: it depends on ${sdks}. ${unknown.missing[0]?.reason ?? ''}`,
          { file },
        );
      });
  return [
    ...remove(answers.properties, '$', (name) => unknown.hasProperty(name)),
    ...remove(answers.items, '@', (type) => unknown.hasItemType(type)),
  ];
}
