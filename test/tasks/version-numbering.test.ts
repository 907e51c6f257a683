import { expect, test } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { build } from './project';

// The recorded release of the Extension Pack predates these forms, or they read the clock. The values follow the
// published sources of its last release.
const head = '<Import Project="$(MSBuildExtensionsPath)/ExtensionPack/4.0/MSBuild.ExtensionPack.tasks" />';
const system = { now: () => new Date('2024-02-06T12:00:00Z') };
const info = (version: string, fileVersion = '1.0.0.0') =>
  `[assembly: AssemblyVersion("${version}")]\r\n[assembly: AssemblyFileVersion("${fileVersion}")]\r\n`;
const task = (parameters: string) =>
  `<MSBuild.ExtensionPack.Framework.AssemblyInfo AssemblyInfoFiles="a.cs" UseUtc="true" ${parameters} />`;

test.each([
  ['1.2.*', 'AssemblyRevision="4"', '1.2.0.4'],
  ['1.2.24037.3', 'AssemblyBuildNumberType="Julian" AssemblyRevisionType="AutoIncrement"', '1.2.24037.4'],
  ['1.2.3.4', 'AssemblyBuildNumberType="YearWeekDay"', '1.2.24062.4'],
  ['1.2.3.4', 'AssemblyBuildNumberType="ElapsedDays" StartDate="2024-01-01" PaddingCount="4"', '1.2.0036.4'],
  [
    '1.2.3.4',
    'AssemblyBuildNumberType="DateString" AssemblyBuildNumberFormat="MMdd" AssemblyRevisionType="AutoIncrement" AssemblyRevisionReset="false"',
    '1.2.0206.5',
  ],
])("the Extension Pack's AssemblyInfo turns %s, with %s, into %s", async (current, parameters, next) => {
  const folder = tempFolder({ 'a.cs': info(current) });
  await build(task(parameters), { head, folder, system });
  expect(textOf(folder, 'a.cs')).toBe(info(next));
});

test('it leaves a file version of fewer than four numbers as it is, with a warning', async () => {
  const folder = tempFolder({ 'a.cs': info('1.0', '1.0') });
  const { log } = await build(task('AssemblyMajorVersion="2" AssemblyFileMajorVersion="2"'), { head, folder });
  expect(textOf(folder, 'a.cs')).toBe(info('2.0.0.0', '1.0'));
  expect(log).toContain('warning MTS6015');
});
