import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { agentNetwork } from '@msbuild-ts/host/azure-network';
import { requireSupportedNode } from '@msbuild-ts/host/oldest-versions';
import { proxyFor } from '../../packages/engine/src/io/http/proxy';
import { listen, LoopbackFeed } from '../nuget/loopback-feed';
import { packed } from '../nuget/packages';
import { filesIn, repositoryRoot, tempFolder, textOf } from '../support/folders';
import { selfSigned, tunnellingProxy } from '../support/network';
import { installedAction, runOnAzure, runOnGitHub } from '../support/runners';
import { failuresOf } from '../support/system';
import { testWith } from '../support/tools';
import { samples } from './samples';

const [runTargets, nugetPack] = ['run-targets', 'nuget-pack'].map(installedAction);
const project = (body: string, attributes = '') => ({
  'a.proj': `<Project>\n<Target Name="T" ${attributes}>${body}</Target></Project>`,
});
const noProxy = Object.fromEntries(
  ['https_proxy', 'http_proxy', 'all_proxy', 'no_proxy']
    .flatMap((name) => [name, name.toUpperCase()])
    .map((name) => [name, '']),
);

describe('on Azure Pipelines', () => {
  test('an output that is too long for a variable goes whole into a file', async () => {
    const names = Array.from({ length: 1500 }, (_, index) => `a-folder/a-file-${index}.dll`);
    const folder = tempFolder(project(`<ItemGroup><F Include="${names.join(';')}"/></ItemGroup>`, 'Returns="@(F)"'));

    const { outputs, commands, results } = await runOnAzure(runTargets, folder, { project: 'a.proj', targets: 'T' });

    expect([results, outputs.targetOutputs]).toEqual([['Succeeded'], '']);
    expect(JSON.parse(textOf(outputs.targetOutputsFile)).T).toHaveLength(1500);
    expect(commands).toContainEqual(expect.stringMatching(/type=warning.*MTS0406.*targetOutputsFile/));
  });

  test('a variable that was not replaced gives a warning in a value', async () => {
    const { commands, results } = await runOnAzure(runTargets, tempFolder(project('')), {
      properties: 'Main=$(Undefined)',
    });
    expect(results).toEqual(['Succeeded']);
    expect(commands).toContainEqual(
      expect.stringMatching(/type=warning.*MTS0404: properties: \$\(Undefined\) was not/),
    );
  });

  test('a variable that was not replaced is an error in a path or a secret, and nothing is written', async () => {
    const { files, inputs } = samples['nuget-pack'];
    const folder = tempFolder(files);
    const typos = {
      outputDirectory: '$(Typo)/out',
      apiKey: '$(Key)',
      properties: 'Db=Server=a;Password=$(Pass)',
      password: 'a$(b)c',
    };

    const { errors, stdout } = await runOnAzure(nugetPack, folder, { ...inputs, ...typos });

    expect(errors.map((line) => /MTS0405: (\w+: \S+)/.exec(line)?.[1]).sort()).toEqual([
      'apiKey: $(Key)',
      'outputDirectory: $(Typo)',
      'properties: $(Pass)',
    ]);
    expect(stdout).not.toMatch(/MTS0404/);
    expect(filesIn(folder)).toEqual(Object.keys(files).sort());
  });

  test('relative paths start at the default working directory, which workspaceRepo moves', async () => {
    const sources = tempFolder({ 'repo/a.proj': project('<Touch Files="ran" AlwaysCreate="true"/>')['a.proj'] });
    await runOnAzure(
      runTargets,
      sources,
      { project: 'a.proj' },
      { env: { SYSTEM_DEFAULTWORKINGDIRECTORY: join(sources, 'repo') } },
    );
    expect(filesIn(sources)).toContain('repo/ran');
  });

  test.each(Object.keys(samples))('the task %s asks for the first agent whose Node is new enough', (name) => {
    expect(JSON.parse(textOf(repositoryRoot, 'actions', name, 'task.json')).minimumAgentVersion).toBe('3.244.1');
  });

  test('a diagnostic without a file has its code in its text', async () => {
    const { errors } = await runOnAzure(runTargets, tempFolder(), { project: 'absent.proj' });
    expect(errors).toEqual([expect.stringMatching(/\]MTS0202: /)]);
  });

  testWith('openssl')(
    "a push goes through the agent's proxy, with its authority and its client certificate",
    async () => {
      const [feed, server, client] = [new LoopbackFeed(), selfSigned('feed.invalid'), selfSigned('agent.invalid')];
      const mutual = { key: server.key, cert: server.cert, ca: client.cert, requestCert: true };
      const proxy = tunnellingProxy(await listen(createSecureServer(mutual, feed.listener)));
      const env = {
        ...noProxy,
        AGENT_PROXYURL: `http://127.0.0.1:${await listen(proxy.server)}`,
        AGENT_PROXYUSERNAME: 'corp\\agent',
        SECRET_AGENT_PROXYPASSWORD: '100%@:s',
        AGENT_CAINFO: server.file,
        AGENT_CLIENTCERT: client.file,
        AGENT_CLIENTCERTKEY: client.keyFile,
      };
      const inputs = { packages: 'out/*.nupkg', source: 'https://feed.invalid', apiKey: 'the-key' };

      const { errors } = await runOnAzure(nugetPack, await packed(), inputs, { env });

      expect([errors, [...feed.stored.keys()]]).toEqual([[], ['a/1.0.0']]);
      expect(proxy.tunnels[0].headers['proxy-authorization']).toBe(`Basic ${btoa('corp\\agent:100%@:s')}`);
    },
  );

  test.each([
    ['https://feed.example.com/a', {}, 'agent'],
    ['https://tfs.corp/a', {}, undefined],
    ['https://feed.example.com/tfs.corp', {}, 'agent'],
    ['https://feed.example.com/a', { HTTPS_PROXY: 'http://step' }, 'step'],
  ])('%s with %j goes through the proxy %s', (address, env, expected) => {
    const { proxy } = agentNetwork({ AGENT_PROXYURL: 'http://agent', AGENT_PROXYBYPASSLIST: '["(", "tfs\\\\.corp"]' });
    expect(proxyFor(new URL(address), env, proxy)?.hostname).toBe(expected);
  });

  test('an agent that skips certificate checks skips them for its own server alone', () => {
    const env = { AGENT_SKIPCERTVALIDATION: 'True', SYSTEM_COLLECTIONURI: 'https://tfs.example.com/main/' };
    expect(agentNetwork(env).uncheckedOrigin).toBe('https://tfs.example.com');
  });
});

describe('on GitHub', () => {
  test('the text of a warning names its file and line', async () => {
    const { commands } = await runOnGitHub(runTargets, tempFolder(project('<Warning Code="W1" Text="Old."/>')), {});
    expect(commands).toContainEqual(
      expect.stringMatching(/^::warning file=a.proj,line=2.*::a.proj\(2,\d+\): W1: Old.$/),
    );
  });

  test('an ID token is fetched for the origin of the feed, and traded for a key', async () => {
    const feed = await LoopbackFeed.start(
      ({ method }, response) => method !== 'PUT' && response.end('{"value":"the-id-token","apiKey":"the-key"}'),
    );
    const env = { ACTIONS_ID_TOKEN_REQUEST_URL: `${feed.origin}/id?v=2`, ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'the-bearer' };
    const inputs = { packages: 'out/*.nupkg', source: feed.origin, 'trusted-publishing-user': 'ci' };

    await runOnGitHub(nugetPack, await packed(), inputs, { env });

    expect(
      feed.requests.map(({ path, headers }) => [path, headers.authorization ?? headers['x-nuget-apikey']]),
    ).toEqual([
      [`/id?v=2&audience=${encodeURIComponent(feed.origin)}`, 'Bearer the-bearer'],
      ['/api/v2/token', 'Bearer the-id-token'],
      ['/api/v2/package/', 'the-key'],
    ]);
  });
});

test.each([
  ['18.20.4', false],
  ['20.9.0', false],
  ['20.16.0', true],
  ['21.7.3', false],
  ['22.2.0', false],
  ['22.3.0', true],
  ['24.0.0', true],
])('Node %s is supported: %s', (version, isSupported) => {
  expect(failuresOf(() => requireSupportedNode(version)).map(({ code }) => code)).toEqual(
    isSupported ? [] : ['MTS0401'],
  );
});
