import type { Item } from '../model/item';

export type ParameterKind = 'text' | 'asTyped' | 'texts' | 'flag' | 'integer' | 'item' | 'items' | 'untyped';

/** An item, or the unescaped spec of a new one. */
export type OutputItem = Item | string;

export type OutputValue = OutputItem | readonly OutputItem[] | number | boolean | undefined;

/** `Value` is what the task is handed, and `Result` what it may return. */
export interface Parameter<Value = unknown, Result = OutputValue, IsOutput extends boolean = boolean> {
  readonly kind: ParameterKind;
  readonly isRequired: boolean;
  readonly isOutput: IsOutput;
  /** The value when the attribute is absent or expands to nothing. */
  readonly unset: Value;
  /** Never set: it only carries the type. */
  readonly result?: Result;
}

/** Both readings of a parameter whose type only the real MSBuild knows. */
export interface UntypedValue {
  readonly escapedText: string;
  /** Undefined when the text joins an item list to other text, so that it can only be a string. */
  readonly items: readonly Item[] | undefined;
}

function parameter<Value, Result = Value>(kind: ParameterKind, unset: Value): Parameter<Value, Result, false> {
  return { kind, isRequired: false, isOutput: false, unset };
}

/** .NET's `string`, unescaped. */
export const text = parameter<string | undefined>('text', undefined);
/** Text whose backslashes stay, also where it looks like a path: a pattern or a command. */
export const asTyped = parameter<string | undefined>('asTyped', undefined);
/** `string[]`, unescaped. */
export const texts = parameter<readonly string[]>('texts', []);
/** `bool`. */
export const flag = parameter<boolean>('flag', false);
/** `int`. */
export const integer = parameter<number | undefined>('integer', undefined);
/** `ITaskItem`: a copy that the task may change. */
export const item = parameter<Item | undefined, OutputItem | undefined>('item', undefined);
/** `ITaskItem[]`: copies that the task may change. */
export const items = parameter<readonly Item[], readonly OutputItem[]>('items', []);
export const untyped = parameter<UntypedValue | undefined, OutputValue>('untyped', undefined);

/** As in MSBuild, a required list may be empty as long as its attribute is there. */
export function required<Value, Result, IsOutput extends boolean>(
  base: Parameter<Value, Result, IsOutput>,
): Parameter<NonNullable<Value>, Result, IsOutput> {
  return { ...base, isRequired: true, unset: base.unset as NonNullable<Value> };
}

/** It can still be set. When the task does not return it, the output is the value that went in. */
export function output<Value, Result>(base: Parameter<Value, Result>): Parameter<Value, Result, true> {
  return { ...base, isOutput: true };
}

/** `withDefault(flag, undefined)` tells a flag that was not set from one that is false. */
export function withDefault<Value, Result, IsOutput extends boolean, Default extends Value | undefined>(
  base: Parameter<Value, Result, IsOutput>,
  unset: Default,
): Parameter<NonNullable<Value> | Default, Result, IsOutput> {
  return { ...base, unset };
}
