import { readFileSync } from 'node:fs';
import type * as Os from 'node:os';
import { reject, unsupported } from '../../../bcl/error';
import { Version } from '../../../bcl/version';
import { entriesOf, isFile } from '../../../io/paths';
import { unescape } from '../../model/escaping';
import type { Site } from '../scope';
import { parseEnum } from './enums';
import {
  constant,
  fn,
  membersFrom,
  property,
  staticProperty,
  type Declared,
  type Members,
  type Overload,
} from './members';
import { displayText } from './text-of-values';
import { box, type OperatingSystem } from './values';

const PLATFORM_NAMES: Readonly<Partial<Record<NodeJS.Platform, string>>> = { win32: 'WINDOWS', darwin: 'OSX' };
const ARCHITECTURES: Readonly<Record<string, string>> = {
  ia32: 'X86',
  x64: 'X64',
  arm: 'Arm',
  arm64: 'Arm64',
  s390x: 'S390x',
  loong64: 'LoongArch64',
  ppc64: 'Ppc64le',
  riscv64: 'RiscV64',
};

/** Loaded on first use, since few projects ask about the machine. */
export function machine(): typeof Os {
  return process.getBuiltinModule('node:os');
}

export function isPlatform(name: string, { scope: { system } }: Site): boolean {
  const wanted = name.toUpperCase().replace('MACOS', 'OSX');
  return wanted === (PLATFORM_NAMES[system.platform] ?? system.platform.toUpperCase());
}

export function platformNamed(name: string): string {
  return name === '' ? reject('The name of the platform is empty.') : name;
}

export function operatingSystemOf({ scope }: Site): OperatingSystem {
  const parts = (machine().release().match(/\d+/g) ?? []).slice(0, 4).map(Number);
  // Node knows only the kernel's version: Darwin 20 was macOS 11, and Darwin 25 macOS 26.
  if (scope.system.platform === 'darwin') {
    const [kernel = 0, minor = 0] = parts;
    return { isWindows: false, version: Version.of([kernel < 25 ? kernel - 9 : kernel + 1, minor, 0]) };
  }
  return { isWindows: scope.paths.isWindows, version: Version.of([...parts, 0, 0, 0, 0].slice(0, 4)) };
}

export function osPlatformStatics(): Members {
  const type = 'OSPlatform';
  const names = { FreeBSD: 'FREEBSD', Linux: 'LINUX', OSX: 'OSX', Windows: 'WINDOWS' };
  return {
    ...membersFrom(names, (name) => constant(type, name)),
    Create: fn(['String'], type, platformNamed),
    op_Equality: fn([type, type], 'Boolean', (left, right) => left.toUpperCase() === right.toUpperCase()),
    op_Inequality: fn([type, type], 'Boolean', (left, right) => left.toUpperCase() !== right.toUpperCase()),
  };
}

function architectureName(): string {
  return ARCHITECTURES[machine().arch()] ?? unsupported(`The architecture ${machine().arch()}`);
}

function runtimeIdentifier({ scope }: Site): string {
  const { platform } = scope.system;
  const system = platform === 'win32' ? 'win' : platform === 'darwin' ? 'osx' : platform;
  return `${system}-${architectureName().toLowerCase()}`;
}

/** The version of .NET that the installed SDK's MSBuild would run on: the latest patch of the one it asks for. */
export function runtimeVersion({ scope }: Site): Version {
  const sdk = unescape(scope.property('MSBuildToolsPath') ?? '');
  const settings = `${sdk}/MSBuild.runtimeconfig.json`;
  const release = isFile(settings) ? /"version":\s*"(\d+\.\d+\.)/.exec(readFileSync(settings, 'utf8'))?.[1] : undefined;
  const installed =
    release === undefined
      ? []
      : entriesOf(`${sdk}/../../shared/Microsoft.NETCore.App`).filter(({ name }) => name.startsWith(release));
  const versions = installed
    .flatMap(({ name }) => Version.tryParse(name) ?? [])
    .sort((left, right) => left.compareTo(right));
  return versions.at(-1) ?? unsupported('With no .NET SDK installed, the version of .NET');
}

function description({ scope }: Site): string {
  const os = machine();
  if (scope.paths.isWindows) return `Microsoft Windows ${os.release()}`;
  const release = isFile('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^PRETTY_NAME="?(.*?)"?$/m.exec(release)?.[1] ?? `${os.type()} ${os.release()} ${os.version()}`;
}

export function runtimeStatics(): Members {
  const architecture = staticProperty('Architecture', () => parseEnum('Architecture', architectureName()) ?? null);
  return {
    IsOSPlatform: fn(['OSPlatform'], 'Boolean', isPlatform),
    OSArchitecture: architecture,
    ProcessArchitecture: architecture,
    OSDescription: staticProperty('String', description),
    RuntimeIdentifier: staticProperty('String', runtimeIdentifier),
    FrameworkDescription: staticProperty('String', (site) => `.NET ${runtimeVersion(site)}`),
  };
}

function isAtLeast(name: string, parts: readonly unknown[], site: Site): boolean {
  return isPlatform(name, site) && operatingSystemOf(site).version.compareTo(Version.of(parts.map(Number))) >= 0;
}

/** The platforms that have a test of their own, with the number of parts in their versions. */
const VERSION_PARTS = {
  Android: 4,
  Browser: 0,
  FreeBSD: 4,
  IOS: 3,
  Linux: 0,
  MacCatalyst: 3,
  MacOS: 3,
  TvOS: 3,
  Wasi: 0,
  WatchOS: 3,
  Windows: 4,
};

export function operatingSystemStatics(): Members {
  const integers = (count: number): Declared[] => Array<Declared>(count).fill('int');
  const members: Record<string, Overload> = {
    IsOSPlatform: fn(['String'], 'Boolean', isPlatform),
    IsOSPlatformVersionAtLeast: {
      parameters: ['String', ...integers(4)],
      returns: 'Boolean',
      invoke: (_, [name, ...parts], site) => isAtLeast(String(name), parts, site),
    },
  };
  for (const [name, count] of Object.entries(VERSION_PARTS)) {
    members[`Is${name}`] = fn([], 'Boolean', (site) => isPlatform(name, site));
    if (count === 0) continue;
    members[`Is${name}VersionAtLeast`] = {
      parameters: integers(count),
      returns: 'Boolean',
      invoke: (_, parts, site) => isAtLeast(name, parts, site),
    };
  }
  return members;
}

export function operatingSystemMembers(): Members<OperatingSystem> {
  return {
    Platform: property(
      'PlatformID',
      ({ isWindows }) => parseEnum('PlatformID', isWindows ? 'Win32NT' : 'Unix') ?? null,
    ),
    ServicePack: property('String', () => ''),
    Version: property('Version', ({ version }) => version),
    VersionString: property('String', (self, site) => displayText(box('OperatingSystem', self), site)),
  };
}
