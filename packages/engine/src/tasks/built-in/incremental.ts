import { flag } from '../../msbuild/execution/parameters';

/** MSBuild accepts the attribute, and then overwrites it with the value of its -question switch. */
export const incremental = { FailIfNotIncremental: flag };
