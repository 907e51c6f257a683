import { join } from 'node:path';
import { embeddedText } from '../../../io/embedded-text';
import type { Environment, System } from '../../../io/system';
import { withImport, writeImport } from '../import-file';

const POINTS = embeddedText('./AfterBodyPoints.props', import.meta.url);
const STAND_IN = embeddedText('./AfterBody.targets', import.meta.url);
const MARKER = embeddedText('./SdkHasPoint.targets', import.meta.url);

/** The variables with which our imports follow a project's body on any .NET SDK. Each project finds out which it has. */
export function addAfterBodyPoint(system: Pick<System, 'env' | 'platform'>, scratch: string): Environment {
  const write = (name: string, text: string): string => writeImport(join(scratch, name), text);
  write('AfterBody.targets', STAND_IN);
  return {
    ...withImport(system, 'CustomAfterDirectoryBuildProps', write('AfterBodyPoints.props', POINTS)),
    ...withImport(system, 'BeforeMicrosoftNETSdkTargets', write('SdkHasPoint.targets', MARKER)),
  };
}
