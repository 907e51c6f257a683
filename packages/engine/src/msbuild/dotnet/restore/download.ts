import { join } from 'node:path';
import { fail, warning, type Diagnostic, type SourceLocation } from '../../../io/diagnostics';
import { isFile } from '../../../io/paths';
import type { System } from '../../../io/system';
import { withScratchFolder } from '../../../io/work-folders';
import { element } from '../../../xml/markup';
import { escape, unescape } from '../../model/escaping';
import { NameMap, sameName, type ReadonlyNameMap } from '../../model/names';
import { PathRules } from '../../model/path-rules';
import { objectIn, readJsonObject, stringIn, type JsonObject } from '../../sdk/json-file';
import { normalizedVersion, packagesFolder } from '../../sdk/nuget-sdks';
import { assignment } from '../../solution/project-text';
import { propertySwitches } from '../command-line';
import { HookFiles } from '../project-hooks';
import type { Toolchain } from '../toolchain';
import { writeReadableConfigs } from './config-files';
import { restoreProject } from './restore-project';

export interface WantedPackage {
  readonly id: string;
  readonly version: string;
  /** Where the user asked for it. */
  readonly location?: SourceLocation;
}

/** Where packages come from. */
export interface Feeds {
  /** The nearest last. */
  readonly configFiles: readonly string[];
  /** Whether the one file in `configFiles` is all that counts. */
  readonly ignoresUserConfig?: boolean;
  /** Escaped. Only those that steer a restore are used, such as RestoreSources. */
  readonly properties?: ReadonlyNameMap<string>;
}

export interface Restorer {
  readonly toolchain: Toolchain;
  readonly report: (diagnostic: Diagnostic) => void;
}

/** A package's folder among NuGet's global packages, or else NuGet's reason for not having it. */
export type Downloaded =
  { readonly folder: string; readonly reason?: never } | { readonly folder?: never; readonly reason: string };

const STEERING_PROPERTY = /^Restore(\w*Sources|ConfigFile|PackagesPath)$/i;
/** NuGet's codes for a source that it could not use, and went on without. */
const SOURCE_FAILURE = /^NU180[13]$/;

/** Downloads exactly these packages, without their dependencies. The answers are in the same order. */
export async function downloadPackages(
  packages: readonly WantedPackage[],
  feeds: Feeds,
  restorer: Restorer,
): Promise<Downloaded[]> {
  const known = packages.flatMap((wanted) => folderIn(usualRoots(feeds, restorer.toolchain.system), wanted) ?? []);
  if (known.length === packages.length) return known.map((folder) => ({ folder }));
  const versions = new NameMap<Set<string>>();
  for (const { id, version } of packages)
    versions.set(id, (versions.get(id) ?? new Set<string>()).add(`[${normalizedVersion(version)}]`));
  const items = [...versions].map(([id, all]) =>
    element('PackageDownload', { Include: escape(id), Version: [...all].join(';') }),
  );
  const restored = await restore(items, 'net48', feeds, restorer);
  return packages.map((wanted) => {
    const folder = folderIn(restored.roots, wanted);
    return folder === undefined ? { reason: restored.reasonFor(wanted.id) } : { folder };
  });
}

/** Downloads the package of a version range and all that it depends on. Fails when one of them cannot be had. */
export async function downloadWithDependencies(
  { id, range, framework }: { readonly id: string; readonly range: string; readonly framework: string },
  feeds: Feeds,
  restorer: Restorer,
): Promise<(WantedPackage & { readonly folder: string })[]> {
  const reference = element('PackageReference', { Include: escape(id), Version: escape(range) });
  const { assets, roots, succeeded, reasonFor } = await restore([reference], framework, feeds, restorer);
  if (!succeeded) fail('MTS5801', `The package ${id} cannot be restored. ${reasonFor(id)}`);
  return Object.keys(objectIn(assets.libraries)).flatMap((name) => {
    const [library = '', version = ''] = name.split('/');
    const folder = folderIn(roots, { id: library, version });
    return folder === undefined ? [] : { id: library, version, folder };
  });
}

interface Restored {
  readonly succeeded: boolean;
  readonly assets: JsonObject;
  /** The global packages folder, then the fallback folders. NuGet downloads nothing that one of those holds. */
  readonly roots: readonly string[];
  readonly reasonFor: (id: string) => string;
}

function restore(
  items: readonly string[],
  framework: string,
  feeds: Feeds,
  { toolchain, report }: Restorer,
): Promise<Restored> {
  return withScratchFolder(async (scratch) => {
    const configFolder = writeReadableConfigs(feeds.configFiles, scratch, toolchain.system, report);
    const onlyConfig = feeds.ignoresUserConfig && configFolder !== scratch ? join(configFolder, 'NuGet.Config') : '';
    const project = restoreProject(
      new HookFiles(scratch),
      configFolder,
      element(
        'PropertyGroup',
        {},
        assignment('TargetFramework', escape(framework)),
        assignment('RestoreOutputPath', escape(scratch)),
        assignment('RestoreConfigFile', escape(onlyConfig)),
        // nuget.exe asks the other sources when one does not answer.
        assignment('RestoreIgnoreFailedSources', 'true'),
      ),
      element('ItemGroup', {}, ...items),
    );
    const steering = new NameMap([...(feeds.properties ?? [])].filter(([name]) => STEERING_PROPERTY.test(name)));
    const args = [
      unescape(project),
      '-t:Restore',
      '-nologo',
      '-v:quiet',
      '-noAutoResponse',
      ...propertySwitches(steering),
    ];
    const errors = new Set<string>();
    const onLine = (line: string): void => {
      const text = /\berror ?\w*: +(.*?)(?: \[[^\]]*\])?$/.exec(line)?.[1];
      if (text) errors.add(text);
    };
    const exitCode = await toolchain.run(await toolchain.require(false), args, { cwd: scratch, onLine });
    const assets = readJsonObject(join(scratch, 'project.assets.json')) ?? {};
    const logs = Object.values(Array.isArray(assets.logs) ? assets.logs : []).map(objectIn);
    const messagesOf = (entries: readonly JsonObject[]): string[] => [
      ...new Set(entries.map(({ message }) => (stringIn(message) ?? '').replace(/\s+/g, ' '))),
    ];
    for (const message of messagesOf(logs.filter(({ code }) => SOURCE_FAILURE.test(stringIn(code) ?? ''))))
      report(warning('MTS5806', `A package source was passed over. ${message}`));
    const reasonFor = (id: string): string => {
      const own = messagesOf(
        logs.filter(({ level, libraryId }) => level === 'Error' && sameName(stringIn(libraryId) ?? '', id)),
      );
      return (own.length > 0 ? own : [...errors]).join(' ') || `The restore ended with exit code ${exitCode}.`;
    };
    return { succeeded: exitCode === 0, assets, roots: Object.keys(objectIn(assets.packageFolders)), reasonFor };
  });
}

/** Where earlier downloads are, when that can be told without starting .NET. */
function usualRoots({ configFiles, properties }: Feeds, system: System): string[] {
  if (properties?.has('RestorePackagesPath') || properties?.has('RestoreConfigFile')) return [];
  const nearest = configFiles.at(-1);
  return packagesFolder(system, new PathRules(system.platform), nearest ? join(nearest, '..') : system.cwd).slice(0, 1);
}

function folderIn(roots: readonly string[], { id, version }: WantedPackage): string | undefined {
  const folders = roots.map((root) => join(root, id.toLowerCase(), normalizedVersion(version)));
  // NuGet writes this file last.
  return folders.find((folder) => isFile(join(folder, '.nupkg.metadata')));
}
