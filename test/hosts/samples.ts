const xdt = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';
const broken = '<a>\n  <b></a>';

/** For each action: a small job that needs no .NET, what it gives, and the file that makes it fail when malformed. */
export const samples = {
  'version-stamp': {
    files: { 'AssemblyInfo.cs': '[assembly: AssemblyVersion("1.0")]', 'seed.xml': '<VersionSeed/>' },
    inputs: { version: '2.0.B', buildNumber: '7', seedFile: 'seed.xml' },
    outputs: { fileVersion: '2.0.7' },
    written: ['AssemblyInfo.cs', '"2.0.7"'],
    breakWith: { 'seed.xml': broken },
  },
  'run-targets': {
    files: { 'a.proj': '<Project><Target Name="T"><WriteLinesToFile File="out.txt" Lines="$(B)"/></Target></Project>' },
    inputs: { project: 'a.proj', properties: 'A=1\nB=two, three', getProperties: 'A' },
    outputs: { properties: '{"A":"1"}' },
    written: ['out.txt', 'two, three'],
    breakWith: { 'a.proj': broken },
  },
  'xdt-transform': {
    files: { 'a.config': '<c k="old"/>', 't.config': `<c ${xdt} k="new" xdt:Transform="SetAttributes"/>` },
    inputs: { source: 'a.config', transform: 't.config', destination: 'out/a.config' },
    outputs: { changed: 'true' },
    written: ['out/a.config', '<c k="new"/>'],
    breakWith: { 't.config': broken },
  },
  'nuget-pack': {
    files: {
      'a.nuspec': `<package><metadata><id>A</id><version>1.0</version><authors>A</authors><description>A</description></metadata>
        <files><file src="a.txt" target="content"/></files></package>`,
      'a.txt': 'a',
      'feed/.keep': '',
    },
    inputs: { nuspec: 'a.nuspec', version: '2.0.7.0', outputDirectory: 'out', source: 'feed' },
    outputs: { version: '2.0.7' },
    written: ['feed/A.2.0.7.nupkg', 'content/a.txt'],
    breakWith: { 'a.nuspec': broken },
  },
};
