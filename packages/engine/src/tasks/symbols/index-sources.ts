import { fail } from '../../io/diagnostics';
import { items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { indexSources as index, unknownServer } from '../../symbols/index-sources';
import { findRepositories } from '../../symbols/sources/repository';
import { parseUrlTemplate } from '../../symbols/sources/source-url';
import { symbolsOfItems } from './symbol-items';

export const indexSources = defineTask({
  name: 'IndexSources',
  parameters: { Files: required(items), SourceUrl: text, IndexedFiles: output(items) },
  async run({ Files, SourceUrl }, { system, log }) {
    const template = SourceUrl === undefined ? undefined : parseUrlTemplate(SourceUrl);
    const symbols = symbolsOfItems(Files, log);
    const repositories = await findRepositories(system.cwd, template, system);
    if (!repositories[0].url && symbols.some(({ kind }) => kind === 'windows')) {
      fail('MTS4006', `${unknownServer} Set SourceUrl.`);
    }
    const indexed = await index(symbols, repositories, { system, log });
    return { IndexedFiles: Files.filter(({ fullPath }) => indexed.has(fullPath)) };
  },
});
