import type { ReadonlyNameMap } from '../model/names';

/** One `-p:` for each property, such that MSBuild reads back the same escaped value. */
export function propertySwitches(properties: ReadonlyNameMap<string>): string[] {
  return [...properties].map(([name, escaped]) => {
    const value = escaped.replaceAll('"', '%22').replaceAll(',', '%2c');
    // Quotes keep a `;` that separates list entries; a backslash before the closing one would escape it.
    return value.includes(';') ? `-p:${name}="${value.replace(/\\$/, '%5c')}"` : `-p:${name}=${value}`;
  });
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
