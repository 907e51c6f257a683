import { fail, type SourceLocation } from '../../io/diagnostics';
import { compareVersions, parseSdkVersion } from '../sdk/sdk-version';
import { isSolutionFile } from '../solution/solution';
import type { MSBuildTool } from './find-msbuild';

/** The first MSBuild.exe and the first .NET SDK with each feature that we use. docs/hosts.md lists them for users. */
const FIRST_WITH = {
  anyBuild: { framework: '16.11.0', dotnet: '5.0.400' },
  taskOverrides: { framework: '17.2.0', dotnet: '6.0.300' },
  warningExceptions: { framework: '17.2.0', dotnet: '6.0.300' },
  importPoints: { framework: '17.7.0', dotnet: '7.0.400' },
  outputsOfAllNodes: { framework: '17.8.0', dotnet: '8.0.100' },
  queries: { framework: '17.8.0', dotnet: '8.0.100' },
  resultFile: { framework: '17.10.0', dotnet: '8.0.300' },
  slnx: { framework: '17.13.0', dotnet: '9.0.200' },
} as const;

type Feature = keyof typeof FIRST_WITH;

/** A preview counts as its release, and a version that cannot be read as the newest. */
export function hasFeature({ kind, version }: Pick<MSBuildTool, 'kind' | 'version'>, feature: Feature): boolean {
  const [own, first] = [/^\d+\.\d+\.\d+/.exec(version)?.[0] ?? '', FIRST_WITH[feature][kind]].map(parseSdkVersion);
  return !own || !first || compareVersions(own, first) >= 0;
}

/** True of the .NET SDK 10 and later. MSBuild.exe may load any SDK, whatever its own version. */
export function needsNoAdapting({ kind, version }: Pick<MSBuildTool, 'kind' | 'version'>): boolean {
  return kind === 'dotnet' && !/^\d\./.test(version);
}

/** Whether `requireForBuild` accepts this SDK for any build. */
export function sdkTakesEveryBuild(version: string): boolean {
  return hasFeature({ kind: 'dotnet', version }, 'slnx');
}

/** What is known of a build before it starts, when the real MSBuild gets the whole of it. */
interface WholeBuild {
  readonly file: string;
  readonly asksForValues: boolean;
}

export function requireForBuild(tool: MSBuildTool, { file, asksForValues }: WholeBuild): void {
  requireFeature(tool, 'anyBuild', 'msbuild-ts');
  if (/\.slnx$/i.test(file)) requireFeature(tool, 'slnx', 'Building a .slnx solution', { file });
  if (asksForValues && !isSolutionFile(file))
    requireFeature(tool, 'queries', 'Reading the properties or items of a built project', { file });
}

/** `what` starts the sentence: "Reading properties from a build". */
export function requireFeature(tool: MSBuildTool, feature: Feature, what: string, location?: SourceLocation): void {
  if (hasFeature(tool, feature)) return;
  const first = FIRST_WITH[feature][tool.kind];
  const message =
    tool.kind === 'dotnet'
      ? `needs the .NET SDK ${first} or later, and this is ${tool.version}. Raise the version in global.json, or set dotnet-version.`
      : `needs MSBuild ${first.replace(/\.0$/, '')} or later, and ${tool.command[0]} is ${tool.version}. Update Visual Studio or its Build Tools.`;
  fail('MTS5902', `${what} ${message}`, location);
}
