import type { PackCase } from './pack-case';

const built = [
  'bin/A.dll',
  'bin/A.pdb',
  'bin/A.xml',
  'bin/de/A.resources.dll',
  'content/a.txt',
  'content/css/b.css',
  'content/css/x/c',
  'LICENSE',
];
const rules = (files: string, tree = built): PackCase => ({ tree, files });
const metadata = (text: string, tree?: string[]): PackCase => ({ metadata: text, tree });
const dependencies = (text: string) => metadata(`<dependencies>${text}</dependencies>`);
const withSymbols =
  '<file src="bin/A.*" target="lib/net8.0"/><file src="content/**" target="content"/><file src="*.cs" target="src"/><file src="*.ps1" target="tools"/>';

/** The answers are in recorded/packs.json; `npm run nuget:record` asks NuGet again. */
export const packCases: Record<string, PackCase> = {
  'every element of the schema': {
    tree: ['lib/net8.0/A.dll', 'docs/README.md', 'icon.png', 'contentFiles/any/any/a.txt'],
    nuspec: `<?xml version="1.0"?>\r\n<package xmlns="http://schemas.microsoft.com/packaging/2010/07/nuspec.xsd"><metadata minClientVersion="2.8">
      <tags> a  b,c a </tags><id>Acme.Core</id><version>1.0.09.0-rc.1+abc</version><authors>a, b,a</authors><owners>o1,,o2</owners>
      <description>  d &amp; "e" &lt;f>\r\n g é </description><title>T</title><summary/><releaseNotes><![CDATA[<b>&]]></releaseNotes>
      <license type="expression">(MIT OR Apache-2.0) AND GPL-2.0-only WITH Classpath-exception-2.0</license>
      <readme>docs\\README.md</readme><icon>icon.png</icon><copyright>© c</copyright><language>en-us</language>
      <projectUrl>https://Example.com</projectUrl><iconUrl>http://example.com/a b.png</iconUrl><serviceable>true</serviceable>
      <developmentDependency>1</developmentDependency><requireLicenseAcceptance>true</requireLicenseAcceptance>
      <repository commit="c" type="git" url="u&amp;v" branch="b"/>
      <packageTypes><packageType name="Dependency" version="1.00"/><packageType name="DotnetTool" version="0.0"/></packageTypes>
      <dependencies><group targetFramework="net45"><dependency id="X" version="[1.0,2.0)" include="all" exclude="build, analyzers"/>
        <dependency id="Y"/></group><group><dependency id="Z" version="1.0"/></group><group targetFramework="net8.0"/></dependencies>
      <frameworkAssemblies><frameworkAssembly assemblyName="System.Web" targetFramework="net40-client"/><frameworkAssembly assemblyName="System"/></frameworkAssemblies>
      <references><group targetFramework="net8.0"><reference file="A.dll"/></group><group><reference file="A"/></group></references>
      <frameworkReferences><group targetFramework="netcoreapp3.1"><frameworkReference name="Microsoft.AspNetCore.App"/></group></frameworkReferences>
      <contentFiles><files include="**/*" buildAction="None" copyToOutput="True" flatten="false" exclude="x"/></contentFiles>
      </metadata></package>`,
  },
  'only what is required': {},
  'a prerelease': metadata('<version>1.0-beta</version>'),
  'a least client version': {
    nuspec:
      '<package><metadata minClientVersion="3.03"><id>P</id><version>1</version><authors>a</authors><description>d</description></metadata></package>',
  },
  'elements that lack their attribute': {
    metadata:
      '<dependencies><dependency id=""/><dependency id="A"/></dependencies><frameworkAssemblies><frameworkAssembly/></frameworkAssemblies><contentFiles><files/></contentFiles><references><reference/></references>',
    files: '<file src=""/><file target="x"/><file src="lib/**"/>',
  },
  'a licence with a version': metadata('<license type="Expression" version="1.0.0">MIT+</license>'),
  'an empty list of assets': dependencies('<dependency id="A" version="1" include="" exclude="a,,b"/>'),
  'references in a group for any framework': metadata(
    '<references><group targetFramework="any"><reference file="A.dll"/></group></references>',
  ),
  'a framework reference twice': metadata(
    '<frameworkReferences><group targetFramework="net8.0"><frameworkReference name="B"/><frameworkReference name="A"/><frameworkReference name="b"/></group></frameworkReferences>',
  ),
  'a package type twice': metadata('<packageTypes><packageType name="A"/><packageType name="A"/></packageTypes>'),
  'tags on several lines': metadata('<tags>\n a\n b\tc d\n </tags><authors>\n a,\n b </authors>'),
  'a carriage return as a reference': metadata(
    '<description>a&#13;&#10;b&#13;c&#9;d</description><repository type="a&#10;b" url="c\nd"/>',
  ),
  'release notes': metadata('<releaseNotes>n</releaseNotes>'),
  'empty optional elements': metadata(
    '<title/><owners/><tags/><copyright/><language/><dependencies/><references/><contentFiles/><repository/>',
  ),
  'an unknown element': metadata('<colour>red</colour>'),
  'an element twice': metadata('<title>a</title><title>b</title>'),
  'markup and a comment in a text': metadata('<description>a <b>bold</b> word<!-- no --> more</description>'),
  'a prefixed namespace': {
    nuspec:
      '<n:package xmlns:n="urn:x"><n:metadata><n:id>P</n:id><n:version>1</n:version><n:authors>a</n:authors><n:description>d</n:description></n:metadata></n:package>',
  },
  'an id with letters outside ASCII': metadata('<id>Größe_1-x.y</id>'),
  'an id with a space': metadata('<id>A B</id>'),
  'an id with two dots in a row': metadata('<id>A..B</id>'),
  'an id of 101 characters': metadata(`<id>${'a'.repeat(101)}</id>`),
  'no description': metadata('<description/>'),
  'no authors': metadata('<authors> </authors>'),
  'a zero fourth part': metadata('<version>1.0.100.0</version>'),
  'leading zeros': metadata('<version>1.0.9.0808</version>'),
  'a version that is none': metadata('<version>1.x</version>'),
  'a flag that is none': metadata('<serviceable>yes</serviceable>'),
  'a repository with only a URL': metadata('<repository url="https://example.com/r"/>'),
  'a repository with only a type and a commit': metadata('<repository type="git" commit="abc"/>'),
  'URLs with escapes': metadata(
    '<projectUrl>HTTPS://example.com:443/a/../b%20c%2Fd%25e%23f%C3%A9?q=%26%3D%20+x#g%20h</projectUrl><licenseUrl>http://bücher.example:8080/é[1]|^`{}</licenseUrl>',
  ),
  'a URL that is none': metadata('<projectUrl>example.com</projectUrl>'),
  'an empty URL': metadata('<projectUrl/>'),
  'the placeholders of nuget spec': metadata('<licenseUrl>http://LICENSE_URL_HERE_OR_DELETE_THIS_LINE</licenseUrl>'),
  'a licence file': metadata('<license type="file">LICENSE</license>', ['LICENSE']),
  'a licence file with its own URL': metadata(
    '<license type="file">L.txt</license><licenseUrl>https://aka.ms/deprecateLicenseUrl</licenseUrl>',
    ['L.txt'],
  ),
  'a licence with another URL': metadata(
    '<license type="expression">MIT</license><licenseUrl>https://example.com/l</licenseUrl>',
  ),
  'a licence file that is not packed': metadata('<license type="file">LICENSE.txt</license>'),
  'a licence file in other letters': metadata('<license type="file">license.txt</license>', ['LICENSE.txt']),
  'a licence file of the wrong type': metadata('<license type="file">L.rtf</license>', ['L.rtf']),
  'acceptance with no licence': metadata('<requireLicenseAcceptance>true</requireLicenseAcceptance>'),
  'a readme that is not packed': metadata('<readme>README.md</readme>'),
  'a readme that is not Markdown': metadata('<readme>README.txt</readme>', ['README.txt']),
  'an icon with a leading dot and slash': metadata('<icon>./i.png</icon>', ['i.png']),
  'an icon of the wrong type': metadata('<icon>i.gif</icon>', ['i.gif']),
  'loose dependencies': dependencies('<dependency id="B" version="1"/><dependency id="A" version="1.*"/>'),
  'loose dependencies with assets': dependencies('<dependency id="A" version="1" exclude="Build"/>'),
  'a group for any framework': dependencies('<group><dependency id="A" version="1"/></group>'),
  'an empty group': dependencies('<group targetFramework="netstandard2.0"/>'),
  'an empty group for any framework': dependencies('<group/>'),
  'two groups for one framework': dependencies(
    '<group targetFramework="net45"><dependency id="A"/></group><group targetFramework="net8.0"/><group targetFramework=".NETFramework4.5"><dependency id="B"/></group>',
  ),
  'one dependency twice': dependencies('<dependency id="A" version="1"/><dependency id="A" version="1.0"/>'),
  'one dependency with two ranges': dependencies('<dependency id="A" version="1"/><dependency id="a" version="2"/>'),
  'groups beside loose dependencies': dependencies('<group/><dependency id="A"/>'),
  'an empty range': dependencies('<dependency id="A" version=""/>'),
  'a range that nothing is in': dependencies('<dependency id="A" version="(1.0,1.0)"/>'),
  'a dependency with a bad id': dependencies('<dependency id="A B" version="1"/>'),
  'an unknown framework': dependencies('<group targetFramework="banana"/>'),
  'a platform with no version': dependencies('<group targetFramework="net8.0-windows"/>'),
  'a folder for a platform with no version': { tree: ['lib/net8.0-windows/A.dll'] },
  'a document for a platform with no version': { tree: ['lib/net8.0-windows/A.xml'] },
  'loose references': metadata('<references><reference file="a.DLL"/></references>'),
  'references for one framework': metadata(
    '<references><group targetFramework="net8.0"><reference file="A.dll"/></group></references>',
  ),
  'a reference that is not packed': metadata('<references><reference file="B.dll"/></references>'),
  'only dependencies': { ...dependencies('<dependency id="A" version="1"/>'), files: '' },
  'nothing at all': { files: '' },
  'content for one framework': { tree: ['content/net45/a.txt'] },
  'an install transform': { tree: ['content/web.config.install.xdt'] },
  'tokens in any letter case': {
    metadata: '<id>$ID$</id><description>$$5 $ $a b$ $(X) $text$$text$ 9$</description>',
    files: '<file src="bin\\$Name$.dll" target="lib\\$tfm$"/>',
    tree: built,
    properties: { id: 'Acme', Text: 't', name: 'A', tfm: 'net48' },
  },
  'the version in a range': {
    metadata:
      '<version>$version$</version><title>$version$</title><dependencies><dependency id="A" version="[$version$]"/></dependencies>',
    version: '1.02.3.0',
  },
  'a version with metadata': { metadata: '<title>$version$</title>', version: '1.0-rc+b.5' },
  'a version in place of the nuspec’s': { version: '2.0.0-rc.1' },
  'a version token with no value': metadata('<version>$version$</version>'),
  'a version from a property': { metadata: '<version>$version$</version>', properties: { Version: '3.1' } },
  'a token that stands for elements': { tree: built, files: '$more$', properties: { more: '<file src="LICENSE" />' } },
  'a convention folder': {
    tree: [
      ...built,
      '.gitignore',
      '.config/a.b',
      '.a.b',
      'old.nupkg',
      'x/Other.nuspec',
      'lib/net45/',
      'empty/',
      'tools/',
    ],
  },
  'no default excludes': { tree: ['.gitignore', 'old.nupkg', 'Other.nuspec', 'a.txt'], noDefaultExcludes: true },
  'a dot file by name': rules('<file src=".editorconfig" target="content"/><file src="a.txt"/>', [
    '.editorconfig',
    'a.txt',
  ]),
  'a dot file as a target': rules('<file src="a.txt"/><file src="e.editorconfig" target="content/.editorconfig"/>', [
    'e.editorconfig',
    'a.txt',
  ]),
  'names that need care': {
    tree: [
      'lib/net8.0/C++Adapter.dll',
      'content/a b@.txt',
      'content/#[é]&=;,.txt',
      'content/100%.txt',
      'content/a%20b.txt',
    ],
  },
  'a recursive wildcard with forward slashes': rules('<file src="content/**/*.*" target="content"/>'),
  'a recursive wildcard with backslashes': rules('<file src="content\\**\\*.*" target="content"/>'),
  'two stars alone': rules('<file src="content\\**" target="\\site\\"/>'),
  'two stars in a name': rules('<file src="**.dll" target="lib"/>'),
  'a folder with its slash': rules('<file src="content\\" target="c"/>'),
  'a folder without its slash': rules('<file src="content" target="c"/>'),
  'a wildcard in a folder': rules('<file src="*\\*.dll" target="lib"/><file src="b*\\*\\*.dll" target="x"/>'),
  'a question mark': rules('<file src="bin\\?.dll" target="lib"/>'),
  'a wildcard in other letters': rules('<file src="bin\\*.DLL" target="lib"/><file src="bin\\a.xml" target="lib"/>'),
  'a wildcard that matches nothing': rules('<file src="bin\\*.exe" target="lib"/><file src="LICENSE"/>'),
  'a wildcard in a folder that is missing': rules('<file src="out\\*.dll" target="lib"/><file src="LICENSE"/>'),
  'a file that is missing': rules('<file src="bin\\B.dll" target="lib"/>'),
  'a list of sources': rules('<file src=";bin\\A.dll; bin\\A.xml;" target="lib"/>'),
  'a rename': rules('<file src="content\\a.txt" target="docs\\b.TXT"/><file src="bin\\A.dll" target="lib\\B.exe"/>'),
  'a wildcard with a target like a file': rules('<file src="bin\\*.dll" target="lib\\B.dll"/>'),
  'a file with no extension and a target with none': rules('<file src="LICENSE" target="docs"/>'),
  'a target with dots': rules('<file src="bin/A.dll" target="./lib/x/../net8.0/"/>'),
  'a target with a star': rules('<file src="bin/A.dll" target="lib/*"/>'),
  'sources above the nuspec': rules('<file src="..\\up\\**" target="a" exclude="..\\up\\x\\*"/>', [
    '../up/a.txt',
    '../up/x/b.txt',
    '../up/y/c.txt',
  ]),
  excludes: rules('<file src="**" target="" exclude="bin\\*.pdb;content\\css\\**;*.xml"/>'),
  'an exclude at any depth': rules('<file src="**" target="" exclude="**\\*.dll;**\\css\\*"/>'),
  'an exclude of two stars and an extension': rules('<file src="**" exclude="**.dll"/>'),
  'an exclude with a space before it': rules('<file src="bin\\*" exclude="bin\\A.pdb; bin\\A.xml"/>'),
  'an exclude that lacks the dot of its source': rules('<file src=".\\bin\\*" exclude="bin\\A.pdb;.\\bin\\A.xml"/>'),
  'a missing file with an exclude': rules('<file src="bin\\B.dll" exclude="x"/><file src="LICENSE"/>'),
  'one file twice': rules('<file src="bin\\A.dll" target="lib"/><file src="bin\\*.dll" target="lib"/>'),
  'two files for one place': rules('<file src="*\\a.txt" target="c"/>', ['x/a.txt', 'y/a.txt']),
  'empty folders': rules(
    '<file src="e\\" target="lib\\net45"/><file src="t\\**" target="content"/><file src="e/" target="other"/>',
    ['e/', 't/a/', 't/b/c.txt'],
  ),
  'a placeholder by name': rules('<file src="_._" target="lib\\net45"/>', ['_._']),
  'a base path': { ...rules('<file src="*.dll" target="lib"/>'), basePath: 'bin' },
  'a base path as the convention folder': { tree: built, basePath: 'content', exclude: ['css/*.css'] },
  'the exclude option': { tree: built, exclude: ['**/*.pdb', '*.txt', 'content/css/**'] },
  'a snupkg': {
    ...rules(withSymbols, [...built, 'A.cs', 'i.ps1', 'L.txt']),
    metadata:
      '<owners>o</owners><license type="expression">MIT</license><references><reference file="A.dll"/></references><dependencies><dependency id="B" version="1"/></dependencies>',
    symbols: 'snupkg',
  },
  'a legacy symbols package': { ...rules(withSymbols, [...built, 'A.cs', 'i.ps1']), symbols: 'legacy' },
  'a snupkg with no PDB': { symbols: 'snupkg' },
  'legacy symbols with no PDB': { symbols: 'legacy' },
};
