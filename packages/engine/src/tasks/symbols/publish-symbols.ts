import { hostBuildNumber } from '../../io/build-number';
import { items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { publishSymbols as publish } from '../../symbols/store/publish';
import { resolveStore } from '../../symbols/store/store-path';
import { symbolsOfItems } from './symbol-items';

export const publishSymbols = defineTask({
  name: 'PublishSymbols',
  parameters: {
    Files: required(items),
    Store: required(text),
    Product: text,
    Version: text,
    Comment: text,
    PublishedFiles: output(items),
    TransactionId: output(text),
  },
  async run({ Files, Store, Product, Version, Comment }, { system, log, property, createItem }) {
    const label = {
      product: Product ?? property('MSBuildProjectName'),
      version: Version ?? hostBuildNumber(system) ?? '',
      comment: Comment ?? '',
    };
    const store = resolveStore(Store, system);
    const { stored, transaction } = await publish(store, symbolsOfItems(Files, log), label, { system, log });
    return {
      PublishedFiles: Array.from(stored, ([file, place]) => createItem(place, { SourceFile: file })),
      TransactionId: transaction,
    };
  },
});
