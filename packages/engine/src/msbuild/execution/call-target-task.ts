import { error } from '../../io/diagnostics';
import { escape } from '../model/escaping';
import type { Item } from '../model/item';
import { flag, items, output, texts } from './parameters';
import { defineTask, type TaskContext } from './task';

export const callTarget = defineTask({
  name: 'CallTarget',
  parameters: { Targets: texts, RunEachTargetSeparately: flag, UseResultsCache: flag, TargetOutputs: output(items) },
  async run({ Targets, RunEachTargetSeparately }, context) {
    const outputs: Item[][] = [];
    const successes: boolean[] = [];
    for (const names of RunEachTargetSeparately ? Targets.map((name) => [name]) : [Targets]) {
      const results = await context.engine.callTargets(names, context.location, context.onError);
      const succeeded = results.every(({ outcome }) => outcome !== 'failure');
      if (succeeded) outputs.push(...results.map((result, index) => fromTarget(result.items, names[index] ?? '')));
      successes.push(succeeded);
    }
    if (successes.includes(false)) failAfterBuilds(context, successes.at(-1) === true);
    return { TargetOutputs: outputs.flat() };
  },
});

function fromTarget(returned: readonly Item[], target: string): Item[] {
  const copies = returned.map((item) => item.copy());
  for (const item of copies)
    if (!item.get('MSBuildSourceTargetName')) item.setEscaped('MSBuildSourceTargetName', escape(target));
  return copies;
}

/** A failed build has logged its own errors. The task adds one only when a later build hid that by succeeding. */
export function failAfterBuilds({ declareResult, hasErrors, report }: TaskContext, lastSucceeded: boolean): void {
  if (lastSucceeded && !hasErrors())
    report(error('MSB4181', 'One of the builds of this task failed. See its error above.'));
  declareResult(false);
}
