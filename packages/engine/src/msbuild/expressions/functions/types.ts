import { foldName } from '../../model/names';
import { charStatics } from './characters';
import { arrayMembers, collectionMembers } from './collections';
import { commonMembers } from './common-members';
import { convertStatics } from './convert';
import { cultureMembers, cultureStatics, textInfoMembers } from './cultures';
import { dateTimeMembers, dateTimeOffsetMembers, dateTimeOffsetStatics, dateTimeStatics } from './dates';
import { isEnumName } from './enums';
import { environmentStatics } from './environment';
import { directoryInfoMembers, directoryStatics, fileInfoMembers, fileStatics } from './files';
import { guidMembers, guidStatics, versionMembers, versionStatics } from './identifiers';
import { decimalMembers, decimalStatics, floatingStatics, mathStatics } from './math';
import type { Members, Overload } from './members';
import { msbuildStatics } from './msbuild';
import { integerStatics } from './integers';
import { pathStatics } from './paths';
import { operatingSystemMembers, operatingSystemStatics, osPlatformStatics, runtimeStatics } from './platforms';
import { captureMembers, groupMembers, matchMembers, regexMembers, regexStatics } from './regexes';
import { comparerMembers, comparerStatics, stringStatics } from './string-statics';
import { stringMembers } from './strings';
import { timeSpanMembers, timeSpanStatics } from './time-spans';
import { toolLocationStatics } from './tool-locations';
import { uriBuilderMembers, uriBuilderStatics, uriMembers, uriStatics } from './uris';
import type { RawTypes, TypeName } from './values';

interface Traits {
  /** Off Windows, backslashes in its arguments become slashes. */
  readonly takesPaths?: boolean;
  /** MSBuild allows only some of its members: those listed. */
  readonly isRestricted?: boolean;
}

export interface DotNetType extends Traits {
  readonly name: string;
  member(foldedName: string): readonly Overload[] | undefined;
  memberNames(): string[];
}

/** A table is made when its type is first used, which keeps the start of a run short. */
const STATIC_TYPES: Readonly<Record<string, readonly [() => Members, Traits?]>> = {
  MSBuild: [msbuildStatics],
  'Microsoft.Build.Utilities.ToolLocationHelper': [toolLocationStatics],
  'System.Byte': [() => integerStatics('Byte')],
  'System.Char': [charStatics],
  'System.Convert': [convertStatics],
  'System.DateTime': [dateTimeStatics],
  'System.DateTimeOffset': [dateTimeOffsetStatics],
  'System.Decimal': [decimalStatics],
  'System.Double': [() => floatingStatics('Double')],
  // Each of its methods takes a Type, and no expression can make one.
  'System.Enum': [() => ({})],
  'System.Environment': [environmentStatics, { isRestricted: true }],
  'System.Globalization.CultureInfo': [cultureStatics, { isRestricted: true }],
  'System.Guid': [guidStatics],
  'System.Int16': [() => integerStatics('Int16')],
  'System.Int32': [() => integerStatics('Int32')],
  'System.Int64': [() => integerStatics('Int64')],
  'System.IO.Directory': [directoryStatics, { takesPaths: true, isRestricted: true }],
  'System.IO.File': [fileStatics, { takesPaths: true, isRestricted: true }],
  'System.IO.Path': [pathStatics, { takesPaths: true }],
  'System.Math': [mathStatics],
  'System.OperatingSystem': [operatingSystemStatics],
  'System.Runtime.InteropServices.OSPlatform': [osPlatformStatics],
  'System.Runtime.InteropServices.RuntimeInformation': [runtimeStatics],
  'System.SByte': [() => integerStatics('SByte')],
  'System.Single': [() => floatingStatics('Single')],
  'System.String': [stringStatics],
  'System.StringComparer': [comparerStatics],
  'System.Text.RegularExpressions.Regex': [regexStatics],
  'System.TimeSpan': [timeSpanStatics],
  'System.UInt16': [() => integerStatics('UInt16')],
  'System.UInt32': [() => integerStatics('UInt32')],
  'System.UInt64': [() => integerStatics('UInt64')],
  'System.Uri': [uriStatics],
  'System.UriBuilder': [uriBuilderStatics],
  'System.Version': [versionStatics],
};

export const STATIC_TYPE_NAMES: readonly string[] = Object.keys(STATIC_TYPES);

const INSTANCE_TYPES: { readonly [Name in TypeName]?: () => Members<RawTypes[Name]> } = {
  String: stringMembers,
  Decimal: decimalMembers,
  DateTime: dateTimeMembers,
  DateTimeOffset: dateTimeOffsetMembers,
  TimeSpan: timeSpanMembers,
  Guid: guidMembers,
  Version: versionMembers,
  'String[]': () => arrayMembers('String[]'),
  'Char[]': () => arrayMembers('Char[]'),
  'Byte[]': () => arrayMembers('Byte[]'),
  'Object[]': () => arrayMembers('Object[]'),
  Collection: collectionMembers,
  Hashtable: collectionMembers,
  Regex: regexMembers,
  Match: matchMembers,
  Group: groupMembers,
  Capture: captureMembers,
  DirectoryInfo: directoryInfoMembers,
  FileInfo: fileInfoMembers,
  CultureInfo: cultureMembers,
  TextInfo: textInfoMembers,
  OperatingSystem: operatingSystemMembers,
  StringComparer: comparerMembers,
  Uri: uriMembers,
  UriBuilder: uriBuilderMembers,
};

// Types that MSBuild can load but refuses, which has another error code than a type that it cannot find.
const FORBIDDEN_TYPES =
  /^System\.(?:Activator|AppContext|AppDomain|Array|BitConverter|Boolean|DateOnly|DateTimeKind|DayOfWeek|GC|IntPtr|MathF|MidpointRounding|Object|Random|StringComparison|StringSplitOptions|TimeOnly|TimeZone(?:Info)?|Type|Collections\.(?:ArrayList|Hashtable)|Diagnostics\.(?:Debug|Debugger|Stopwatch)|(?:Globalization|Reflection|Threading)\.\w+|IO\.(?:(?:Directory|File)Info|FileAttributes|SearchOption|Stream\w*)|Net\.WebUtility|Runtime\.InteropServices\.(?:Architecture|Marshal|RuntimeEnvironment)|Security\.SecurityElement|Text\.(?:\w*Encoding|StringBuilder))$/i;

// The class behind `[MSBuild]` also answers to its own name.
const INTRINSICS = 'microsoft.build.evaluation.intrinsicfunctions';

const staticTypes = new Map<string, DotNetType>();
const instanceTypes = new Map<TypeName, DotNetType>();

export function findStaticType(name: string): DotNetType | undefined {
  const key = foldName(name).replace(INTRINSICS, 'msbuild');
  const known = staticTypes.get(key);
  if (known) return known;
  const entry = Object.entries(STATIC_TYPES).find(([fullName]) => fullName.toLowerCase() === key);
  if (!entry) return undefined;
  const [fullName, [members, traits]] = entry;
  const type = { ...indexed(fullName, members()), ...traits };
  staticTypes.set(key, type);
  return type;
}

export function isForbiddenType(name: string): boolean {
  return FORBIDDEN_TYPES.test(name);
}

export function instanceType(name: TypeName): DotNetType {
  let type = instanceTypes.get(name);
  if (!type) {
    const own = isEnumName(name) ? undefined : INSTANCE_TYPES[name]?.();
    type = indexed(name, { ...commonMembers(name), ...own });
    instanceTypes.set(name, type);
  }
  return type;
}

function indexed(name: string, members: Members): DotNetType {
  const overloads = new Map(Object.entries(members).map(([member, entry]) => [member.toLowerCase(), [entry].flat()]));
  return { name, member: (key) => overloads.get(key), memberNames: () => Object.keys(members) };
}
