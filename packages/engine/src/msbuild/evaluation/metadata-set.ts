import type { Item } from '../model/item';

/** The items of a `Remove` with `MatchOnMetadata`, known by the values of those metadata. */
export class MetadataSet {
  private readonly keys: ReadonlySet<string>;

  /** `option` is the text of `MatchOnMetadataOptions`; MSBuild takes what it does not know for `CaseSensitive`. */
  constructor(
    items: Iterable<Item>,
    private readonly names: readonly string[],
    private readonly option: string | undefined,
  ) {
    this.keys = new Set(Array.from(items, (item) => this.keyOf(item)));
  }

  has(item: Item): boolean {
    return this.names.every((name) => item.getEscaped(name) !== '') && this.keys.has(this.keyOf(item));
  }

  private keyOf(item: Item): string {
    return this.names.map((name) => this.normalise(item.get(name), item)).join('\0');
  }

  private normalise(value: string, { origin }: Item): string {
    if (this.option === 'CaseInsensitive') return value.toLowerCase();
    if (this.option !== 'PathLike') return value;
    const { paths } = origin;
    const currentDirectory = origin.process?.currentDirectory ?? origin.projectDirectory;
    return paths.key(paths.withTrailingSlash(paths.fullPath(currentDirectory, value)));
  }
}
