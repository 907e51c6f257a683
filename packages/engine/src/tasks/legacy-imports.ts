import { embeddedText } from '../io/embedded-text';
import type { MissingImportHook } from '../msbuild/evaluation/options';
import { COMMUNITY_TASKS, EXTENSION_PACK, taskNames, type TaskLibrary } from './task-libraries';
import { webTargetsNamed } from './web/web-targets';

interface StandIn {
  /** Scripts look for these files in many folders, so only the name counts. */
  readonly fileName: RegExp;
  readonly content: () => string;
}

/** Declared only so that a call says which library it is from, and what to use instead. */
const OTHER_COMMUNITY_TASKS =
  'Checksum FtpUpload FxCop GacUtil Mail RegistryRead ServiceController SqlExecute Subversion.SvnInfo Subversion.SvnVersion';

const OTHER_EXTENSION_PACK_TASKS = 'CodeQuality.FxCop';

const STAND_INS: readonly StandIn[] = [
  {
    fileName: /^MSBuild(?:\.Community\.)?Tasks\.targets$/i,
    content: () => declarations(COMMUNITY_TASKS, OTHER_COMMUNITY_TASKS.split(' ')),
  },
  {
    fileName: /^MSBuild\.Extension\.?Pack\.(?:tasks|targets)$/i,
    content: () => declarations(EXTENSION_PACK, OTHER_EXTENSION_PACK_TASKS.split(' ')),
  },
  {
    fileName: /^(?:Microsoft\.)?StyleCop\.targets$/i,
    content: () => embeddedText('../msbuild/dotnet/classic/StyleCop.targets', import.meta.url),
  },
];

/** What an old script gets for an import of a task library that is not installed: that library's task names. For Visual Studio's web targets it gets ours. */
export const legacyImport: MissingImportHook = (file) => {
  const name = file.replace(/^.*[\\/]/s, '');
  const standIn = STAND_INS.find(({ fileName }) => fileName.test(name));
  return standIn ? standIn.content() : webTargetsNamed(name);
};

function declarations(library: TaskLibrary, others: readonly string[] = []): string {
  const tasks = [...taskNames(library), ...(library.restored?.tasks ?? []), ...others]
    .map((task) => usingTask(library.assembly, task))
    .join('');
  return `<Project>${tasks}</Project>`;
}

function usingTask(assembly: string, task: string): string {
  return `<UsingTask TaskName="${assembly}.${task}" AssemblyName="${assembly}" />`;
}
