import { action } from '@msbuild-ts/xdt-transform/action';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { runInProcess } from '../support/run-action';

export const xdt = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';

/** A config file with these appSettings. */
export function config(settings: Record<string, string> = {}) {
  const lines = Object.entries(settings).map(([key, value]) => `    <add key="${key}" value="${value}" />\n`);
  return `<configuration>\n  <appSettings>\n${lines.join('')}  </appSettings>\n</configuration>\n`;
}

/** A transform that adds a setting, so that a result shows which transforms ran, how often and in what order. */
export function inserts(key: string) {
  return `<configuration ${xdt}><appSettings><add key="${key}" value="" xdt:Transform="Insert" /></appSettings></configuration>`;
}

/** Runs the action in a new folder that holds `files`. */
export async function transformIn(
  files: Parameters<typeof tempFolder>[0] = {},
  ...rest: [Parameters<typeof runInProcess>[2], Parameters<typeof runInProcess>[3]?]
) {
  const folder = tempFolder(files);
  const result = await runInProcess(action, folder, ...rest);
  const text = (name: string) => textOf(folder, name);
  return {
    ...result,
    folder,
    text,
    keys: (name: string) => [...text(name).matchAll(/key="([^"]*)"/g)].map((match) => match[1]),
    /** The files that are new or differ. */
    written: filesIn(folder).filter((name) => text(name) !== files[name]?.toString()),
    warnings: result.log.split('\n').filter((line) => line.includes('warning MTS')),
  };
}
