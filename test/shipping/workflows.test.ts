import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { dashed } from '@msbuild-ts/host/inputs';
import { azureTaskName } from '@msbuild-ts/host/manifests/azure';
import { parse, stringify } from 'yaml';
import { actionNames, loadAction } from '../../scripts/build/repository';
import { stepsOf } from '../../scripts/example/workflow';
import { repositoryRoot, tempFolder, textOf } from '../support/folders';
import { runTool } from '../support/tools';
import { repositoryFiles } from './repository-files';

const actions = [];
for (const name of actionNames) actions.push(await loadAction(name));

const yamlTexts = repositoryFiles(/\.(md|yml)$/)
  .filter((file) => !file.endsWith('action.yml'))
  .flatMap((file) => {
    const text = textOf(repositoryRoot, file);
    const blocks = file.endsWith('.yml')
      ? [text]
      : [...text.matchAll(/^```ya?ml\n([^]*?)^```/gm)].map((match) => match[1]);
    return blocks.map((block, index) => ({ name: `${file} (${index + 1})`, block }));
  });
const isAzure = ({ block }) => /^\s*- (task|script|checkout):/m.test(block);

/** A page may show only steps, or only jobs. */
function wholeWorkflow(block) {
  const shown = parse(block);
  if (shown.on) return block;
  const job = Array.isArray(shown) ? { steps: shown } : shown;
  return stringify({
    on: 'push',
    ...(shown.jobs ? shown : { jobs: { example: { 'runs-on': 'ubuntu-latest', ...job } } }),
  });
}

const workflows = yamlTexts
  .filter((text) => !isAzure(text))
  .map(({ name, block }) => ({ name, content: wholeWorkflow(block) }));

test("GitHub's own parser accepts every workflow in the repository and the docs", () => {
  const file = join(
    tempFolder({
      'all.json': JSON.stringify([...workflows, { name: 'wrong', content: 'on: push\njobs: { a: { step: [] } }' }]),
    }),
    'all.json',
  );
  const refused = JSON.parse(
    runTool(repositoryRoot, process.execPath, ['--import', 'tsx', 'test/shipping/parse-workflows.ts', file]),
  );
  expect(workflows.length).toBeGreaterThan(5);
  expect(refused).toEqual({ wrong: expect.any(Array) });
});

test.each(workflows)('$name uses only declared actions, inputs and outputs', ({ content }) => {
  for (const step of stepsOf(content)) {
    const { inputs, outputs } = actions.find(({ name }) => name === step.action);
    const read = [...content.matchAll(new RegExp(`steps\\.${step.id}\\.outputs\\.([\\w-]+)`, 'g'))].map(
      (match) => match[1],
    );
    expect(Object.keys(inputs).map(dashed)).toEqual(expect.arrayContaining(Object.keys(step.inputs)));
    expect(Object.keys(outputs).map(dashed)).toEqual(expect.arrayContaining(read));
  }
  expect(stepsOf(content).length).toBe(content.match(/uses: .*msbuild-ts\//g)?.length ?? 0);
});

test('every Azure pipeline uses only declared inputs', () => {
  const tasksIn = (node) =>
    node?.task ? [node] : Object.values(typeof node === 'object' ? (node ?? {}) : {}).flatMap(tasksIn);
  const tasks = yamlTexts.filter(isAzure).flatMap(({ block }) => tasksIn(parse(block)));
  const ours = tasks.flatMap(({ task, inputs }) =>
    actions.filter((action) => `${azureTaskName(action)}@1` === task).map((action) => ({ action, inputs })),
  );
  expect(ours.length).toBe(tasks.length);
  for (const { action, inputs } of ours)
    expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
});
