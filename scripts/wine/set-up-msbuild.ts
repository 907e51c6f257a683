// The .NET SDK under Wine: the installed SDK's own assemblies, on the Windows build of the .NET runtime.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { compileForWindows } from './compile';
import { withoutLinuxCode } from './portable-assembly';
import { driveC, once, run, windowsPath, wineFolder } from './wine';

const dotnetRoot = join(driveC, 'dotnet');
const unusedParts = ['DotnetTools', 'TestHostNetFramework'];

/** What the SDK for Windows has and the one for Linux lacks. */
const packs = {
  runtime: 'Microsoft.NETCore.App.Runtime.win-x64',
  launcher: 'Microsoft.NETCore.App.Host.win-x64',
  desktop: 'Microsoft.WindowsDesktop.App.Ref',
};

const programs = ['MSBuild', 'Roslyn/bincore/csc', 'Roslyn/bincore/vbc', 'Roslyn/bincore/VBCSCompiler'];

/** Returns the variables that it needs on Windows. */
export function setUpMSBuild(): Record<string, string> {
  const [, version = '', sdks = ''] = lastLine('--list-sdks', /^(\S+) \[(.*)\]/gm);
  const [, runtime = ''] = lastLine('--list-runtimes', /^Microsoft\.NETCore\.App (\S+)/gm);
  once('dotnet', [version, runtime], () => {
    rmSync(dotnetRoot, { recursive: true, force: true });
    const packFolder = downloadPacks(runtime);
    installRuntime(packFolder(packs.runtime), runtime);
    for (const name of ['packs', 'sdk-manifests', 'templates'])
      cpSync(join(dirname(sdks), name), join(dotnetRoot, name), { recursive: true });
    for (const pack of [packs.launcher, packs.desktop])
      cpSync(packFolder(pack), join(dotnetRoot, 'packs', pack, runtime), { recursive: true });
    const sdk = join(dotnetRoot, 'sdk', version);
    copySdk(join(sdks, version), sdk);
    for (const program of programs) addLauncher(packFolder(packs.launcher), join(sdk, program));
    compileHost();
  });
  return {
    DOTNET_ROOT: 'C:\\dotnet',
    WINEPATH: 'C:\\dotnet',
    MSBUILD_ASSEMBLY: `C:\\dotnet\\sdk\\${version}\\MSBuild.dll`,
    // The runtime is more stable under Wine when it seldom collects garbage.
    DOTNET_GCgen0size: '0x40000000',
    DOTNET_TieredPGO: '0',
    // A compiler server would keep Wine running after the tests.
    UseSharedCompilation: 'false',
    // Wine cannot verify the time stamp of a signed package, so NuGet takes those that it has unpacked on Linux.
    NUGET_FALLBACK_PACKAGES: windowsPath(packagesOnLinux()),
  };
}

function packagesOnLinux(): string {
  const folder = process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget/packages');
  mkdirSync(folder, { recursive: true });
  return folder;
}

function lastLine(option: string, pattern: RegExp): string[] {
  return [...execFileSync('dotnet', [option], { encoding: 'utf8' }).matchAll(pattern)].at(-1) ?? [];
}

/** Returns the folder of a pack, by its name. */
function downloadPacks(version: string): (pack: string) => string {
  const downloads = Object.values(packs).map((pack) => `<PackageDownload Include="${pack}" Version="[${version}]" />`);
  const framework = `<PropertyGroup><TargetFramework>net${parseInt(version)}.0</TargetFramework></PropertyGroup>`;
  const project = `<Project Sdk="Microsoft.NET.Sdk">${framework}<ItemGroup>${downloads.join('')}</ItemGroup></Project>`;
  writeFileSync(join(wineFolder, 'packs.csproj'), project);
  run('dotnet', ['restore', 'packs.csproj', '--packages', 'packs', '--verbosity', 'quiet']);
  return (pack) => join(wineFolder, 'packs', pack.toLowerCase(), version);
}

function installRuntime(pack: string, version: string): void {
  const files = join(pack, 'runtimes/win-x64');
  const framework = join(dotnetRoot, 'shared/Microsoft.NETCore.App', version);
  for (const part of ['native', `lib/net${parseInt(version)}.0`])
    cpSync(join(files, part), framework, { recursive: true });
  for (const folder of ['.', `host/fxr/${version}`])
    cpSync(join(files, 'native/hostfxr.dll'), join(dotnetRoot, folder, 'hostfxr.dll'));
  // Under Wine the runtime crashes in the code that it emits for calls by reflection.
  const runtimeOptions = { configProperties: { 'Switch.System.Reflection.ForceInterpretedInvoke': true } };
  writeFileSync(join(framework, 'Microsoft.NETCore.App.runtimeconfig.json'), JSON.stringify({ runtimeOptions }));
  repairWildcards(framework);
}

function copySdk(from: string, to: string): void {
  cpSync(from, to, { recursive: true, filter: (path) => !unusedParts.includes(basename(path)) });
  for (const name of readdirSync(to, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.dll'))) {
    const portable = withoutLinuxCode(readFileSync(join(to, name)));
    if (portable) writeFileSync(join(to, name), portable);
  }
  const versions = join(to, 'Microsoft.NETCoreSdk.BundledVersions.props');
  writeFileSync(
    versions,
    readFileSync(versions, 'utf8').replace(/(?<=<NETCoreSdk\w*RuntimeIdentifier>)[^<]+/g, 'win-x64'),
  );
}

/** Makes the .exe of a program as the SDK does: the pack's launcher, with the assembly's name over a placeholder. */
function addLauncher(pack: string, program: string): void {
  const launcher = readFileSync(join(pack, 'runtimes/win-x64/native/apphost.exe'));
  const placeholder = createHash('sha256').update('foobar').digest('hex');
  const at = launcher.indexOf(placeholder);
  launcher.fill(0, at, at + placeholder.length).write(`${basename(program)}.dll`, at);
  rmSync(program, { force: true });
  writeFileSync(`${program}.exe`, launcher);
}

function compileHost(): void {
  compileForWindows(join(dotnetRoot, 'dotnet.exe'), {
    source: 'dotnet-host.c',
    imports: {
      kernel32: 'GetCommandLineW ExitProcess',
      shell32: 'CommandLineToArgvW',
      hostfxr: 'hostfxr_main_startupinfo',
    },
    linkerOptions: ['/entry:start', '/subsystem:console', '/stack:0x180000'],
  });
}

/** Makes the runtime call list-folder.c for the listing of a folder, and ntdll.dll for all else, as before. */
function repairWildcards(framework: string): void {
  const passedOn = 'NtCreateFile NtQueryInformationFile NtQuerySystemInformation RtlGetVersion RtlNtStatusToDosError';
  const exports = [
    ...passedOn.split(' ').map((name) => `${name}=ntdll.${name}`),
    'NtQueryDirectoryFile=listUnfiltered',
  ];
  compileForWindows(join(driveC, 'windows/system32/ntfix.dll'), {
    source: 'list-folder.c',
    imports: { ntdll: 'NtQueryDirectoryFile' },
    linkerOptions: ['/dll', '/noentry', ...exports.map((entry) => `/export:${entry}`)],
  });
  const file = join(framework, 'System.Private.CoreLib.dll');
  writeFileSync(file, readFileSync(file, 'latin1').replace('\0ntdll.dll\0', '\0ntfix.dll\0'), 'latin1');
}
