import { entriesOf, isFile } from '../../io/paths';
import { environmentVariable, type System } from '../../io/system';
import { readText } from '../../io/text';
import { NameMap } from '../model/names';
import type { PathRules } from '../model/path-rules';
import type { InstalledSdk } from './installed-sdk';
import { readJsonObject, stringEntries, stringIn } from './json-file';
import { compareVersions, featureBand, newestFirst, parseSdkVersion } from './sdk-version';
import { homeFolder } from './toolset';

export const MANIFEST_FILE = 'WorkloadManifest.json';
const WORKLOAD_SETS = 'workloadsets';

/** Finds the manifests that describe an SDK's optional workloads, whether or not those are installed. */
export class WorkloadManifests {
  /** Where workloads are installed: the user's own folder first, if the SDK is marked for that. */
  readonly installRoots: readonly string[];
  private readonly band: string;
  private readonly roots: readonly string[];

  constructor(
    system: System,
    private readonly paths: PathRules,
    private readonly sdk: InstalledSdk,
  ) {
    const { join, delimiter } = paths.native;
    this.band = featureBand(sdk.version);
    const home = environmentVariable(system, 'DOTNET_CLI_HOME') ?? homeFolder(system);
    const isUserLocal = isFile(join(sdk.root, 'metadata', 'workloads', this.band.replace(/-.*/, ''), 'userlocal'));
    this.installRoots = isUserLocal && home ? [join(home, '.dotnet'), sdk.root] : [sdk.root];
    const extraRoots = environmentVariable(system, 'DOTNETSDK_WORKLOAD_MANIFEST_ROOTS')?.split(delimiter) ?? [];
    this.roots = [...extraRoots, ...this.installRoots.map((root) => join(root, 'sdk-manifests'))];
  }

  /** One folder for each manifest, in the order in which the SDK imports them. */
  folders(workloadVersion: string | undefined): string[] {
    const known = this.knownIds();
    const found = new NameMap<string>();
    const add = (id: string, folder: string | undefined): unknown => folder && found.set(id, folder);
    for (const id of this.namesIn(this.band)) add(id, this.newestManifest(this.band, id));
    for (const [id, pin] of this.pins(workloadVersion)) add(id, this.pinnedManifest(id, pin));
    const olderBands = this.bandsUpToOwn();
    for (const id of known.filter((name) => !found.has(name))) {
      add(id, olderBands.map((band) => this.newestManifest(band, id)).find(Boolean));
    }
    const others = found.names().filter((id) => !known.includes(id.toLowerCase()));
    return [...known, ...others.sort()].flatMap((id) => found.get(id) ?? []);
  }

  private knownIds(): string[] {
    const list = ['KnownWorkloadManifests.txt', 'IncludedWorkloadManifests.txt']
      .map((name) => this.paths.native.join(this.sdk.directory, name))
      .find(isFile);
    return list ? readText(list).text.toLowerCase().split(/\s+/).filter(Boolean) : [];
  }

  private bandsUpToOwn(): string[] {
    const own = parseSdkVersion(this.band) ?? this.sdk.version;
    return newestFirst(this.namesIn())
      .filter((band) => compareVersions(band, own) <= 0)
      .map(({ text }) => text);
  }

  private newestManifest(band: string, id: string): string | undefined {
    const versions = newestFirst(this.namesIn(band, id)).map(({ text }) => text);
    return [...versions, '']
      .flatMap((version) => this.inEachRoot(band, id, version))
      .find((folder) => this.holdsManifest(folder));
  }

  /** A pin reads `version/band`. */
  private pinnedManifest(id: string, pin: string): string | undefined {
    const [version = '', band = this.band] = pin.split('/');
    return this.inEachRoot(band, id.toLowerCase(), version).find((folder) => this.holdsManifest(folder));
  }

  /** The manifest versions that a workload set or `dotnet workload update` fixed. */
  private pins(workloadVersion: string | undefined): [string, string][] {
    const { join } = this.paths.native;
    const metadata = join(this.installRoots[0] ?? this.sdk.root, 'metadata', 'workloads');
    const state = ['', ...entriesOf(metadata).map(({ name }) => name)]
      .map((architecture) => readJsonObject(join(metadata, architecture, this.band, 'InstallState', 'default.json')))
      .find(Boolean);
    const sets = this.namesIn(this.band, WORKLOAD_SETS).sort((left, right) => compareSets(right, left));
    const newestSet = state?.useWorkloadSets === false ? undefined : sets[0];
    const set = workloadVersion ?? stringIn(state?.workloadVersion) ?? newestSet;
    const setFiles = (set ? this.bandsUpToOwn() : [])
      .flatMap((band) => this.inEachRoot(band, WORKLOAD_SETS, set ?? ''))
      .flatMap((folder) => entriesOf(folder).map(({ name }) => join(folder, name)))
      .filter((file) => file.endsWith('.workloadset.json'));
    const fromSet = setFiles.flatMap((file) => stringEntries(readJsonObject(file)));
    return workloadVersion ? fromSet : [...fromSet, ...stringEntries(state?.manifests)];
  }

  private holdsManifest(folder: string): boolean {
    return isFile(this.paths.native.join(folder, MANIFEST_FILE));
  }

  private inEachRoot(...segments: string[]): string[] {
    return this.roots.map((root) => this.paths.native.join(root, ...segments));
  }

  private namesIn(...segments: string[]): string[] {
    return [...new Set(this.inEachRoot(...segments).flatMap((folder) => entriesOf(folder).map(({ name }) => name)))];
  }
}

// A workload set's version has three or four numbers.
function compareSets(left: string, right: string): number {
  const padded = (version: string): string => version.replace(/\d+/g, (digits) => digits.padStart(10, '0')) + '.';
  return padded(left) < padded(right) ? -1 : 1;
}
