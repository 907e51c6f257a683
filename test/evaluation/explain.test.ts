import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { tempFolder } from '../support/folders';
import { runCommand } from '../support/run-command';
import { testWithDotnet } from '../support/tools';

const cwd = tempFolder({
  'a.proj': `<Project>
  <PropertyGroup>
    <Version>1.0</Version>
    <Url>https://example.com/?key=$(ApiKey)</Url>
  </PropertyGroup>
  <Import Project="release.props" Condition="'$(Kind)' == 'release'" />
  <Choose>
    <When Condition="'$(Kind)' == 'nightly'" />
    <Otherwise>
      <PropertyGroup>
        <version>$(Version).1</version>
      </PropertyGroup>
    </Otherwise>
  </Choose>
</Project>`,
  'release.props': `<Project>
  <PropertyGroup>
    <Version Condition="'$(Version)' != ''">2.0</Version>
  </PropertyGroup>
</Project>`,
  'app/app.csproj':
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
});

const explain = (args: string[], env = {}) => runCommand(cwd, ['explain', ...args], { env });

test('lists each assignment with its place and conditions, and the one that won', async () => {
  expect((await explain(['a.proj', 'Version'], { VERSION: '0.1' })).stdout).toBe(`version = 1.0.1

replaced  environment variable
          = 0.1

replaced  a.proj(3,5)
          = 1.0

skipped   release.props(3,5)
          if '$(Kind)' == 'release'  (false)
          if '$(Version)' != ''  (not tested)
          = 2.0

wins      a.proj(11,9)
          if !('$(Kind)' == 'nightly')  (true)
          = $(Version).1
          gives 1.0.1
`);
});

test('shows as JSON that a global property beats the files', async () => {
  const { value, assignments } = JSON.parse((await explain(['a.proj', 'Version', '-p:Version=9;1', '--json'])).stdout);
  expect(value).toBe('9;1');
  expect(assignments).toMatchObject([
    { source: 'global', winner: true },
    { file: join(cwd, 'a.proj'), line: 3, column: 5, outcome: 'overridden-by-global', winner: false },
    { outcome: 'condition-false', conditions: [{ holds: false }, { holds: null }] },
    { outcome: 'overridden-by-global' },
  ]);
});

test('hides a secret of the environment in the values made from it', async () => {
  const { stdout } = await explain(['a.proj', 'Url', '--json'], { ApiKey: 'planted-secret' });
  expect(JSON.parse(stdout).value).toBe('https://example.com/?key=***');
  expect(stdout).not.toContain('planted');
});

test('suggests a name for a property that nothing sets', async () => {
  expect((await explain(['a.proj', 'Verison'])).stdout).toBe("Verison is not set. Did you mean 'version'?\n");
});

test('says that a value is unknown, and why, when there is no SDK', async () => {
  const { stdout } = await explain(['app/app.csproj', 'TargetPath']);
  expect(stdout).toMatch(/^TargetPath is unknown.*\n {2}Microsoft\.NET\.Sdk was not read\. No \.NET SDK was found/);
});

testWithDotnet("follows a value into the SDK's own files", async () => {
  const { stdout } = await runCommand(cwd, ['explain', 'app/app.csproj', 'AssemblyName', '--json']);
  const winner = JSON.parse(stdout).assignments.find((assignment: { winner: boolean }) => assignment.winner);
  expect(winner).toMatchObject({
    value: 'app',
    text: '$(MSBuildProjectName)',
    file: expect.stringMatching(/Sdk\.props$/),
  });
});

test('reports all that is wrong with its arguments at once', async () => {
  const { exitCode, stderr } = await explain(['none.proj', '--jsn']);
  expect([exitCode, stderr.trim().split('\n').length]).toEqual([2, 3]);
});
