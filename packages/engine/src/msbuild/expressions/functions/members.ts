// The vocabulary in which the members of .NET types are declared. Overloads are listed in .NET's own order, because
// MSBuild takes the first whose parameters the arguments can be converted to.
import type { Culture } from '../../../bcl/culture';
import type { Site } from '../scope';
import type { RawTypes, Value } from './values';

/** The types that parameters and results are declared with: those of values, and some that are easier to work with. */
export interface DeclaredTypes extends RawTypes {
  /** An Int32 as a number. */
  int: number;
  Object: Value;
  'String?': string | null;
  /** A CultureInfo; null is the current culture. */
  Culture: Culture;
  /** The same, declared as an IFormatProvider. MSBuild passes one only when no other argument needs converting. */
  Provider: Culture;
  /** An out parameter, written `out _`. */
  out: null;
  '...String': readonly string[];
  '...Char': string;
  '...Object': readonly Value[];
}

export type Declared = keyof DeclaredTypes;

type Arguments<Parameters extends readonly Declared[]> = {
  -readonly [Index in keyof Parameters]: DeclaredTypes[Parameters[Index]];
};

export interface Overload<Self = unknown> {
  readonly parameters: readonly Declared[];
  readonly returns: Declared;
  readonly isProperty?: boolean;
  /** MSBuild calls it without reflection: before any other, with or without parentheses, and by looser rules. */
  readonly isDirect?: boolean;
  invoke(self: Self, args: readonly unknown[], site: Site): unknown;
}

/** By .NET name; a constructor is `new`. */
export type Members<Self = unknown> = Readonly<Record<string, Overload<Self> | readonly Overload<Self>[]>>;

type Result<Returns extends Declared> = DeclaredTypes[Returns] | null;

/** A static method or a constructor. The site comes after the declared arguments. */
export function fn<const Parameters extends readonly Declared[], Returns extends Declared>(
  parameters: Parameters,
  returns: Returns,
  run: (...args: [...Arguments<Parameters>, Site]) => Result<Returns>,
): Overload {
  const untyped = run as (...args: unknown[]) => unknown;
  return { parameters, returns, invoke: (_, args, site) => untyped(...args, site) };
}

export function method<Self, const Parameters extends readonly Declared[], Returns extends Declared>(
  parameters: Parameters,
  returns: Returns,
  run: (self: Self, ...args: [...Arguments<Parameters>, Site]) => Result<Returns>,
): Overload<Self> {
  const untyped = run as (...args: unknown[]) => unknown;
  return { parameters, returns, invoke: (self, args, site) => untyped(self, ...args, site) };
}

export function property<Self, Returns extends Declared>(
  returns: Returns,
  read: (self: Self, site: Site) => Result<Returns>,
): Overload<Self> {
  return { parameters: [], returns, isProperty: true, invoke: (self, _, site) => read(self, site) };
}

export function staticProperty<Returns extends Declared>(
  returns: Returns,
  read: (site: Site) => Result<Returns>,
): Overload {
  return { parameters: [], returns, isProperty: true, invoke: (_self, _args, site) => read(site) };
}

export function constant<Returns extends Declared>(returns: Returns, value: DeclaredTypes[Returns]): Overload {
  return staticProperty(returns, () => value);
}

export function direct<Self>(overload: Overload<Self>): Overload<Self> {
  return { ...overload, isDirect: true };
}

/** One member for each entry of a table. */
export function membersFrom<Entry, Self>(
  table: Readonly<Record<string, Entry>>,
  declare: (entry: Entry, name: string) => Overload<Self> | readonly Overload<Self>[],
): Members<Self> {
  return Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, declare(entry, name)]));
}
