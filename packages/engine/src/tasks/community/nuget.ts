import { flag, output, required, text, texts } from '../../msbuild/execution/parameters';
import { defineTask, type Task, type TaskContext, type TaskOutputs } from '../../msbuild/execution/task';

const common = {
  File: required(text),
  WorkingDirectory: text,
  // These only concern nuget.exe, which is not started.
  ToolPath: text,
  ToolExe: text,
  Verbosity: text,
  ForceEnglishOutput: flag,
};

export const nuGetPack = defineTask({
  name: 'NuGetPack',
  parameters: {
    ...common,
    OutputDirectory: text,
    Version: text,
    BasePath: text,
    Exclude: texts,
    Properties: texts,
    NoDefaultExcludes: flag,
    Symbols: flag,
    Verbose: flag,
    NoPackageAnalysis: flag,
    OutputFilePath: output(text),
  },
  async run(values, context) {
    const ours = (await import('../nuget/nuget-pack')).nuGetPack;
    const given = { ...values, Nuspec: [context.createItem(values.File)], Symbols: String(values.Symbols) };
    const made = await runIn(values.WorkingDirectory, ours, given, context);
    return { OutputFilePath: [made?.Packages].flat().join('') };
  },
});

export const nuGetPush = defineTask({
  name: 'NuGetPush',
  parameters: { ...common, Source: required(text), APIKey: text },
  async run({ File, Source, APIKey, WorkingDirectory }, context) {
    const ours = (await import('../nuget/nuget-push')).nuGetPush;
    await runIn(WorkingDirectory, ours, { Packages: [context.createItem(File)], Source, ApiKey: APIKey }, context);
  },
});

/** Runs our own task of that name, with relative paths starting where nuget.exe would have run. */
function runIn(
  folder: string | undefined,
  task: Task,
  given: Readonly<Record<string, unknown>>,
  context: TaskContext,
): Promise<TaskOutputs | undefined> | TaskOutputs | undefined {
  const cwd = context.resolvePath(folder ?? '.');
  const values = Object.entries(task.parameters).map(([name, { unset }]) => [name, given[name] ?? unset] as const);
  return task.run(Object.fromEntries(values), {
    ...context,
    // It is made on demand, and so not among the members that spread.
    log: context.log,
    system: { ...context.system, cwd },
    resolvePath: (path) => context.paths.fullPath(cwd, path),
  });
}
