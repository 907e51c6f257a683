import { describe, expect, test } from '@jest/globals';
import { tempFolder } from '../support/folders';
import { build, show, toProperties } from './project';

function buildWith(source: string, body: string, file = 'tasks/greet.mjs') {
  const head = `<UsingTask TaskName="Acme.Greet" AssemblyFile="${file}" />`;
  return build(body, { head, folder: tempFolder({ [file]: source, 'in/sub/a.txt': '' }) });
}

describe('a task from a JavaScript module', () => {
  test('gets typed values, and its outputs stay text', async () => {
    const source = `export const Greet = {
      parameters: {
        Name: { type: 'string', required: true }, Times: { type: 'integer', default: 2 }, Loud: 'boolean', Tags: 'string[]',
        Text: { type: 'string', output: true },
      },
      async run(values, task) {
        task.message(JSON.stringify(values), 'high');
        task.message(task.property('MSBuildProjectName'), 'high');
        return { Text: '$(A);b' };
      },
    };`;
    const body = `<Greet Name="in\\a%3B" Loud="on" Tags="x; y"><Output TaskParameter="Text" ItemName="T" /></Greet>${show('@(T->Count()) @(T)')}`;
    const { log } = await buildWith(source, body);
    const [values, property, output] = log.trim().split(/\r?\n */);
    expect(JSON.parse(values!)).toEqual({ Name: 'in\\a;', Times: 2, Loud: true, Tags: ['x', 'y'] });
    expect([property, output]).toEqual(['main', '1 $(A);b']);
  });

  test('takes and returns items with their metadata, as CommonJS too', async () => {
    const source = `module.exports = {
      parameters: { Files: 'item[]', Marked: { type: 'item[]', output: true } },
      run: ({ Files }) => ({ Marked: [...Files.map((file) => ({ ...file, metadata: { ...file.metadata, Size: 7 } })), 'plain'] }),
    };`;
    const body = `<ItemGroup><F Include="in/**" Kind="k" /></ItemGroup>
      <Greet Files="@(F)"><Output TaskParameter="Marked" ItemName="M" /></Greet>${show("@(M->'%(Filename) %(Kind) %(Size) %(RecursiveDir)')")}`;
    expect((await buildWith(source, body, 'greet.cjs')).log.trim()).toMatch(/^a k 7 sub[\\/];plain$/);
  });

  test.each([
    [
      'export default { run() {\nthrow new Error("no luck"); } };',
      '<Greet />',
      /greet\.mjs\(2,\d+\): error MTS6021: Greet failed: no luck/,
    ],
    ['export default { run: (_, task) => task.error("bad", "A1") };', '<Greet />', /main\.proj\(2,1\): error A1: bad/],
    ['export default { run: () => false };', '<Greet />', /MTS6022: .*To fail, throw/],
    [
      'export default { parameters: { Out: { type: "string", output: true } }, run: () => ({ out: 1 }) };',
      '<Greet />',
      /MTS6022: .*Did you mean 'Out'/,
    ],
    ['export default { parameters: { A: { type: "string", required: true } }, run() {} };', '<Greet />', /MSB4044/],
    ['export default { run() {} };', '<Greet A="1" />', /MSB4064/],
    ['export default { parameters: { A: "string" }, run() {} };', `<Greet>${toProperties('A')}</Greet>`, /MSB4065/],
    [
      'export default { parameters: { A: "float" }, run() {} };',
      '<Greet />',
      /main\.proj\(1,10\): error MTS6020: .*'A' whose type/,
    ],
    [
      'export default { parameters: { A: { type: "string", require: true } }, run() {} };',
      '<Greet />',
      /MTS6020: .*Did you mean 'required'/,
    ],
    ['export const other = 1;', '<Greet />', /MTS6020: The JavaScript task Greet is not exported/],
    ['export default {', '<Greet />', /MTS0009/],
  ])('fails clearly for %s', async (source, body, expected) => {
    const { log, exitCode } = await buildWith(source, body);
    expect(log).toMatch(expected);
    expect(log).not.toMatch(/^\s+at /m);
    expect(exitCode).toBe(1);
  });
});
