import { unsupported } from '../../../bcl/error';
import { isFolder } from '../../../io/paths';
import type { Site } from '../scope';
import { onDisk } from './disk';
import { enumText } from './enums';
import { constant, fn, staticProperty, type Members } from './members';
import { machine, operatingSystemOf, runtimeVersion } from './platforms';
import { readRegistry } from './registry';
import { newLine } from './strings';
import { expandVariables, variable } from './variables';

/** Each is a list of templates; the first whose variables are all set counts. */
type Folders = Readonly<Record<string, string>>;

const UNIX_FOLDERS: Folders = {
  UserProfile: '%HOME%',
  MyDocuments: '%XDG_DOCUMENTS_DIR%|%HOME%/Documents',
  Desktop: '%XDG_DESKTOP_DIR%|%HOME%/Desktop',
  DesktopDirectory: '%XDG_DESKTOP_DIR%|%HOME%/Desktop',
  MyMusic: '%XDG_MUSIC_DIR%|%HOME%/Music',
  MyPictures: '%XDG_PICTURES_DIR%|%HOME%/Pictures',
  MyVideos: '%XDG_VIDEOS_DIR%|%HOME%/Videos',
  Templates: '%XDG_TEMPLATES_DIR%|%HOME%/Templates',
  Fonts: '%HOME%/.fonts',
  ApplicationData: '%XDG_CONFIG_HOME%|%HOME%/.config',
  LocalApplicationData: '%XDG_DATA_HOME%|%HOME%/.local/share',
  CommonApplicationData: '/usr/share',
  CommonTemplates: '/usr/share/templates',
};

const MAC_FOLDERS: Folders = {
  ApplicationData: '%HOME%/Library/Application Support',
  LocalApplicationData: '%HOME%/Library/Application Support',
  Favorites: '%HOME%/Library/Favorites',
  Fonts: '%HOME%/Library/Fonts',
  InternetCache: '%HOME%/Library/Caches',
  MyVideos: '%HOME%/Movies',
  ProgramFiles: '/Applications',
  System: '/System',
};

const WINDOWS_FOLDERS: Folders = {
  UserProfile: '%USERPROFILE%',
  MyDocuments: '%USERPROFILE%\\Documents',
  Desktop: '%USERPROFILE%\\Desktop',
  DesktopDirectory: '%USERPROFILE%\\Desktop',
  ApplicationData: '%APPDATA%',
  LocalApplicationData: '%LOCALAPPDATA%',
  CommonApplicationData: '%ProgramData%',
  CommonDocuments: '%PUBLIC%\\Documents',
  ProgramFiles: '%ProgramFiles%',
  ProgramFilesX86: '%ProgramFiles(x86)%',
  CommonProgramFiles: '%CommonProgramFiles%',
  CommonProgramFilesX86: '%CommonProgramFiles(x86)%',
  Windows: '%SystemRoot%',
  System: '%SystemRoot%\\system32',
  SystemX86: '%SystemRoot%\\SysWOW64',
  Fonts: '%SystemRoot%\\Fonts',
};

/** By EnvironmentVariableTarget. */
const STORED_VARIABLES: Readonly<Record<number, string>> = {
  1: 'HKEY_CURRENT_USER\\Environment',
  2: 'HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Environment',
};

function folderPath(name: string, mustExist: boolean, site: Site): string {
  const { platform } = site.scope.system;
  const templates =
    platform === 'win32'
      ? (WINDOWS_FOLDERS[name] ?? unsupported(`On Windows, the special folder ${name}`))
      : ((platform === 'darwin' ? MAC_FOLDERS[name] : undefined) ?? UNIX_FOLDERS[name] ?? '');
  const paths = templates.split('|').map((template) => expandVariables(template, site));
  const path = paths.find((candidate) => !candidate.startsWith('%')) ?? '';
  return mustExist && platform !== 'win32' && !isFolder(path) ? '' : path;
}

function machineName(site: Site): string {
  return (
    (site.scope.paths.isWindows ? variable('COMPUTERNAME', site) : null) ?? machine().hostname().replace(/\..*/, '')
  );
}

export function environmentStatics(): Members {
  const is64Bit = staticProperty('Boolean', () => /64|s390x/.test(machine().arch()));
  const lacking = (name: string): Members => ({
    [name]: staticProperty('String', () => unsupported(`Without .NET, ${name}`)),
  });
  return {
    ...lacking('CommandLine'),
    ...lacking('StackTrace'),

    ExpandEnvironmentVariables: fn(['String'], 'String', expandVariables),
    GetEnvironmentVariable: [
      fn(['String'], 'String', variable),
      fn(['String', 'EnvironmentVariableTarget'], 'Object', (name, target, site) => {
        const key = STORED_VARIABLES[target];
        return key === undefined ? variable(name, site) : (readRegistry(key, name, site) ?? null);
      }),
    ],
    GetEnvironmentVariables: fn([], 'Hashtable', ({ scope: { system } }) => ({
      typeName: 'System.Collections.Hashtable',
      keys: Object.keys(system.env),
      items: Object.values(system.env).map((value) => value ?? ''),
    })),
    GetFolderPath: [
      fn(['SpecialFolder'], 'String', (folder, site) => folderPath(enumText('SpecialFolder', folder), true, site)),
      fn(['SpecialFolder', 'SpecialFolderOption'], 'String', (folder, option, site) =>
        folderPath(enumText('SpecialFolder', folder), option === 0, site),
      ),
    ],
    GetLogicalDrives: fn([], 'String[]', ({ scope }) => {
      if (!scope.paths.isWindows) unsupported('Off Windows, the list of drives');
      return Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => `${letter}:\\`).filter(isFolder);
    }),
    Is64BitOperatingSystem: is64Bit,
    Is64BitProcess: is64Bit,
    MachineName: staticProperty('String', machineName),
    NewLine: staticProperty('String', newLine),
    OSVersion: staticProperty('OperatingSystem', operatingSystemOf),
    ProcessorCount: staticProperty('int', () => machine().availableParallelism()),
    SystemDirectory: staticProperty('String', (site) => folderPath('System', true, site)),
    SystemPageSize: staticProperty('int', ({ scope }) =>
      scope.system.platform === 'darwin' && machine().arch() === 'arm64' ? 16_384 : 4096,
    ),
    TickCount: staticProperty('int', () => (machine().uptime() * 1000) | 0),
    UserDomainName: staticProperty(
      'String',
      (site) => (site.scope.paths.isWindows ? variable('USERDOMAIN', site) : null) ?? machineName(site),
    ),
    Version: staticProperty('Version', runtimeVersion),
    UserInteractive: constant('Boolean', true),
    UserName: staticProperty('String', () => onDisk('the list of users', () => machine().userInfo().username)),
    WorkingSet: staticProperty('Int64', () => BigInt(process.memoryUsage.rss())),
  };
}
