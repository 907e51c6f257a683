import { spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { dashed } from '@msbuild-ts/host/inputs';
import { parse } from 'yaml';
import { repositoryRoot, tempFolder, textOf } from './folders';
import { toolEnvironment } from './tools';

// These start an action as the runners do, from its manifest, and read its answer by their protocols.

export const commandBundle = join(repositoryRoot, 'dist/cli/index.js');

interface Options {
  env?: Record<string, string>;
  node?: string;
  post?: boolean;
}

export function runChild(program: string, args: string[], cwd: string, env: Record<string, string> = {}) {
  const child = spawn(program, args, { cwd, env: { ...toolEnvironment, ...env } });
  const text = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].setEncoding('utf8').on('data', (chunk) => (text[stream] += chunk));
  return new Promise<{ exitCode: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (exitCode) => resolve({ exitCode, ...text }));
  });
}

/** An action's manifests and bundle, in a folder with no node_modules above it. */
export function installedAction(name: string) {
  const folder = tempFolder();
  for (const file of ['action.yml', 'task.json', 'dist'])
    cpSync(join(repositoryRoot, 'actions', name, file), join(folder, file), { recursive: true });
  return folder;
}

/** Inputs or outputs as GitHub spells them. */
export const withDashes = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [dashed(key), value]));

function inputVariables(defaults: Record<string, string>, inputs: Record<string, string>) {
  const unknown = Object.keys(inputs).filter((name) => !(name in defaults));
  if (unknown.length > 0) throw new Error(`The manifest has no input ${unknown.join(', ')}`);
  return Object.fromEntries(
    Object.entries({ ...defaults, ...inputs }).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]),
  );
}

export async function runOnGitHub(
  actionFolder: string,
  workspace: string,
  inputs: Record<string, string>,
  options: Options = {},
) {
  const manifest = parse(textOf(actionFolder, 'action.yml'));
  const defaults = Object.fromEntries(
    Object.entries(manifest.inputs).map(([name, input]) => [name, input.default ?? '']),
  );
  const temp = tempFolder({ output: '', summary: '', state: '' });
  const result = await runChild(
    options.node ?? process.execPath,
    [join(actionFolder, manifest.runs[options.post ? 'post' : 'main'])],
    workspace,
    {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: workspace,
      GITHUB_OUTPUT: join(temp, 'output'),
      GITHUB_STEP_SUMMARY: join(temp, 'summary'),
      GITHUB_STATE: join(temp, 'state'),
      RUNNER_TEMP: temp,
      ...inputVariables(defaults, inputs),
      ...options.env,
    },
  );
  const pairsIn = (file: string) =>
    Object.fromEntries(
      [...textOf(temp, file).matchAll(/^(.+)<<(.+)\r?\n([^]*?)\r?\n\2/gm)].map(([, name, , value]) => [name, value]),
    );
  const commands = result.stdout.split(/[\r\n]+/).filter((line) => /^\s*::|##\[/.test(line));
  return {
    ...result,
    commands,
    errors: commands.filter((line) => line.startsWith('::error')),
    outputs: pairsIn('output'),
    summary: textOf(temp, 'summary'),
    postEnv: Object.fromEntries(Object.entries(pairsIn('state')).map(([name, value]) => [`STATE_${name}`, value])),
  };
}

export async function runOnAzure(
  taskFolder: string,
  sources: string,
  inputs: Record<string, string>,
  options: Options = {},
) {
  const manifest = JSON.parse(textOf(taskFolder, 'task.json'));
  const defaults = Object.fromEntries(manifest.inputs.map(({ name, defaultValue }) => [name, defaultValue]));
  const { target } = manifest[options.post ? 'postjobexecution' : 'execution'].Node20_1;
  const result = await runChild(options.node ?? process.execPath, [join(taskFolder, target)], sources, {
    TF_BUILD: 'True',
    AGENT_VERSION: manifest.minimumAgentVersion,
    AGENT_TEMPDIRECTORY: tempFolder(),
    BUILD_SOURCESDIRECTORY: sources,
    ...inputVariables(defaults, inputs),
    ...options.env,
  });
  const decode = (text: string) => text.replaceAll('%0D', '\r').replaceAll('%0A', '\n').replaceAll('%AZP25', '%');
  const commands = result.stdout.match(/##vso\[.*/g) ?? [];
  const valuesOf = (pattern: RegExp) =>
    commands.flatMap((line) => [pattern.exec(line)?.slice(1).map(decode) ?? []]).filter(({ length }) => length);
  const summaryFile = valuesOf(/^##vso\[task.uploadsummary\](.*)/)[0]?.[0];
  const state = valuesOf(/^##vso\[task.settaskvariable variable=(\w+);[^\]]*\](.*)/);
  return {
    ...result,
    commands,
    errors: commands.filter((line) => line.startsWith('##vso[task.logissue type=error')),
    results: valuesOf(/^##vso\[task.complete result=(\w+)/).flat(),
    outputs: Object.fromEntries(valuesOf(/^##vso\[task.setvariable variable=(\w+);isOutput=true[^\]]*\](.*)/)),
    summary: summaryFile ? textOf(summaryFile) : '',
    postEnv: Object.fromEntries(state.map(([name, value]) => [`VSTS_TASKVARIABLE_${name.toUpperCase()}`, value])),
  };
}
