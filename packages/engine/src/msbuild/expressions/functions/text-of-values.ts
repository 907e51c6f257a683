import { cultureNamed, INVARIANT, noteNumberText, type Culture } from '../../../bcl/culture';
import { formatDateTime } from '../../../bcl/date-format';
import type { Decimal } from '../../../bcl/decimal';
import { reject, unsupported } from '../../../bcl/error';
import { formatGuid } from '../../../bcl/guid';
import { formatNumber } from '../../../bcl/number-format';
import { StringComparison } from '../../../bcl/text-search';
import { formatTimeSpan } from '../../../bcl/time-span';
import { joinUriParts } from '../../../bcl/uri';
import { escape } from '../../model/escaping';
import { machineCulture } from '../machine-culture';
import type { Site } from '../scope';
import { enumText, isEnumName, type EnumName } from './enums';
import { INTEGER_TYPES, isIntegerName, sequenceOf, type RawTypes, type TypeName, type Value } from './values';

type Formatter<Raw> = (raw: Raw, format: string, culture: Culture) => string;

/** Types that are missing here are held as their own text. */
const FORMATTERS: { readonly [Name in TypeName]?: Formatter<RawTypes[Name]> } = {
  Single: (raw, format, culture) => numberText(raw, format, culture, 32),
  Double: numberText,
  Decimal: numberText,
  DateTime: formatDateTime,
  DateTimeOffset: formatDateTime,
  TimeSpan: formatTimeSpan,
  Guid: formatGuid,
  Regex: ({ pattern }) => pattern,
  Match: ({ match }) => match?.value ?? '',
  Group: ({ value }) => value,
  Capture: ({ value }) => value,
  TextInfo: (name) => `TextInfo - ${name}`,
  OperatingSystem: ({ isWindows, version }) => `${isWindows ? 'Microsoft Windows NT' : 'Unix'} ${version}`,
  StringComparer(comparison) {
    if (comparison < StringComparison.Ordinal) return 'System.CultureAwareComparer';
    return `System.Ordinal${comparison === StringComparison.Ordinal ? 'CaseSensitive' : 'IgnoreCase'}Comparer`;
  },
  UriBuilder: joinUriParts,
};

/** A value's ToString. A type that takes no format ignores it. */
export function formatValue(value: Value, format: string, culture: Culture): string {
  if (value === null || typeof value === 'string') return value ?? '';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  const { type, raw } = value;
  if (isIntegerName(type)) return numberText(raw as bigint, format, culture, INTEGER_TYPES[type].bits);
  if (isEnumName(type)) return formatEnum(type, raw as number, format);
  const formatter = FORMATTERS[type] as Formatter<unknown> | undefined;
  return formatter?.(raw, format, culture) ?? sequenceOf(value)?.typeName ?? String(raw);
}

function numberText(number: number | bigint | Decimal, format: string, culture: Culture, bits?: number): string {
  const text = formatNumber(number, format, { bits, culture });
  noteNumberText(text, culture);
  return text;
}

function formatEnum(type: EnumName, value: number, format: string): string {
  if (/^[GF]?$/i.test(format)) return enumText(type, value);
  if (!/^[DX]$/i.test(format)) reject(`'${format}' is not a format for an enumeration. Use G, F, D or X.`);
  return formatNumber(BigInt(value), /x/i.test(format) ? 'X8' : 'D');
}

export function displayText(value: Value, site: Site): string {
  return typeof value === 'string' ? value : formatValue(value, '', machineCulture(site));
}

/** The text that a property gets: a sequence becomes a `;` list of its escaped items. */
export function propertyText(value: Value): string {
  const sequence = sequenceOf(value);
  if (!sequence) return formatValue(value, '', INVARIANT);
  const keys = value !== null && typeof value === 'object' && value.type === 'Hashtable' ? sequence.keys : undefined;
  const texts = sequence.items.map(
    (item, index) => (keys ? `${escape(keys[index] ?? '')}=` : '') + escape(propertyText(item)),
  );
  // MSBuild writes a separator only once it has written something.
  return texts.join(';').replace(/^;+/, '');
}

export function cultureOf(name: string, { scope }: Site): Culture {
  return cultureNamed(name, scope.system.platform) ?? unsupported(`Formatting and parsing in the culture '${name}'`);
}
