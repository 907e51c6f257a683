import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RECORD_FILE = 'expected.json';
export const RUNS_FILE = 'runs.txt';

const casesFolder = fileURLToPath(new URL('cases', import.meta.url));

/** A folder of project files. */
export interface Case {
  /** `topic/name`. */
  readonly name: string;
  readonly folder: string;
}

/** One command line of a case. */
export interface Run {
  readonly line: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** It works in the folder that the run before it left. */
  readonly continues: boolean;
}

/** What a run did, without what differs between machines. */
export interface Observation {
  readonly run: string;
  readonly exitCode: number;
  readonly output: readonly string[];
  /** What is new or changed; null for what was deleted. A folder ends in a slash. */
  readonly files?: Readonly<Record<string, string | null>>;
}

/** The cases of the topics or `topic/name`s given, or else all. */
export function findCases(filters: readonly string[] = [], root = casesFolder): Case[] {
  const foldersIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() ? entry.name : []))
      .sort();
  const cases = foldersIn(root)
    .flatMap((topic) => foldersIn(join(root, topic)).map((name) => `${topic}/${name}`))
    .filter(
      (name) => filters.length === 0 || filters.some((filter) => `${name}/`.startsWith(filter.replace(/\/?$/, '/'))),
    )
    .map((name) => ({ name, folder: join(root, name) }));
  if (cases.length === 0) throw new Error(`No case matches ${filters.join(', ')}`);
  return cases;
}

/** The lines of runs.txt, or else one run for each .proj. */
export function runsOf({ folder }: Case): Run[] {
  const file = join(folder, RUNS_FILE);
  const lines = existsSync(file)
    ? readFileSync(file, 'utf8').split('\n')
    : readdirSync(folder)
        .filter((name) => name.endsWith('.proj'))
        .sort();
  return lines
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map(parseRun);
}

/** Double quotes group, and `\"` is a quote that reaches the program. */
function parseRun(line: string): Run {
  const words = line.replace(/^\+ /, '').match(/(?:\\"|"(?:\\"|[^"])*"|\S)+/g) ?? [];
  const args = words.map((word) => word.replace(/\\?"/g, (quote) => quote.slice(1)));
  const env: Record<string, string> = {};
  for (let match; (match = /^(\w+)=(.*)$/.exec(args[0] ?? '')); args.shift()) env[match[1] ?? ''] = match[2] ?? '';
  return { line, args, env, continues: line.startsWith('+ ') };
}

export function recordOf({ folder }: Case): Observation[] {
  return JSON.parse(readFileSync(join(folder, RECORD_FILE), 'utf8')) as Observation[];
}
