import { fail } from '../io/diagnostics';
import type { Item } from '../msbuild/model/item';

/** Each item is `Name=value`, or a name with `Value` metadata. A bare name has no value. */
export function namedValues(parameter: string, items: readonly Item[]): [name: string, value: string | undefined][] {
  return items.map((item, index) => {
    const [, name = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(item.spec) ?? [];
    // The entry itself is not shown: it may be a secret that lost its name.
    if (!name.trim()) fail('MTS4110', `Entry ${index + 1} of ${parameter} has no name. Write it as Name=value.`);
    return [name.trim(), item.has('Value') ? item.get('Value') : value];
  });
}
