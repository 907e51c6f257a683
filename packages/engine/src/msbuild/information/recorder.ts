import type { Diagnostic } from '../../io/diagnostics';
import type { Log, System } from '../../io/system';
import type { BuildEvent, ProjectRun } from '../execution/events';
import { isShown, type Verbosity } from '../execution/verbosity';
import type { AddedNodes } from './added-nodes';
import type { InformationNode } from './nodes';

/** Builds the tree of one run, from the events of its builds and from what it logs around them. */
export class InformationRecorder {
  readonly root: InformationNode;
  /** Passes everything on to the log that was given, and records it too. */
  readonly log: Log;
  private step: InformationNode;
  private readonly open = new Map<ProjectRun, InformationNode[]>();

  constructor(
    private readonly system: System,
    private readonly hostLog: Log,
    private readonly verbosity: Verbosity,
    private readonly added: AddedNodes,
  ) {
    this.step = this.root = started('build', {}, system.now().getTime());
    this.log = {
      info: (text) => {
        this.add('message', { importance: 'high', text });
        hostLog.info(text);
      },
      report: (diagnostic) => {
        this.add('diagnostic', diagnosticFields(diagnostic));
        hostLog.report(diagnostic);
      },
      debug: (text) => hostLog.debug(text),
      mask: (secret) => hostLog.mask(secret),
      group: (title, work) => hostLog.group(title, work),
    };
  }

  /** Adds a node to the step that is running. */
  add(type: string, fields: Record<string, string>): void {
    this.step.children.push({ type, fields, children: [] });
  }

  /** All that is recorded while `work` runs goes under one node. `work` says whether it succeeded. */
  async inStep(name: string, work: () => Promise<boolean>): Promise<boolean> {
    const step = started('step', { name }, this.system.now().getTime());
    this.root.children.push(step);
    this.step = step;
    let succeeded = false;
    try {
      return (succeeded = await work());
    } finally {
      this.takeAddedNodes(step);
      finish(step, succeeded, this.system.now().getTime());
      this.step = this.root;
    }
  }

  finish(succeeded: boolean): void {
    finish(this.root, succeeded, this.system.now().getTime());
  }

  readonly onEvent = (event: BuildEvent): void => {
    if ('succeeded' in event) {
      const node = this.open.get(event.project)?.pop();
      if (node) finish(node, event.succeeded, event.time);
      if (node && event.kind === 'task-finished') this.takeAddedNodes(node);
      return;
    }
    const node = this.nodeOf(event);
    if (!node) return;
    const holder = event.kind === 'project-started' ? event.project.parent : event.project;
    ((holder && this.open.get(holder)?.at(-1)) ?? this.step).children.push(node);
    if ('time' in event) this.open.set(event.project, [...(this.open.get(event.project) ?? []), node]);
  };

  private nodeOf(event: Exclude<BuildEvent, { succeeded: boolean }>): InformationNode | undefined {
    const leaf = (type: string, fields: Record<string, string>): InformationNode => ({ type, fields, children: [] });
    switch (event.kind) {
      case 'project-started':
        return started('project', { file: event.project.file, targets: event.project.targets.join(';') }, event.time);
      case 'target-started':
        return started('target', { name: event.target }, event.time);
      case 'task-started':
        return started('task', { name: event.task }, event.time);
      case 'diagnostic':
        return leaf('diagnostic', diagnosticFields(event.diagnostic));
      case 'message': {
        const { importance, text } = event;
        return isShown(importance, this.verbosity) ? leaf('message', { importance, text }) : undefined;
      }
      case 'target-skipped':
        return undefined;
    }
  }

  private takeAddedNodes(parent: InformationNode): void {
    const report = (diagnostic: Diagnostic): void => {
      parent.children.push({ type: 'diagnostic', fields: diagnosticFields(diagnostic), children: [] });
      this.hostLog.report(diagnostic);
    };
    for (const node of this.added.take({ report })) parent.children.push(node);
  }
}

function started(type: string, fields: Record<string, string>, time: number): InformationNode {
  return { type, fields: { ...fields, started: new Date(time).toISOString() }, children: [] };
}

function finish({ fields }: InformationNode, succeeded: boolean, time: number): void {
  fields.durationMs = String(Math.max(0, Math.round(time - Date.parse(fields.started ?? ''))));
  fields.result = succeeded ? 'succeeded' : 'failed';
}

function diagnosticFields({ severity, code, message, location }: Diagnostic): Record<string, string> {
  const place = Object.entries(location ?? {}).flatMap(([name, value]) =>
    value ? [[name, String(value)] as const] : [],
  );
  return { severity, code, text: message, ...Object.fromEntries(place) };
}
