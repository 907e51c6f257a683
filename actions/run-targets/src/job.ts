import { DiagnosticError } from '@msbuild-ts/engine/io/diagnostics';
import type { Log, System } from '@msbuild-ts/engine/io/system';
import { AddedNodes, addedNodesVariable } from '@msbuild-ts/engine/msbuild/information/added-nodes';
import { InformationRecorder } from '@msbuild-ts/engine/msbuild/information/recorder';
import type { ActionContext } from '@msbuild-ts/host/action';
import { join } from 'node:path';
import type { outputs, Settings } from './inputs';

export type Context = ActionContext<typeof outputs>;

/** What the steps of one run share. */
export class Job {
  readonly recorder: InformationRecorder;
  readonly log: Log;
  readonly setOutputs: Context['setOutputs'];
  /** Steps add to its environment, for the builds and scripts after them. */
  system: System;

  /** `scratch` is a folder that is removed at the end. */
  constructor(
    readonly settings: Settings,
    readonly scratch: string,
    context: Context,
  ) {
    const added = new AddedNodes(join(scratch, 'nodes.jsonl'));
    this.recorder = new InformationRecorder(context.system, context.log, settings.verbosity, added);
    this.log = this.recorder.log;
    this.setOutputs = context.setOutputs;
    this.system = { ...context.system, env: { ...context.system.env, [addedNodesVariable]: added.file } };
  }

  /** Runs one step, logs why it failed if it did, and returns whether it succeeded. */
  step(name: string, work: () => Promise<boolean> | Promise<void>): Promise<boolean> {
    return this.recorder.inStep(name, async () => {
      try {
        return (await work()) !== false;
      } catch (cause) {
        if (!(cause instanceof DiagnosticError)) throw cause;
        for (const diagnostic of cause.diagnostics) this.log.report(diagnostic);
        return false;
      }
    });
  }
}
