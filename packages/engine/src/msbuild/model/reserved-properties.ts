import { foldName } from './names';

const RESERVED_PROPERTIES = new Set(
  [
    'ProjectDirectory',
    'ProjectDirectoryNoRoot',
    'ProjectFile',
    'ProjectExtension',
    'ProjectFullPath',
    'ProjectName',
    'ProjectDefaultTargets',
    'ThisFile',
    'ThisFileDirectory',
    'ThisFileDirectoryNoRoot',
    'ThisFileExtension',
    'ThisFileFullPath',
    'ThisFileName',
    'BinPath',
    'ToolsPath',
    'ToolsVersion',
    'RuntimeType',
    'StartupDirectory',
    'NodeCount',
    'LastTaskResult',
    'ProgramFiles32',
    'AssemblyVersion',
    'Version',
    'Interactive',
    'DisableFeaturesFromVersion',
  ].map((name) => `msbuild${name.toLowerCase()}`),
);

const RESERVED_ELEMENTS = new Set([
  'VisualStudioProject',
  'Target',
  'PropertyGroup',
  'Output',
  'ItemGroup',
  'UsingTask',
  'ProjectExtensions',
  'OnError',
  'ImportGroup',
  'Choose',
  'When',
  'Otherwise',
]);

/** Whether only MSBuild itself may set this property. */
export function isReservedProperty(name: string): boolean {
  return RESERVED_PROPERTIES.has(foldName(name));
}

/** The names of MSBuild's own elements, in this exact case, cannot name a property, an item type or a metadata. */
export function isReservedElementName(name: string): boolean {
  return RESERVED_ELEMENTS.has(name);
}
