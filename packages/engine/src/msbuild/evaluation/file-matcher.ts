import { realpathSync } from 'node:fs';
import { DiagnosticError, error, warning, type SourceLocation } from '../../io/diagnostics';
import { entriesOf, isFolder } from '../../io/paths';
import { hasWildcard, type NameTest } from '../../io/wildcard';
import { escape, hasEscapedWildcards, unescape } from '../model/escaping';
import type { ItemWildcard } from '../model/item';
import type { PathRules } from '../model/path-rules';
import { enterExclusions, excludesAllBelow, WalkExclusions, walkFolder, type ActiveExclusion } from './walk-exclusions';
import { dosNameTest, nameTest, Wildcard, type WalkState } from './wildcard';

interface Expansion {
  readonly escapedSpecs: string[];
  readonly wildcard: ItemWildcard | undefined;
}

interface Listing {
  readonly files: string[];
  readonly folders: { readonly name: string; readonly isLink: boolean }[];
}

interface Search {
  readonly wildcard: Wildcard;
  readonly matchesName: NameTest;
  /** By depth, for the folders that the operating system picks. */
  readonly systemFolderTests: readonly NameTest[];
  readonly exclusions: WalkExclusions;
  readonly found: string[];
}

interface Place {
  readonly folder: string;
  /** The same folder as the disk spells it. */
  readonly onDisk: string;
  readonly specPrefix: string;
  readonly depth: number;
  readonly state: WalkState;
  readonly excluded: readonly ActiveExclusion[];
  /** Where the links that led here point. */
  readonly linkTargets: readonly string[];
}

/** Whether MSBuild looks on disk for this spec. One that mixes real and escaped wildcards is plain text. */
export function isWildcardSpec(escapedSpec: string): boolean {
  return hasWildcard(escapedSpec) && !hasEscapedWildcards(escapedSpec);
}

/** A wildcard that starts at the root of a drive almost always comes from a property that is not set. */
function refuseDriveWalk(escapedSpec: string, location: SourceLocation | undefined): void {
  if (!/^(?:[a-z]:)?[\\/]+\*\*(?:[\\/]|$)/i.test(escapedSpec)) return;
  const message = `'${unescape(escapedSpec)}' would list every file on the drive. Check that the properties in it are set.`;
  // MSBuild warns, and then fails.
  throw new DiagnosticError([warning('MSB5029', message), error('MSB5029', message, location)]);
}

/** Finds the files that a wildcard names. */
export class FileMatcher {
  private readonly listings: Map<string, Listing> | undefined;

  /**
   * During evaluation each folder is listed once and names match in any case. In a target the disk is read afresh, and
   * MSBuild lets the operating system match names, which on Linux minds their case.
   */
  constructor(
    private readonly paths: PathRules,
    private readonly phase: 'evaluation' | 'target' = 'target',
  ) {
    this.listings = phase === 'evaluation' ? new Map() : undefined;
  }

  /** In MSBuild's order. A spec without legal wildcards comes back as it is, unless an exclude has the same text. */
  expand(
    directory: string,
    escapedSpec: string,
    escapedExcludes: readonly string[] = [],
    location?: SourceLocation,
  ): Expansion {
    const wildcard = isWildcardSpec(escapedSpec) ? Wildcard.parse(unescape(escapedSpec)) : undefined;
    if (!wildcard) {
      const spec = isWildcardSpec(escapedSpec) ? escape(unescape(escapedSpec)) : escapedSpec;
      return { escapedSpecs: escapedExcludes.includes(escapedSpec) ? [] : [spec], wildcard };
    }
    for (const spec of [escapedSpec, ...escapedExcludes]) refuseDriveWalk(spec, location);
    const exclusions = new WalkExclusions(this.paths, directory, escapedExcludes.filter(isUsable).map(unescape));
    const search = { wildcard, exclusions, found: [], ...this.nameTests(wildcard) };
    const folder = walkFolder(this.paths, directory, wildcard.fixed);
    const isRelative = !this.paths.root(this.paths.fixSlashes(wildcard.fixed));
    const specPrefix = isRelative ? folder.slice(walkFolder(this.paths, directory, '').length) : folder;
    const excluded = exclusions.above(folder, specPrefix);
    for (const onDisk of this.paths.spellings(folder).map((spelling) => this.paths.withTrailingSlash(spelling)))
      this.walk(search, { folder, onDisk, specPrefix, depth: 0, state: wildcard.start(), excluded, linkTargets: [] });
    return { escapedSpecs: sortIgnoringCase(search.found).map(escape), wildcard };
  }

  private nameTests(wildcard: Wildcard): Pick<Search, 'matchesName' | 'systemFolderTests'> {
    const { folders, fileName, isSimple } = wildcard;
    const byMSBuild = isSimple ? nameTest(fileName) : wildcard.matchesName;
    if (this.phase === 'evaluation') return { matchesName: byMSBuild, systemFolderTests: [] };
    const matchCase = !this.paths.ignoresCase;
    const isBySystem = folders.length === 0 || wildcard.isAnyDepth;
    const leadingFolders = folders.includes('**') ? folders.slice(0, folders.indexOf('**')) : folders;
    return {
      matchesName: isBySystem ? dosNameTest(fileName || '*', matchCase) : byMSBuild,
      systemFolderTests: leadingFolders.map((folder) => dosNameTest(folder, matchCase)),
    };
  }

  private walk(search: Search, place: Place): void {
    const { wildcard, exclusions } = search;
    const excluded = [...place.excluded, ...exclusions.startingAt(place.folder, place.specPrefix)];
    if (excluded.some(excludesAllBelow)) return;
    const { files, folders } = this.list(place.onDisk);
    if (wildcard.takesFiles(place.state)) {
      const keepsOut = exclusions.fileTests(place.folder, excluded);
      for (const name of files) {
        if (search.matchesName(name) && !keepsOut.some((test) => test(name)))
          search.found.push(place.specPrefix + name);
      }
    }
    for (const { name, isLink } of folders) {
      const state = wildcard.enter(place.state, name);
      if (state.length === 0 || search.systemFolderTests[place.depth]?.(name) === false) continue;
      const linkTargets = isLink ? this.followLink(place, name) : place.linkTargets;
      if (!linkTargets) continue;
      const step = name + this.paths.separator;
      const [folder, specPrefix, depth] = [place.folder + step, place.specPrefix + step, place.depth + 1];
      this.walk(search, {
        folder,
        onDisk: place.onDisk + step,
        specPrefix,
        depth,
        state,
        excluded: enterExclusions(excluded, name),
        linkTargets,
      });
    }
  }

  /** Undefined for a link that leads back to where the walk has been. */
  private followLink({ onDisk: folder, linkTargets }: Place, name: string): readonly string[] | undefined {
    const target = this.paths.withTrailingSlash(realpathSync(folder + name));
    const here = this.paths.withTrailingSlash(realpathSync(folder));
    const isLoop = [folder, here, ...linkTargets].some((visited) => visited.startsWith(target));
    return isLoop ? undefined : [...linkTargets, target];
  }

  private list(folder: string): Listing {
    let listing = this.listings?.get(folder);
    if (listing) return listing;
    listing = { files: [], folders: [] };
    for (const entry of entriesOf(folder)) {
      const { name } = entry;
      const isLink = entry.isSymbolicLink();
      if (isLink ? isFolder(folder + name) : entry.isDirectory()) listing.folders.push({ name, isLink });
      else listing.files.push(name);
    }
    this.listings?.set(folder, listing);
    return listing;
  }
}

function isUsable(escapedExclude: string): boolean {
  return !(hasWildcard(escapedExclude) && hasEscapedWildcards(escapedExclude));
}

function sortIgnoringCase(specs: readonly string[]): string[] {
  return specs
    .map((spec) => ({ spec, key: spec.toUpperCase() }))
    .sort((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key)))
    .map(({ spec }) => spec);
}
