import type { LibraryTask } from './common/library-task';
import type { TaskPackage } from './mono/package-task';

/** A library of .NET Framework tasks, some of which we run in its place. */
export interface TaskLibrary {
  readonly title: string;
  /** The name of its assembly, which is also its root namespace. */
  readonly assembly: string;
  /** Those that we always run. */
  readonly tasks: LibraryTasks;
  /** Those that we run unless the real one can: on Windows, from an assembly that is there. */
  readonly substitutes: LibraryTasks;
  /** Where the assembly is absent, Mono runs these tasks from this package. */
  readonly restored?: { readonly package: TaskPackage; readonly tasks: readonly string[] };
}

/** By name under the root namespace. */
export type LibraryTasks = Readonly<Record<string, (assemblyFile?: string) => Promise<LibraryTask>>>;

export const COMMUNITY_TASKS: TaskLibrary = {
  title: 'MSBuild Community Tasks',
  assembly: 'MSBuild.Community.Tasks',
  tasks: {
    AssemblyInfo: async () => (await import('./community/assembly-info')).assemblyInfo,
    Attrib: async () => (await import('./community/attrib')).attrib,
    FileUpdate: async () => (await import('./community/regex')).fileUpdate,
    RegexMatch: async () => (await import('./community/regex')).regexMatch,
    RegexReplace: async () => (await import('./community/regex')).regexReplace,
    Time: async () => (await import('./community/time')).time,
    Unzip: async () => (await import('./community/zip')).unzip,
    Version: async () => (await import('./community/version')).version,
    XmlRead: async () => (await import('./community/xml')).xmlRead,
    XmlUpdate: async () => (await import('./community/xml')).xmlUpdate,
    Zip: async (assemblyFile) => (await import('./community/zip')).zipOf(assemblyFile),
    'Git.GitBranch': async () => (await import('./community/git')).gitBranch,
    'Git.GitDescribe': async () => (await import('./community/git')).gitDescribe,
    'Git.GitVersion': async () => (await import('./community/git')).gitVersion,
    'NuGet.NuGetPack': async () => (await import('./community/nuget')).nuGetPack,
    'NuGet.NuGetPush': async () => (await import('./community/nuget')).nuGetPush,
  },
  substitutes: {
    DeleteTree: async () => (await import('./community/delete-tree')).deleteTree,
    GetSolutionProjects: async () => (await import('./community/solution-projects')).getSolutionProjects,
    ILMerge: async () => managed((await import('./community/ilmerge')).ilMerge),
    NUnit: async () => managed((await import('./community/nunit')).nunit),
    NUnit3: async () => managed((await import('./community/nunit')).nunit3),
    RoboCopy: async () => (await import('./community/robocopy')).roboCopy,
    Sleep: async () => (await import('./community/sleep')).sleep,
    TemplateFile: async () => (await import('./community/template-file')).templateFile,
    'Git.GitClient': async () => (await import('./community/git')).gitClient,
    'Git.GitCommitDate': async () => (await import('./community/git')).gitCommitDate,
    'Git.GitCommits': async () => (await import('./community/git')).gitCommits,
    'Git.GitPendingChanges': async () => (await import('./community/git')).gitPendingChanges,
    'Math.Add': async () => (await import('./community/math')).add,
    'Math.Divide': async () => (await import('./community/math')).divide,
    'Math.Modulo': async () => (await import('./community/math')).modulo,
    'Math.Multiple': async () => (await import('./community/math')).multiple,
    'Math.Subtract': async () => (await import('./community/math')).subtract,
    'NuGet.NuGetInstall': async () => (await import('./community/nuget-restore')).nuGetInstall,
    'NuGet.NuGetRestore': async () => (await import('./community/nuget-restore')).nuGetRestore,
    'Xml.XmlMassUpdate': async () => (await import('./community/xml-mass-update')).xmlMassUpdate,
    'Xml.XmlQuery': async () => (await import('./community/xml-query')).xmlQuery,
  },
  restored: {
    package: { id: 'MSBuildTasks', version: '1.5.0.235', assembly: 'tools/MSBuild.Community.Tasks.dll' },
    tasks: ['JavaScript.CssCompress', 'JavaScript.JSCompress', 'Merge', 'MV', 'Script', 'WebDownload', 'Xslt'],
  },
};

export const EXTENSION_PACK: TaskLibrary = {
  title: 'MSBuild Extension Pack',
  assembly: 'MSBuild.ExtensionPack',
  tasks: {
    'Compression.DNZip': async () => (await import('./extension-pack/zip')).zip,
    'Compression.Zip': async () => (await import('./extension-pack/zip')).zip,
    'FileSystem.File': async () => (await import('./extension-pack/file')).file,
    'FileSystem.Folder': async () => (await import('./extension-pack/folder')).folder,
    'Framework.DateAndTime': async () => (await import('./extension-pack/date-and-time')).dateAndTime,
  },
  substitutes: {
    'CodeQuality.NUnit': async () => managed((await import('./extension-pack/nunit')).nunit),
    'Computer.EnvironmentVariable': async () => (await import('./extension-pack/environment-variable')).variable,
    'FileSystem.Detokenise': async () => (await import('./extension-pack/detokenise')).detokenise,
    'Framework.Assembly': async () => (await import('./extension-pack/assembly')).assembly,
    'Framework.AssemblyInfo': async () => (await import('./extension-pack/assembly-info')).assemblyInfo,
    'Framework.MSBuildHelper': async () => (await import('./extension-pack/msbuild-helper')).msbuildHelper,
    'Framework.TextString': async () => (await import('./extension-pack/text-string')).textString,
    'Xml.XmlFile': async () => (await import('./extension-pack/xml-file')).xmlFile,
  },
};

export function taskNames({ tasks, substitutes }: TaskLibrary): string[] {
  return Object.keys({ ...tasks, ...substitutes });
}

function managed(task: LibraryTask): LibraryTask {
  return { ...task, programIsManaged: true };
}
