import type { Item } from '../model/item';
import { flag, items, output, texts } from './parameters';
import { defineTask } from './task';

export const callTarget = defineTask({
  name: 'CallTarget',
  parameters: { Targets: texts, RunEachTargetSeparately: flag, UseResultsCache: flag, TargetOutputs: output(items) },
  async run({ Targets, RunEachTargetSeparately }, { engine, location, onError, declareResult }) {
    let outputs: Item[] = [];
    for (const names of RunEachTargetSeparately ? Targets.map((name) => [name]) : [Targets]) {
      const results = await engine.callTargets(names, location, onError);
      if (results.some(({ outcome }) => outcome === 'failure')) declareResult(false);
      else outputs = outputs.concat(results.flatMap((result) => result.items));
    }
    return { TargetOutputs: outputs };
  },
});
