import { error, Problems } from '@msbuild-ts/engine/io/diagnostics';
import { isFile } from '@msbuild-ts/engine/io/paths';
import type { Script } from '@msbuild-ts/engine/io/script/script';
import type { Environment } from '@msbuild-ts/engine/io/system';
import type { BuiltAssembly } from '@msbuild-ts/engine/msbuild/build/request';
import { HookFiles, writeProjectHooks } from '@msbuild-ts/engine/msbuild/dotnet/project-hooks';
import { escape } from '@msbuild-ts/engine/msbuild/model/escaping';
import { NameMap } from '@msbuild-ts/engine/msbuild/model/names';
import { assignment, element, propertyIs } from '@msbuild-ts/engine/msbuild/solution/project-text';
import { readBinaryFile } from '@msbuild-ts/engine/symbols/formats/binary';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { Builds } from './builds';
import type { Job } from './job';
import { runJobScript, withImport } from './scripts';

/** Runs the hook's targets and then its script, and makes sure that they left the PDBs as they were published. */
export async function runHook(job: Job, builds: Builds, pdbs: readonly string[]): Promise<boolean> {
  const { postSymbolIndexTargets: targets, postSymbolIndexScript: script, symbolStore } = job.settings;
  const list = join(job.scratch, 'symbols.txt');
  writeFileSync(list, pdbs.map((file) => `${file}\n`).join(''));
  // Signing changes an assembly, also one that holds its PDB, and is a fair thing for a hook to do.
  const digests = new Map(pdbs.filter((file) => /\.pdb$/i.test(file)).map((file) => [file, digestOf(file)]));

  const properties = new NameMap([
    ['IndexedSymbols', pdbs.map(escape).join(';')],
    ['IndexedSymbolsFile', escape(list)],
  ]);
  if (symbolStore) properties.set('SymbolStore', escape(symbolStore));
  if (targets.length > 0 && !(await builds.runAgain(targets, properties))) return false;
  if (script) await runHookScript(job, script, builds.assemblies, list);
  checkUnchanged(digests);
  return true;
}

function runHookScript(job: Job, script: Script, assemblies: readonly BuiltAssembly[], list: string): Promise<void> {
  const env = { MSBUILD_TS_SYMBOLS_FILE: list, MSBUILD_TS_SYMBOL_STORE: job.settings.symbolStore ?? '' };
  return runJobScript(job, script, { ...env, ...(assemblies.length > 0 ? keepingBuilt(job, assemblies) : {}) });
}

/** An environment in which the script's own `dotnet pack` takes these assemblies as they are, and where they are. */
function keepingBuilt({ scratch, settings, system }: Job, assemblies: readonly BuiltAssembly[]): Environment {
  const files = new HookFiles(scratch);
  const finished = assemblies.map(({ assembly }) => assembly);
  const keep = writeProjectHooks(files, {
    finished,
    projectProperties: new Map(),
    sharesOutputFolder: false,
    restoreFolder: undefined,
  });
  const places = assemblies.map(({ project, assembly }) => {
    const folder = dirname(assembly);
    const hasTwins = assemblies.some((other) => other.project === project && other.assembly !== assembly);
    const conditions = [
      propertyIs('MSBuildProjectFullPath', project),
      hasTwins && propertyIs('TargetFramework', basename(folder)),
    ];
    return element(
      'PropertyGroup',
      { Condition: conditions.filter(Boolean).join(' and ') },
      assignment('OutDir', escape(folder + sep)),
    );
  });
  const imports = [keep, ...(settings.outputDirectory ? [files.write({}, ...places)] : [])];
  return withImport(system, 'CustomBeforeDirectoryBuildProps', imports.join(';'));
}

function checkUnchanged(digests: ReadonlyMap<string, string>): void {
  const problems = new Problems();
  const message =
    'The hook changed this PDB after it was indexed, so what the hook packed may not match the symbols. Pack without building.';
  for (const [file, digest] of digests) {
    if (isFile(file) && digestOf(file) !== digest) problems.add(error('MTS4121', message, { file }));
  }
  problems.throwIfAny();
}

function digestOf(file: string): string {
  return createHash('sha256').update(readBinaryFile(file)).digest('hex');
}
