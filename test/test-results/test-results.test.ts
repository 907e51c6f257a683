import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { failureLocation } from '../../packages/engine/src/test-results/failure-location';
import { sdkProject } from '../nuget/sdk-shapes';
import { filesIn, repositoryRoot, tempFolder, textOf } from '../support/folders';
import { testSystem } from '../support/system';
import { testWithDotnet } from '../support/tools';
import { runTargets } from '../symbols/support';

// Written by NUnit 2.6.4, NUnit 3.16.3 and xunit 2.4.1 under Mono, for one test that passes, one that fails and one that is skipped.
const recorded = (name: string) => textOf(repositoryRoot, 'test/test-results/recorded', `${name}.xml`);

/** A script that stands in for a runner: it writes the results, and ends with the given code. */
function runnerWriting(results: string, exitCode: number) {
  const folder = tempFolder({
    'Tests.cs': '',
    'results.txt': results,
    'earlier.xml': recorded('nunit2'),
    'runner.cjs': `const fs = require('fs');
      for (const name of ['TestResult.xml', 'Copy.xml']) fs.writeFileSync(name, fs.readFileSync('results.txt'));
      process.exitCode = ${exitCode};`,
    'a.proj': '<Project><Target Name="Build"><Exec Command="node runner.cjs"/></Target><Target Name="None"/></Project>',
  });
  // The clock of a disk may not move between here and the start of the run.
  utimesSync(join(folder, 'earlier.xml'), 1e9, 1e9);
  return folder;
}

describe('a result file that the run wrote', () => {
  test.each(['nunit2', 'nunit3', 'xunit1', 'xunit2'])(
    'gives the counts and the failed test at its line, from %s',
    async (format) => {
      const { diagnostics, summary } = await runTargets(runnerWriting(recorded(format), 1), {});
      expect(diagnostics.filter(({ code }) => code === 'MTS4401')).toMatchObject([
        {
          severity: 'error',
          message: expect.stringMatching(/^The test Sums.Carries failed. 1 < 2 & more/),
          location: { file: 'Tests.cs', line: 8 },
        },
      ]);
      expect(summary).toMatch(
        /Tests: 1 passed, 1 failed, 1 skipped[^]*\| Sums.Carries \| Tests.cs:8 \| 1 &lt; 2 &amp; more/,
      );
    },
  );

  test('gives warnings when the script that ran the tests lets their failure pass', async () => {
    const result = await runTargets(runnerWriting(recorded('nunit3'), 0), {
      targets: 'None',
      postBuildScript: 'runner.cjs',
    });
    expect(result).toMatchObject({ exitCode: 0, codes: ['warning MTS4401'] });
  });

  test('is not counted when it is cut off', async () => {
    const { codes, summary } = await runTargets(runnerWriting(recorded('nunit3').slice(0, -400), 0), {});
    expect([codes, summary.includes('Tests:')]).toEqual([['warning MTS4402'], false]);
  });
});

test.each([
  [
    'in English',
    (root: string) =>
      `   at Code.Add(Int32 a) in ${root}/Code.cs:line 3\n   at Sums.Adds() in ${root}/my tests/Sums.cs:line 12`,
  ],
  [
    'in German',
    (root: string) =>
      `   bei Sums.Adds() in ${root}/my tests/Sums.cs:Zeile 12.\n   bei Runner.Run() in /elsewhere/Runner.cs:Zeile 1.`,
  ],
  ['as xunit shortens it', () => String.raw`  my tests\Sums.cs(12,0): at Sums.Adds()`],
])("a stack trace %s gives the test's own line", (_, trace) => {
  const root = tempFolder({ 'Code.cs': '', 'my tests/Sums.cs': '' });
  expect(failureLocation(trace(root), testSystem(root))).toEqual({ file: join(root, 'my tests', 'Sums.cs'), line: 12 });
});

describe("with the SDK's own runner", () => {
  const packages = Object.entries({
    'Microsoft.NET.Test.Sdk': '17.14.1',
    xunit: '2.9.3',
    'xunit.runner.visualstudio': '3.1.4',
  });
  const folder = tempFolder({
    'Acme.Tests.csproj': sdkProject(
      '<RunAnalyzers>false</RunAnalyzers>',
      packages.map(([id, version]) => `<PackageReference Include="${id}" Version="${version}"/>`).join(''),
    ),
    'Sums.cs':
      'public class Sums {\n  [Xunit.Fact] public void Adds() { }\n  [Xunit.Fact] public void Carries() { Xunit.Assert.Equal(1, 2); }\n}\n',
  });

  testWithDotnet('a failed test is the one error of VSTest, and no result file is left in the checkout', async () => {
    const { errors, summary } = await runTargets(folder, { targets: 'VSTest' });
    expect(errors).toEqual([
      expect.stringMatching(/^Sums.cs\(3\): error MTS4401: The test Sums.Carries failed. Assert.Equal/),
    ]);
    expect(summary).toContain('Tests: 1 passed, 1 failed, 0 skipped.');
    expect(filesIn(folder).filter((name) => name.endsWith('.trx'))).toEqual([]);
  });

  testWithDotnet('the summary names a test assembly that is published, and the target Test gets a hint', async () => {
    const { summary, errors } = await runTargets(folder, { symbolStore: tempFolder(), finallyTargets: 'Test' });
    expect(summary).toMatch(/test assemblies go to the symbol store too: Acme.Tests.dll[^]*\n!\*\*\/Acme.Tests.\*\n/);
    expect(errors).toEqual([expect.stringMatching(/MSB4057.*is VSTest/)]);
  });
});
