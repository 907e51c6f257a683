import { foldName } from '../model/names';
import type { ProjectRun } from './events';
import type { ProjectRequest } from './requests';
import type { Turns } from './turns';

/** A request while it runs: which turns it holds, and for whom it waits. */
export class RequestRun {
  readonly project: ProjectRun;
  private readonly blockers = new Set<RequestRun>();
  private held: readonly Turns[] = [];

  constructor(
    readonly request: ProjectRequest,
    /** Of the project and its global properties. */
    readonly key: string,
    readonly parent: RequestRun | undefined,
  ) {
    this.project = { file: request.file, targets: request.targets, parent: parent?.project ?? request.parent };
  }

  get ancestors(): RequestRun[] {
    const ancestors: RequestRun[] = [];
    for (let run = this.parent; run; run = run.parent) ancestors.push(run);
    return ancestors;
  }

  /** The same targets in any order. As in MSBuild, a name that the earlier request gives twice counts twice. */
  repeats({ key, request: { targets } }: RequestRun): boolean {
    const wanted = new Set(this.request.targets.map(foldName));
    return key === this.key && targets.length === wanted.size && targets.every((name) => wanted.has(foldName(name)));
  }

  async holding<T>(turns: readonly Turns[], work: () => Promise<T>): Promise<T> {
    this.held = turns;
    await this.takeTurns();
    try {
      return await work();
    } finally {
      this.releaseTurns();
    }
  }

  /** Lets others work until `wait` is over. */
  async blockedBy<T>(blockers: readonly RequestRun[], wait: () => Promise<T>): Promise<T> {
    for (const blocker of blockers) this.blockers.add(blocker);
    this.releaseTurns();
    try {
      return await wait();
    } finally {
      this.blockers.clear();
      await this.takeTurns();
    }
  }

  waitsFor(other: RequestRun): boolean {
    const reached = new Set<RequestRun>([this]);
    for (const run of reached) for (const blocker of run.blockers) reached.add(blocker);
    return reached.has(other);
  }

  private async takeTurns(): Promise<void> {
    for (const turns of this.held) await turns.take();
  }

  private releaseTurns(): void {
    for (const turns of this.held) turns.release();
  }
}
