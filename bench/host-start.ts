import { join } from 'node:path';
import { dashed } from '@msbuild-ts/host/inputs';
import { root } from '../scripts/build/repository';
import { samples } from '../test/hosts/samples';
import { median, run } from './measure';
import { put, times } from './row';

const variables = (inputs: object, spell: (key: string) => string): Record<string, string> =>
  Object.fromEntries(
    Object.entries(inputs).map(([key, value]) => [`INPUT_${spell(key).toUpperCase()}`, String(value)]),
  );

/** The seconds that each action's own bundle takes for a dry run of a tiny job, on each host. */
export function hostStarts(scratch: string, runs: number): string[][] {
  return Object.entries(samples).map(([name, sample]) => {
    const folder = join(scratch, name);
    for (const [file, content] of Object.entries({ ...sample.files, output: '', summary: '' }))
      put(folder, file, content as string);
    const inputs = { ...sample.inputs, dryRun: 'true' };
    const flags = Object.entries(inputs).map(([key, value]) => `--${dashed(key)}=${value}`);
    const time = (args: string[], env: Record<string, string>): string => {
      const command = [process.execPath, join(root, 'actions', name, 'dist/index.js'), ...args] as const;
      return median(times(runs, () => run(command, folder, env).seconds)).toFixed(3);
    };
    return [
      name,
      time(flags, {}),
      time([], {
        GITHUB_ACTIONS: 'true',
        GITHUB_OUTPUT: 'output',
        GITHUB_STEP_SUMMARY: 'summary',
        ...variables(inputs, dashed),
      }),
      time([], { TF_BUILD: 'True', AGENT_TEMPDIRECTORY: folder, ...variables(inputs, String) }),
    ];
  });
}
