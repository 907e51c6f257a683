import { Problems, type Diagnostic } from '../../io/diagnostics';
import { NameMap } from '../model/names';
import { projectsOf } from './project-closure';
import { Selection } from './selection';
import { knowsItsProjects, Workspace, type Subject } from './workspace';

/** The names in `excludeProjects` and `projectProperties` that fit no project of the run. */
export async function unmatchedNames(
  entry: Subject,
  selection: Selection,
  workspace: Workspace,
): Promise<Diagnostic[]> {
  const { request, context, system } = workspace;
  meetProjects(entry, selection, workspace);
  for (const file of selection.unmatched().length > 0 ? (request.siblings ?? []) : []) {
    const theirs = new Selection(request, system);
    const other = new Workspace(request, context, theirs, undefined);
    const globalProperties = new NameMap(request.properties);
    const sibling = await new Problems().attemptAsync(() => other.inspect({ file, globalProperties }));
    // A script may yet build the project, and speaks for itself once it has run.
    if (!sibling || (!knowsItsProjects(sibling) && knowsItsProjects(entry))) return [];
    meetProjects(sibling, theirs, other);
    selection.adopt(theirs);
  }
  const severity = knowsItsProjects(entry) ? 'error' : 'warning';
  return selection.unmatched().map((diagnostic) => ({ ...diagnostic, severity }));
}

function meetProjects(subject: Subject, selection: Selection, workspace: Workspace): void {
  if (knowsItsProjects(subject)) for (const file of projectsOf(subject, workspace)) selection.propertiesOf(file);
}
