import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { tempFolder } from '../../../../../test/support/folders';
import { testSystem } from '../../../../../test/support/system';
import { NameMap } from '../model/names';
import { propertySwitches, quoteForMSBuildExe } from './command-line';
import { dotnetTool, type Probe } from './find-msbuild';
import { Toolchain } from './toolchain';

const bin = 'C:\\Program Files\\Microsoft Visual Studio\\2022\\Enterprise\\MSBuild\\Current\\Bin';
const vswhere = 'C:\\Program Files (x86)\\Microsoft Visual Studio\\Installer\\vswhere.exe';

function machine(platform: NodeJS.Platform, files: string[], onPath?: string, version = '17.14.8.21405') {
  const calls: string[][] = [];
  const probe: Probe = {
    isFile: (path) => files.includes(path),
    findProgram: (name) => (name === 'MSBuild.exe' ? onPath : undefined),
    async outputOf(program, args) {
      calls.push([program, ...args]);
      if (program !== vswhere) return version;
      return `${bin}\\MSBuild.exe\r\n`;
    },
  };
  const system = testSystem('C:\\src', { platform, env: { 'PROGRAMFILES(X86)': 'C:\\Program Files (x86)' } });
  return { toolchain: new Toolchain(system, probe), calls };
}

describe('MSBuild.exe', () => {
  const installed = [vswhere, `${bin}\\Roslyn\\csc.exe`];

  test('is found through vswhere, once, with the compiler that came with it', async () => {
    const { toolchain, calls } = machine('win32', installed);

    expect(await toolchain.find(true)).toEqual({
      kind: 'framework',
      version: '17.14.8.21405',
      command: [`${bin}\\MSBuild.exe`],
      compiler: [`${bin}\\Roslyn\\csc.exe`, `-r:${bin}\\Microsoft.Build.Framework.dll`],
    });
    expect((await toolchain.find(false))?.kind).toBe('framework');
    expect(calls.filter(([program]) => program === vswhere)).toEqual([
      expect.arrayContaining(['-latest', 'Microsoft.Component.MSBuild']),
    ]);
  });

  test('is sought among the editions of Visual Studio alone', async () => {
    const { toolchain, calls } = machine('win32', installed);
    await toolchain.find(true);
    const products = calls[0].slice(calls[0].indexOf('-products') + 1, calls[0].indexOf('-requires'));
    expect(products).toEqual(Array(4).fill(expect.stringMatching(/^Microsoft\.VisualStudio\.Product\.(?!Ssms)/)));
  });

  test('of Visual Studio 2019 is taken, and that of 2017 is refused with the version needed', async () => {
    const required = (version: string) => machine('win32', installed, undefined, version).toolchain.require(true);
    await expect(required('16.11.2.50704')).resolves.toMatchObject({ kind: 'framework' });
    await expect(required('15.9.21.664')).rejects.toThrow(/MTS5902.*needs MSBuild 16.11 or later.*is 15.9.21.664/);
  });

  test("is taken from PATH first, unless that is the .NET Framework's own", async () => {
    const commandWith = async (onPath: string) =>
      (await machine('win32', installed, onPath).toolchain.find(true))?.command;

    expect(await commandWith(`${bin}\\amd64\\MSBuild.exe`)).toEqual([`${bin}\\amd64\\MSBuild.exe`]);
    expect(await commandWith('C:\\Windows\\Microsoft.NET\\Framework\\v4.0.30319\\MSBuild.exe')).toEqual([
      `${bin}\\MSBuild.exe`,
    ]);
  });

  test('is not looked for off Windows, nor found without Visual Studio', async () => {
    await expect(machine('linux', installed).toolchain.require(true)).rejects.toThrow('MTS5310');
    await expect(machine('win32', []).toolchain.require(true)).rejects.toThrow('MTS5310');
  });

  test('gets each argument as one, with no backslash before a closing quote', () => {
    const properties = new NameMap(
      Object.entries({ Out: 'C:\\a b\\', List: 'a;b c', Text: 'say "x",y', Plain: 'C:\\a\\' }),
    );

    expect(
      [...propertySwitches(properties), 'C:\\a b\\x.sln', '-t:a b\\c', '@C:\\a b\\x.rsp'].map(quoteForMSBuildExe),
    ).toEqual([
      '-p:Out="C:\\a b%5c"',
      '-p:List="a;b c"',
      '-p:Text="say %22x%22%2cy"',
      '-p:Plain=C:\\a\\',
      '"C:\\a b\\x.sln"',
      '-t:"a b\\c"',
      '@"C:\\a b\\x.rsp"',
    ]);
  });
});

test.each([
  ['5.0.400', [], 'Microsoft.Build.Framework.dll'],
  ['6.0.300', ['ref/Microsoft.Build.Framework.dll'], 'ref/Microsoft.Build.Framework.dll'],
])('the compiler of the SDK %s is given the assembly for .NET Standard', (_, more, expected) => {
  const files = ['ref/netstandard.dll', 'Microsoft.Build.Framework.dll', ...more];
  const sdk = tempFolder(Object.fromEntries(files.map((file) => [file, ''])));
  expect(dotnetTool(testSystem(sdk), 'dotnet', sdk, false).compiler.slice(-2)).toEqual(
    ['ref/netstandard.dll', expected].map((file) => `-r:${join(sdk, file)}`),
  );
});
