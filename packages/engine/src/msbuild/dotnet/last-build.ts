import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeFileAtomically } from '../../io/atomic-write';
import { Problems } from '../../io/diagnostics';
import { findFiles } from '../../io/find-files';
import { pathKey } from '../../io/path-identity';
import { findIgnoringCase, statIfExists } from '../../io/paths';
import type { System } from '../../io/system';
import { jobTemporaryFolder, toolCacheFolder } from '../../io/work-folders';
import type { BuiltAssembly } from '../request/build-request';

// A build leaves a note outside the checkout for each project, so that a later step can find its output.

export interface LastBuild {
  /** The project or solution that MSBuild was given. */
  readonly entry: string;
  /** The global properties that decide where the output is, as typed. */
  readonly properties: readonly (readonly [name: string, value: string])[];
  /** The `OutDir` that an output directory led to. */
  readonly outDir?: string;
  /** Whether projects of the solution were left out. */
  readonly isPartial: boolean;
  /** Whether it ran as a build that was written for Windows. */
  readonly emulatesWindows?: boolean;
  /** The SDK that was asked for in place of the default one. */
  readonly dotnetVersion?: string;
}

interface Note extends LastBuild {
  /** One of the assemblies, which shows whether the build is still the last one. */
  readonly built: BuiltAssembly;
}

const LOCATING =
  /^(Configuration|Platform|RuntimeIdentifier|TargetFrameworks|OutDir|(Base)?(Intermediate)?OutputPath|ArtifactsPath|UseArtifactsOutput)$/i;

/** A note that cannot be written fails no build: the later step then asks for these properties. */
export function rememberBuild(system: System, build: LastBuild, assemblies: readonly BuiltAssembly[]): void {
  const properties = build.properties.filter(([name]) => LOCATING.test(name));
  const byProject = new Map(
    assemblies.flatMap((built) => [[build.entry, built] as const, [built.project, built] as const]),
  );
  for (const [project, built] of byProject) {
    const file = noteFile(system, project);
    const note: Note = { ...build, properties, built };
    if (file) new Problems().attempt(() => writeFileAtomically(file, JSON.stringify(note)));
  }
}

/** Undefined when there is no note, its output is gone, or a plain Release build has compiled the project since. */
export function lastBuildOf(system: System, project: string): LastBuild | undefined {
  const file = noteFile(system, project);
  const note = file === undefined ? undefined : readNote(file);
  if (file === undefined || !note?.built || !findIgnoringCase(note.built.assembly, system.platform)) return undefined;
  const { assembly, project: builtProject } = note.built;
  const releases = [
    ...findFiles(
      system,
      ['obj/Release/', 'obj/Release/*/'].map((folder) => folder + basename(assembly)),
      { base: dirname(builtProject) },
    ),
    // An artifacts folder has no obj beside the project.
    assembly.replace(/^(.*[\\/])debug(?=[_\\/])/, '$1release'),
  ];
  const modified = (path: string): number => statIfExists(path)?.mtimeMs ?? 0;
  return releases.some((release) => release !== assembly && modified(release) > modified(file)) ? undefined : note;
}

function readNote(file: string): Note | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Note;
  } catch {
    return undefined;
  }
}

/** The CI hosts empty their folder after the job, so no note outlives its checkout there. */
function noteFile(system: System, project: string): string | undefined {
  const folder = jobTemporaryFolder(system) ?? toolCacheFolder(system);
  // A solution may spell a project in another letter case than the disk does.
  const onDisk = findIgnoringCase(project, system.platform) ?? project;
  const name = createHash('sha256').update(pathKey(onDisk, system.platform)).digest('hex').slice(0, 32);
  return folder && join(folder, 'msbuild-ts-builds', `${name}.json`);
}
