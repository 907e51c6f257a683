import { realpathSync } from 'node:fs';
import { entriesOf, isFile } from '../../io/paths';
import { findProgram } from '../../io/process';
import { environmentVariable, type System } from '../../io/system';
import { PathRules } from '../model/path-rules';
import { chooseSdk, findGlobalJson, type GlobalJson } from './global-json';
import { newestFirst, type SdkVersion } from './sdk-version';

export interface InstalledSdk {
  /** The folder of the `dotnet` program. */
  readonly root: string;
  readonly program: string;
  /** The folder of MSBuild.dll. */
  readonly directory: string;
  readonly version: SdkVersion;
}

export type SdkLookup =
  | { readonly sdk: InstalledSdk; readonly globalJson: GlobalJson | undefined }
  | { readonly sdk: undefined; readonly globalJson: GlobalJson | undefined; readonly reason: string };

/** The SDK that `dotnet` would use when started in `directory`: under DOTNET_ROOT, else beside `dotnet` on PATH. */
export function findSdk(system: System, directory: string = system.cwd): SdkLookup {
  const paths = new PathRules(system.platform);
  const { join } = paths.native;
  const globalJson = findGlobalJson(paths, directory);
  const seen: string[] = [];
  for (const root of dotnetRoots(system, paths, globalJson)) {
    const installed = newestFirst(entriesOf(join(root, 'sdk')).map(({ name }) => name)).filter(({ text }) =>
      isFile(join(root, 'sdk', text, 'dotnet.dll')),
    );
    const version = chooseSdk(installed, globalJson);
    const program = join(root, paths.isWindows ? 'dotnet.exe' : 'dotnet');
    if (version) return { sdk: { root, program, directory: join(root, 'sdk', version.text), version }, globalJson };
    seen.push(...installed.map(({ text }) => text));
  }
  return { sdk: undefined, globalJson, reason: whyNone([...new Set(seen)], globalJson) };
}

function* dotnetRoots(system: System, paths: PathRules, globalJson: GlobalJson | undefined): Generator<string> {
  const { dirname, resolve } = paths.native;
  for (const place of globalJson?.paths ?? ['$host$']) {
    if (globalJson && place !== '$host$') {
      yield resolve(dirname(globalJson.file), place);
      continue;
    }
    const fromVariable = environmentVariable(system, 'DOTNET_ROOT');
    if (fromVariable) yield resolve(system.cwd, fromVariable);
    const program = findProgram(system, 'dotnet');
    if (program) yield dirname(realpathSync(program));
  }
}

function whyNone(installed: readonly string[], globalJson: GlobalJson | undefined): string {
  if (!globalJson || installed.length === 0) {
    return 'No .NET SDK was found under DOTNET_ROOT or on PATH. Install one.';
  }
  const { file, version, rollForward } = globalJson;
  const wanted = version ? `SDK ${version.text} with rollForward '${rollForward}'` : 'an SDK that is no preview';
  return `${file} asks for ${wanted}, and installed are: ${installed.join(', ')}. Install it, or change that file.`;
}
