import { DAY_NAMES } from '../../../bcl/culture';
import { DateTimeStyles } from '../../../bcl/date-parse';
import { DateTimeKind } from '../../../bcl/date-time';
import { MidpointRounding } from '../../../bcl/decimal';
import { NumberStyles } from '../../../bcl/number-parse';
import { RegexOptions } from '../../../bcl/regex-tree';
import { StringComparison } from '../../../bcl/text-search';

export const StringSplitOptions = { None: 0, RemoveEmptyEntries: 1, TrimEntries: 2 } as const;

export const FileAttributes = { ReadOnly: 1, Hidden: 2, Directory: 16, Normal: 128, ReparsePoint: 1024 } as const;

interface EnumType {
  /** With the dot or plus sign that comes before the type's name. */
  readonly namespace: string;
  /** The values by name, or names with spaces between, numbered from 0 or from the last `Name=number`. */
  readonly members: Readonly<Record<string, number>> | string;
  readonly isFlags?: boolean;
}

const ENUMS = {
  Architecture: {
    namespace: 'System.Runtime.InteropServices.',
    members: 'X86 X64 Arm Arm64 Wasm S390x LoongArch64 Armv6 Ppc64le RiscV64',
  },
  Base64FormattingOptions: { namespace: 'System.', members: 'None InsertLineBreaks' },
  DateTimeKind: { namespace: 'System.', members: DateTimeKind },
  DateTimeStyles: { namespace: 'System.Globalization.', members: DateTimeStyles, isFlags: true },
  DayOfWeek: { namespace: 'System.', members: DAY_NAMES.join(' ') },
  FileAttributes: { namespace: 'System.IO.', members: FileAttributes, isFlags: true },
  MidpointRounding: { namespace: 'System.', members: MidpointRounding },
  NormalizationForm: { namespace: 'System.Text.', members: 'FormC=1 FormD FormKC=5 FormKD' },
  NumberStyles: { namespace: 'System.Globalization.', members: NumberStyles, isFlags: true },
  PlatformID: { namespace: 'System.', members: 'Win32S Win32Windows Win32NT WinCE Unix Xbox MacOSX Other' },
  RegexOptions: { namespace: 'System.Text.RegularExpressions.', members: RegexOptions, isFlags: true },
  SearchOption: { namespace: 'System.IO.', members: 'TopDirectoryOnly AllDirectories' },
  SpecialFolder: {
    namespace: 'System.Environment+',
    members:
      'Desktop Programs=2 MyDocuments=5 Personal=5 Favorites Startup Recent SendTo StartMenu=11 MyMusic=13 MyVideos ' +
      'DesktopDirectory=16 MyComputer NetworkShortcuts=19 Fonts Templates CommonStartMenu CommonPrograms ' +
      'CommonStartup CommonDesktopDirectory ApplicationData PrinterShortcuts LocalApplicationData InternetCache=32 ' +
      'Cookies History CommonApplicationData Windows System ProgramFiles MyPictures UserProfile SystemX86 ' +
      'ProgramFilesX86 CommonProgramFiles CommonProgramFilesX86 CommonTemplates CommonDocuments CommonAdminTools ' +
      'AdminTools CommonMusic=53 CommonPictures CommonVideos Resources LocalizedResources CommonOemLinks CDBurning',
  },
  SpecialFolderOption: { namespace: 'System.Environment+', members: 'None DoNotVerify=16384 Create=32768' },
  EnvironmentVariableTarget: { namespace: 'System.', members: 'Process User Machine' },
  StringComparison: { namespace: 'System.', members: StringComparison },
  StringSplitOptions: { namespace: 'System.', members: StringSplitOptions, isFlags: true },
  UnicodeCategory: {
    namespace: 'System.Globalization.',
    members:
      'UppercaseLetter LowercaseLetter TitlecaseLetter ModifierLetter OtherLetter NonSpacingMark ' +
      'SpacingCombiningMark EnclosingMark DecimalDigitNumber LetterNumber OtherNumber SpaceSeparator LineSeparator ' +
      'ParagraphSeparator Control Format Surrogate PrivateUse ConnectorPunctuation DashPunctuation OpenPunctuation ' +
      'ClosePunctuation InitialQuotePunctuation FinalQuotePunctuation OtherPunctuation MathSymbol CurrencySymbol ' +
      'ModifierSymbol OtherSymbol OtherNotAssigned',
  },
  UriKind: { namespace: 'System.', members: 'RelativeOrAbsolute Absolute Relative' },
  UriPartial: { namespace: 'System.', members: 'Scheme Authority Path Query' },
} as const satisfies Record<string, EnumType>;

export type EnumName = keyof typeof ENUMS;

export function isEnumName(name: string): name is EnumName {
  return Object.hasOwn(ENUMS, name);
}

function membersOf(type: EnumName): [string, number][] {
  const { members }: EnumType = ENUMS[type];
  if (typeof members !== 'string') return Object.entries(members);
  let next = 0;
  return members.split(' ').map((member) => {
    const [name = '', value = next] = member.split('=');
    next = Number(value) + 1;
    return [name, Number(value)];
  });
}

/** Reads `Name`, `Type.Name` or `Namespace.Type.Name`, and several of them joined by `|` or a comma. */
export function parseEnum(type: EnumName, text: string): number | undefined {
  const names = text.replaceAll(`${ENUMS[type].namespace}${type}.`, '').replaceAll(`${type}.`, '');
  if (/^\s*\d+\s*$/.test(names)) return Number(names);
  const members = new Map(membersOf(type));
  const values = names.split(/[|,]/).map((name) => members.get(name.trim()));
  return values.reduce((all, value) => (all === undefined || value === undefined ? undefined : all | value), 0);
}

export function enumText(type: EnumName, value: number): string {
  const members = membersOf(type);
  const exact = members.find(([, number]) => number === value);
  const { isFlags }: EnumType = ENUMS[type];
  if (exact || !isFlags) return exact?.[0] ?? String(value);
  const flags = members.filter(([, flag]) => flag !== 0 && (value & flag) === flag);
  return flags.map(([name]) => name).join(', ');
}
