import type { ProjectRun } from './events';
import type { Turns } from './turns';

/** A request while it runs: which turns it holds, and for whom it waits. */
export class RequestRun {
  private readonly blockers = new Set<RequestRun>();
  private held: readonly Turns[] = [];

  constructor(
    readonly project: ProjectRun,
    /** Of the project and its global properties. */
    readonly key: string,
    readonly parent: RequestRun | undefined,
  ) {}

  /** Itself, then those that asked for it. */
  get lineage(): RequestRun[] {
    const lineage: RequestRun[] = [this];
    for (let run = this.parent; run; run = run.parent) lineage.push(run);
    return lineage;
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
