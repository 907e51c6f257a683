import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from '@jest/globals';
import { findProgram } from '@msbuild-ts/engine/io';
import { repositoryRoot } from './folders';
import { plainEnvironment } from './system';

/** `npm run test:windows` sets this. */
export const isUnderWine = process.env.UNDER_WINE !== undefined;

/** Each shell on Windows spells the names in its own letter case. */
const variableNamed = (name: string) =>
  Object.keys(plainEnvironment).find((other) => other.toUpperCase() === name.toUpperCase()) ?? name;

const pathName = variableNamed('PATH');

/** The environment for real tools: with those that `.ci/run` installs, and leaving no build server behind. */
export const withVisualStudio = {
  ...plainEnvironment,
  [pathName]: `${plainEnvironment[pathName]}${delimiter}${join(repositoryRoot, '.tools')}`,
  MSBUILDDISABLENODEREUSE: '1',
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_NOLOGO: '1',
};

/** The same with no way to find MSBuild.exe, so that the .NET SDK builds classic projects on every machine. */
export const toolEnvironment = process.platform === 'win32' ? hidingVisualStudio(withVisualStudio) : withVisualStudio;

function hidingVisualStudio(env: typeof withVisualStudio) {
  const leadsThere = (folder: string) => ['MSBuild.exe', 'vswhere.exe'].some((name) => existsSync(join(folder, name)));
  const folders = env[pathName].split(delimiter).filter((folder) => !leadsThere(folder));
  const programs = variableNamed('ProgramFiles(x86)');
  return { ...env, [pathName]: folders.join(delimiter), [programs]: join(repositoryRoot, '.tools', 'no-programs') };
}

/** `test`, skipped where one of the programs is missing. In a CI job that should have them it runs, and so fails. */
export function testWith(...programs: string[]) {
  const system = { env: toolEnvironment, platform: process.platform };
  const isProvided = (program: string) =>
    process.env.CI && !isUnderWine && (process.platform === 'linux' || ['dotnet', 'git', 'pwsh'].includes(program));
  return programs.every((program) => isProvided(program) || findProgram(system, program)) ? test : test.skip;
}

export const testWithDotnet = testWith('dotnet');
export const testOnPosix = process.platform === 'win32' ? test.skip : test;
export const testOnWindows = process.platform === 'win32' ? test : test.skip;
export const testOnLinux = process.platform === 'linux' ? test : test.skip;
export const testWithMono = process.platform === 'linux' ? testWith('mono', 'mcs', 'dotnet') : test.skip;

/** Runs a real tool and returns its stdout; a failure throws, with all that it printed. */
export function runTool(cwd: string, program: string, args: string[], env: Record<string, string> = {}) {
  const options = { cwd, env: { ...toolEnvironment, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout;
}

export const gitIdentity = {
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};
