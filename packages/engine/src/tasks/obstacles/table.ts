import type { ObstacleCheck } from '../../msbuild/request/obstacle-check';
import { DESKTOP_CHECKS } from '../desktop/dry-run-checks';
import { webChecks } from '../web/obstacles';
import { buildEventCheck, execCheck } from './commands';
import { missingFileCheck } from './missing-files';
import { missingReferenceCheck } from './missing-references';
import { systemPathCheck } from './removals';
import { nunitTaskCheck, testsOnMonoCheck } from './test-tasks';
import {
  codeAnalysisCheck,
  comReferenceCheck,
  comRegistrationCheck,
  frameworkTaskCheck,
  fxCopTaskCheck,
} from './windows-features';

/** What a dry run looks for besides faults in the files. A new kind of obstacle is one more record here. */
export const OBSTACLE_CHECKS: readonly ObstacleCheck[] = [
  execCheck,
  buildEventCheck('PreBuildEvent'),
  buildEventCheck('PostBuildEvent'),
  nunitTaskCheck,
  testsOnMonoCheck,
  frameworkTaskCheck,
  fxCopTaskCheck,
  comReferenceCheck,
  comRegistrationCheck,
  ...webChecks,
  codeAnalysisCheck,
  ...DESKTOP_CHECKS,
  missingFileCheck,
  missingReferenceCheck,
  systemPathCheck,
];
