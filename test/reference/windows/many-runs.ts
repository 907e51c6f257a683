import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Tool } from '../../conformance/observe';
import { REAL_SWITCHES, realEnvironment } from '../../conformance/settings';

/** Gives `work` the real MSBuild as one process, which takes one run at a time. */
export async function withOneMSBuild(work: (tool: Tool) => Promise<void>): Promise<void> {
  const { MANY_RUNS_HOOK, MSBUILD_ASSEMBLY = '', DOTNET_GCgen0size } = process.env;
  // `dotnet msbuild` would set the last of these.
  const env = {
    ...realEnvironment,
    DOTNET_GCgen0size,
    DOTNET_STARTUP_HOOKS: MANY_RUNS_HOOK,
    MSBUILDFAILONDRIVEENUMERATINGWILDCARD: '1',
  };
  const child = spawn('dotnet', [MSBUILD_ASSEMBLY], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const results = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  try {
    await work(async (folder, run) => {
      // `dotnet msbuild` would set this verbosity.
      child.stdin.write(
        `${JSON.stringify({ folder, args: ['-verbosity:minimal', ...REAL_SWITCHES, ...run.args], env: run.env })}\n`,
      );
      const result = await results.next();
      if (result.done) throw new Error(`MSBuild ended during ${run.args.join(' ')}`);
      return JSON.parse(result.value) as Awaited<ReturnType<Tool>>;
    });
  } finally {
    child.stdin.end();
  }
}
