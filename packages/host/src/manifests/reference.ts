import type { Action } from '../action';
import { dashed, type Input } from '../inputs';
import { describeForYaml } from './github';

/** Markdown's signs are escaped, except in a code span, where a backslash would show. */
const cell = (text: string): string =>
  text.replace(/`[^`|]*`|[|<*$\\]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function defaultOf(input: Input<unknown>): string {
  if (input.required) return 'required';
  return input.default === undefined ? '' : `\`${input.default}\``;
}

/** The tables of inputs and outputs for an action's README. */
export function referenceTables(action: Action): string {
  return [
    '| Input | Default | Meaning |',
    '| --- | --- | --- |',
    ...Object.entries(action.inputs).map(
      ([key, input]) => `| \`${dashed(key)}\` | ${defaultOf(input)} | ${cell(describeForYaml(input))} |`,
    ),
    '',
    '| Output | Meaning |',
    '| --- | --- |',
    ...Object.entries(action.outputs).map(([key, { description }]) => `| \`${dashed(key)}\` | ${cell(description)} |`),
  ].join('\n');
}
