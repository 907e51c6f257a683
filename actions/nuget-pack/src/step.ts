import type { ActionContext } from '@msbuild-ts/host/action';
import type { InputValues } from '@msbuild-ts/host/inputs';
import type { inputs } from './inputs';
import type { outputs } from './outputs';

export type Inputs = InputValues<typeof inputs> & { readonly dryRun: boolean };
export type Context = ActionContext<typeof outputs>;
