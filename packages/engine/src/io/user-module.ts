import { pathToFileURL } from 'node:url';
import { fail, type SourceLocation } from './diagnostics';
import { errorMessage } from './file-errors';
import { isFile } from './paths';

/** The exports of a user's JavaScript file, ES module or CommonJS. `usedAt` is where the user named it. */
export async function loadUserModule(file: string, usedAt?: SourceLocation): Promise<Record<string, unknown>> {
  if (!isFile(file)) fail('MTS0008', `The module '${file}' does not exist. Check the path.`, usedAt);
  try {
    const loaded = (await import(/* webpackIgnore: true */ pathToFileURL(file).href)) as Record<string, unknown>;
    return typeof loaded.default === 'object' ? { ...loaded.default, ...loaded } : { ...loaded };
  } catch (cause) {
    return fail('MTS0009', `The module '${file}' failed to load: ${errorMessage(cause)}`, usedAt);
  }
}
