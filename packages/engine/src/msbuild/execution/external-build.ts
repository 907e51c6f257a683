import { foldName, NameMap } from '../model/names';
import type { ExternalProject, ProjectRequest, ProjectResult, TargetResult } from './requests';
import { Turns } from './turns';

/** Keeps the answers of a project that is built elsewhere, so that what was asked for once is not built again. */
export class ExternalBuild {
  readonly turns = new Turns(1);
  private readonly answers = new Map<string, ProjectResult>();
  private readonly finished = new NameMap<TargetResult>();

  constructor(private readonly project: ExternalProject) {}

  async run(request: ProjectRequest): Promise<ProjectResult> {
    const key = `${foldName(request.targets.join(';'))}|${request.skipNonexistentTargets ?? false}`;
    const answer = this.answers.get(key) ?? this.fromFinished(request.targets) ?? (await this.project.build(request));
    this.answers.set(key, answer);
    if (answer.succeeded) for (const [name, result] of answer.targets) this.finished.set(name, result);
    return answer;
  }

  private fromFinished(names: readonly string[]): ProjectResult | undefined {
    const targets = new NameMap<TargetResult>();
    for (const name of names) {
      const result = this.finished.get(name);
      if (result?.outcome !== 'success') return undefined;
      targets.set(name, result);
    }
    return names.length > 0 ? { succeeded: true, targets } : undefined;
  }
}
