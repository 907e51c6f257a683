import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../measure';
import { gitVersion } from '../peers';
import { put, sdkProject, times, type Row } from '../row';

const query = ['App.csproj', '-getProperty:TargetPath'];

export const targetPath: Row = {
  id: 'property',
  work: '`-getProperty:TargetPath` of an SDK-style project',
  peer: '`dotnet msbuild`',
  goal: 0.5,
  prepare(folder, scale) {
    put(
      folder,
      'App.csproj',
      sdkProject(times(10 * scale, (index) => `<P${index}>$(TargetFramework)</P${index}>`).join('')),
    );
    times(20 * scale, (index) => put(folder, `Class${index}.cs`, ''));
  },
  ours: ['build', ...query],
  theirs: () => ['dotnet', 'msbuild', ...query],
  result: (folder, stdout) => stdout.replaceAll(folder, '').trim(),
};

export const graph: Row = {
  id: 'graph',
  work: '`graph` of 100 SDK-style projects',
  peer: '`dotnet msbuild`, GetTargetPath on each',
  goal: 0.5,
  prepare(folder, scale) {
    const paths = times(100 * scale, (index) => {
      const reference = index > 0 ? `<ProjectReference Include="../P${index >> 1}/P${index >> 1}.csproj" />` : '';
      put(folder, `P${index}/P${index}.csproj`, sdkProject('', reference));
      put(folder, `P${index}/Class.cs`, '');
      return `P${index}/P${index}.csproj`;
    });
    put(folder, 'All.slnx', `<Solution>${paths.map((path) => `<Project Path="${path}" />`).join('\n')}</Solution>`);
    put(
      folder,
      'paths.proj',
      `<Project><ItemGroup><P Include="*/*.csproj" /></ItemGroup><Target Name="Paths">
  <MSBuild Projects="@(P)" Targets="GetTargetPath"><Output TaskParameter="TargetOutputs" ItemName="Path" /></MSBuild>
  <Message Importance="high" Text="@(Path, '%0a')" />
</Target></Project>`,
    );
  },
  ours: ['graph', 'All.slnx', '--json'],
  theirs: () => ['dotnet', 'msbuild', 'paths.proj', '-nologo', '-v:m'],
  result: (_, stdout) => [...new Set(stdout.match(/P\d+\/bin\/\S+\.dll/g))].sort(),
};

const versions = {
  AssemblyVersion: '1.2.3.0',
  FileVersion: '1.2.3.0',
  InformationalVersion: '1.2.3',
  Version: '1.2.3',
};
const git = (folder: string, ...args: string[]): unknown =>
  run(['git', '-c', 'user.name=bench', '-c', 'user.email=bench@example.com', ...args], folder);

export const stamp: Row = {
  id: 'stamp',
  work: 'version-stamp on 100 projects',
  peer: 'GitVersion `/updateprojectfiles`',
  goal: 0.7,
  prepare(folder, scale) {
    const properties = Object.keys(versions).map((name) => `\n    <${name}>0.1.0</${name}>`);
    times(100 * scale, (index) => {
      put(folder, `P${index}/P${index}.csproj`, sdkProject(properties.join('')));
      put(folder, `P${index}/Class.cs`, '');
    });
    put(folder, 'GitVersion.yml', "assembly-informational-format: '{SemVer}'\n");
    git(folder, 'init', '--initial-branch', 'main');
    git(folder, 'add', '.');
    git(folder, 'commit', '-m', 'Start');
    git(folder, 'tag', '1.2.3');
  },
  reset: (folder) => git(folder, 'checkout', '.'),
  ours: ['version-stamp', '--version', '1.2.3', '--assembly-version', '1.2.3.0', '--file-version', '1.2.3.0'],
  theirs: () => [gitVersion(), '/updateprojectfiles', '/nocache', '/nofetch'],
  result: (folder) =>
    readdirSync(folder)
      .filter((name) => /^P\d/.test(name))
      .map((name) => readFileSync(join(folder, name, `${name}.csproj`), 'utf8').match(/<\w*Version>[^<]*/g)),
};
