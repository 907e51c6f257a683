// The answers below are those that each feed's source code or issue tracker shows.
import { describe, expect, test } from '@jest/globals';
import { writeFiles } from '../support/folders';
import { LoopbackFeed } from './loopback-feed';
import { nugetPack, packed } from './packages';

const packages = 'out/*.nupkg';

describe('with skip-duplicate', () => {
  async function pushTo(status: number, statusText: string, body: string, feedHasIt = false) {
    const feed = await LoopbackFeed.start(async ({ method }, response, usual) => {
      if (method !== 'PUT') return false;
      if (feedHasIt) await usual();
      return response.writeHead(status, statusText).end(body);
    });
    return nugetPack(await packed(), { packages, source: feed.index, apiKey: 'the-key', skipDuplicate: true });
  }

  test.each([
    ['BaGet', 409, 'Conflict', ''],
    ['ProGet', 409, 'Package Already Exists', ''],
    ['the gallery', 409, "A package with ID 'A' and version '1.0.0' already exists and cannot be modified.", ''],
    ['GitLab', 409, 'Conflict', '{"message":"A package with the same name and version already exists"}'],
    ['Azure Artifacts', 409, "Conflict - The feed already contains 'A 1.0.0'.", ''],
    ['NuGet.Server', 409, 'Conflict', 'Package A 1.0.0 already exists. The server is configured to not allow it.'],
    ['Nexus with OrientDB', 400, 'Repository does not allow updating assets: nuget-hosted', ''],
    ['Nexus with H2 or PostgreSQL', 400, 'nuget-hosted/A/1.0.0 cannot be updated', ''],
    ['Nexus behind a proxy', 400, 'Bad Request', '<html><div>nuget-hosted/A/1.0.0 cannot be updated</div></html>'],
  ])('a duplicate on %s is skipped', async (_, status, statusText, body) => {
    expect(await pushTo(status, statusText, body)).toMatchObject({ errors: [], outputs: { skipped: { length: 1 } } });
  });

  test.each([
    [409, 'This package ID has been reserved. Please request access.', '', 'has been reserved'],
    [409, 'There is a conflict with the ID and version of your package and another package.', '', 'another package'],
    [409, 'Conflict', '{"message":"Failed to obtain a lock. Please try again."}', 'obtain a lock'],
    [403, 'Forbidden', 'You may not overwrite packages.', 'may not overwrite'],
    [400, 'Bad Request', 'The nuspec is invalid.', 'nuspec is invalid'],
    [400, 'nuget-hosted/A/1.0.0 is read-only', '', 'is read-only'],
    [400, 'This feed cannot be updated', '', 'cannot be updated'],
  ])('%d %s %s fails with the reason of the feed', async (status, statusText, body, reason) => {
    const { errors, outputs } = await pushTo(status, statusText, body);
    expect([errors, outputs.skipped]).toEqual([[expect.stringContaining(reason)], []]);
  });

  test.each([
    [409, 'Das Paket ist im Feed bereits vorhanden'],
    [403, 'You may not overwrite packages'],
  ])('%d %s is a duplicate when the feed serves that version', async (status, statusText) => {
    expect(await pushTo(status, statusText, '', true)).toMatchObject({
      errors: [],
      outputs: { skipped: { length: 1 } },
    });
  });
});

test.each([
  ['/main/_packaging/feed/nuget/v2', {}, { key: 'none', hasLogin: true }],
  ['/api/v4/projects/7/packages/nuget', {}, { key: undefined, hasLogin: true }],
  ['/api/v4/projects/7/packages/nuget', { apiKey: 'the-key' }, { key: 'the-key', hasLogin: false }],
  ['/nuget/feed', { apiKey: 'the-key' }, { key: 'the-key', hasLogin: true }],
])('a push to %s with a login and %j carries %j', async (path, more, expected) => {
  const feed = await LoopbackFeed.start();
  await nugetPack(await packed(), { packages, source: feed.origin + path, username: 'ci', password: 'pass', ...more });
  const { headers } = feed.uploads[0];
  expect({ key: headers['x-nuget-apikey'], hasLogin: 'authorization' in headers }).toEqual(expected);
});

test('an index that wants a login says so to one who gave only a key', async () => {
  const feed = await LoopbackFeed.start((_, response) =>
    response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="NuGet Server"' }).end(),
  );
  const { errors } = await nugetPack(await packed(), { packages, source: feed.index, apiKey: 'the-key' });
  expect(errors).toEqual([expect.stringMatching(/MTS3106.*To read the index, set 'username' and 'password'/)]);
});

describe('NuGet.config', () => {
  test('marks a source as V3 with protocolVersion, whatever its address ends in', async () => {
    const folder = await packed();
    const feed = await LoopbackFeed.start(
      ({ path }, response) =>
        path === '/feed' &&
        response.end(
          JSON.stringify({ resources: [{ '@type': 'PackagePublish/2.0.0', '@id': `${feed.origin}/push` }] }),
        ),
    );
    const source = `<add key="ours" value="${feed.origin}/feed" protocolVersion="3"/>`;
    writeFiles(folder, { 'nuget.config': `<configuration><packageSources>${source}</packageSources></configuration>` });
    await nugetPack(folder, { packages, source: 'ours' });
    expect(feed.requests.map(({ method, path }) => `${method} ${path}`)).toEqual(['GET /feed', 'PUT /push/']);
  });

  test('forgets the sources and logins of farther files at <clear/>', async () => {
    const [feed, folder] = [await LoopbackFeed.start(), await packed()];
    const config = (sources: string, logins: string) =>
      `<configuration><packageSources>${sources}</packageSources><packageSourceCredentials>${logins}</packageSourceCredentials></configuration>`;
    const source = (key: string) => `<add key="${key}" value="${feed.origin}/${key}"/>`;
    writeFiles(folder, {
      'nuget.config': config(source('far'), '<near><add key="ClearTextPassword" value="far-password"/></near>'),
      'out/nuget.config': config(`<clear/>${source('near')}`, '<clear/>'),
    });
    const pushTo = (name: string) => nugetPack(`${folder}/out`, { packages: '*.nupkg', source: name });

    expect((await pushTo('far')).errors).toEqual([expect.stringContaining('neither a source in NuGet.config')]);
    await pushTo('near');
    expect(feed.uploads.map(({ path, headers }) => [path, headers.authorization])).toEqual([['/near/', undefined]]);
  });
});
