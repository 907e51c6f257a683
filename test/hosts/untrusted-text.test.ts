import { describe, expect, test } from '@jest/globals';
import { tempFolder, textOf } from '../support/folders';
import { installedAction, runOnAzure, runOnGitHub, withDashes } from '../support/runners';
import { testOnPosix } from '../support/tools';
import { samples } from './samples';

const hosts = {
  GitHub: (name, folder, inputs, env) =>
    runOnGitHub(installedAction(name), folder, withDashes(inputs), { env: { RUNNER_DEBUG: '1', ...env } }),
  Azure: (name, folder, inputs, env) => runOnAzure(installedAction(name), folder, inputs, { env }),
};

const planted = '\n::planted::x\r::planted::y ##[planted] ##vso[planted]z';
const issuedByRunner = /^\s*::planted|##\[planted|##vso\[planted/m;
const secret = 'Zx9<&q7-Kf3w';

describe.each(Object.entries(hosts))('on %s', (_, run) => {
  test("a script's messages, warnings and tools cannot issue commands", async () => {
    const script = `<Project><Target Name="T"><Message Importance="high" Text="${planted}"/><Warning Text="${planted}"/>
      <Exec Command="node print.js"/><Error Text="${planted} &lt;img src=x&gt;"/></Target></Project>`;
    const folder = tempFolder({ 'a.proj': script, 'print.js': `console.log(${JSON.stringify(planted)})` });
    const { stdout, stderr, summary, errors } = await run('run-targets', folder, { project: 'a.proj' });
    expect([errors.length, stdout.match(/planted::x/g).length]).toEqual([1, 4]);
    expect(stdout + stderr).not.toMatch(issuedByRunner);
    expect(summary).not.toContain('<img');
  });

  testOnPosix("a file's name and content cannot issue commands", async () => {
    const folder = tempFolder({
      [`${planted}AssemblyInfo.cs`]: `/*${planted}\`\`\`*/[assembly: AssemblyVersion("1.0")]`,
    });
    const { stdout, exitCode } = await run('version-stamp', folder, { version: '2.0', dryRun: 'true' });
    expect([exitCode, stdout.includes('planted::x')]).toEqual([0, true]);
    expect(stdout).not.toMatch(issuedByRunner);
  });

  /** All that the runner would show or keep, but for the commands that register the secret with it. */
  function expectHidden({ stdout, stderr, summary }, ...files) {
    const shown = [stdout.replace(/^(::add-mask::|##vso\[task.setsecret\]).*/gm, ''), stderr, summary, ...files].join(
      '\n',
    );
    for (const form of ['Kf3w', Buffer.from(secret).toString('base64')]) expect(shown).not.toContain(form);
  }

  test('a secret property reaches no log, summary or build information file', async () => {
    const script = `<Project><Target Name="T"><Message Importance="high" Text="seen $(DbPassword) $([MSBuild]::ConvertToBase64($(DbPassword)))"/>
      <Error Text="$(DbPassword)"/></Target></Project>`;
    const result = await run('run-targets', tempFolder({ 'a.proj': script }), {
      project: 'a.proj',
      properties: `DbPassword=${secret}`,
      verbosity: 'diagnostic',
    });
    expect(result.stdout).toContain('seen *** ***');
    expectHidden(result, textOf(result.outputs['build-information'] ?? result.outputs.buildInformation));
  });

  test('a secret variable reaches no diff', async () => {
    const folder = tempFolder({
      'web.config': '<configuration><appSettings><add key="ApiKey" value="old"/></appSettings></configuration>',
    });
    const result = await run('xdt-transform', folder, { path: '.', variables: `ApiKey=${secret}`, dryRun: 'true' });
    expect(result.stdout).toContain('value="***"');
    expectHidden(result);
  });

  test("inputs and the runner's credentials reach no script", async () => {
    const { files, inputs } = samples['nuget-pack'];
    const folder = tempFolder({
      ...files,
      'env.js': 'require("fs").writeFileSync("env.json", JSON.stringify(process.env))',
    });
    const env = { SECRET_OTHER: secret, ENDPOINT_AUTH_X: secret, ACTIONS_ID_TOKEN_REQUEST_TOKEN: secret };
    const result = await run('nuget-pack', folder, { ...inputs, apiKey: secret, prePackageScript: 'env.js' }, env);
    expect(result.errors).toEqual([]);
    expectHidden(result, textOf(folder, 'env.json'));
  });
});
