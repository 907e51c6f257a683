import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { runCommand } from '../support/run-command';
import { runTool, testWithDotnet } from '../support/tools';

const script = `<Project>
  <PropertyGroup><Text>"é" &lt;a&gt; &amp; 'b' + \`c\` \\ 😀&#9;&#10;</Text></PropertyGroup>
  <ItemGroup><I Include="d/a%3Bb.txt" M="$(Text)" /></ItemGroup>
  <Target Name="Build" Returns="@(I)">
    <Message Importance="high" Text="high $(A)" />
    <Message Text="normal" />
    <Message Importance="low" Text="low" />
    <Warning Code="W1" Text="careful" />
  </Target>
</Project>`;

async function run(args: string[], files: Record<string, string | Uint8Array> = {}, system = {}) {
  const folder = tempFolder({ 'main.proj': script, ...files });
  return { folder, ...(await runCommand(folder, ['build', ...args], system)) };
}

describe('msbuild-ts build', () => {
  testWithDotnet('prints the answer to a query byte for byte as the real tool does', async () => {
    const args = ['main.proj', '-getProperty:Text,Unset', '-getItem:I,None', '-getTargetResult:Build'];
    const { folder, stdout } = await run(args);
    expect(stdout).toBe(runTool(folder, 'dotnet', ['msbuild', ...args]));
  });

  test('runs a script with nothing on PATH', async () => {
    const { exitCode, stdout } = await run(['--engine=native', '-p:A=1'], {}, { env: { PATH: '' } });
    expect([exitCode, stdout.split('\n')[0]]).toEqual([0, '  high 1']);
  });

  test.each([
    ['q', []],
    ['m', ['high']],
    ['normal', ['high', 'normal']],
    ['D', ['high', 'normal', 'low']],
  ])('at verbosity %s shows the messages %j, and the warning', async (verbosity, shown) => {
    const { stdout } = await run([`-v:${verbosity}`]);
    expect(stdout.match(/(?<=^ {2})(?:high|normal|low)/gm) ?? []).toEqual(shown);
    expect(stdout).toMatch(/main\.proj\(8,5\): warning W1: careful$/m);
  });

  test('names targets and sums up at normal verbosity', async () => {
    const { stdout } = await run(['-v:n']);
    expect(stdout).toContain('\nBuild:\n  high');
    expect(stdout).toMatch(/\nBuild succeeded\.\n[^]*1 Warning\(s\)\n {4}0 Error\(s\)\n/);
  });

  test('counts the warnings that ErrorsOnly hides', async () => {
    const { stdout } = await run(['-clp:ErrorsOnly;Summary']);
    expect(stdout).toMatch(/^\nBuild succeeded\.\n {4}1 Warning\(s\)\n/);
  });

  test('writes each log file with its own parameters, and no secret', async () => {
    const switches = ['-fl', '-flp1:LogFile=logs/w.txt;WarningsOnly', '-flp2:logfile=old.txt;Append;v=m'];
    const { folder, stdout } = await run([...switches, '-noConLog', '-p:A=hunter22;Password=hunter22'], {
      'old.txt': 'old\n',
    });
    expect(stdout).toBe('');
    expect(textOf(folder, 'msbuild.log')).toMatch(/ {2}high \*\*\*\n[^]* {2}low\n/);
    expect(textOf(folder, 'logs/w.txt')).toMatch(/^[^\n]*warning W1: careful\n$/);
    expect(textOf(folder, 'old.txt')).toMatch(/^old\n {2}high \*\*\*\n[^\n]*careful\n$/);
  });

  test('reads a response file in UTF-16 with CRLF', async () => {
    const { stdout } = await run(['@a.rsp'], { 'a.rsp': Buffer.from('\ufeff# é\r\n/p:A="é b" /v:m\r\n', 'utf16le') });
    expect(stdout).toContain('  high é b\n');
  });

  test.each([
    [['-verbosty:n'], 2, "MSB1001: '-verbosty' is not a switch. Did you mean '-verbosity'?"],
    [['-v:loud'], 2, 'MSB1018'],
    [['-t'], 2, 'MSB1004'],
    [['--engine', 'mono'], 2, 'MTS5210'],
    [['--engine', 'native', '-bl'], 2, 'MTS5211'],
    [['@loop.rsp'], 1, 'MSB1013'],
    [['@absent.rsp'], 1, 'MSB1022'],
    [['mian.proj'], 1, "Did you mean 'main.proj'?"],
    [['-flp:LogFile=main.proj/x.log'], 1, 'MSB4104'],
  ])('refuses %j with exit code %i, and builds nothing', async (args, code, text) => {
    const { exitCode, stdout, stderr, folder } = await run(args, { 'loop.rsp': '@loop.rsp' });
    expect([exitCode, stdout, filesIn(folder)]).toEqual([code, '', ['loop.rsp', 'main.proj']]);
    expect(stderr).toContain(text);
  });

  test('answers a mangled command line with a result or a diagnostic', async () => {
    const folder = tempFolder({ 'main.proj': script });
    const piece = fc.constantFrom(
      '-p:',
      '-t:',
      '/v:',
      '-m:',
      '-err:',
      '-clp:',
      '@',
      '"',
      '\\',
      ';',
      ',',
      '=',
      '%',
      ' ',
      ':',
      'A',
      '1',
    );
    const argument = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(''));
    const endsWell = fc.asyncProperty(fc.array(argument, { maxLength: 3 }), async (args) => {
      const { exitCode, stdout, stderr } = await runCommand(folder, ['build', ...args]);
      expect(stdout + stderr).toMatch(exitCode === 0 ? /^/ : /error (?!MTS0000)\w+:/);
    });
    await fc.assert(endsWell, { seed: 1, numRuns: 300 });
  });
});
