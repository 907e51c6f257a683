import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { once } from 'node:events';
import { describe, expect } from '@jest/globals';
import { TaskProxy } from '../../packages/engine/src/msbuild/dotnet/task-proxy';
import { tempFolder, writeFiles } from '../support/folders';
import { testSystem } from '../support/system';
import { testOnPosix, testWithDotnet } from '../support/tools';
import { plan, sdkProject } from './building';

const say = (text: string) => `<Message Importance="high" Text="&gt;${text}" />`;

// On Windows, a project cannot import a library that is absent.
const OFF_WINDOWS = `Condition="'$(OS)' != 'Windows_NT'"`;

const FILES = {
  'All.slnx': '<Solution><Project Path="Sdk/Sdk.csproj" /><Project Path="Old/Old.csproj" /></Solution>',
  'Sdk/Sdk.csproj':
    sdkProject(`<UsingTask TaskName="TransformXml" AssemblyFile="$(MSBuildExtensionsPath)\\Microsoft\\VisualStudio\\v10.0\\Web\\Microsoft.Web.Publishing.Tasks.dll" />
<UsingTask TaskName="Inline" TaskFactory="CodeTaskFactory" AssemblyFile="$(MSBuildToolsPath)\\Microsoft.Build.Tasks.v4.0.dll"><Task><Code Type="Fragment" Language="cs">Log.LogMessage(MessageImportance.High, ">inline");</Code></Task></UsingTask>
<Target Name="Release"><Inline />
<TransformXml Source="a.config" Transform="b.config" Destination="c.config" />
<ItemGroup><In Include="a1;b%3B2" Note="x%3By" /></ItemGroup>
<RegexReplace Input="@(In)" Expression="\\d" Replacement="é"><Output TaskParameter="Output" ItemName="Out" /></RegexReplace>
${say("@(Out->'%(Identity)=%(Note)', ' ')")}</Target>`),
  'Sdk/a.config': '<a b="1" />',
  'Sdk/b.config':
    '<a xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform" b="2" xdt:Transform="SetAttributes" />',
  'Old/Old.csproj': `<Project ToolsVersion="4.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
<PropertyGroup><OutputPath>bin</OutputPath><Tasks>$(MSBuildExtensionsPath)\\MSBuildCommunityTasks</Tasks></PropertyGroup>
<Import Project="$(Tasks)\\MSBuild.Community.Tasks.Targets" ${OFF_WINDOWS} />
<Import Project="$(MSBuildExtensionsPath)\\ExtensionPack\\4.0\\MSBuild.ExtensionPack.tasks" ${OFF_WINDOWS} />
<Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /><Target Name="Release">
<Add Numbers="1;x" ContinueOnError="true" />
<Version Major="2" Minor="1" BuildType="Increment"><Output TaskParameter="Build" PropertyName="Number" /></Version>
<MSBuild.ExtensionPack.Computer.EnvironmentVariable TaskAction="Set" Variable="ACME" Value="set" />
${say("$(Number) $([System.Environment]::GetEnvironmentVariable('ACME'))")}
<FxCop Rules="a" Condition="'$(Number)' != ''" /></Target></Project>`,
};

describe('inside projects that the real MSBuild builds', () => {
  testWithDotnet('our tasks run on every node, with their items, outputs and diagnostics', async () => {
    const folder = tempFolder();
    writeFiles(folder, FILES);
    const request = { file: 'All.slnx', targets: ['Release'], restore: false, nodeCount: 2 };
    const { build, said, diagnostics } = await plan(folder, request);
    expect((await build.run()).succeeded).toBe(false);
    // Only the import tells that FxCop is a task of the library.
    const unsupported = process.platform === 'win32' ? 'MSB4036' : 'MTS6010';
    expect(diagnostics()).toEqual(['Old/Old.csproj(6): warning MTS6012', `Old/Old.csproj(10): error ${unsupported}`]);
    expect(said().sort()).toEqual(['1 set', 'aé=x;y b;é=x;y', 'inline']);
    expect(readFileSync(join(folder, 'Sdk/c.config'), 'utf8')).toContain('b="2"');
  });

  testOnPosix("a call without the run's token runs nothing", async () => {
    const ran: string[] = [];
    const task = { name: 'Note', parameters: {}, run: () => void ran.push('ran') };
    await TaskProxy.serve(
      testSystem(tempFolder()),
      () => undefined,
      async (proxy) => {
        const body =
          /<Task Evaluate="false">(.*?)</.exec(proxy.declare(task, '/a.csproj', '/bridge.dll', {}))?.[1] ?? '';
        const [address = '', token, id] = body.split(' ').map((part) => Buffer.from(part, 'base64').toString());
        const call = (given?: string) => {
          const socket = connect(address);
          socket.write(`${JSON.stringify({ token: given, id, file: '/a.csproj', environment: [], inputs: [] })}\n`);
          return Promise.race([once(socket, 'data'), once(socket, 'close')]);
        };
        await call('another');
        expect(ran).toEqual([]);
        await call(token);
        expect(ran).toEqual(['ran']);
      },
    );
  });
});
