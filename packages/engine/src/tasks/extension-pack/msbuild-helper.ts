import { fail } from '../../io/diagnostics';
import { asTyped, integer, items, output, text, withDefault } from '../../msbuild/execution/parameters';
import type { Item } from '../../msbuild/model/item';
import { INVALID_PARAMETER } from '../common/legacy-codes';
import { compilePattern } from '../common/patterns';
import { defineActionTask, needed } from './action-task';

/** The library's task for lists of items. */
export const msbuildHelper = defineActionTask({
  name: 'MSBuild.ExtensionPack.Framework.MSBuildHelper',
  parameters: {
    InputItems1: items,
    InputItems2: items,
    Position: withDefault(integer, 0),
    ItemString: asTyped,
    Separator: asTyped,
    RegexPattern: asTyped,
    Metadata: withDefault(text, 'Identity'),
    OutputItems: output(items),
    ItemCount: output(integer),
    OutString: output(text),
  },
  actions: {
    GetItem: ({ InputItems1, Position }) => itemAt(InputItems1, Position),
    GetLastItem: ({ InputItems1 }) => itemAt(InputItems1, InputItems1.length - 1),
    GetItemCount: ({ InputItems1 }) => ({ ItemCount: InputItems1.length }),
    GetCommonItems: ({ InputItems1, InputItems2 }) => counted(InputItems1.filter((one) => holds(InputItems2, one))),
    GetDistinctItems: ({ InputItems1, InputItems2 }) =>
      counted([...InputItems1, ...InputItems2].filter((one) => holds(InputItems1, one) !== holds(InputItems2, one))),
    RemoveDuplicateFiles({ InputItems1 }) {
      const names = InputItems1.map((one) => one.get('Filename') + one.get('Extension'));
      return counted(InputItems1.filter((_, index) => names.indexOf(names[index] ?? '') === index));
    },
    FilterItems({ InputItems1, RegexPattern, Metadata }) {
      const pattern = compilePattern(needed(RegexPattern, 'RegexPattern'), []);
      return counted(InputItems1.filter((one) => pattern.match(one.get(Metadata))));
    },
    Sort: ({ InputItems1 }) => ({ OutputItems: InputItems1.toSorted((a, b) => a.spec.localeCompare(b.spec, 'en')) }),
    StringToItemCol: ({ ItemString, Separator }) =>
      counted(needed(ItemString, 'ItemString').split(needed(Separator, 'Separator')).filter(Boolean)),
    ItemColToString: ({ InputItems1, Separator = '' }) => ({
      OutString: InputItems1.map(({ spec }) => spec).join(Separator),
    }),
  },
});

function itemAt(list: readonly Item[], position: number): { OutputItems: Item[] } {
  const missing = `InputItems1 has ${list.length} items, and none at position ${position}.`;
  return { OutputItems: [list[position] ?? fail(INVALID_PARAMETER, missing)] };
}

function holds(list: readonly Item[], { spec }: Item): boolean {
  return list.some((one) => one.spec === spec);
}

function counted<Entry>(OutputItems: Entry[]): { OutputItems: Entry[]; ItemCount: number } {
  return { OutputItems, ItemCount: OutputItems.length };
}
