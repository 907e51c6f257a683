import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { repositoryRoot, tempFolder, textOf, writeFiles } from '../../../../../test/support/folders';
import { failuresOf } from '../../../../../test/support/system';
import { solutionTargetName } from './project-names';
import { readSolution } from './read-solution';

const cases = join(repositoryRoot, 'test/conformance/cases/solutions');
const sln = textOf(cases, 'classic/Acme.sln').replaceAll('\r\n', '\n');
const slnx = textOf(cases, 'slnx/Acme.slnx');
const slnf = '{ "solution": { "path": "Acme.sln", "projects": ["Tool\\\\Tool.csproj"] } }';
const id = (letter: string) => `{${letter.repeat(8)}-0000-0000-0000-000000000000}`;

function read(name: string, content: string | Uint8Array) {
  return readSolution(join(tempFolder({ 'Acme.sln': sln, [name]: content }), name), process.platform);
}

describe('readSolution', () => {
  test('reads a solution that was saved with a BOM, as UTF-16, or with CRLF', () => {
    const windows = `\ufeff${sln.replaceAll('\n', '\r\n').replace('"Tool"', '"Töol"')}`;
    for (const bytes of [
      Buffer.from(windows),
      Buffer.from(windows, 'utf16le'),
      Buffer.from(windows.slice(1), 'latin1'),
    ]) {
      expect(read('A.sln', bytes).projects.map(({ targetName }) => targetName)).toEqual([
        'App\\Acme_App',
        'Töol',
        'Solution:Publish',
      ]);
    }
  });

  test("keeps a filter's projects apart from the solution's", () => {
    const { name, projects, allProjects } = read('F.slnf', slnf);

    expect([name, projects.map((project) => project.name), allProjects.length]).toEqual(['Acme', ['Tool'], 3]);
  });

  test('tells web sites and setup projects from what MSBuild can build', () => {
    const paths = ['http://localhost:8080', '..\\My.Site\\', 'Setup\\Setup.vdproj', 'build\\all.msbuild'];

    const kinds = paths.map((path) => read('A.sln', sln.replace('Tool\\Tool.csproj', path)).projects[1]?.isMSBuild);

    expect(kinds).toEqual([false, false, false, true]);
  });

  // The codes are those that dotnet msbuild gives, except where it stops with a stack trace.
  test.each([
    ['no header', 'A.sln', 'Project\n', 'MSB5010', undefined],
    ['a format before 7', 'A.sln', sln.replace('12.00', '6.00'), 'MSB5014', 2],
    ['a broken project line', 'A.sln', sln.replace('"Tool", ', '"Tool" '), 'MSB5013', 8],
    ['a project without an end', 'A.sln', sln.slice(0, sln.indexOf('\tProjectSection')), 'MSB5012', 3],
    ['two projects of one name', 'A.sln', sln.replace('"Publish"', '"tool"'), 'MSB5004', 10],
    [
      'a configuration without a platform',
      'A.sln',
      sln.replace('Debug|x86 = Debug|x86', 'Debug = Debug'),
      'MSB5008',
      16,
    ],
    [
      'a nested project that is gone',
      'A.sln',
      sln.replace(`${id('A')} = ${id('D')}`, `${id('E')} = ${id('D')}`),
      'MSB5023',
      36,
    ],
    [
      'a folder inside itself',
      'A.sln',
      sln.replace(`${id('A')} = ${id('D')}`, `${id('A')} = ${id('A')}`),
      'MSB5009',
      36,
    ],
    ['a project of no known type', 'A.slnx', '<Solution>\n<Project Path="A.proj" /></Solution>', 'MSB4025', 2],
    ['a type that is based on itself', 'A.slnx', slnx.replace('BasedOn="C#"', 'BasedOn="Script"'), 'MSB4025', 7],
    ['a filter that is not JSON', 'F.slnf', '{ "solution":\n', 'MSB5025', 2],
    ['a filter of a lost solution', 'F.slnf', slnf.replace('Acme', 'Lost'), 'MSB5026', undefined],
    ['a filter of itself', 'F.slnf', slnf.replace('Acme.sln', 'F.slnf'), 'MSB5026', undefined],
    ['a filter that names a stranger', 'F.slnf', slnf.replace('Tool.csproj', 'Toll.csproj'), 'MSB5028', undefined],
  ])('refuses %s', (_, name, text, code, line) => {
    expect(failuresOf(() => read(name, text)).map((found) => [found.code, found.location?.line])).toEqual([
      [code, line],
    ]);
  });

  test('answers a mangled file with a solution or a diagnostic', () => {
    const folder = tempFolder({ 'Acme.sln': sln });
    const samples = fc.constantFrom(['M.sln', sln], ['M.slnx', slnx], ['M.slnf', slnf]);
    const junk = fc.oneof(fc.string(), fc.constantFrom('"', '=', '|', '\n', 'null', 'Project(', 'EndProject', '\0'));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), junk), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(samples, edits, ([name, sample], changes) => {
        const text = changes.reduce(
          (so, [at, cut, put]) => so.slice(0, at % sample.length) + put + so.slice((at % sample.length) + cut),
          sample,
        );
        writeFiles(folder, { [name]: text });
        for (const { location } of failuresOf(() => readSolution(join(folder, name), process.platform)))
          expect(location).toBeDefined();
      }),
      { seed: 5, numRuns: 400 },
    );
  });
});

describe('solutionTargetName', () => {
  test.each([
    ['App/Acme.App', 'App\\Acme_App'],
    ['acme.app:Pack', 'App\\Acme_App:Pack'],
    ['Tool:Build', 'Tool'],
    ['Publish', 'Publish'],
    ['Nope/Tool', 'Nope/Tool'],
  ])('takes %s for %s', (typed, target) => {
    expect(solutionTargetName(read('A.sln', sln), typed)).toBe(target);
  });
});
