import type { PackContext } from '../context';
import type { TokenValues } from '../nuspec/tokens';
import type { PackOptions } from '../pack/options';
import type { PlannedPack } from '../pack/planned-pack';
import { planClassicPack } from './classic-pack';
import { Project } from './project';
import { tokensOfProject } from './project-tokens';
import { planSdkPack } from './sdk-pack';

export function planProjectPack(context: PackContext, file: string, options: PackOptions): Promise<PlannedPack> {
  const project = new Project(context, file, options);
  return (project.isSdkStyle ? planSdkPack : planClassicPack)(context, project, options);
}

export function readProjectTokens(
  context: PackContext,
  file: string,
  options: PackOptions,
  names: readonly string[],
): TokenValues {
  return tokensOfProject(context, new Project(context, file, options), names);
}
