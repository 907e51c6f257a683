import { startAction } from '@msbuild-ts/host/start-action';
import { tuneCompilerForEvaluation } from '@msbuild-ts/host/tune-compiler';
import { action } from './action';

void tuneCompilerForEvaluation().then(() => startAction(action));
