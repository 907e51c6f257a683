import { error, warning, type Diagnostic } from '../../io/diagnostics';
import { Evaluator } from '../../msbuild/evaluation/evaluator';
import { sameName } from '../../msbuild/model/names';
import type { System } from '../../io/system';
import { attributeNames, type Field } from '../fields';
import type { StampPlan } from '../plan';
import type { Wanted } from '../wanted';
import { fieldProperties, Project } from './project';
import { editProperties } from './property-edits';
import { sameValue, settingsFor, type Values } from './settings';

export type LoadProject = (file: string, stopAfter: 'properties' | 'items') => Project;

/** Loads projects as the plan's documents stand now. It reads the repository's files alone, so it needs no SDK. */
export function projectLoader(plan: StampPlan, system: System, isEditable: (file: string) => boolean): LoadProject {
  const evaluator = new Evaluator({
    system,
    ownFilesOnly: true,
    readDocument: plan.xml,
    report: (diagnostic) => diagnostic.severity === 'notice' && plan.note(diagnostic),
  });
  return (file, stopAfter) =>
    new Project(evaluator.evaluate(file, { stopAfter, recordAssignments: true }), { xml: plan.xml, isEditable });
}

interface Stamping {
  readonly project: Project;
  readonly values: Values;
  /** The fields that the last evaluation found not to have their value. */
  readonly missed: ReadonlySet<Field>;
}

/** Stamps each value where it takes effect, and evaluates again to confirm it. */
export function stampProjects(
  wanted: ReadonlyMap<Project, Wanted>,
  plan: StampPlan,
  newLoader: () => LoadProject,
): void {
  const first = [...wanted].map(([project, fields]) => ({
    project,
    values: valuesFor(project, fields, plan),
    missed: new Set<Field>(),
  }));
  let stampings = editAndConfirm(first, plan, newLoader);
  // References and derived values are kept where they look right; where that proved wrong, values are written out.
  if (stampings.some(({ missed }) => missed.size > 0)) stampings = editAndConfirm(stampings, plan, newLoader);
  for (const { project, values, missed } of stampings) {
    for (const [field, value] of values) {
      if (missed.has(field)) plan.problems.add(whyMissed(project, field, value));
      else if (project.generates(field, attributeNames.get(field))) plan.stamped(project.file, field, value);
    }
  }
  for (const project of wanted.keys()) for (const found of overriddenInBuild(project)) plan.note(found);
}

function valuesFor(project: Project, wanted: Wanted, plan: StampPlan): Values {
  const values = new Map<Field, string>();
  for (const [field, { replace }] of wanted) {
    const location = project.winner(fieldProperties.get(field) ?? '')?.location ?? { file: project.file };
    const current =
      (field === 'file' && !project.isSdkStyle && project.value('ApplicationVersion')) || project.effective(field);
    plan.problems.attempt(() => values.set(field, replace(current, location)));
  }
  return values;
}

function editAndConfirm(stampings: readonly Stamping[], plan: StampPlan, newLoader: () => LoadProject): Stamping[] {
  const all = stampings.map(({ project, values, missed }) => ({
    project,
    settings: settingsFor(project, values, missed),
    literalOnly: missed.size > 0,
  }));
  for (const { project, settings } of all) {
    const clickOnce = settings.find(({ property }) => property === 'ApplicationVersion');
    if (clickOnce) plan.stamped(project.file, 'file', clickOnce.value);
  }
  editProperties(all);
  plan.reparseEdited();
  const load = newLoader();
  return stampings.map(({ project: before, values }) => {
    const project = load(before.file, 'properties');
    const isMissed = ([field, value]: [Field, string]): boolean =>
      project.generates(field, attributeNames.get(field)) && !sameValue(field, project.effective(field), value);
    return { project, values, missed: new Set([...values].filter(isMissed).map(([field]) => field)) };
  });
}

function whyMissed(project: Project, field: Field, value: string): Diagnostic {
  const property = fieldProperties.get(field) ?? field;
  const winner = project.winner(property);
  const message =
    `${property} of ${project.packageId} would be '${project.effective(field) ?? ''}', not '${value}': this definition comes last, ` +
    'and is outside the repository or shared with projects that take another value. ' +
    `Give it the condition '$(${property})' == '', or move it to Directory.Build.props.`;
  return error('MTS1050', message, winner?.location ?? { file: project.file });
}

const versioningPackages = ['MinVer', 'Nerdbank.GitVersioning', 'GitVersion.MsBuild', 'GitVersionTask'];

/** What sets the version while the project builds, which evaluation cannot see. */
function overriddenInBuild(project: Project): Diagnostic[] {
  const references = ['PackageReference', 'GlobalPackageReference'].flatMap((type) =>
    project.evaluated.items.get(type),
  );
  const packages = versioningPackages.filter((name) => references.some(({ spec }) => sameName(spec, name)));
  const inTargets = project.documents
    .flatMap(({ root }) => root.elements('Target').flatMap((target) => target.elements('PropertyGroup')))
    .flatMap((group) => group.elements())
    .filter(({ name }) => /^(Package|Assembly|File|Informational)?Version$/i.test(name));
  return [
    ...packages.map((name) =>
      warning('MTS1051', `${name} sets the versions during the build, over any stamp. Turn it off for this build.`, {
        file: project.file,
      }),
    ),
    ...inTargets.map(({ name, location }) =>
      warning(
        'MTS1051',
        `If this target runs, it sets ${name} over the stamp. Give it a condition, or remove it.`,
        location,
      ),
    ),
  ];
}
