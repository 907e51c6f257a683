import type { Diagnostic } from '../../io/diagnostics';
import type { Evaluator } from '../evaluation/evaluator';
import type { EvaluatedProject } from '../evaluation/project';
import type { ProjectConfiguration } from '../execution/requests';
import { unescape } from '../model/escaping';
import { NameMap, type ReadonlyNameMap } from '../model/names';
import { dependentProjectText, solutionProjectText, solutionPropertiesText, type TargetChoice } from './metaproject';
import { METAPROJECT, projectsToBuild, type Solution, type SolutionView } from './solution';

type Report = (diagnostic: Diagnostic) => void;

/** The solution under the configuration that these properties, and its own imports, select. */
export function viewOf(
  solution: Solution,
  globalProperties: ReadonlyNameMap<string>,
  evaluator: Evaluator,
  platform: NodeJS.Platform,
): SolutionView {
  const text = solutionPropertiesText(solution, platform);
  const options = { text, globalProperties, stopAfter: 'properties', report: () => undefined } as const;
  const { properties } = evaluator.evaluate(solution.file + METAPROJECT, options);
  const valueOf = (name: string): string => unescape(properties.get(name) ?? '');
  return { solution, platform, selected: { configuration: valueOf('Configuration'), platform: valueOf('Platform') } };
}

/** The made-up projects of one solution in a native build. They gain a target for each name that is asked of them. */
export class SolutionProjects {
  private readonly names = new Set<string>();
  private readonly refreshes: (() => void)[] = [];

  constructor(
    private readonly view: SolutionView,
    private readonly evaluator: Evaluator,
    private readonly skipMissing: boolean,
  ) {}

  expect(targets: readonly string[]): void {
    const known = this.names.size;
    for (const target of targets) this.names.add(target);
    if (this.names.size > known) for (const refresh of this.refreshes) refresh();
  }

  openSolution(globalProperties: ReadonlyNameMap<string>, report: Report): EvaluatedProject {
    const configuration = { file: this.view.solution.file + METAPROJECT, globalProperties };
    return this.open(configuration, (choice) => solutionProjectText(this.view, choice), report);
  }

  /** Undefined unless it is the project that waits for the dependencies of one of this solution's. */
  openDependent(configuration: ProjectConfiguration, report: Report): EvaluatedProject | undefined {
    const { solution, selected } = this.view;
    const given = (name: string): string => unescape(configuration.globalProperties.get(name) ?? '');
    const isOurs =
      given('SolutionPath') === solution.file &&
      given('Configuration') === selected.configuration &&
      given('Platform') === selected.platform;
    const entry = projectsToBuild(solution, selected).find(
      ({ project }) => project.file + METAPROJECT === configuration.file,
    );
    return isOurs && entry
      ? this.open(configuration, (choice) => dependentProjectText(this.view, entry, choice), report)
      : undefined;
  }

  private open(
    { file, globalProperties }: ProjectConfiguration,
    textFor: (choice: TargetChoice) => string,
    report: Report,
  ): EvaluatedProject {
    const evaluate = (reporter: Report): EvaluatedProject => {
      const text = textFor({ names: [...this.names], skipMissing: this.skipMissing });
      return this.evaluator.evaluate(file, { text, globalProperties, report: reporter });
    };
    const project = evaluate(report);
    const targets = new NameMap(project.targets);
    this.refreshes.push(() => {
      for (const [name, target] of evaluate(() => undefined).targets) if (!targets.has(name)) targets.set(name, target);
    });
    return { ...project, targets };
  }
}
