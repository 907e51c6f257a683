import { describe, expect, test } from '@jest/globals';
import { transformJson } from '../../packages/engine/src/xdt/json/transform-json';
import { askConfiguration } from '../reference/xdt/ask-reference';
import { generateLayers } from '../reference/xdt/generate-settings';
import { isUnderWine, testWithDotnet } from '../support/tools';
import { config, inserts, transformIn } from './site';

// The SDK under Wine has no ASP.NET Core runtime.
const testWithAspNet = isUnderWine ? test.skip : testWithDotnet;

describe('an appsettings overlay', () => {
  const files = {
    'appsettings.json': '{"Sinks": [{"Name": "Console", "Level": 1}], "ApiUrl": "dev"}',
    'appsettings.Production.json': '{"Sinks": [{"Name": "File"}], "ApiURL": "live"}',
  };
  const site = { path: '.', environment: 'Production' };

  testWithAspNet('leaves what ConfigurationBuilder reads as it was, whether it is deployed or not', () => {
    const cases = generateLayers(19, 3000).map(([base = '', ...overlays]) => {
      const apply = (text: string, overlay: string) =>
        transformJson({ file: 'a', text }, { file: 'b', text: overlay, isOverlay: true }, () => undefined);
      return { base, overlays, merged: overlays.reduce(apply, base) };
    });
    const answers = askConfiguration(
      cases.flatMap(({ base, overlays, merged }) => [[base, ...overlays], [merged, ...overlays], [merged]]),
    );
    // An empty array gives its key an empty value, which means nothing once the key has entries.
    const settings = (answer: (typeof answers)[number] | undefined) => {
      const hasEntries = (key: string) => Object.keys(answer ?? {}).some((other) => other.startsWith(`${key}:`));
      return JSON.stringify(answer, (key, value: unknown) => (value === '' && hasEntries(key) ? null : value));
    };
    expect(answers).not.toContain(null);
    const differing = cases.filter((_, index) => {
      const [before, deployed, alone] = answers.slice(index * 3, index * 3 + 3).map(settings);
      return deployed !== before || alone !== before;
    });
    expect(differing.slice(0, 3)).toEqual([]);
  });

  test('merges arrays by index and names in any letter case', async () => {
    const run = await transformIn(files, { ...site, strict: true });
    expect(run.written.map(run.text)).toEqual(['{"Sinks": [{"Name": "File", "Level": 1}], "ApiUrl": "live"}']);
  });

  test.each<[string, Record<string, string>]>([
    ['transform', { source: 'appsettings.json', transform: 'appsettings.Production.json' }],
    ['rules', { rules: 'appsettings.Production.json => appsettings.json' }],
  ])('is JDT when %s names it', async (_, inputs) => {
    const result: unknown = JSON.parse((await transformIn(files, inputs)).text('appsettings.json'));
    expect(result).toMatchObject({ Sinks: [{ Name: 'Console' }, { Name: 'File' }] });
  });

  test('is JDT when it has a verb', async () => {
    const run = await transformIn({ ...files, 'appsettings.Production.json': '{"@jdt.remove": "Sinks"}' }, site);
    expect(JSON.parse(run.text('appsettings.json'))).toEqual({ ApiUrl: 'dev' });
  });

  test('gets a note when its empty array removes nothing', async () => {
    const run = await transformIn({ ...files, 'appsettings.Production.json': '{"Sinks": []}' }, site);
    expect(run).toMatchObject({ written: [], log: expect.stringMatching(/MTS2080: 'Sinks' keeps its entries/) });
  });

  test('has its own tokens filled, even when it is no target file', async () => {
    const inputs = { ...site, templates: '*.Production.json', targetFiles: 'appsettings.json', variables: 'Host=live' };
    const run = await transformIn({ ...files, 'appsettings.Production.json': '{"ApiUrl": "{Host}"}' }, inputs);
    expect(run.text('appsettings.Production.json')).toBe('{"ApiUrl": "live"}');
  });

  test('needs no appsettings.json', async () => {
    const run = await transformIn(
      { 'appsettings.Production.json': '{"A": 1}' },
      { ...site, variables: 'A=2', strict: true },
    );
    expect(run.written.map(run.text)).toEqual(['{"A": 2}']);
  });

  test('takes the variables too, since the program reads it last', async () => {
    const run = await transformIn(files, { ...site, variables: 'ApiUrl=given', strict: true });
    expect(run.written.map(run.text)).toEqual([
      '{"Sinks": [{"Name": "File"}], "ApiURL": "given"}',
      '{"Sinks": [{"Name": "File", "Level": 1}], "ApiUrl": "given"}',
    ]);
  });

  test.each<[string, Record<string, string>]>([
    ['no environment is given', { path: '.' }],
    ['it is no target file', { ...site, targetFiles: 'appsettings.json' }],
  ])('gets a warning when it will override a variable because %s', async (_, inputs) => {
    const run = await transformIn(files, { ...inputs, variables: 'ApiUrl=given' });
    expect(run.warnings).toEqual([expect.stringMatching(/^appsettings.Production.json: warning MTS2093: .*'ApiUrl'/)]);
  });
});

describe("App.config's transform", () => {
  const transform = { 'App.Release.config': inserts('release') };
  const inputs = { path: '.', configuration: 'Release' };

  test.each<[string, Record<string, string>, string[]]>([
    [
      'X.exe.config',
      { 'X.exe.config': config(), 'X.vshost.exe.config': config(), 'Lib.dll.config': config() },
      ['X.exe.config'],
    ],
    [
      'X.dll.config',
      { 'X.dll.config': config(), 'X.runtimeconfig.json': '{}', 'Lib.dll.config': config() },
      ['X.dll.config'],
    ],
    [
      'the one of two programs that has a copy of App.config',
      { 'App.config': config(), 'X.exe.config': config(), 'Tool.exe.config': config({ Other: '' }) },
      ['App.config', 'X.exe.config'],
    ],
  ])('reaches %s', async (_, files, written) => {
    const run = await transformIn({ ...files, ...transform }, inputs);
    expect(run).toMatchObject({ written, warnings: [] });
    expect(run.keys(written.at(-1) ?? '')).toEqual(['release']);
  });

  test.each<[string, Record<string, string>, RegExp]>([
    [
      'one of two programs',
      { 'X.exe.config': config(), 'Y.exe.config': config() },
      /MTS2083.*X.exe.config, Y.exe.config/,
    ],
    [
      'a program that is built already',
      { 'App.config': config(), 'bin/X.exe.config': config() },
      /MTS2082.*X.exe.config/,
    ],
  ])('gets a warning when it cannot reach %s', async (_, files, message) => {
    expect((await transformIn({ ...files, ...transform }, inputs)).warnings[0]).toMatch(message);
  });
});
