import { basename, dirname, join } from 'node:path';
import { entriesOf, isFile } from '../../io/paths';

/** Where things are in a store. It may have been written on Windows, so a name that is there in any case is reused. */
export class StoreLayout {
  private readonly listings = new Map<string, Map<string, string>>();

  constructor(readonly root: string) {}

  path(...names: readonly string[]): string {
    return names.reduce((folder, name) => join(folder, this.spelling(folder, name)), this.root);
  }

  admin(...names: readonly string[]): string {
    return this.path('000Admin', ...names);
  }

  /** `index2.txt` marks a large store, which sorts its names into folders by their first two letters. */
  file(name: string, key: string): string {
    const tier = isFile(this.path('index2.txt')) ? [name.slice(0, 2).replace(/^\.\.?$/, '_')] : [];
    return this.path(...tier, name, key, name);
  }

  /** `name\key`, as a transaction lists the file. */
  static entryOf(storedFile: string): string {
    return `${basename(dirname(dirname(storedFile)))}\\${basename(dirname(storedFile))}`;
  }

  private spelling(folder: string, name: string): string {
    const listing =
      this.listings.get(folder) ?? new Map(entriesOf(folder).map(({ name }) => [name.toLowerCase(), name]));
    this.listings.set(folder, listing);
    const known = listing.get(name.toLowerCase()) ?? name;
    listing.set(name.toLowerCase(), known);
    return known;
  }
}
