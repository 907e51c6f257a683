import { basename, join } from 'node:path';
import { displayPath, findFiles, inAnyLetterCase, Problems, readText, type System } from '@msbuild-ts/engine/io';
import { Evaluator } from '@msbuild-ts/engine/msbuild';
import { standardEngine } from '@msbuild-ts/engine/tasks';

const GENERATED_FOLDERS = new Set(['.git', '.vs', 'node_modules', 'bin', 'obj']);

/** Folders that hold what the repository shows or uses, and does not release. */
const ASIDE_FOLDER =
  /(^|\/)([^/]*(samples?|examples?|demos?|benchmarks?|templates?)|docs?|sandbox|playground|fixtures|testdata|backup\d*|vendor|externals?|(third|3rd)(-?party)?)\//i;

/** A restored package has its version in its folder's name. */
const RESTORED_PACKAGE = /(^|\/)packages\/[^/]+\.\d+\.\d[^/]*\//i;

const LAUNCHER = /^([^/]+\/)?[^/]+\.(cmd|bat|ps1|sh|ya?ml)$|^\.github\/workflows\//i;

/** The files of the folder that `init` reads. Paths are relative to it, with forward slashes. */
export class Repository {
  readonly name: string;
  /** It reads no SDK, so its answers are the same on every machine. */
  readonly evaluator: Evaluator;
  private readonly files: readonly string[];
  private readonly texts = new Map<string, string>();

  /** `system.cwd` is the repository's root. */
  constructor(readonly system: System) {
    this.name = basename(system.cwd);
    this.evaluator = new Evaluator({ ...standardEngine(inAnyLetterCase(system)), ownFilesOnly: true });
    this.files = findFiles(system, ['**'], { skipFolders: GENERATED_FOLDERS })
      .map((file) => this.relative(file))
      .filter((file) => !RESTORED_PACKAGE.test(file));
  }

  find(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(file));
  }

  /** The file as the disk spells it, if it exists in any letter case. */
  spelled(file: string): string | undefined {
    return this.files.find((other) => other.toLowerCase() === file.toLowerCase());
  }

  /** Empty for a file that cannot be read. The dry run reports such a file, if a step needs it. */
  text(file: string): string {
    const text = this.texts.get(file) ?? new Problems().attempt(() => readText(this.full(file)).text) ?? '';
    this.texts.set(file, text);
    return text;
  }

  /** The lines of the repository's batch files and CI settings that name this file. */
  launchesOf(file: string): { launcher: string; line: string }[] {
    const name = basename(file).toLowerCase();
    return this.find(LAUNCHER).flatMap((launcher) =>
      this.text(launcher)
        .split(/\r?\n/)
        .filter((line) => line.toLowerCase().includes(name) && !/^\s*(@?rem\b|::|#)/i.test(line))
        .map((line) => ({ launcher, line })),
    );
  }

  /** A message for the report, which is saved with the pipeline. This machine's folders mean nothing there. */
  withoutRoot(message: string): string {
    const { cwd } = this.system;
    return message.replace(` Relative paths start at ${cwd}.`, '').replaceAll(join(cwd, '/'), '');
  }

  full(file: string): string {
    return join(this.system.cwd, file);
  }

  relative(file: string): string {
    return displayPath(this.system, file);
  }
}

export function isAside(file: string): boolean {
  return ASIDE_FOLDER.test(file);
}

export function depthOf(file: string): number {
  return file.split('/').length - 1;
}
