import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { xdtReference } from '../peers';
import { put, times, type Row } from '../row';

/** The locator that finds the setting of a number. */
const locators = {
  Match: (): string => 'Match(key)',
  Condition: (number: number): string =>
    `Condition(starts-with(@key, 'k') and substring-after(@key, 'k') = '${number}')`,
};

function transformRow(
  id: string,
  settings: number,
  transforms: number,
  locator: keyof typeof locators,
  goal: number,
): Row {
  return {
    id,
    work: `XDT: ${settings.toLocaleString('en-US')} settings, ${transforms.toLocaleString('en-US')} \`${locator}\` transforms`,
    peer: 'a console program on Microsoft.Web.Xdt',
    goal,
    prepare(folder, scale) {
      const config = (namespace: string, entries: string[]): string =>
        `<?xml version="1.0" encoding="utf-8"?>\n<configuration${namespace}>\n  <appSettings>\n${entries.join('')}  </appSettings>\n</configuration>\n`;
      const change = (index: number): string =>
        `    <add key="k${(index * settings) / transforms}" value="new" xdt:Transform="SetAttributes" xdt:Locator="${locators[locator]((index * settings) / transforms)}" />\n`;
      put(
        folder,
        'web.config',
        config(
          '',
          times(settings * scale, (index) => `    <add key="k${index}" value="v${index}" />\n`),
        ),
      );
      put(
        folder,
        'web.Release.config',
        config(' xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"', times(transforms * scale, change)),
      );
    },
    reset(folder) {
      mkdirSync(join(folder, 'out'), { recursive: true });
      rmSync(join(folder, 'out/web.config'), { force: true });
    },
    ours: [
      [
        'xdt-transform',
        '--source',
        'web.config',
        '--transform',
        'web.Release.config',
        '--destination',
        'out/web.config',
      ],
    ],
    theirs: () => [[xdtReference(), 'web.config', 'web.Release.config', 'out/web.config']],
    // Microsoft's writer adds a byte order mark and lays tags out in its own way.
    result: (folder) => readFileSync(join(folder, 'out/web.config'), 'utf8').replace(/\s/g, ''),
  };
}

export const smallTransform = transformRow('xdt', 100, 20, 'Match', 0.45);
export const largeTransform: Row = { ...transformRow('xdt-large', 10_000, 1000, 'Match', 0.05), hasSlowPeer: true };
export const conditionTransform: Row = {
  ...transformRow('xdt-condition', 3000, 100, 'Condition', 0.5),
  hasSlowPeer: true,
};
