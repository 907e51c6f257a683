import type { Action } from '../action';
import { dashed, type Input } from '../inputs';

/** What a CI host's editor should say about an input. */
export function describeForYaml({ kind, description, choices }: Input<unknown>): string {
  if (kind === 'list') return `${description} One entry a line.`;
  if (kind === 'pairs') return `${description} One name=value a line.`;
  return choices ? `${description} One of: ${choices.join(', ')}.` : description;
}

/** The content of action.yml. */
export function githubManifest(action: Action): object {
  const inputs = Object.entries(action.inputs).map(([key, input]) => [
    dashed(key),
    { description: describeForYaml(input), required: input.required ?? false, default: input.default },
  ]);
  const outputs = Object.entries(action.outputs).map(([key, { description }]) => [dashed(key), { description }]);
  return {
    name: `msbuild-ts ${action.name}`,
    description: action.description,
    branding: { icon: action.icon, color: 'purple' },
    inputs: Object.fromEntries(inputs),
    outputs: Object.fromEntries(outputs),
    runs: { using: 'node24', main: 'dist/index.js', post: action.post && 'dist/post.js' },
  };
}
