import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fail, Problems } from '../../../io/diagnostics';
import { spellAsOnDisk } from '../../../io/letter-case';
import { isFile } from '../../../io/paths';
import { findProgram } from '../../../io/process';
import { hasWildcard } from '../../../io/wildcard';
import { checkUnzipSize } from '../../../io/zip-extract';
import { readZip, type ZipEntry } from '../../../io/zip-read';
import { writeZip, type NewZipEntry } from '../../../io/zip-write';
import { checkDistinctNames, extractionPathOf, entryFor, localTimeOf, unpack } from '../../common/archives';
import { startProcess } from '../fallback';
import { pathArgument } from '../path-argument';
import type { LocatedProgram, ProgramContext, Substitute } from '../program';
import { masksOf, parseSevenZipCommand, type SevenZipCommand } from './command';
import { entriesFor, selects } from './selection';

/** 7-Zip's exit code for a file that it could not find. */
const WARNING_EXIT_CODE = 1;
const DEFAULT_LEVEL = 6;

export const sevenZipExe: Substitute = {
  obstacles(call) {
    const problems = new Problems();
    problems.attempt(() => parseSevenZipCommand(call.args));
    return installedSevenZip(call) === undefined ? problems.diagnostics : [];
  },
  run(call, context) {
    const command = new Problems().attempt(() => parseSevenZipCommand(call.args));
    if (command) return ACTIONS[command.action](command, call, context);
    const program = installedSevenZip(call) ?? '7z';
    context.log.info(`That code lacks this command, so it is run by ${program}.`);
    const args = call.args.map((argument) => (/^-p/i.test(argument) ? argument : argument.replaceAll('\\', '/')));
    return startProcess(program, args, call, context);
  },
};

type Action = (command: SevenZipCommand, call: LocatedProgram, context: ProgramContext) => Promise<number>;

const ACTIONS: Readonly<Record<SevenZipCommand['action'], Action>> = {
  a: add,
  u: add,
  d: remove,
  x: extract,
  e: extract,
};

function installedSevenZip({ system }: LocatedProgram): string | undefined {
  return ['7zz', '7z', '7za'].map((name) => findProgram(system, name)).find(Boolean);
}

async function add(command: SevenZipCommand, { system }: LocatedProgram, { print }: ProgramContext): Promise<number> {
  const archive = pathArgument(system, /\.[^\\/]*$/.test(command.archive) ? command.archive : `${command.archive}.zip`);
  const { includes, excludes } = masksOf(command, system);
  const lacking = includes.filter(
    (mask) => !hasWildcard(mask.pattern) && !mask.isRecursive && entriesFor(mask, [], system).length === 0,
  );
  const selected = includes
    .flatMap((mask) => entriesFor(mask, excludes, system))
    .filter(({ path }) => path !== archive);
  const entries = [...new Map(selected.map((entry) => [`${entry.name}\0${entry.path}`, entry])).values()];
  checkDistinctNames(entries, 'MTS7413');
  const write = (existing: readonly ZipEntry[]): Promise<void> => {
    const byName = new Map(existing.map((entry) => [entry.name.toLowerCase(), copyOf(entry)]));
    const stored = new Map(existing.map((entry) => [entry.name.toLowerCase(), localTimeOf(entry).getTime()]));
    for (const entry of entries) {
      const added = entryFor(entry);
      const isOlder = entry.stats.mtimeMs < (stored.get(added.name.toLowerCase()) ?? -Infinity);
      if (command.action === 'a' || !isOlder) byName.set(added.name.toLowerCase(), added);
    }
    return writeZip(archive, byName.values(), { level: command.level ?? DEFAULT_LEVEL, signal: system.signal });
  };
  await (isFile(archive) ? readZip(archive, write) : write([]));
  for (const { pattern } of lacking) print(`7-Zip : warning MTS7414: There is no file '${pattern}' to add.`, 'stdout');
  print(`Added ${entries.length} files and folders to ${archive}.`, 'stdout');
  return lacking.length > 0 ? WARNING_EXIT_CODE : 0;
}

function remove(command: SevenZipCommand, call: LocatedProgram): Promise<number> {
  return withSelection(command, call, async (chosen, all, archive) => {
    const removed = new Set(chosen);
    await writeZip(archive, all.filter((entry) => !removed.has(entry)).map(copyOf));
  });
}

function extract(command: SevenZipCommand, call: LocatedProgram, { print }: ProgramContext): Promise<number> {
  const { system } = call;
  const folder = pathArgument(system, command.outputFolder);
  return withSelection(command, call, async (chosen, _all, archive) => {
    checkUnzipSize(chosen);
    const planned = chosen.map((entry) => {
      const path = extractionPathOf(entry, folder, system, 'MTS6005');
      return { entry, path: command.action === 'e' ? join(folder, basename(path)) : path };
    });
    mkdirSync(folder, { recursive: true });
    for (const { entry, path } of planned) {
      const destination = spellAsOnDisk(path);
      if (!command.keepsExisting || !isFile(destination)) await unpack(entry, destination, system);
    }
    print(`Extracted ${chosen.length} files and folders from ${archive}.`, 'stdout');
  });
}

async function withSelection(
  command: SevenZipCommand,
  { system }: LocatedProgram,
  work: (chosen: readonly ZipEntry[], all: readonly ZipEntry[], archive: string) => Promise<void>,
): Promise<number> {
  const archive = pathArgument(system, command.archive);
  if (!isFile(archive)) fail('MTS7415', `There is no archive '${command.archive}'. Check the path.`);
  const { includes, excludes } = masksOf(command, system);
  const isChosen = ({ name }: ZipEntry): boolean =>
    includes.some((mask) => selects(mask, name)) && !excludes.some((mask) => selects(mask, name));
  await readZip(archive, (all) => work(all.filter(isChosen), all, archive));
  return 0;
}

function copyOf(entry: ZipEntry): NewZipEntry {
  return { name: entry.name, content: { copyOf: entry } };
}
