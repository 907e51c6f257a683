import { entriesOf, isFile, isFolder } from '../../io/paths';
import { environmentVariable, type System } from '../../io/system';
import { readText } from '../../io/text';
import { NameMap, sameName } from '../model/names';
import type { PathRules } from '../model/path-rules';
import type { InstalledSdk } from './installed-sdk';
import { objectIn, readJsonObject, stringIn, type JsonObject } from './json-file';
import { MANIFEST_FILE, WorkloadManifests } from './workload-manifests';

export interface WorkloadResolution {
  readonly folders: readonly string[];
  /** The version of a pack that a manifest names, but that is not installed. */
  readonly missingPackVersion?: string;
}

/** Resolves the SDKs that workloads bring, and the two made-up ones through which the .NET SDK finds them all. */
export class Workloads {
  private readonly manifestFolders: readonly string[];
  private readonly packRoots: readonly string[];
  private packs: NameMap<JsonObject> | undefined = undefined;

  constructor(
    system: System,
    private readonly paths: PathRules,
    private readonly sdk: InstalledSdk,
    workloadVersion: string | undefined,
  ) {
    const { join, delimiter } = paths.native;
    const manifests = new WorkloadManifests(system, paths, sdk);
    const extraRoots = environmentVariable(system, 'DOTNETSDK_WORKLOAD_PACK_ROOTS')?.split(delimiter) ?? [];
    this.manifestFolders = manifests.folders(workloadVersion);
    this.packRoots = [...extraRoots, ...manifests.installRoots].map((root) => join(root, 'packs'));
  }

  resolve(name: string): WorkloadResolution | undefined {
    if (sameName(name, 'Microsoft.NET.SDK.WorkloadManifestTargetsLocator')) {
      return { folders: this.manifestFolders.filter((folder) => this.holds(folder, 'WorkloadManifest.targets')) };
    }
    if (sameName(name, 'Microsoft.NET.SDK.WorkloadAutoImportPropsLocator')) return { folders: this.autoImports() };
    const pack = this.readPacks().get(name);
    if (!pack) return undefined;
    const folder = this.sdkFolder(name, pack);
    return folder ? { folders: [folder] } : { folders: [], missingPackVersion: stringIn(pack.version) ?? '' };
  }

  private autoImports(): string[] {
    // Most machines have no workload, and can be spared the reading of every manifest.
    const installed = this.packRoots.flatMap((root) => this.subfolders(root)).flatMap((pack) => this.subfolders(pack));
    if (!installed.some((folder) => this.holds(folder, 'Sdk', 'AutoImport.props'))) return [];
    const folders = [...this.readPacks()]
      .filter(([, pack]) => stringIn(pack.kind)?.toLowerCase() === 'sdk')
      .flatMap(([name, pack]) => this.sdkFolder(name, pack) ?? []);
    return [...new Set(folders)].filter((folder) => this.holds(folder, 'AutoImport.props'));
  }

  private sdkFolder(name: string, pack: JsonObject): string | undefined {
    const { join } = this.paths.native;
    const aliases = objectIn(pack['alias-to']);
    const id = pack['alias-to']
      ? this.runtimes()
          .map((runtime) => stringIn(aliases[runtime]))
          .find(Boolean)
      : name;
    const version = stringIn(pack.version);
    const folder = id && version && this.packRoots.map((root) => join(root, id, version)).find(isFolder);
    return folder ? join(folder, 'Sdk') : undefined;
  }

  private runtimes(): string[] {
    const chain = this.paths.native.join(this.sdk.directory, 'NETCoreSdkRuntimeIdentifierChain.txt');
    return isFile(chain) ? readText(chain).text.split(/\s+/) : [];
  }

  private readPacks(): NameMap<JsonObject> {
    return (this.packs ??= new NameMap(
      this.manifestFolders
        .map((folder) => readJsonObject(this.paths.native.join(folder, MANIFEST_FILE)))
        .flatMap((manifest) => Object.entries(objectIn(manifest?.packs)))
        .map(([name, pack]) => [name, objectIn(pack)]),
    ));
  }

  private subfolders(folder: string): string[] {
    return entriesOf(folder).map(({ name }) => this.paths.native.join(folder, name));
  }

  private holds(folder: string, ...file: string[]): boolean {
    return isFile(this.paths.native.join(folder, ...file));
  }
}
