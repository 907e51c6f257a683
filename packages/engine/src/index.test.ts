import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { tempFolder } from '../../../test/support/folders';
import { failuresOf } from '../../../test/support/system';
import { build, evaluate, type BuildEvent, type BuildOptions } from './index';

function buildScript(content: string, options: BuildOptions = {}) {
  const cwd = tempFolder({ 'main.proj': `<Project>\n${content}\n</Project>` });
  return build('main.proj', { cwd, engine: 'native', ...options });
}

const codesOf = ({ diagnostics }: { diagnostics: readonly { code: string }[] }) => diagnostics.map(({ code }) => code);

describe('evaluate', () => {
  test('gives plain properties, items and target names', () => {
    const cwd = tempFolder({
      'main.proj': `<Project>
        <PropertyGroup><Both>$(Given)%3B$(FromEnv)</Both></PropertyGroup>
        <ItemGroup><File Include="$(Given)" Kind="x%3By" /></ItemGroup>
        <Target Name="First" /><Target Name="Second" />
      </Project>`,
    });
    const project = evaluate('main.proj', { cwd, properties: { Given: 'a;%41' }, env: { FromEnv: 'e' } });
    expect([project.property('both'), project.property('Unset')]).toEqual(['a;%41;e', '']);
    expect(project.items('file')).toEqual([{ spec: 'a;%41', fullPath: join(cwd, 'a;%41'), metadata: { Kind: 'x;y' } }]);
    expect([project.targets, project.defaultTargets]).toEqual([['First', 'Second'], ['First']]);
  });

  test('refuses a value that depends on an SDK that is missing', () => {
    const cwd = tempFolder({ 'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />' });
    const project = evaluate('App.csproj', { cwd, env: { DOTNET_ROOT: cwd, PATH: '' } });
    expect(failuresOf(() => project.property('TargetPath'))).toMatchObject([{ code: 'MTS5220' }]);
  });
});

describe('build', () => {
  test('runs a registered task, and returns target outputs, properties and items', async () => {
    const result = await buildScript(
      `<Target Name="A" Returns="@(Out)">
        <Shout Words="a;b"><Output TaskParameter="Loud" ItemName="Out" /><Output TaskParameter="Loud" PropertyName="P" /></Shout>
      </Target>`,
      {
        getProperties: ['P'],
        getItems: ['Out'],
        tasks: {
          Shout: {
            parameters: { Words: 'string[]', Loud: { type: 'item[]', output: true } },
            run: ({ Words }) => ({ Loud: (Words as string[]).map((word) => word.toUpperCase()) }),
          },
        },
      },
    );
    const items = [{ spec: 'A' }, { spec: 'B' }];
    expect(result).toMatchObject({ succeeded: true, properties: { P: 'A;B' }, items: { Out: items } });
    expect(result.targets).toMatchObject({ A: { outcome: 'success', items } });
  });

  test('tells loggers of each step in order, with secrets hidden', async () => {
    const events: BuildEvent[] = [];
    await buildScript(
      `<Target Name="A" DependsOnTargets="Off"><Message Text="key $(ApiKey)" /></Target><Target Name="Off" Condition="false" />`,
      { properties: { ApiKey: 'hunter22' }, loggers: [(event) => events.push(event)] },
    );
    expect(events.filter(({ project }) => project)).toMatchObject([
      { kind: 'project-started' },
      { kind: 'target-skipped', target: 'Off', reason: 'condition' },
      { kind: 'target-started', target: 'A' },
      { kind: 'task-started', task: 'Message' },
      { kind: 'message', text: 'key ***', importance: 'normal' },
      { kind: 'task-finished', succeeded: true },
      { kind: 'target-finished', succeeded: true },
      { kind: 'project-finished', succeeded: true },
    ]);
  });

  test('resolves with the reason when the project is missing', async () => {
    const result = await build('absent.proj', { cwd: tempFolder() });
    expect([result.succeeded, codesOf(result)]).toEqual([false, ['MSB1009']]);
  });

  test('starts no further task once it is cancelled, whatever ContinueOnError says', async () => {
    const controller = new AbortController();
    const result = await buildScript(
      '<Target Name="A"><Cancel /><Warning Code="LATE" ContinueOnError="true" /></Target>',
      { signal: controller.signal, tasks: { Cancel: { run: () => controller.abort() } } },
    );
    expect([result.succeeded, codesOf(result)]).toEqual([false, ['MTS0011']]);
  });

  test('builds as many projects at once as it may, and no more', async () => {
    const counts = { running: 0, most: 0 };
    const run = async () => {
      counts.most = Math.max(counts.most, ++counts.running);
      await new Promise((resolve) => setTimeout(resolve, 50));
      counts.running--;
    };
    await buildScript(
      `<ItemGroup><N Include="1;2;3;4;5" /></ItemGroup>
      <Target Name="A">
        <ItemGroup><Each Include="main.proj" Properties="N=%(N.Identity)" /></ItemGroup>
        <MSBuild Projects="@(Each)" Targets="B" BuildInParallel="true" />
      </Target>
      <Target Name="B"><Work /></Target>`,
      { maxCpuCount: 2, tasks: { Work: { run } } },
    );
    expect(counts.most).toBe(2);
  });

  test('reports a circle between projects that build at once, and does not wait for ever', async () => {
    const calls = (name: string, other: string) =>
      `<Target Name="${name}" Condition="'$(Side)' == '${name}'"><Pause /><MSBuild Projects="main.proj" Targets="Via${other}" Properties="Side=${other}" /></Target>
      <Target Name="Via${name}" DependsOnTargets="${name}" />`;
    const result = await buildScript(
      `<ItemGroup><P Include="main.proj" Properties="Side=L" /><P Include="main.proj" Properties="Side=R" /></ItemGroup>
      <Target Name="A"><MSBuild Projects="@(P)" Targets="L;R" BuildInParallel="true" /></Target>${calls('L', 'R')}${calls('R', 'L')}`,
      { maxCpuCount: 2, tasks: { Pause: { run: () => new Promise((resolve) => setTimeout(resolve, 20)) } } },
    );
    expect([result.succeeded, codesOf(result)]).toEqual([false, ['MSB4006']]);
  });

  test('stops projects that build one another without end', async () => {
    const result = await buildScript('<Target Name="A"><MSBuild Projects="main.proj" Properties="N=$(N)x" /></Target>');
    expect([result.succeeded, codesOf(result)]).toEqual([false, ['MTS5201']]);
  });

  test('ends when skipped targets are hooked after one another in a circle', async () => {
    const result = await buildScript(
      '<Target Name="A" Condition="false" AfterTargets="B" /><Target Name="B" Condition="false" AfterTargets="A;B" />',
    );
    expect(result).toMatchObject({ succeeded: true, targets: { A: { outcome: 'skipped' } } });
  });

  test('runs a chain of 10,000 dependencies', async () => {
    const chain = Array.from({ length: 10_000 }, (_, at) => `<Target Name="T${at}" DependsOnTargets="T${at + 1}" />`);
    const result = await buildScript(`${chain.join('\n')}<Target Name="T10000"><Warning Code="END" /></Target>`);
    expect([result.succeeded, codesOf(result)]).toEqual([true, ['END']]);
  });

  test('says where MatchOnMetadata was given a plain spec', async () => {
    const result = await buildScript(
      '<Target Name="A"><ItemGroup><I Remove="a" MatchOnMetadata="M" /></ItemGroup></Target>',
    );
    expect(result.diagnostics).toMatchObject([{ code: 'MTS5202', location: { line: 2 } }]);
  });
});
