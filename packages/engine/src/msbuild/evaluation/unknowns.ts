import { DiagnosticError } from '../../io/diagnostics';
import { askedOnce } from '../model/asked-once';
import { foldName, type ReadonlyNameMap } from '../model/names';
import { sdkDefinesEarly, sdkRewrites, sdkTouchesItems } from '../sdk/sdk-names';
import type { MissingSdk, Unknowns } from './project';

/**
 * How much a missing file may have defined: nothing, what the .NET SDK sets above a project's own content, or any
 * property at all.
 */
export type Reach = 'nothing' | 'early' | 'anything';

// Each project asks about every property several times, and the pattern is long.
const isRewritten = askedOnce(sdkRewrites);

interface Tracked<Value> {
  /** Undefined when the work failed on something unknown. */
  readonly value: Value | undefined;
  readonly unknown: boolean;
}

/** Follows what depends on files that could not be read, from each read to the properties and items made from it. */
export class UnknownTracker implements Unknowns {
  readonly missing: MissingSdk[] = [];
  private reach: Reach = 'nothing';
  private readonly properties = new Set<string>();
  private readonly itemTypes = new Set<string>();
  private readonly ownItemTypes = new Set<string>();
  private sawUnknown = false;

  constructor(private readonly values: ReadonlyNameMap<string>) {}

  hasProperty(name: string): boolean {
    if (this.properties.size > 0 && this.properties.has(foldName(name))) return true;
    if (this.reach === 'nothing' || this.values.has(name)) return false;
    return this.reach === 'anything' || sdkDefinesEarly(name);
  }

  hasItemType(type: string): boolean {
    const key = foldName(type);
    if (this.itemTypes.has(key)) return true;
    return this.missing.length > 0 && (sdkTouchesItems(type) || !this.ownItemTypes.has(key));
  }

  addMissing(missing: MissingSdk): void {
    if (!this.missing.some(({ name }) => name === missing.name)) this.missing.push(missing);
  }

  /** Marks the place where the missing files would have been read. `isFixed` tells the properties they cannot change. */
  passMissingFiles(reach: Reach, isFixed: (name: string) => boolean): void {
    if (this.reach !== 'anything') this.reach = reach;
    this.values.forEach((value, name) => {
      const mayChange = isRewritten(name) || (value === '' && (reach === 'anything' || sdkDefinesEarly(name)));
      if (mayChange && !isFixed(name)) this.setProperty(name, true);
    });
  }

  setProperty(name: string, unknown: boolean): void {
    if (unknown) this.properties.add(foldName(name));
    else if (this.properties.size > 0) this.properties.delete(foldName(name));
  }

  /** Called for each element of the project's own that makes or changes items. */
  addToItemType(type: string, unknown: boolean): void {
    (unknown ? this.itemTypes : this.ownItemTypes).add(foldName(type));
  }

  noteProperty(name: string): void {
    this.sawUnknown ||= this.hasProperty(name);
  }

  noteItemType(type: string): void {
    // A list that the project has not filled yet is empty, unless it is one of the SDK's.
    this.sawUnknown ||= this.itemTypes.has(foldName(type)) || (this.missing.length > 0 && sdkTouchesItems(type));
  }

  /** Says whether the work read anything unknown. An error that follows such a read is no fault of the project. */
  track<Value>(work: () => Value): Tracked<Value> {
    this.sawUnknown = false;
    try {
      const value = work();
      return { value, unknown: this.sawUnknown };
    } catch (cause) {
      if (cause instanceof DiagnosticError && this.isExcused()) return { value: undefined, unknown: true };
      throw cause;
    }
  }

  private isExcused(): boolean {
    return this.sawUnknown && this.missing.length > 0;
  }
}
