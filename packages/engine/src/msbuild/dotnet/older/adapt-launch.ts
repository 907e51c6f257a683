import type { ProcessOptions } from '../../../io/process';
import type { System } from '../../../io/system';
import { withScratchFolder } from '../../../io/work-folders';
import type { MSBuildTool } from '../find-msbuild';
import { hasFeature, requireFeature } from '../msbuild-versions';
import { addAfterBodyPoint } from './after-body-point';
import { addImportPoints } from './import-points';
import { withPrintedAnswers } from './printed-answers';

type Launch = (args: readonly string[], options: ProcessOptions) => Promise<number>;

/** Makes a launch that was written for the newest MSBuild and .NET SDK work on older ones. */
export function adaptedToOlderMSBuild(system: System, tool: MSBuildTool, launch: Launch): Launch {
  return (wanted, options) => {
    if (wanted.some((arg) => arg.startsWith('-warnNotAsError:')))
      requireFeature(tool, 'warningExceptions', 'The switch -warnNotAsError');
    const asked = { args: hasFeature(tool, 'outputsOfAllNodes') ? wanted : onOneNode(wanted), onLine: options.onLine };
    const { args, onLine } = hasFeature(tool, 'resultFile') ? asked : withPrintedAnswers(asked);
    return withScratchFolder((scratch) => {
      const place = { platform: system.platform, env: { ...system.env, ...options.env } };
      const points = {
        ...addAfterBodyPoint(place, scratch),
        ...(hasFeature(tool, 'importPoints') ? {} : addImportPoints(place, scratch)),
      };
      return launch(args, { ...options, onLine, env: { ...options.env, ...points } });
    });
  };
}

/** Before 17.8, a logger gets no target outputs from the other nodes, so we would miss the assemblies that they build. */
function onOneNode(args: readonly string[]): readonly string[] {
  if (!args.some((arg) => arg.startsWith('-logger:EventLogger,'))) return args;
  return args.map((arg) => (/^-m(:\d+)?$/.test(arg) ? '-m:1' : arg));
}
