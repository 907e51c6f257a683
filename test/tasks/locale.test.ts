import { describe, expect } from '@jest/globals';
import { testOnPosix } from '../support/tools';
import { build, show } from './project';

const DATE = "$([System.DateTime]::Parse('2020-01-02')";

async function outputOf(expression: string, env: Record<string, string>) {
  return (await build(show(expression), { system: { env } })).log;
}

// Windows does not name its locale in the environment.
describe('under a locale whose formats we lack', () => {
  const german = { LANG: 'de_DE.UTF-8' };

  testOnPosix('a date or number that MSBuild gives otherwise is a warning that says what to do', async () => {
    for (const expression of [
      `${DATE}.ToString('d MMMM'))`,
      `${DATE}.ToString('dd/MM'))`,
      `${DATE}.ToShortDateString())`,
      "$([System.DateTime]::Parse('01/02/2020').Month)",
      "$([System.Convert]::ToDateTime('01/02/2020').Month)",
      "$([System.Double]::Parse('1.5'))",
      'half: $([MSBuild]::Divide(7.0, 2))',
    ]) {
      expect(await outputOf(expression, german)).toMatch(/main\.proj\(2,\d+\): warning MTS5004: .*de-DE.*LC_ALL=C/);
    }
  });

  testOnPosix('one that the locale does not change is no warning', async () => {
    const expression = `${DATE}.ToString('yyyy.MM.dd HH:mm')) ${DATE}.ToString('s')) $([MSBuild]::Add(1, 2))`;
    expect(await outputOf(expression, german)).toBe('  2020.01.02 00:00 2020-01-02T00:00:00 3\n');
    expect(await outputOf('half: $([MSBuild]::Divide(7.0, 2))', { LANG: 'en_GB.UTF-8' })).toBe('  half: 3.5\n');
  });

  testOnPosix('another calendar makes every date a warning', async () => {
    expect(await outputOf(`${DATE}.ToString('yyyy'))`, { LANG: 'th_TH.UTF-8' })).toContain('MTS5004');
  });

  testOnPosix('the C locale, or .NET without globalization, ends the warning', async () => {
    for (const [name, value] of [
      ['LC_ALL', 'C.UTF-8'],
      ['DOTNET_SYSTEM_GLOBALIZATION_INVARIANT', '1'],
    ] as const) {
      expect(await outputOf(`${DATE}.ToString('d MMMM'))`, { ...german, [name]: value })).toBe('  2 January\n');
    }
  });
});
