import type { MissingImportHook } from '../msbuild/evaluation/options';
import { COMMUNITY_TASKS, EXTENSION_PACK, type TaskLibrary } from './legacy-tasks';

interface StandIn {
  /** Scripts look for these files in many folders, so only the name counts. */
  readonly fileName: RegExp;
  readonly content: () => string;
}

/** Declared only so that a call says which library it is from, and what to use instead. */
const OTHER_COMMUNITY_TASKS =
  'Checksum DeleteTree FtpUpload FxCop GacUtil GetSolutionProjects Git.GitClient Git.GitCommitDate Git.GitCommits Git.GitPendingChanges ILMerge JavaScript.JSCompress Mail Math.Add Math.Subtract MV NuGet.NuGetInstall NuGet.NuGetRestore NUnit NUnit3 RegistryRead RoboCopy Script ServiceController Sleep SqlExecute Subversion.SvnInfo Subversion.SvnVersion TemplateFile WebDownload Xml.XmlMassUpdate Xml.XmlQuery Xslt';

const STAND_INS: readonly StandIn[] = [
  {
    fileName: /^MSBuild(?:\.Community\.)?Tasks\.targets$/i,
    content: () => declarations(COMMUNITY_TASKS, OTHER_COMMUNITY_TASKS.split(' ')),
  },
  {
    fileName: /^MSBuild\.Extension\.?Pack\.(?:tasks|targets)$/i,
    content: () => declarations(EXTENSION_PACK),
  },
  {
    fileName: /^Microsoft\.Web(?:\.Publishing|Application)\.targets$/i,
    content: () => usingTask('Microsoft.Web.Publishing.Tasks', 'TransformXml'),
  },
];

/** What an old script gets for an import of a task library that is not installed: that library's task names. */
export const legacyImport: MissingImportHook = (file) => {
  const name = file.replace(/^.*[\\/]/s, '');
  const standIn = STAND_INS.find(({ fileName }) => fileName.test(name));
  return standIn && `<Project>${standIn.content()}</Project>`;
};

function declarations({ assembly, tasks }: TaskLibrary, others: readonly string[] = []): string {
  return [...Object.keys(tasks), ...others].map((task) => usingTask(assembly, task)).join('');
}

function usingTask(assembly: string, task: string): string {
  return `<UsingTask TaskName="${assembly}.${task}" AssemblyName="${assembly}" />`;
}
