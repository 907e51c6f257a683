import { describe, expect, test } from '@jest/globals';
import { classicProject, propsFile, sdkProject, solution, stamp } from './stamping';

const noSdk = { system: { env: {} } };
const version = '2.1.0-rc.B';

test('stamps the version in a file that the project imports in another letter case, if it exists', async () => {
  const path = String.raw`..\common\version.props`;
  const project = sdkProject('', `<Import Project="${path}" Condition="Exists('${path}')" />`);
  const files = { 'A/A.csproj': project, 'Common/Version.props': propsFile('<Version>1.0</Version>') };
  const { after } = await stamp(files, { version: '2.0.0' }, noSdk);
  expect(after).toEqual({ ...files, 'Common/Version.props': propsFile('<Version>2.0.0</Version>') });
});

test('stamps the version in a Directory.Build.props that is spelled in another letter case', async () => {
  const files = { 'A/A.csproj': sdkProject(''), 'Directory.build.props': propsFile('<Version>1.0</Version>') };
  const { after } = await stamp(files, { version: '2.0.0' }, noSdk);
  expect(after).toEqual({ ...files, 'Directory.build.props': propsFile('<Version>2.0.0</Version>') });
});

test.each([
  ['<Version>1.0</Version>', '<Version>2.1.0-rc.2</Version>'],
  ['', '\n    <Version>2.1.0-rc.2</Version>'],
  [
    '<VersionPrefix>1.0</VersionPrefix><VersionSuffix />',
    '<VersionPrefix>2.1.0</VersionPrefix><VersionSuffix>rc.2</VersionSuffix>',
  ],
  ['<VersionPrefix>1.0</VersionPrefix>', '<VersionPrefix>2.1.0</VersionPrefix><VersionSuffix>rc.2</VersionSuffix>'],
  [
    `<Version>1.0</Version><version Condition="'$(Configuration)' == 'Release'">1.1</version>`,
    `<Version>2.1.0-rc.2</Version><version Condition="'$(Configuration)' == 'Release'">2.1.0-rc.2</version>`,
  ],
  [
    `<Version Condition="'$(CI)' != ''">1.1</Version>`,
    `<Version Condition="'$(CI)' != ''">2.1.0-rc.2</Version><Version>2.1.0-rc.2</Version>`,
  ],
  [
    '<Version>1.0</Version><PackageVersion>$(Version)</PackageVersion><FileVersion>$(Version)</FileVersion>',
    '<Version>2.1.0-rc.2</Version><PackageVersion>$(Version)</PackageVersion><FileVersion>2.1.0</FileVersion>',
  ],
  ['<Ours>1.0</Ours><Version>$(Ours)</Version>', '<Ours>2.1.0-rc.2</Ours><Version>$(Ours)</Version>'],
  [
    '<Theirs>1.0</Theirs><Version>$(Theirs)</Version><Tool>tool.$(Theirs)</Tool>',
    '<Theirs>1.0</Theirs><Version>2.1.0-rc.2</Version><Tool>tool.$(Theirs)</Tool>',
  ],
  [
    '<PackageVersion>$(Version)</PackageVersion><Version>1.0</Version><InformationalVersion>$(Version)</InformationalVersion>',
    '<PackageVersion>$(Version)</PackageVersion><Version>2.1.0-rc.2</Version><InformationalVersion>$(Version)</InformationalVersion>',
  ],
])('stamps %j as %j, with no SDK', async (before, expected) => {
  const { after, errors } = await stamp({ 'A.csproj': sdkProject(before) }, { version }, noSdk);
  expect([errors, after['A.csproj']]).toEqual([[], sdkProject(expected)]);
});

test('adds a PropertyGroup to a project of any SDK that has none', async () => {
  const { after } = await stamp(
    { 'A.csproj': '<Project Sdk="Microsoft.NET.Sdk.Worker">\r\n</Project>' },
    { version: '2.0' },
  );
  expect(after['A.csproj']).toBe(
    '<Project Sdk="Microsoft.NET.Sdk.Worker">\r\n  <PropertyGroup>\r\n    <Version>2.0</Version>\r\n  </PropertyGroup>\r\n</Project>',
  );
});

test('stamps a shared definition once, and an override where it stands', async () => {
  const files = (text) => ({
    'Directory.Build.props': `<Project><Import Project="eng\\Version.props"/><Import Project="eng\\Ci.props" Condition="'$(Official)' == 'true'"/></Project>`,
    'eng/Version.props': propsFile(`<Version>${text}</Version>`),
    'eng/Ci.props': propsFile(`<Version>${text}</Version>`),
    'a/A.csproj': sdkProject(),
    'b/B.vbproj': sdkProject(
      '',
      '<ItemGroup><PackageReference Include="P"><Version>1.0</Version></PackageReference></ItemGroup>',
    ),
    'c/C.fsproj': sdkProject(`<Version>${text}</Version>`),
  });
  expect((await stamp(files('1.0'), { version: '2.0' })).after).toEqual(files('2.0'));
});

test('writes a value out where a reference would read an earlier definition', async () => {
  const files = {
    'Directory.Build.props': propsFile('<Version>1.0</Version><AssemblyVersion>$(Version)</AssemblyVersion>'),
    'A.csproj': sdkProject('<Version>1.5</Version>'),
  };
  const { after } = await stamp(files, { version: '2.0' });
  expect(after['Directory.Build.props']).toBe(
    propsFile('<Version>1.0</Version><AssemblyVersion>2.0</AssemblyVersion>'),
  );
});

test('says why a stamp would not take effect, and writes nothing', async () => {
  const files = {
    'Directory.Build.targets': propsFile('\n<FileVersion>7.0</FileVersion>'),
    'repository/.git/HEAD': '',
    'repository/A.csproj': sdkProject(),
  };
  const { errors } = await stamp(files, { version: '2.0', path: 'repository' });
  expect(errors).toEqual([
    expect.stringMatching(/^Directory.Build.targets\(2,1\): error MTS1050: FileVersion of A would be '7.0'/),
  ]);
});

test('notices that a new value changes a condition that reads it', async () => {
  const project = sdkProject(`<Version>1.0</Version><FileVersion>1.0</FileVersion>`);
  const files = {
    'Directory.Build.targets': propsFile(`<FileVersion Condition="'$(Version)' == '2.0'">7.0</FileVersion>`),
    'repository/.git/HEAD': '',
    'repository/A.csproj': project,
  };
  const { errors } = await stamp(files, { version: '2.0', path: 'repository' });
  expect(errors).toEqual([expect.stringMatching(/MTS1050: FileVersion of A would be '7.0'/)]);
});

test('warns of a package or a target that sets the version during the build', async () => {
  const rest =
    '<ItemGroup><PackageReference Include="MinVer"/></ItemGroup><Target Name="T"><PropertyGroup><Version>3</Version></PropertyGroup></Target>';
  const { warnings } = await stamp({ 'A.csproj': sdkProject('', rest) }, { version: '2.0' });
  expect(warnings.map(({ code }) => code)).toEqual(['MTS1051', 'MTS1051']);
});

test("stamps ClickOnce's version, and not MAUI's counter", async () => {
  const files = (text) => ({
    'old/A.csproj': classicProject([], `<ApplicationVersion>${text}</ApplicationVersion>`),
    'new/B.csproj': sdkProject('<Version>2.1</Version><ApplicationVersion>7</ApplicationVersion>'),
  });
  expect((await stamp(files('1.0.0.%2a'), { version: '2.1' })).after).toEqual(files('2.1.0.0'));
});

describe('a seed file', () => {
  const entry = (name, pattern) =>
    `<Solution name="${name}"><AssemblyVersionPattern>${pattern}</AssemblyVersionPattern></Solution>`;
  const seed = `<VersionSeed>${entry('One', '1.1')}${entry('Two', '2.2')}${entry('Default', '9.9')}
    <NuGetPackage id="pack"><VersionPattern>4.0.b</VersionPattern></NuGetPackage></VersionSeed>`;
  const source = (text) => `[assembly: AssemblyVersion("${text}")]`;
  const repository = {
    'seed.xml': seed,
    'One.slnx': solution('a/A.csproj'),
    'Two.slnx': solution('b/B.csproj'),
    ...Object.fromEntries(
      ['a', 'b', 'c'].flatMap((name) => [
        [`${name}/${name.toUpperCase()}.csproj`, classicProject(['AssemblyInfo.cs'])],
        [`${name}/AssemblyInfo.cs`, source('0.0')],
      ]),
    ),
  };
  const versionsIn = ({ after }) => ['a', 'b', 'c'].map((name) => /"(.*)"/.exec(after[`${name}/AssemblyInfo.cs`])[1]);

  test.each([
    [{}, ['1.1', '2.2', '9.9']],
    [{ solution: 'Two.slnx' }, ['0.0', '2.2', '0.0']],
    [{ solution: 'two' }, ['0.0', '2.2', '0.0']],
    [{ solution: 'Other' }, ['9.9', '9.9', '9.9']],
    [{ assemblyVersion: '5.5' }, ['5.5', '5.5', '5.5']],
    [{ files: ['b/*.cs'] }, ['0.0', '2.2', '0.0']],
    [{ files: ['!a/**'] }, ['0.0', '2.2', '9.9']],
  ])('with %j gives %j', async (inputs, expected) => {
    expect(versionsIn(await stamp(repository, { seedFile: 'seed.xml', ...inputs }))).toEqual(expected);
  });

  test('refuses a project in two solutions whose patterns differ', async () => {
    const { errors } = await stamp({ ...repository, 'Two.slnx': solution('a/A.csproj') }, { seedFile: 'seed.xml' });
    expect(errors).toContainEqual(expect.stringMatching(/^a\/A.csproj: error MTS1023.*One and Two/));
  });

  test('overrides a shared definition in projects that need different values', async () => {
    const files = {
      ...repository,
      'Directory.Build.props': propsFile('<Version>0.1</Version>'),
      'a/A.csproj': sdkProject(),
      'b/B.csproj': sdkProject('\n    <PackageId>Pack</PackageId>'),
    };
    const { after } = await stamp(files, { seedFile: 'seed.xml', files: ['a/*', 'b/*', '*.props'] });
    expect(after['a/A.csproj']).toBe(sdkProject('\n    <Version>1.1</Version>'));
    expect(after['b/B.csproj']).toContain('<Version>4.0.2</Version>\n    <AssemblyVersion>2.2</AssemblyVersion>');
  });

  test('gives the version of the nuspec as the package version, and keeps its token', async () => {
    const nuspec = '<package><metadata><id>Pack</id><version>$version$</version></metadata></package>';
    const { outputs, after } = await stamp(
      { ...repository, 'p.nuspec': nuspec },
      { seedFile: 'seed.xml', solution: 'One' },
    );
    expect([outputs.assemblyVersion, outputs.packageVersion, after['p.nuspec']]).toEqual(['1.1', '4.0.2', nuspec]);
  });

  test.each([
    [entry('Default', '\n1.0.YYMMDD'), /^seed.xml\(1,39\): error MTS1003/],
    [
      '<Solution name="Default">\n<AssemblyVersionPatern/></Solution>',
      /^seed.xml\(2,1\).*Did you mean 'AssemblyVersionPattern'/,
    ],
    [entry('A', '1') + entry('a', '2'), /MTS1020.*already/],
    [entry('Other', '1'), /MTS1022/],
  ])('is refused when it holds %j', async (content, message) => {
    const files = { 'seed.xml': `<VersionSeed>${content}</VersionSeed>`, 'AssemblyInfo.cs': source('0.0') };
    expect((await stamp(files, { seedFile: 'seed.xml' })).errors).toEqual([expect.stringMatching(message)]);
  });
});
