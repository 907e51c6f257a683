// Prints the tables of docs/performance.md, which also describes the options.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../scripts/build/repository';
import { hostStarts } from './host-start';
import { median, run } from './measure';
import { times, type Row } from './row';
import { buildAndPack, largeBuildAndPack, oneLibrary, packBuilt, pipeline } from './rows/builds';
import { largePackage, smallPackage } from './rows/packages';
import { graph, targetPath } from './rows/projects';
import { manyFiles, releaseScript } from './rows/scripts';
import { largeStamp, stamp, stampFromGit } from './rows/stamps';
import { conditionTransform, largeTransform, smallTransform } from './rows/transforms';
import { oursAlone, sideBySide, type Figures, type Method } from './side-by-side';

const TABLES: Readonly<Record<string, readonly Row[]>> = {
  'With the real MSBuild': [pipeline, oneLibrary, buildAndPack, largeBuildAndPack, packBuilt],
  'Without .NET': [
    ...[releaseScript, manyFiles, targetPath, graph],
    ...[stamp, largeStamp, stampFromGit],
    ...[smallTransform, largeTransform, conditionTransform],
    ...[smallPackage, largePackage],
  ],
};

const { values, positionals } = parseArgs({
  options: {
    quick: { type: 'boolean' },
    pairs: { type: 'string', default: '11' },
    seconds: { type: 'string', default: '300' },
    product: { type: 'string', default: join(root, 'dist/cli/index.js') },
  },
  allowPositionals: true,
});
const isWanted = (id: string): boolean => positionals.length === 0 || positionals.includes(id);

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function printHeader(...titles: string[]): void {
  console.log();
  printRow(titles);
  printRow(titles.map(() => '---'));
}

function checkArguments({ pairs, seconds }: Method): void {
  const ids = [...Object.values(TABLES).flatMap((rows) => rows.map(({ id }) => id)), 'hosts'];
  const unknown = positionals.find((name) => !ids.includes(name));
  if (unknown !== undefined) throw new Error(`There is no row '${unknown}'. The rows are ${ids.join(', ')}.`);
  if (!(pairs >= 1 && seconds >= 0)) throw new Error('--pairs takes a number from 1, and --seconds one from 0.');
}

/** Returns our figures for each row. */
async function printTables(method: Method): Promise<Map<Row, Figures>> {
  const measured = new Map<Row, Figures>();
  for (const [title, all] of Object.entries(TABLES)) {
    const rows = all.filter(({ id }) => isWanted(id));
    if (rows.length > 0)
      printHeader(title, 'Peer', 'Ours (s)', "Peer's (s)", 'Ratio', 'Goal', 'Ours (MB)', "Peer's (MB)", 'Pairs');
    for (const row of rows) {
      const { ours, theirs, pairs } = await sideBySide(row, 1, method);
      measured.set(row, ours);
      const ratio = (ours.seconds / theirs.seconds).toFixed(2);
      printRow([
        ...[row.work, row.peer],
        ...[ours, theirs].map(({ seconds }) => seconds.toPrecision(3)),
        ...[ratio, `${row.goal}${Number(ratio) > row.goal ? ', missed' : ''}`],
        ...[ours, theirs].map(({ megabytes }) => megabytes.toFixed(0)),
        pairs,
      ]);
    }
  }
  return measured;
}

async function printGrowth(measured: ReadonlyMap<Row, Figures>, method: Method): Promise<void> {
  printHeader('At ten times the size', 'Ours (s)', 'Growth', "Peer's (s)", 'Ours (MB)', 'Growth', "Peer's (MB)");
  for (const [row, usual] of measured) {
    const { ours, theirs } = row.hasSlowPeer
      ? { ours: await oursAlone(row, 10, method), theirs: undefined }
      : await sideBySide(row, 10, { ...method, pairs: 0 });
    const growth = (figure: keyof Figures): string => `${(ours[figure] / usual[figure]).toFixed(1)}×`;
    printRow([
      row.id,
      ...[ours.seconds.toFixed(2), growth('seconds'), theirs?.seconds.toFixed(2) ?? 'not run'],
      ...[ours.megabytes.toFixed(0), growth('megabytes'), theirs?.megabytes.toFixed(0) ?? 'not run'],
    ]);
  }
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bench-')));
try {
  const [pairs, seconds] = [Number(values.pairs), Number(values.seconds)];
  const method = { product: resolve(values.product), scratch, pairs, seconds };
  checkArguments(method);
  const floor = median(times(pairs, () => run([process.execPath, '-e', ''], scratch).seconds));
  console.log(`Node ${process.version} starts in ${floor.toFixed(3)} s. NODE_EXTRA_CA_CERTS is unset.`);

  const measured = await printTables(method);
  if (!values.quick && measured.size > 0) await printGrowth(measured, method);
  if (isWanted('hosts')) {
    printHeader('A tiny dry run (s)', 'Terminal', 'GitHub', 'Azure');
    hostStarts(scratch, pairs).forEach(printRow);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
