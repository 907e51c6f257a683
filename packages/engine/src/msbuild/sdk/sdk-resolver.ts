import { fail } from '../../io/diagnostics';
import { entriesOf, isFolder } from '../../io/paths';
import { didYouMean } from '../../io/suggest';
import { environmentVariable, type System } from '../../io/system';
import type { PathRules } from '../model/path-rules';
import type { SdkReference } from '../syntax/tree';
import { findGlobalJson } from './global-json';
import { findSdk, type InstalledSdk, type SdkLookup } from './installed-sdk';
import { findNuGetSdk } from './nuget-sdks';
import { describeToolset, type Toolset } from './toolset';
import { Workloads, type WorkloadResolution } from './workloads';

/** The folders to import an SDK's files from, or why they cannot be read here though `dotnet` might read them. */
type SdkResolution = WorkloadResolution | { readonly unavailable: string };

const NOT_LOOKED_FOR: SdkLookup = {
  sdk: undefined,
  globalJson: undefined,
  reason: "Only the project's own files were read.",
};

/** Finds the .NET SDK once, and then the SDKs that projects name. */
export class SdkResolver {
  readonly lookup: SdkLookup;
  readonly toolset: Toolset;
  /** SDKs that come with .NET are the same for every project. */
  private readonly bundled = new Map<string, WorkloadResolution | undefined>();
  private workloads: Workloads | undefined = undefined;

  constructor(
    private readonly system: System,
    private readonly paths: PathRules,
    private readonly ownFilesOnly: boolean,
  ) {
    this.lookup = ownFilesOnly ? NOT_LOOKED_FOR : findSdk(system);
    this.toolset = describeToolset(system, paths, this.lookup.sdk);
  }

  /** `directory` is the solution's folder, or else the project's. */
  resolve(reference: SdkReference, directory: string): SdkResolution {
    const { lookup, system, paths } = this;
    const { name } = reference;
    const bundled = lookup.sdk && this.resolveBundled(name, lookup.sdk);
    if (bundled) return bundled;
    const version = this.ownFilesOnly
      ? undefined
      : reference.version?.trim() || findGlobalJson(paths, directory)?.msbuildSdks.get(name);
    const folder = version && findNuGetSdk(system, paths, directory, { name, version });
    if (folder) return { folders: [folder] };
    if (!lookup.sdk) return { unavailable: lookup.reason };
    if (version) return { unavailable: `The package ${name} ${version} is not downloaded yet. Run 'dotnet restore'.` };
    const names = entriesOf(this.sdksFolder(lookup.sdk)).map((entry) => entry.name);
    const advice = didYouMean(name, names) || ' One that comes from NuGet needs a version, here or in global.json.';
    return fail('MSB4236', `There is no SDK named '${name}'.${advice}`, reference.location);
  }

  private resolveBundled(name: string, sdk: InstalledSdk): WorkloadResolution | undefined {
    if (!this.bundled.has(name)) {
      const folder = this.paths.native.join(this.sdksFolder(sdk), name, 'Sdk');
      this.bundled.set(name, isFolder(folder) ? { folders: [folder] } : this.resolveWorkload(name, sdk));
    }
    return this.bundled.get(name);
  }

  private resolveWorkload(name: string, sdk: InstalledSdk): WorkloadResolution | undefined {
    this.workloads ??= new Workloads(this.system, this.paths, sdk, this.lookup.globalJson?.workloadVersion);
    return this.workloads.resolve(name);
  }

  private sdksFolder(sdk: InstalledSdk): string {
    return environmentVariable(this.system, 'MSBuildSDKsPath') ?? this.paths.native.join(sdk.directory, 'Sdks');
  }
}
