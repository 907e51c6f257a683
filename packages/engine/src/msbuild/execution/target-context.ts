import type { TaskElement } from '../syntax/tree';
import type { ProjectRun } from './events';
import type { Reporter } from './reporter';
import type { Surroundings } from './scopes';
import type { Engine, Task } from './task';

/** What the steps of one running target share. */
export interface TargetContext extends Surroundings {
  readonly place: { readonly project: ProjectRun; readonly target: string };
  readonly reporter: Reporter;
  readonly engine: Engine;
  readonly mask: (secret: string) => void;
  checkCancellation(): Promise<void>;
  findTask(element: TaskElement): Promise<Task>;
}
