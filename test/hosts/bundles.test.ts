import { describe, expect, test } from '@jest/globals';
import { filesIn, tempFolder, textOf } from '../support/folders';
import { installedAction, runOnAzure, runOnGitHub, withDashes } from '../support/runners';
import { samples } from './samples';

describe.each(Object.entries(samples))('the bundle of %s', (name, { files, inputs, outputs, written, breakWith }) => {
  const action = installedAction(name);
  const [brokenFile] = Object.keys(breakWith);

  test('succeeds on GitHub', async () => {
    const folder = tempFolder(files);
    const result = await runOnGitHub(action, folder, withDashes(inputs));
    expect(result).toMatchObject({ errors: [], stderr: '', exitCode: 0, outputs: withDashes(outputs) });
    expect(result.summary).toMatch(/^### /m);
    expect(textOf(folder, written[0])).toContain(written[1]);
  });

  test('fails on GitHub with one annotation at the file and line', async () => {
    const result = await runOnGitHub(action, tempFolder({ ...files, ...breakWith }), withDashes(inputs));
    expect(result).toMatchObject({
      errors: [expect.stringContaining(`::error file=${brokenFile},line=2,`)],
      stderr: '',
      exitCode: 1,
    });
    expect(result.summary).toContain(`${name} failed`);
  });

  test('succeeds on Azure', async () => {
    const folder = tempFolder(files);
    const result = await runOnAzure(action, folder, inputs);
    expect(result).toMatchObject({ errors: [], stderr: '', exitCode: 0, results: ['Succeeded'], outputs });
    expect(result.summary).toMatch(/^### /m);
    expect(textOf(folder, written[0])).toContain(written[1]);
    expect(filesIn(folder)).not.toContain('.taskkey');
  });

  test('fails on Azure with one issue at the file and line', async () => {
    const result = await runOnAzure(action, tempFolder({ ...files, ...breakWith }), inputs);
    expect(result).toMatchObject({
      errors: [expect.stringContaining(`sourcepath=${brokenFile};linenumber=2;`)],
      stderr: '',
      exitCode: 1,
      results: ['Failed'],
    });
  });
});

describe('version-stamp', () => {
  const action = installedAction('version-stamp');
  const { files } = samples['version-stamp'];

  test.each([
    ['GitHub', runOnGitHub, { GITHUB_RUN_NUMBER: '41' }],
    ['Azure', runOnAzure, { BUILD_BUILDNUMBER: '20110426.41' }],
  ])("takes %s's build number, and restores in its post step", async (_, run, env) => {
    const folder = tempFolder(files);
    const { postEnv } = await run(action, folder, { version: '2.B', restore: 'true' }, { env });
    expect(textOf(folder, 'AssemblyInfo.cs')).toContain('"2.41"');
    expect(await run(action, folder, { version: '2.B', restore: 'true' }, { post: true, env: postEnv })).toMatchObject({
      exitCode: 0,
    });
    expect(textOf(folder, 'AssemblyInfo.cs')).toBe(files['AssemblyInfo.cs']);
  });

  test("sets Azure's build number", async () => {
    const { commands } = await runOnAzure(action, tempFolder(files), {
      version: '2.0-rc.1',
      updateBuildNumber: 'true',
    });
    expect(commands).toContain('##vso[build.updatebuildnumber]2.0-rc.1');
  });
});
