import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { findMSBuildExe, probeOf } from '../../packages/engine/src/msbuild/dotnet/find-msbuild';
import { classicProject } from '../programs/classic-projects';
import { plan } from '../projects/building';
import { filesIn, tempFolder } from '../support/folders';
import { testSystem } from '../support/system';
import { withVisualStudio } from '../support/tools';

const machine = testSystem(tempFolder(), { env: withVisualStudio });
const testWithVisualStudio = (await findMSBuildExe(machine, probeOf(machine))) ? test : test.skip;

testWithVisualStudio('MSBuild.exe builds a classic project, and its messages and warnings arrive', async () => {
  const imports = String.raw`<Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />
    <Target Name="AfterBuild"><Message Importance="high" Text="&gt;$(MSBuildRuntimeType)" /></Target>`;
  const folder = tempFolder({
    'my repo/Old.csproj': classicProject('Old', { framework: 'v4.8', imports }),
    'my repo/Code.cs': 'class Code { void M() { int unused; } }',
  });
  const { build, said, diagnostics } = await plan(folder, { file: 'my repo/Old.csproj' }, { env: withVisualStudio });

  expect((await build.run()).succeeded).toBe(true);
  expect(said()).toEqual(['Full']);
  expect(diagnostics()).toContain('my repo/Code.cs(1): warning CS0168');
  expect(filesIn(join(folder, 'my repo/bin'))).toContain('Old.dll');
});
