import { writeFileSync } from 'node:fs';
import { secretsIn } from '../../io/secrets';
import { unescape } from '../model/escaping';
import { NameMap, type ReadonlyNameMap } from '../model/names';

/** A quarter of what Windows allows a whole command line. */
const LONG_LIST = 8000;

/** One `-p:` for each property, such that MSBuild reads back the same escaped value. */
export function propertySwitches(properties: ReadonlyNameMap<string>): string[] {
  return [...properties].map(([name, escaped]) => {
    const value = escaped.replaceAll('"', '%22').replaceAll(',', '%2c');
    // Quotes keep a `;` that separates list entries; a backslash before the closing one would escape it.
    return value.includes(';') ? `-p:${name}="${value.replace(/\\$/, '%5c')}"` : `-p:${name}=${value}`;
  });
}

/** As `propertySwitches`, but long lists, such as a large solution's PDBs, go by `responseFile` unless they are secret. */
export function propertyArguments(properties: ReadonlyNameMap<string>, responseFile: string): string[] {
  const isLong = ([name, value]: readonly [string, string]): boolean =>
    value.length > LONG_LIST && value.includes(';') && secretsIn(name, unescape(value)).length === 0;
  const switchesOf = (long: boolean): string[] =>
    propertySwitches(new NameMap([...properties].filter((entry) => isLong(entry) === long)));
  const long = switchesOf(true);
  if (long.length === 0) return switchesOf(false);
  writeFileSync(responseFile, `\ufeff${long.join('\n')}`);
  return [...switchesOf(false), `@${responseFile}`];
}

/**
 * MSBuild.exe splits its raw command line itself, and leaves the quotes in for its switches to read; so only an
 * argument that has none yet, and holds white space, gets them.
 */
export function quoteForMSBuildExe(argument: string): string {
  if (!/\s/.test(argument) || argument.includes('"')) return argument;
  const [, prefix = '', value = argument] = /^(-r?p:[^=]*=|@|-\w+:)?([^]*)$/.exec(argument) ?? [];
  return `${prefix}"${prefix.endsWith('=') ? value.replace(/\\$/, '%5c') : value}"`;
}
