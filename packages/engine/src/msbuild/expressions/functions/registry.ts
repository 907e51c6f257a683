import { BclError, reject, unsupported } from '../../../bcl/error';
import { isAscii } from '../../../bcl/text';
import { fail } from '../../../io/diagnostics';
import { environmentVariable } from '../../../io/system';
import { unescape } from '../../model/escaping';
import type { Site } from '../scope';
import { fn, type Members } from './members';
import { displayText, propertyText } from './text-of-values';
import { box, type Value } from './values';
import { expandVariables } from './variables';

const HIVE = /^HKEY_(?:CURRENT_USER|LOCAL_MACHINE|CLASSES_ROOT|USERS|PERFORMANCE_DATA|CURRENT_CONFIG)(?:\\|$)/i;
const VIEW_SWITCHES: Readonly<Record<string, readonly string[]>> = {
  default: [],
  registry32: ['/reg:32'],
  registry64: ['/reg:64'],
};

/** Reads what `reg query` printed for one value. Undefined when the value is not set. */
function parseValue(output: string, site: Site): Value | undefined {
  const [, type, data = ''] = /^ {4}.*? {4}(REG_\w+)(?: {4}(.*?))?\r?$/m.exec(output) ?? [];
  if (type === undefined || data === '(value not set)') return undefined;
  // reg.exe prints in the console's code page, which Node cannot know.
  if (!isAscii(data)) unsupported('A registry value with characters outside ASCII');
  if (type === 'REG_DWORD') return box('Int32', BigInt.asIntN(32, BigInt(data)));
  if (type === 'REG_QWORD') return box('Int64', BigInt.asIntN(64, BigInt(data)));
  if (type === 'REG_MULTI_SZ') return box('String[]', data === '' ? [] : data.split('\\0'));
  if (type === 'REG_BINARY') return box('Byte[]', Buffer.from(data, 'hex'));
  return type === 'REG_EXPAND_SZ' ? expandVariables(data, site) : data;
}

/** Undefined when there is no such value, which off Windows is always. */
export function readRegistry(
  key: string,
  name: string | null,
  site: Site,
  view: readonly string[] = [],
): Value | undefined {
  const output = site.scope.paths.isWindows
    ? query(key, [...(name ? ['/v', name] : ['/ve']), ...view], site)
    : undefined;
  return output === undefined ? undefined : parseValue(output, site);
}

/** What `reg query` prints. Undefined when it finds nothing. */
function query(key: string, switches: readonly string[], { scope: { system } }: Site): string | undefined {
  if (!HIVE.test(key)) reject(`'${key}' does not start with a registry hive such as HKEY_LOCAL_MACHINE.`);
  const program = `${environmentVariable(system, 'SystemRoot') ?? 'C:\\Windows'}/System32/reg.exe`;
  const args = ['query', key.replace(/\\+$/, ''), ...switches];
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { status, stdout, error } = spawnSync(program, args, {
    encoding: 'latin1',
    env: system.env,
    windowsHide: true,
  });
  if (error) reject(`The registry cannot be read: ${error.message}.`);
  return status === 0 ? stdout : undefined;
}

/** `$(Registry:Key@Value)`. */
export function expandRegistryReference(reference: string, site: Site): string {
  if (!site.scope.paths.isWindows) return '';
  try {
    const [key = '', name = '', ...others] = reference.split('@').map(unescape);
    if (others.length > 0) reject('It has more than one @. Write %40 for one that is part of a name.');
    return propertyText(readRegistry(key, name, site) ?? null);
  } catch (cause) {
    if (!(cause instanceof BclError)) throw cause;
    fail('MSB4143', `$(Registry:${reference}) cannot be evaluated. ${cause.message}`, site.location);
  }
}

/** As in .NET, the fallback stands in for a missing value, and not for a missing key. */
function readOrFallBack(key: string, name: string | null, fallback: Value, site: Site): Value {
  if (!site.scope.paths.isWindows) return fallback;
  return readRegistry(key, name, site) ?? (query(key, [], site) === undefined ? null : fallback);
}

/** As in MSBuild, nothing is read when no view is named, and the fallback stands in only for a missing key. */
function readFromViews(key: string, name: string | null, fallback: Value, views: readonly Value[], site: Site): Value {
  if (!site.scope.paths.isWindows) return fallback;
  let result = fallback;
  for (const view of views) {
    const written = displayText(view, site);
    const switches =
      VIEW_SWITCHES[written.replace(/.*\./, '').toLowerCase()] ?? reject(`'${written}' is not a RegistryView.`);
    const value = readRegistry(key, name, site, switches);
    if (value !== undefined) return value;
    if (result !== null && query(key, switches, site) !== undefined) result = null;
  }
  return result;
}

export function registryFunctions(): Members {
  return {
    GetRegistryValue: [
      fn(['String', 'String?'], 'Object', (key, name, site) => readRegistry(key, name, site) ?? null),
      fn(['String', 'String?', 'Object'], 'Object', readOrFallBack),
    ],
    GetRegistryValueFromView: fn(['String', 'String?', 'Object', '...Object'], 'Object', readFromViews),
  };
}
