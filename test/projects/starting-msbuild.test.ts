import { join } from 'node:path';
import { expect } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { commandBundle, runChild } from '../support/runners';
import { runTool, testWithDotnet, toolEnvironment } from '../support/tools';
import { plan } from './building';

/** Ours, and those that the `dotnet` command or a shell sets anew for each run. */
const EXPECTED_TO_DIFFER =
  /^(CustomBeforeDirectoryBuildProps|MSBUILD(TARGETOUTPUTLOGGING|TERMINALLOGGER)|RestorePackagesConfig|DOTNET_(NOLOGO|TieredPGO|CLI_TELEMETRY_SESSIONID)|_|PWD|SHLVL)=/i;

testWithDotnet('a target finds the variables that it would find under dotnet msbuild', async () => {
  const folder = tempFolder({
    'list.proj': `<Project><Target Name="List">
      <Exec Command="set &gt; $(Prefix)list.txt" Condition="'$(OS)' == 'Windows_NT'" />
      <Exec Command="env &gt; $(Prefix)list.txt" Condition="'$(OS)' != 'Windows_NT'" />
    </Target></Project>`,
  });
  const variablesIn = (file: string) =>
    textOf(folder, file)
      .split(/\r?\n/)
      .filter((line) => !EXPECTED_TO_DIFFER.test(line))
      .sort();
  runTool(folder, 'dotnet', ['msbuild', 'list.proj', '-p:Prefix=real-']);

  const { build } = await plan(folder, { file: 'list.proj', engine: 'dotnet' });
  await build.run();

  expect(variablesIn('list.txt')).toEqual(variablesIn('real-list.txt'));
  expect(variablesIn('list.txt').join()).toContain('DOTNET_HOST_PATH=');
});

testWithDotnet(
  "a second node's messages and warnings arrive, through a logger whose path has a space and a comma",
  async () => {
    const part = `<Project><Target Name="Say">
    <Message Importance="high" Text="&gt;high $(MSBuildProjectName)" />
    <Message Text="&gt;normal $(MSBuildProjectName)" />
    <Message Importance="low" Text="&gt;low $(MSBuildProjectName)" />
    <Warning Code="W1" Text="careful" />
  </Target></Project>`;
    const folder = tempFolder({
      'a.proj': part,
      'b.proj': part,
      'all.proj':
        '<Project><Target Name="All"><MSBuild Projects="a.proj;b.proj" BuildInParallel="true" /></Target></Project>',
    });
    const { build, said, diagnostics } = await plan(
      folder,
      { file: 'all.proj', engine: 'dotnet', nodeCount: 2, verbosity: 'normal' },
      { env: { ...toolEnvironment, RUNNER_TOOL_CACHE: join(folder, 'Doe, Jane'), MSBUILDNOINPROCNODE: '1' } },
    );

    await build.run();

    expect(said().sort()).toEqual(['high a', 'high b', 'normal a', 'normal b']);
    expect(diagnostics().sort()).toEqual(['a.proj(5): warning W1', 'b.proj(5): warning W1']);
  },
);

testWithDotnet('the bundle brings its logger, so a fresh runner compiles nothing before it builds', async () => {
  const folder = tempFolder({
    'say.proj': '<Project><Target Name="Say"><Warning Code="W1" Text="careful" /></Target></Project>',
  });
  // .NET lists there each program that it starts.
  const env = {
    RUNNER_TOOL_CACHE: join(folder, 'tools'),
    COREHOST_TRACE: '1',
    COREHOST_TRACEFILE: join(folder, 'trace'),
  };

  const { stdout } = await runChild(process.execPath, [commandBundle, 'build', '--engine', 'dotnet'], folder, env);

  expect(stdout).toContain('warning W1: careful');
  expect(textOf(folder, 'trace')).toContain('MSBuild.dll');
  expect(textOf(folder, 'trace')).not.toContain('csc.dll');
});
