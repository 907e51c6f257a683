import type { DateTime, DateTimeOffset } from '../../../bcl/date-time';
import type { Decimal } from '../../../bcl/decimal';
import type { DotNetRegex, RegexCapture, RegexGroup, RegexMatch } from '../../../bcl/regex';
import type { Uri, UriParts } from '../../../bcl/uri';
import type { Version } from '../../../bcl/version';
import type { EnumName } from './enums';

export const INTEGER_TYPES = {
  SByte: { bits: 8, isSigned: true },
  Byte: { bits: 8, isSigned: false },
  Int16: { bits: 16, isSigned: true },
  UInt16: { bits: 16, isSigned: false },
  Int32: { bits: 32, isSigned: true },
  UInt32: { bits: 32, isSigned: false },
  Int64: { bits: 64, isSigned: true },
  UInt64: { bits: 64, isSigned: false },
} as const;

export type IntegerName = keyof typeof INTEGER_TYPES;

export interface Sequence {
  /** What its ToString gives: the name of its .NET type. */
  readonly typeName: string;
  readonly items: readonly Value[];
  /** For those that are indexed by name too. */
  readonly keys?: readonly string[];
}

export interface MatchResult {
  readonly regex: DotNetRegex;
  readonly input: string;
  readonly match: RegexMatch | undefined;
}

export interface OperatingSystem {
  readonly isWindows: boolean;
  readonly version: Version;
}

/** How a value of each .NET type is held. */
export interface RawTypes extends Record<EnumName, number>, Record<IntegerName, bigint> {
  String: string;
  Boolean: boolean;
  Char: string;
  Single: number;
  Double: number;
  Decimal: Decimal;
  DateTime: DateTime;
  DateTimeOffset: DateTimeOffset;
  /** In ticks. */
  TimeSpan: bigint;
  /** 32 hexadecimal digits in lower case. */
  Guid: string;
  Version: Version;
  'String[]': readonly string[];
  'Char[]': string;
  'Byte[]': Buffer;
  'Object[]': Sequence;
  Collection: Sequence;
  Hashtable: Sequence;
  Regex: DotNetRegex;
  Match: MatchResult;
  Group: RegexGroup;
  Capture: RegexCapture;
  /** A full path. */
  DirectoryInfo: string;
  FileInfo: string;
  /** Its name. */
  CultureInfo: string;
  /** The culture's name. */
  TextInfo: string;
  OSPlatform: string;
  OperatingSystem: OperatingSystem;
  /** A StringComparison. */
  StringComparer: number;
  Uri: Uri;
  UriBuilder: UriParts;
}

export type TypeName = keyof RawTypes;

type Boxed<Name extends TypeName> = Name extends unknown
  ? { readonly type: Name; readonly raw: RawTypes[Name] }
  : never;

/** What property functions take and give. */
export type Value = string | boolean | null | Boxed<Exclude<TypeName, 'String' | 'Boolean'>>;

export function box<Name extends TypeName>(type: Name, raw: RawTypes[Name]): NonNullable<Value> {
  return (type === 'String' || type === 'Boolean' ? raw : { type, raw }) as NonNullable<Value>;
}

export function typeOf(value: NonNullable<Value>): TypeName {
  if (typeof value === 'object') return value.type;
  return typeof value === 'string' ? 'String' : 'Boolean';
}

export function rawOf(value: NonNullable<Value>): RawTypes[TypeName] {
  return typeof value === 'object' ? value.raw : value;
}

export function isIntegerName(type: string): type is IntegerName {
  return Object.hasOwn(INTEGER_TYPES, type);
}

/** An array or a collection as a list of values. */
export function sequenceOf(value: Value): Sequence | undefined {
  if (value === null || typeof value !== 'object') return undefined;
  const typeName = `System.${value.type}`;
  if (value.type === 'String[]') return { typeName, items: value.raw };
  if (value.type === 'Char[]') return { typeName, items: value.raw.split('').map((raw) => box('Char', raw)) };
  if (value.type === 'Byte[]') return { typeName, items: Array.from(value.raw, (byte) => box('Byte', BigInt(byte))) };
  return value.type === 'Object[]' || value.type === 'Collection' || value.type === 'Hashtable' ? value.raw : undefined;
}
