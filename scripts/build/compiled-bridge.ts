import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder, writeFileAtomically } from '@msbuild-ts/engine/io';
import { loadToolchain } from '@msbuild-ts/engine/msbuild';
import { root } from './repository';
import { stagedPath, stageFolder } from './stage';

const MODULE = 'packages/engine/src/msbuild/dotnet/compiled-bridge.ts';
const EMPTY_VALUE = "COMPILED_BRIDGE = ''";

/** Compiles the C# that every build on the real MSBuild needs, and puts the assembly into the staged sources. */
export async function stageCompiledBridge(): Promise<void> {
  const staged = readFileSync(stagedPath(MODULE), 'utf8');
  if (!staged.includes(EMPTY_VALUE)) throw new Error(`${MODULE} no longer holds ${EMPTY_VALUE}.`);
  const assembly = await compileBridge();
  if (!assembly) return console.error('No .NET SDK was found, so the bundles will compile their logger on first use.');
  const filled = staged.replace(EMPTY_VALUE, `COMPILED_BRIDGE = '${assembly.toString('base64')}'`);
  writeFileAtomically(stagedPath(MODULE), filled);
}

async function compileBridge(): Promise<Buffer | undefined> {
  const env = { ...process.env, RUNNER_TOOL_CACHE: join(stageFolder, '..'), UseSharedCompilation: 'false' };
  const system = { env, cwd: root, platform: process.platform, now: () => new Date() };
  const toolchain = new (await loadToolchain()).Toolchain(system);
  const tool = await toolchain.find(false);
  if (tool?.kind !== 'dotnet') return undefined;
  return withScratchFolder(async (scratch) => readFileSync(await toolchain.bridge(tool, scratch)));
}
