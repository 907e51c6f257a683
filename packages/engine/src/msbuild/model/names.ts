// Folding makes a new string, which a Map must then hash; projects ask for the same few thousand names over and over.
// V8 keeps one copy of an object's key, so it finds a name here sooner than in a Map, which compares the text.
const folded = Object.create(null) as Record<string, string | undefined>;
let foldedCount = 0;
const MOST_FOLDED_NAMES = 50_000;

/** The key under which a property, item type, metadata or target name is the same in any letter case. */
export function foldName(name: string): string {
  let key = folded[name];
  if (key === undefined) {
    key = name.toLowerCase();
    if (++foldedCount <= MOST_FOLDED_NAMES) folded[name] = key;
  }
  return key;
}

export function sameName(left: string, right: string): boolean {
  return left === right || (left.length === right.length && foldName(left) === foldName(right));
}

/** Whether a property, an item type or a metadata may have this name. */
export function isValidName(name: string): boolean {
  return /^[A-Za-z_][\w-]*$/.test(name);
}

export interface ReadonlyNameMap<Value> extends Iterable<readonly [name: string, value: Value]> {
  readonly size: number;
  get(name: string): Value | undefined;
  has(name: string): boolean;
  names(): string[];
  values(): Value[];
  forEach(visit: (value: Value, name: string) => void): void;
  copy(): NameMap<Value>;
}

/** A map whose keys ignore case. An entry keeps its first position and takes the spelling that was set last. */
export class NameMap<Value> implements ReadonlyNameMap<Value> {
  private readonly entries = new Map<string, readonly [string, Value]>();

  constructor(entries?: Iterable<readonly [name: string, value: Value]>) {
    if (entries instanceof NameMap)
      (entries as NameMap<Value>).entries.forEach((entry, key) => this.entries.set(key, entry));
    else if (entries) for (const [name, value] of entries) this.set(name, value);
  }

  get size(): number {
    return this.entries.size;
  }

  get(name: string): Value | undefined {
    return this.entries.get(foldName(name))?.[1];
  }

  has(name: string): boolean {
    return this.entries.has(foldName(name));
  }

  set(name: string, value: Value): this {
    this.entries.set(foldName(name), [name, value]);
    return this;
  }

  delete(name: string): boolean {
    return this.entries.delete(foldName(name));
  }

  names(): string[] {
    return Array.from(this.entries.values(), ([name]) => name);
  }

  values(): Value[] {
    return Array.from(this.entries.values(), ([, value]) => value);
  }

  /** Unlike the iterator, it allocates nothing. */
  forEach(visit: (value: Value, name: string) => void): void {
    this.entries.forEach((entry) => visit(entry[1], entry[0]));
  }

  copy(): NameMap<Value> {
    return new NameMap(this);
  }

  [Symbol.iterator](): Iterator<readonly [name: string, value: Value]> {
    return this.entries.values();
  }
}
