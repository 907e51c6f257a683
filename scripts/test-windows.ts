// Runs tests on the Windows build of Node, under Wine: test-windows.ts [--set-up | [--no-sdk] jest arguments]
import { setUpMSBuild } from './wine/set-up-msbuild';
import { setUpNode } from './wine/set-up-node';
import { runWindowsNode } from './wine/wine';

// By default two runs of about equal length share the cores. .NET is several times slower under Wine, so the second
// gets no SDK and skips the tests that need one.
const usualWithSdk = ['test/windows/(recorded|release)'];
const usualWithoutSdk = ['test/windows/commands', 'test/hosts/(bundles|agents)', 'test/nuget/push', 'engine/src/io/'];

// Wine shows a link as a plain folder, so jest would load each of our packages a second time from node_modules.
const ownPackages = {
  '^@msbuild-ts/engine/(.*)$': '<rootDir>/packages/engine/src/$1/index.ts',
  '^@msbuild-ts/(host|cli)/(.*)$': '<rootDir>/packages/$1/src/$2.ts',
  '^@msbuild-ts/([^/]+)/(.*)$': '<rootDir>/actions/$1/src/$2.ts',
};

function jest(args: readonly string[], variables?: Record<string, string>): Promise<number> {
  const node = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
  const options = ['--runInBand', `--moduleNameMapper=${JSON.stringify(ownPackages)}`];
  return runWindowsNode([...node, 'node_modules/jest/bin/jest.js', ...options, ...args], variables);
}

function startRuns(args: readonly string[], sdk: Record<string, string>): Promise<number>[] {
  if (args[0] === '--set-up') return [];
  if (args[0] === '--no-sdk') return [jest(args.slice(1))];
  return args.length > 0 ? [jest(args, sdk)] : [jest(usualWithSdk, sdk), jest(usualWithoutSdk)];
}

setUpNode();
process.exitCode = Math.max(0, ...(await Promise.all(startRuns(process.argv.slice(2), setUpMSBuild()))));
