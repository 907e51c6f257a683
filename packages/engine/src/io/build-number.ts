import { environmentVariable, type System } from './system';

/** The number that the CI host gave this build; undefined outside CI. */
export function hostBuildNumber(system: Pick<System, 'env' | 'platform'>): string | undefined {
  return ['GITHUB_RUN_NUMBER', 'BUILD_BUILDNUMBER', 'TF_BUILD_BUILDNUMBER']
    .map((name) => environmentVariable(system, name))
    .find(Boolean);
}
