/** An SDK's version. In 8.0.402 the feature band is 4 and the patch is 2. */
export interface SdkVersion {
  readonly text: string;
  readonly major: number;
  readonly minor: number;
  readonly feature: number;
  readonly patch: number;
  readonly prerelease: readonly string[];
}

export function parseSdkVersion(text: string): SdkVersion | undefined {
  const match = /^(\d+)\.(\d+)\.(\d+)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/.exec(text);
  if (!match) return undefined;
  const third = Number(match[3]);
  const [major, minor, prerelease] = [Number(match[1]), Number(match[2]), match[4]?.split('.') ?? []];
  return { text, major, minor, feature: Math.floor(third / 100), patch: third % 100, prerelease };
}

/** The names that are versions, the newest first. */
export function newestFirst(names: readonly string[]): SdkVersion[] {
  return names.flatMap((name) => parseSdkVersion(name) ?? []).sort((left, right) => compareVersions(right, left));
}

export function compareBands(left: SdkVersion, right: SdkVersion): number {
  return left.major - right.major || left.minor - right.minor || left.feature - right.feature;
}

export function compareVersions(left: SdkVersion, right: SdkVersion): number {
  return compareBands(left, right) || left.patch - right.patch || comparePrereleases(left.prerelease, right.prerelease);
}

/** The folder name of an SDK's workload manifests: `8.0.400`, or `9.0.100-rc.1` for a preview. */
export function featureBand({ major, minor, feature, prerelease }: SdkVersion): string {
  const isPreview = prerelease.length > 0 && !/dev|ci|rtm/.test(prerelease.join('.'));
  return `${major}.${minor}.${feature * 100}${isPreview ? `-${prerelease.slice(0, 2).join('.')}` : ''}`;
}

function comparePrereleases(left: readonly string[], right: readonly string[]): number {
  if (left.length === 0 || right.length === 0) return right.length - left.length;
  for (const [index, label] of left.entries()) {
    const other = right[index] ?? '';
    if (label !== other) return Number(label) - Number(other) || (label < other ? -1 : 1);
  }
  return left.length - right.length;
}
