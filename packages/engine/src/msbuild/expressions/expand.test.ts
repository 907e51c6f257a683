import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { tempFolder } from '../../../../../test/support/folders';
import { failuresOf, testSystem } from '../../../../../test/support/system';
import { testOnPosix } from '../../../../../test/support/tools';
import { recordedTopics } from '../../../../../test/reference/expressions/recorded-cases';
import { splitCase } from '../../../../../test/reference/expressions/world';
import type { Diagnostic } from '../../io/diagnostics';
import type { System } from '../../io/system';
import { Item } from '../model/item';
import { NameMap } from '../model/names';
import { PathRules } from '../model/path-rules';
import { evaluateCondition } from './condition';
import { expand, expandItems } from './expand';
import { expandItemVector } from './item-expansion';
import { parseItemVector } from './item-vector';
import { findReferences } from './references';
import type { Scope } from './scope';

const location = { file: '/project/build.proj', line: 3, column: 5 };

function scopeWith(properties: Record<string, string> = {}, overrides: Partial<System> = {}): Scope {
  const system = testSystem('/project', { platform: 'linux', env: {}, ...overrides });
  const paths = new PathRules(system.platform);
  const origin = { paths, projectDirectory: system.cwd, definingFile: location.file };
  const files = [
    new Item('Files', 'a.cs', origin, { metadata: new NameMap([['Link', 'x']]) }),
    new Item('Files', 'b.cs', origin),
  ];
  const table = new NameMap(Object.entries(properties));
  return {
    system,
    paths,
    currentDirectory: system.cwd,
    property: (name) => table.get(name),
    items: (type) => (type === 'Files' ? files : []),
  };
}

function failureOf(text: string, scope = scopeWith()) {
  return failuresOf(() => expand(text, scope, location))[0];
}

describe('a scope', () => {
  test('is asked for each property that an expression reads, arguments included', () => {
    const read: string[] = [];
    const scope = { ...scopeWith(), property: (name: string) => String(read.push(name)) };
    expand("$(A)$(B.Replace('$(C)', $([System.String]::Copy($(D)))))", scope, location);
    expect(read).toEqual(['A', 'B', 'C', 'D']);
  });

  test('leaves as text the metadata that it has no answer for', () => {
    const scope: Scope = { ...scopeWith(), metadata: (name) => (name === 'Known' ? 'yes' : undefined) };
    expect(expand('%(Known) %(Filename)', scope, location)).toBe('yes %(Filename)');
  });

  test('gives the clock', () => {
    const scope = scopeWith({}, { now: () => new Date('2026-12-18T22:40:05.250Z') });
    expect(expand("$([System.DateTime]::UtcNow.ToString('o'))", scope, location)).toBe('2026-12-18T22:40:05.2500000Z');
  });

  test("gives the SDK's folders, and without them they are an error", () => {
    const text = '$([MSBuild]::GetCurrentToolsDirectory())';
    expect(expand(text, scopeWith({ MSBuildToolsPath: '/sdk %281%29' }), location)).toBe('/sdk (1)');
    expect(failureOf(text)?.code).toBe('MTS5001');
  });

  test('gives the version of .NET through the SDK that it names', () => {
    const root = tempFolder({
      'sdk/9.0.100/MSBuild.runtimeconfig.json': '{"runtimeOptions": {"framework": {"version": "9.0.0"}}}',
      ...Object.fromEntries(
        ['9.0.2', '9.0.11', '10.0.0'].map((version) => [`shared/Microsoft.NETCore.App/${version}/x`, '']),
      ),
    });
    const scope = scopeWith({ MSBuildToolsPath: join(root, 'sdk/9.0.100') });
    expect(expand('$([System.Environment]::Version)', scope, location)).toBe('9.0.11');
  });
});

describe('for batching', () => {
  test('references are found once each, without the metadata inside transforms', () => {
    const { itemTypes, metadata } = findReferences(["@(A->'%(Hidden)', '%(Between)') %(B.Name)", '@(a) %(b.name) @(C']);
    expect(itemTypes).toEqual(['A']);
    expect(metadata.map(({ text }) => text.toLowerCase())).toEqual(['%(between)', '%(b.name)']);
  });

  test('an empty transform can keep its place in the list', () => {
    const vector = parseItemVector("@(Files->'%(Link)')", location)!;
    const specs = (keepEmpty: boolean) =>
      expandItemVector(vector, scopeWith(), location, keepEmpty).map((entry) => entry.escapedSpec);
    expect([specs(false), specs(true)]).toEqual([['x'], ['x', '']]);
  });
});

describe('a condition', () => {
  test('that mixes and with or warns once in a run', () => {
    const reported: Diagnostic[] = [];
    const scope = { ...scopeWith(), report: (diagnostic: Diagnostic) => reported.push(diagnostic) };
    for (const text of ['true or true and false', 'true or true and false', 'true or (true and false)']) {
      expect(evaluateCondition(text, scope, location)).toBe(true);
    }
    expect(reported).toMatchObject([{ severity: 'warning', code: 'MSB4130', location }]);
  });

  test('in an item definition may use custom metadata only', () => {
    const scope = { ...scopeWith(), metadata: () => 'x' };
    const evaluate = (text: string) => evaluateCondition(text, scope, location, { builtInMetadata: false });
    expect(evaluate("'%(Own)' == 'x'")).toBe(true);
    expect(failuresOf(() => evaluate("'%(Filename)' == ''"))).toMatchObject([{ code: 'MSB4190' }]);
  });

  test('looks for files from the folder that it is given', () => {
    const scope = scopeWith({}, { platform: process.platform });
    const directory = tempFolder({ 'here.txt': '' });
    expect(evaluateCondition("Exists('here.txt')", scope, location, { directory })).toBe(true);
    expect(evaluateCondition("Exists('here.txt')", scope, location)).toBe(false);
  });
});

describe('an error', () => {
  test.each([
    ['$(A.Substring(9))', '"abc".Substring("9") cannot be evaluated. The start is 9, but must be from 0 to 3.'],
    ['$(A.ToUper())', "Did you mean 'ToUpper'?"],
    ['$(A.Trim)', 'Write it with parentheses.'],
    ['$([Path]::Combine(a))', "Did you mean 'System.IO.Path'?"],
    ["$(A.Replace('a', $(A.Length)))", 'Add .ToString() to that argument.'],
  ])('in %s says what to do, and where', (text, advice) => {
    expect(failureOf(text, scopeWith({ A: 'abc' }))).toMatchObject({
      message: expect.stringContaining(advice),
      location,
    });
  });

  test.each([
    ["$([System.DateTime]::MinValue.ToString('D', $([System.Globalization.CultureInfo]::new('de-DE'))))", "'de-DE'"],
    ["$([MSBuild]::IsTargetFrameworkCompatible('net48', 'sl5'))", 'Silverlight'],
    ['$([System.Environment]::StackTrace)', 'StackTrace'],
  ])('names what only .NET can do in %s', (text, construct) => {
    expect(failureOf(text)).toMatchObject({ code: 'MTS5001', message: expect.stringContaining(construct) });
  });

  test('points to the real MSBuild when all functions are switched on', () => {
    const scope = scopeWith({}, { env: { MSBUILDENABLEALLPROPERTYFUNCTIONS: '1' } });
    expect(failureOf('$([System.Console]::Title)', scope)).toMatchObject({ code: 'MTS5001' });
  });
});

describe('where MSBuild crashes', () => {
  test('a string function leaves an empty transform empty', () => {
    expect(expand("@(Files->'%(Link)'->ToUpper())", scopeWith(), location)).toBe('X;');
  });

  test('an item with no metadata can be transformed', () => {
    expect(expand("@(Files->ClearMetadata()->'%(Filename)%(Link)')", scopeWith(), location)).toBe('a;b');
  });
});

describe('on Windows', () => {
  const windows = (env: Record<string, string> = {}) => scopeWith({}, { platform: 'win32', cwd: 'C:\\work', env });

  test.each([
    ["[System.IO.Path]::Combine('a', 'b/c')", 'a\\b/c'],
    ["[System.IO.Path]::Combine('a', 'D:\\b')", 'D:\\b'],
    ["[System.IO.Path]::GetFullPath('../x/')", 'C:\\x\\'],
    ["[System.IO.Path]::GetDirectoryName('C:/a/b.txt')", 'C:\\a'],
    ["[System.IO.Path]::GetDirectoryName('C:\\a')", 'C:\\'],
    ["[System.IO.Path]::GetPathRoot('\\\\server\\share\\a')", '\\\\server\\share'],
    ["[System.IO.Path]::IsPathFullyQualified('\\a')", 'False'],
    ["[System.IO.Path]::GetRelativePath('C:\\A\\b', 'c:\\a\\c')", '..\\c'],
    ["[MSBuild]::MakeRelative('C:\\a\\', 'D:\\b')", 'D:\\b'],
    ["[MSBuild]::NormalizeDirectory('a', '..\\b')", 'C:\\work\\b\\'],
    ["[MSBuild]::IsOSPlatform('Windows')", 'True'],
    ['[System.Environment]::NewLine.Length', '2'],
    ["[System.Environment]::GetEnvironmentVariable('programfiles')", 'C:\\Programs'],
    ['[System.Environment]::GetFolderPath(SpecialFolder.ProgramFiles)', 'C:\\Programs'],
    ['[System.DateTime]::new(2024, 3, 5).ToString()', '3/5/2024 12:00:00 AM'],
  ])('%s is %s', (text, expected) => {
    expect(expand(`$(${text})`, windows({ ProgramFiles: 'C:\\Programs' }), location)).toBe(expected);
  });

  testOnPosix('the registry is read through reg.exe', () => {
    const script = `#!/bin/sh
case "$4$5" in
  Folder) printf '\\r\\n%s\\r\\n    Folder    REG_EXPAND_SZ    %%Drive%%\\\\My Tools\\r\\n' "$2";;
  Release/reg:32) printf '\\r\\n%s\\r\\n    Release    REG_DWORD    0x80ff4\\r\\n' "$2";;
  '') ;;
  *) exit 1;;
esac`;
    const root = tempFolder({ 'System32/reg.exe': script });
    chmodSync(join(root, 'System32/reg.exe'), 0o755);
    const scope = windows({ SystemRoot: root, Drive: 'D:' });
    const key = 'HKEY_LOCAL_MACHINE\\Software\\Acme';
    const views = 'RegistryView.Registry64, RegistryView.Registry32';
    expect(expand(`$(Registry:${key}@Folder)`, scope, location)).toBe('D:\\My Tools');
    expect(expand(`$([MSBuild]::GetRegistryValueFromView('${key}', 'Release', null, ${views}))`, scope, location)).toBe(
      '528372',
    );
    expect(expand(`$([MSBuild]::GetRegistryValue('${key}', 'Absent', 'none'))`, scope, location)).toBe('none');
    expect(failureOf('$(Registry:Acme@Folder)', scope)?.code).toBe('MSB4143');
  });
});

describe('hard input', () => {
  const deep = 100_000;

  test('is refused when it nests too deep', () => {
    expect(failureOf(`${'$(A.Trim('.repeat(deep)}${'))'.repeat(deep)}`)?.code).toBe('MTS5002');
    expect(failureOf('@(A->F('.repeat(deep))?.code).toBe('MTS5002');
    for (const opening of ['(', '!', '$(']) {
      const failures = failuresOf(() => evaluateCondition(opening.repeat(deep), scopeWith(), location));
      expect(failures).toMatchObject([{ code: 'MTS5002' }]);
    }
    const regex = `$([System.Text.RegularExpressions.Regex]::IsMatch('a', '${'('.repeat(deep)}'))`;
    expect(failureOf(regex)?.message).toContain('groups nest more than');
  });

  test('is refused when it expands to too much', () => {
    const scope = scopeWith({ Large: 'x'.repeat(2 ** 20) });
    expect(failureOf('$(Large)'.repeat(200), scope)?.code).toBe('MTS5003');
    expect(failureOf("$(Large.Replace('x', '$(Large)'))", scope)?.code).toBe('MTS5003');
    expect(failureOf('$(Large.PadLeft(2000000000))', scope)?.code).toBe('MSB4184');
  });

  test('is no trouble when it is merely long', () => {
    const scope = scopeWith({ A: 'a', Wide: 'é'.repeat(deep) });
    expect(expand(`$(A${'.Trim()'.repeat(10_000)})`, scope, location)).toBe('a');
    expect(evaluateCondition(`${'false or '.repeat(deep)}true`, scope, location)).toBe(true);
    expect(
      expand("$([System.Text.RegularExpressions.Regex]::Match($(Wide), '^(\\w|x)*$').Length)", scope, location),
    ).toBe(`${deep}`);
  });

  test('gives a diagnostic and never a crash, however a case is mangled', () => {
    const texts = recordedTopics().flatMap(({ cases }) =>
      cases.filter((line) => line.length < 200).map((line) => splitCase(line)[1]),
    );
    const piece = fc.constantFrom(
      '',
      ...`'"\`()[],.;$@%\\-{}|*?9`,
      '$(',
      'null',
      '->',
      '::',
      '-1',
      '2147483647',
      '1e999',
      'NaN',
      '\0',
    );
    const mangled = fc
      .tuple(
        fc.constantFrom(...texts),
        fc.array(fc.tuple(fc.nat(200), fc.nat(3), piece), { minLength: 1, maxLength: 3 }),
      )
      .map(([text, edits]) =>
        edits.reduce(
          (whole, [at, cut, added]) => whole.slice(0, at % text.length) + added + whole.slice((at % text.length) + cut),
          text,
        ),
      );
    const scope = { ...scopeWith({ Text: 'Hello, World', List: 'a;b' }, { cwd: tempFolder() }), metadata: () => 'm' };
    const givesCodedErrors = (text: string) =>
      [expand, expandItems, evaluateCondition]
        .flatMap((run) => failuresOf(() => run(text, scope, location)))
        .every(({ code }) => /^M(SB|TS)\d{4}$/.test(code));
    fc.assert(fc.property(mangled, givesCodedErrors), { seed: 4, numRuns: 4000 });
  });
});
