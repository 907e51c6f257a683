import { mkdirSync } from 'node:fs';
import { DiagnosticError, fail } from '../../io/diagnostics';
import { isFile, statIfExists } from '../../io/paths';
import { checkUnzipSize } from '../../io/zip-extract';
import { readZip, type ZipEntry } from '../../io/zip-read';
import { nameTest } from '../../msbuild/evaluation/wildcard';
import { flag, item, items, required, text, withDefault } from '../../msbuild/execution/parameters';
import { defineTask, type TaskContext, type Values } from '../../msbuild/execution/task';
import { extractionPathOf, localTimeOf, unpack } from '../common/archives';
import { orFail, reasonOf, refuse } from '../common/failures';
import { prepareToReplace } from '../common/files';
import { incremental } from './incremental';

const parameters = {
  SourceFiles: required(items),
  DestinationFolder: required(item),
  Include: text,
  Exclude: text,
  SkipUnchangedFiles: withDefault(flag, true),
  OverwriteReadOnlyFiles: flag,
  ...incremental,
};

type Settings = Values<typeof parameters>;

const OUTSIDE_DESTINATION = 'MSB3934';

export const unzip = defineTask({
  name: 'Unzip',
  parameters,
  async run(settings, context) {
    const { spec, fullPath: folder } = settings.DestinationFolder;
    orFail('MSB3931', `Cannot make the folder '${spec}'`, () => mkdirSync(folder, { recursive: true }));
    const [isIncluded, isExcluded] = [settings.Include, settings.Exclude].map((list) => parsePatterns(list, context));
    const isWanted = ({ name }: ZipEntry): boolean => (isIncluded?.(name) ?? true) && !isExcluded?.(name);
    for (const archive of settings.SourceFiles) {
      if (!isFile(archive.fullPath)) {
        refuse(context, 'MSB3932', `There is no archive '${archive.spec}'. Check the path.`);
        continue;
      }
      try {
        await readZip(archive.fullPath, (entries) => extractAll(entries.filter(isWanted), settings, context));
      } catch (cause) {
        if (cause instanceof DiagnosticError && cause.diagnostics[0]?.code === OUTSIDE_DESTINATION) throw cause;
        refuse(context, 'MSB3933', `Cannot unzip '${archive.spec}': ${reasonOf(cause)}`);
      }
    }
  },
});

/** Here a `*` also matches slashes. Off Windows, MSBuild turns backslashes only in a list. */
function parsePatterns(list: string | undefined, { paths }: TaskContext): ((name: string) => boolean) | undefined {
  if (!list?.trim()) return undefined;
  if (/[$@]\(/.test(list)) fail('MSB3938', `The pattern '${list}' still holds a property or an item list.`);
  if ([...list].some((character) => character === '|' || character < ' ')) {
    fail('MSB3937', `The pattern '${list}' holds a character that no path can.`);
  }
  const tests = (paths.isWindows || list.includes(';') ? list.replaceAll('\\', '/') : list)
    .split(';')
    .filter(Boolean)
    .map((pattern) => nameTest(pattern));
  return (name) => tests.some((matches) => matches(name.replace(/\/$/, '')));
}

async function extractAll(entries: readonly ZipEntry[], settings: Settings, context: TaskContext): Promise<void> {
  const { system, message } = context;
  checkUnzipSize(entries);
  const folder = settings.DestinationFolder.fullPath;
  const planned = entries.map((entry) => ({
    entry,
    path: extractionPathOf(entry, folder, system, OUTSIDE_DESTINATION),
  }));
  for (const { entry, path } of planned) {
    const existing = statIfExists(path);
    const isUnchanged = existing?.size === entry.size && existing.mtimeMs === localTimeOf(entry).getTime();
    if (settings.SkipUnchangedFiles && isUnchanged) {
      message(`"${path}" has the size and time of its entry, and stays.`, 'low');
      continue;
    }
    if (!entry.isFolder) message(`Unpacking "${entry.name}" to "${path}".`);
    try {
      if (existing?.isFile()) prepareToReplace(path, existing, settings.OverwriteReadOnlyFiles);
      await unpack(entry, path, system);
    } catch (cause) {
      if (system.signal?.aborted) throw cause;
      refuse(context, 'MSB3936', `Cannot unpack '${entry.name}' to '${path}': ${reasonOf(cause)}`);
    }
  }
}
