import { fail, type Diagnostic } from '@msbuild-ts/engine/io/diagnostics';
import type { System } from '@msbuild-ts/engine/io/system';
import type { BuildRequest } from '@msbuild-ts/engine/msbuild/build/request';
import { Evaluator } from '@msbuild-ts/engine/msbuild/evaluation/evaluator';
import { preprocess } from '@msbuild-ts/engine/msbuild/evaluation/preprocess';
import { isSolutionFile } from '@msbuild-ts/engine/msbuild/solution/solution';
import { legacyImport } from '@msbuild-ts/engine/tasks/legacy-imports';

/** The text that `-preprocess` or `-targets` prints. Nothing is built. */
export function describeProject(
  what: 'preprocess' | 'targets',
  { file, properties }: BuildRequest,
  system: System,
  report: (diagnostic: Diagnostic) => void,
): string {
  if (isSolutionFile(file)) fail('MTS5212', `-${what} takes a project, not a solution.`, { file });
  const evaluator = new Evaluator({ system, report, missingImport: legacyImport });
  const options = { globalProperties: properties };
  if (what === 'preprocess') return preprocess(evaluator, file, options);
  const { targets, unknown } = evaluator.evaluate(file, options);
  const [missing] = unknown.missing;
  if (missing)
    fail('MTS5213', `The targets of '${missing.name}' cannot be listed. Install the .NET SDK.`, missing.location);
  return targets
    .values()
    .map(({ name }) => `${name}\n`)
    .join('');
}
