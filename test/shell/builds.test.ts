// Our cmd.exe where users meet it: in Exec, in build events, and as an action's script.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScript } from '@msbuild-ts/engine/io';
import { loadScriptRunner } from '@msbuild-ts/engine/tasks';
import { describe, expect } from '@jest/globals';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { runCommand } from '../support/run-command';
import { RecordingLog, testSystem } from '../support/system';
import { testOnPosix, testWithDotnet } from '../support/tools';
import { build, show, toProperties } from '../tasks/project';

describe('Exec in a script that was written for Windows', () => {
  testOnPosix('gives each command to the shell that it was written for', async () => {
    const folder = tempFolder({ 'Src/A.txt': 'a' });
    const tasks = [
      '<Exec Command="xcopy /y &quot;$(MSBuildProjectDirectory)\\src\\*.txt&quot; out\\ > nul" />',
      '<Exec Command="name=b; cp out/A.txt out/$name.txt" />',
    ];
    expect((await build(tasks.join(''), { folder })).exitCode).toBe(0);
    expect(filesIn(folder)).toEqual(['Src/A.txt', 'main.proj', 'out/A.txt', 'out/b.txt']);
  });

  testOnPosix('hands a program of this system its paths as the disk spells them', async () => {
    const folder = tempFolder({ 'Src/A.txt': 'a' });
    await build('<Exec Command="cat.exe src\\a.txt SRC/a.TXT > both.txt" />', { folder });
    expect(textOf(folder, 'both.txt')).toBe('aa');
  });

  testOnPosix("passes a program's input and output on byte for byte", async () => {
    const bytes = Buffer.from([0xff, 0, 13, 10, 0x80]);
    const folder = tempFolder({ 'a.bin': bytes });
    await build('<Exec Command="cat.exe &lt; a.bin | cat.exe > b.bin" />', { folder });
    expect(readFileSync(join(folder, 'b.bin'))).toEqual(bytes);
  });

  testOnPosix('takes its folder and variables, and gives its output and exit code', async () => {
    const folder = tempFolder({ 'Src/Show.cmd': '@echo %Name% %~nx0\r\nexit /b 3' });
    const parameters =
      'WorkingDirectory="src" EnvironmentVariables="NAME=x" ConsoleToMSBuild="true" IgnoreExitCode="true"';
    const task = `<Exec Command="call show" ${parameters}>${toProperties('ConsoleOutput', 'ExitCode')}</Exec>`;
    expect((await build(task + show('[$(ConsoleOutput)|$(ExitCode)]'), { folder })).log).toContain('[x Show.cmd|3]');
  });

  testOnPosix('fails for an exit code, and reads errors in the output', async () => {
    const { log } = await build('<Exec Command="echo a.cs(3): error X1: bad&amp; copy missing b > nul" />');
    expect(log).toMatch(/a\.cs\(3\): error X1: bad[^]*error MSB3073: .* exit code 1/);
  });

  testOnPosix('stops a loop at its Timeout', async () => {
    const { exitCode, log } = await build('<Exec Command=":again%0agoto again > nul" Timeout="20" />');
    expect([exitCode, log]).toEqual([1, expect.stringContaining('MSB5002')]);
  });

  testWithDotnet('runs the build events of a project that the real MSBuild builds', async () => {
    const folder = tempFolder({
      'Notes.txt': 'n',
      'a.csproj': `<Project>
        <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />
        <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
        <PropertyGroup>
          <PreBuildEvent>echo class Made {}> "$(ProjectDir)Made.txt"</PreBuildEvent>
          <PostBuildEvent>if not exist "$(ProjectDir)drop" md "$(ProjectDir)drop"
if $(ConfigurationName) == Debug copy "$(TargetPath)" "$(ProjectDir)DROP\\"
xcopy /y ..\\..\\..\\notes.txt ..\\..\\..\\drop
echo done > nul</PostBuildEvent>
        </PropertyGroup>
      </Project>`,
    });
    const { exitCode, stdout } = await runCommand(folder, ['build', 'a.csproj', '-restore']);
    expect([exitCode, stdout]).toEqual([0, expect.not.stringContaining('error')]);
    expect([filesIn(join(folder, 'drop')), textOf(folder, 'Made.txt')]).toEqual([
      ['Notes.txt', 'a.dll'],
      'class Made {}\r\n',
    ]);
    expect(existsSync(join(folder, 'bin/Debug/net10.0/nul'))).toBe(false);
  });
});

describe("a batch file as an action's script", () => {
  async function run(text: string, args = '') {
    const [system, log] = [testSystem(tempFolder({ 'Prepare.cmd': text })), new RecordingLog()];
    const { runScript } = await loadScriptRunner();
    // A disk that ignores letter case leaves the name as it was typed.
    const name = process.platform === 'linux' ? 'prepare.cmd' : 'Prepare.cmd';
    await runScript(parseScript(`${name} ${args}`, system), { buildNumber: '12' }, { system, log });
    return log.lines;
  }

  testOnPosix('gets its arguments as text, and the variables of the build', async () => {
    const lines = await run('@echo %1 %2 %3 %TF_BUILD_BUILDNUMBER%', 'plain "a & b" %PATH%');
    expect(lines).toEqual(['plain "a & b" "%PATH%" 12']);
  });

  testOnPosix('fails with its exit code and its last complaint', async () => {
    await expect(run('type missing.txt')).rejects.toThrow(
      /Prepare\.cmd: error MTS4107: .* code 1: .* cannot find the file/,
    );
  });
});
