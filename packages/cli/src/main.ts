import { processSystem } from '@msbuild-ts/host/process-system';
import { runAsProcess } from '@msbuild-ts/host/run-as-process';
import { processStreams } from '@msbuild-ts/host/terminal/streams';
import { dispatch } from './dispatch';

runAsProcess((args) => dispatch(args, processSystem(), processStreams));
