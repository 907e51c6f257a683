import { fail } from '../../io/diagnostics';
import { isFile, resolveUserPath } from '../../io/paths';
import type { System } from '../../io/system';

/** The full path of the store that a user named. It need not exist yet. */
export function resolveStore(typed: string, system: System): string {
  if (/^([a-z]{2,}:\/\/|(srv|symsrv|cache)\*)/i.test(typed)) {
    fail('MTS4021', 'A symbol store is a folder or a file share, not a URL or a symbol path. Give the folder.');
  }
  const store = resolveUserPath(system, typed);
  if (isFile(store)) fail('MTS4021', `The symbol store must be a folder, but '${typed}' is a file.`);
  return store;
}
