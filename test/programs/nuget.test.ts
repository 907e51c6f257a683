import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { secretsInCommand } from '../../packages/engine/src/tasks/programs/secrets';
import { listen } from '../nuget/loopback-feed';
import { filesIn, repositoryRoot, tempFolder, textOf, writeFiles } from '../support/folders';
import { runCommand } from '../support/run-command';
import { testWithDotnet, toolEnvironment } from '../support/tools';
import { nuspec } from './cases';
import { packagesConfig, solution } from './classic-projects';
import { describeOffWindows, obstaclesOf, run } from './running';

const KEY = 'key-0123456789';
const LIBRARY = { 'a.dll': 'code', 'a.nuspec': nuspec('1.0.0.0', '<file src="a.dll" target="lib" />') };

/** A user of one's own, whose settings and global packages start empty. */
function newUser() {
  const home = tempFolder({ '.nuget/NuGet/NuGet.Config': '<configuration><packageSources /></configuration>' });
  return { env: { ...toolEnvironment, HOME: home, DOTNET_CLI_HOME: home, NUGET_PACKAGES: join(home, 'packages') } };
}

/** Packs Acme 1.0, and Acme.Tool 2.0.0.0, which depends on it, into the folder `feed`. */
async function withFeed(files: Record<string, string>) {
  const dependency = '<dependencies><dependency id="Acme" version="1.0" /></dependencies>';
  const folder = tempFolder({
    ...files,
    'source/a.dll': 'code',
    'source/a.nuspec': nuspec('1.0', '<file src="a.dll" target="lib" />'),
    'source/tool.nuspec': nuspec('2.0.0.0', '<file src="a.dll" target="tools" />', dependency).replace(
      'Acme',
      'Acme.Tool',
    ),
  });
  for (const name of ['a', 'tool']) await run(folder, `.nuget\\nuget.exe pack source\\${name}.nuspec -o Feed`);
  return folder;
}

/** A feed on loopback that takes every package. */
async function recordingFeed() {
  const keys: unknown[] = [];
  const server = createServer((request, response) => {
    if (request.method === 'PUT') keys.push(request.headers['x-nuget-apikey']);
    request.resume().on('end', () => response.writeHead(request.method === 'PUT' ? 201 : 404).end());
  });
  return { keys, address: `http://127.0.0.1:${await listen(server)}/api/v2/package` };
}

describeOffWindows('nuget.exe', () => {
  describe('pack', () => {
    test('takes the habits of the committed version, also behind mono and with switches after a slash', async () => {
      const version1 = readFileSync(join(repositoryRoot, 'packages/engine/src/symbols/fixtures/Managed.dll'));
      const folder = tempFolder({ ...LIBRARY, 'Tools/NuGet.exe': version1, 'Out/keep': '' });

      const { exitCode, log } = await run(
        folder,
        'mono --runtime=v4.0 tools\\nuget.exe pack A.NUSPEC /o "out\\ " /NoPackageAnalysis',
      );

      expect(exitCode).toBe(0);
      expect(filesIn(join(folder, 'Out'))).toEqual(['Acme.1.0.0.0.nupkg', 'keep']);
      expect(log.lines).toEqual(['tools\\nuget.exe is run by the NuGet code of msbuild-ts.']);
    });

    test('is known by a name with its version, whose API key is a secret too', async () => {
      const folder = tempFolder(LIBRARY);

      await run(folder, 'tools\\NuGet_v4.6.0.exe pack a.nuspec');

      expect(filesIn(folder)).toContain('Acme.1.0.0.nupkg');
      expect(await secretsInCommand(`nuget-3.5.exe push a.nupkg ${KEY}`)).toEqual([KEY]);
    });

    test('answers each call of mono in a command for sh, with its folder, output and exit code', async () => {
      const command = `cd sub; for v in 1.1 1.2; do mono ../tools/NuGet.exe pack ../a.nuspec -Version $v &gt;&gt; said.txt; done
        mono ../tools/NuGet.exe pack gone.nuspec 2&gt;/dev/null; echo $? &gt; code.txt`;
      const folder = tempFolder({
        ...LIBRARY,
        'sub/keep': '',
        'a.proj': `<Project><Target Name="A"><Exec Command="${command}" /></Target></Project>`,
      });

      const { exitCode } = await runCommand(folder, ['build']);

      expect(exitCode).toBe(0);
      expect(filesIn(join(folder, 'sub'))).toEqual([
        'Acme.1.1.0.nupkg',
        'Acme.1.2.0.nupkg',
        'code.txt',
        'keep',
        'said.txt',
      ]);
      expect(textOf(folder, 'sub/said.txt')).toContain(
        `Successfully created package '${folder}/sub/Acme.1.2.0.nupkg'.`,
      );
      expect(textOf(folder, 'sub/code.txt')).toBe('1\n');
    });

    test('packs what spec wrote', async () => {
      const folder = tempFolder({ 'lib/a.dll': 'code' });

      await run(folder, 'nuget spec Acme');
      await run(folder, 'nuget pack');

      expect(filesIn(folder)).toEqual(['Acme.1.0.0.nupkg', 'Acme.nuspec', 'lib/a.dll']);
    });

    test('spec leaves an existing nuspec alone without -Force', async () => {
      const folder = tempFolder({ 'Lib.csproj': '<Project />', 'Lib.nuspec': 'mine' });

      await run(folder, 'nuget spec');
      expect(textOf(folder, 'Lib.nuspec')).toBe('mine');
      await run(folder, 'nuget spec -f');
      expect(textOf(folder, 'Lib.nuspec')).toContain('<id>$id$</id>');
    });
  });

  describe('push', () => {
    test('leaves symbols packages out of a wildcard, and says so', async () => {
      const folder = tempFolder({ ...LIBRARY, 'Feed/keep': '' });
      await run(folder, 'nuget pack a.nuspec -Symbols -o out');

      const { exitCode, output } = await run(folder, 'nuget push OUT\\* -s .\\feed');

      expect(exitCode).toBe(0);
      expect(filesIn(join(folder, 'Feed'))).toEqual(['Acme.1.0.0.nupkg', 'keep']);
      expect(output).toContain('warning MTS7332');
    });

    test('uses the key of setApiKey and the default source of -ConfigFile, and stores no key', async () => {
      const { keys, address } = await recordingFeed();
      const config = `<configuration><packageSources><add key="ours" value="${address}" /></packageSources>
        <config><add key="DefaultPushSource" value="ours" /></config></configuration>`;
      const [folder, user] = [tempFolder({ ...LIBRARY, 'push.config': config }), newUser()];
      await run(folder, 'nuget pack a.nuspec');

      await run(folder, `nuget setApiKey ${KEY} -Source ours -ConfigFile push.config`, user);
      const { output } = await run(folder, 'nuget push Acme.1.0.0.nupkg -ConfigFile push.config', user);

      expect([output, keys]).toEqual(['', [KEY]]);
      expect(textOf(folder, 'push.config') + textOf(user.env.HOME, '.nuget/NuGet/NuGet.Config')).not.toContain(KEY);
    });

    test('chooses no feed when none is named', async () => {
      const folder = tempFolder(LIBRARY);
      await run(folder, 'nuget pack a.nuspec');

      expect(await run(folder, `nuget push Acme.1.0.0.nupkg ${KEY}`, newUser())).toMatchObject({
        exitCode: 1,
        output: expect.stringContaining('MTS7330'),
      });
    });

    test.each([
      `push gone.nupkg ${KEY} -Source .\\feed`,
      `push gone.nupkg -Source .\\feed -Api &quot;${KEY}&quot;`,
      `push gone.nupkg ${KEY} -NoSuchSwitch`,
    ])('keeps the key of "%s" out of the log of Exec', async (command) => {
      const folder = tempFolder({
        'a.proj': `<Project><Target Name="A"><Exec Command="tools\\nuget.exe ${command}" /></Target></Project>`,
      });

      const { exitCode, stdout, stderr } = await runCommand(folder, [
        'build',
        '-v:diag',
        '--windows-compatibility',
        'on',
      ]);

      expect(exitCode).toBe(1);
      expect(stdout + stderr).toMatch(/MTS73(31|11)/);
      expect(stdout + stderr).not.toContain(KEY);
    });
  });

  test('keeps a key that a batch file gives to push out of the log', async () => {
    const folder = tempFolder({
      'a.proj': '<Project><Target Name="A"><Exec Command="push.cmd" /></Target></Project>',
      'push.cmd': 'nuget push gone.nupkg %FEED% -Source .\\feed',
    });

    const { stdout } = await runCommand(folder, ['build', '-v:n'], { env: { ...toolEnvironment, FEED: KEY } });

    expect(stdout).toContain('MTS7331');
    expect(stdout).not.toContain(KEY);
  });

  describe('restore and install', () => {
    const onlyFeed = (more = '') => `<configuration><packageSources><clear /><add key="ours" value="..\\feed" />
      <add key="share" value="\\\\server\\packages" /></packageSources>${more}</configuration>`;

    testWithDotnet(
      "restore takes the sources, the folder and the tools from the solution's .nuget folder",
      async () => {
        const folder = await withFeed({
          'All.sln': solution('10.00', 'lib\\lib.csproj'),
          'Lib/Lib.csproj': '<Project />',
          'Lib/packages.config': packagesConfig(['Acme', '1.0'], ['Acme.Private', '3.0']),
          '.nuget/packages.config': packagesConfig(['Acme.Tool', '2.0.0.0']),
          '.nuget/Nuget.Config': onlyFeed(
            '<config><add key="repositoryPath" value="$\\..\\..\\ThirdParty" /></config>',
          ),
          'ThirdParty/Acme.1.0/lib/a.xml': 'committed without its assembly',
        });

        const { exitCode, output } = await run(folder, 'nuget restore -NonInteractive', newUser());

        expect(filesIn(join(folder, 'ThirdParty'))).toEqual([
          ...['Acme.1.0.nupkg', 'lib/a.dll', 'lib/a.xml'].map((name) => `Acme.1.0/${name}`),
          ...['Acme.Tool.2.0.0.0.nupkg', 'tools/a.dll'].map((name) => `Acme.Tool.2.0.0.0/${name}`),
        ]);
        expect(exitCode).toBe(1);
        expect(output).toMatch(
          /Lib\/packages\.config\(3,\d+\): error MTS5801: The package Acme\.Private 3\.0 .* source\(s\): ours$/m,
        );
        expect(output).toMatch(/Nuget\.Config\(2,\d+\): warning MTS5805: 'share'/);
      },
    );

    testWithDotnet(
      'install brings the newest version with its dependencies, from a source that was added',
      async () => {
        const [folder, user] = [await withFeed({}), newUser()];

        await run(folder, 'nuget sources add -Name ours -Source .\\feed', user);
        const { output } = await run(folder, 'nuget install acme.tool -Source ours -o packages', user);

        expect(output).toBe("Successfully installed 'Acme 1.0'.\nSuccessfully installed 'Acme.Tool 2.0.0.0'.");
        expect(filesIn(join(folder, 'packages')).filter((name) => name.endsWith('.dll'))).toEqual([
          'Acme.1.0/lib/a.dll',
          'Acme.Tool.2.0.0.0/tools/a.dll',
        ]);
      },
    );

    test('install needs neither .NET nor a feed for what is committed', async () => {
      const folder = tempFolder({
        'packages/Acme.1.0/lib/a.dll': '',
        'Lib/packages.config': packagesConfig(['acme', '1.0']),
      });
      const withoutDotnet = { env: { PATH: '' } };

      expect(
        (await run(folder, 'nuget install lib\\packages.config -source "" -solutionDir ".\\ "', withoutDotnet))
          .exitCode,
      ).toBe(0);
      expect(
        (await run(folder, 'nuget install Acme -Version 1.0 -OutputDirectory packages', withoutDotnet)).exitCode,
      ).toBe(0);
    });
  });

  test('config prints a setting, as a full path when asked', async () => {
    const folder = tempFolder();
    writeFiles(folder, {
      'nuget.config': '<configuration><config><add key="repositoryPath" value="a\\b" /></config></configuration>',
    });

    expect((await run(folder, 'nuget config repositorypath')).output).toBe('a\\b');
    expect((await run(folder, 'nuget config repositoryPath -AsPath')).output).toBe(join(folder, 'a/b'));
  });

  test.each([
    ['update -self', []],
    ['update All.sln', ['error MTS7312']],
    ['sign a.nupkg', ['error MTS7310']],
    ['pack made-later.nuspec -Version', ['error MTS7311']],
    ['pack made-later.nuspec -o out', []],
    ['sources rename', ['error MTS7351']],
  ])('a dry run of "%s" says %j', async (command, expected) => {
    expect(await obstaclesOf(tempFolder(), `nuget.exe ${command}`)).toEqual(expected);
  });
});
