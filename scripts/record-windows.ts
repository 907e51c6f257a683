// Records what the real MSBuild does under Wine: record-windows.ts [expressions] [cases]
import { join } from 'node:path';
import { root } from './build/repository';
import { setUpMSBuild } from './wine/set-up-msbuild';
import { setUpNode } from './wine/set-up-node';
import { driveC, run, runWindowsNode, wineFolder } from './wine/wine';

setUpNode();
const env = { ...setUpMSBuild(), MANY_RUNS_HOOK: 'C:\\many-runs\\ManyRuns.dll' };
const folders = ['--output', join(driveC, 'many-runs'), '--artifacts-path', join(wineFolder, 'artifacts')];
run('dotnet', ['build', join(root, 'test/reference/windows/many-runs'), ...folders, '--disable-build-servers', '-v:q']);
process.exitCode = await runWindowsNode(
  ['--import', 'tsx', 'test/reference/windows/record.ts', ...process.argv.slice(2)],
  env,
);
