import { basename, dirname, extname } from 'node:path';
import { fail } from '../io/diagnostics';
import { findIgnoringCase, isInside, resolveUserPath } from '../io/paths';
import type { System } from '../io/system';
import { sameName } from '../msbuild/model/names';
import { readSolution } from '../msbuild/solution/read-solution';
import { isSolutionFile } from '../msbuild/solution/solution';
import type { SeedFile } from './seed-file';

interface Members {
  readonly name: string;
  readonly folder: string;
  readonly projects: ReadonlySet<string>;
}

/** Which solution's seed entry a file takes, and which files a chosen solution covers. */
export class Solutions {
  /** Set when the user chose a solution that is on the disk: then only what belongs to it is stamped. */
  readonly chosen: Members | undefined;
  readonly chosenName: string | undefined;
  private readonly candidates: readonly Members[];
  private readonly folders: readonly string[];

  /** `choice` is a solution file, or just a name; `found` are the solution files under the searched folder. */
  constructor(
    choice: string | undefined,
    found: readonly string[],
    private readonly seed: SeedFile | undefined,
    private readonly system: System,
  ) {
    const file = choice === undefined ? undefined : this.fileOf(choice, found);
    this.chosen = file === undefined ? undefined : this.read(file);
    this.chosenName = this.chosen?.name ?? choice;
    // A solution without an entry gives Default, as no solution does, so it need not be read.
    const named = choice === undefined ? found.filter((solution) => seed?.names(nameOf(solution))) : [];
    this.candidates = named.map((solution) => this.read(solution));
    this.folders = found.map((solution) => dirname(solution));
  }

  ofProject(project: string): string | undefined {
    return (
      this.chosenName ??
      this.single(
        this.candidates.filter(({ projects }) => projects.has(project)),
        project,
      )
    );
  }

  /** For a file of no project: the solution in the nearest folder above it, or the only one there is. */
  ofFile(file: string): string | undefined {
    const above = this.folders.filter((folder) => isInside(folder, file, this.system.platform));
    const nearest = above.reduce((a, b) => (b.length > a.length ? b : a), '');
    return (
      this.chosenName ??
      this.single(
        this.candidates.filter(({ folder }) => folder === nearest || this.folders.length === 1),
        file,
      )
    );
  }

  private single(solutions: readonly Members[], file: string): string | undefined {
    const patternsOf = ({ name }: Members): string =>
      [...(this.seed?.solution(name) ?? [])]
        .map(([field, { text }]) => `${field}=${text}`)
        .sort()
        .join('\n');
    if (new Set(solutions.map(patternsOf)).size <= 1) return solutions[0]?.name;
    const names = solutions.map(({ name }) => name).join(' and ');
    return fail(
      'MTS1023',
      `This belongs to ${names}, whose seed patterns differ. Set solution to the one being built.`,
      { file },
    );
  }

  private fileOf(choice: string, found: readonly string[]): string | undefined {
    if (isSolutionFile(choice)) {
      const file = resolveUserPath(this.system, choice);
      const existing =
        findIgnoringCase(file, this.system.platform) ?? found.find((other) => sameName(basename(other), choice));
      return (
        existing ?? fail('MTS1024', 'The solution does not exist. Check the path, or give just its name.', { file })
      );
    }
    return new Set(found.map(nameOf)).size > 1 ? found.find((file) => sameName(nameOf(file), choice)) : undefined;
  }

  private read(file: string): Members {
    const { platform } = this.system;
    const { name, projects } = readSolution(file, platform);
    const onDisk = projects.flatMap((project) => findIgnoringCase(project.file, platform) ?? []);
    return { name, folder: dirname(file), projects: new Set(onDisk) };
  }
}

function nameOf(solution: string): string {
  return basename(solution, extname(solution));
}
