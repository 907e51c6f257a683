import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFileAtomically } from '../../io/atomic-write';
import { entriesOf, isFile } from '../../io/paths';
import { readBinaryFile } from '../formats/binary';
import { StoreLayout } from './layout';

export interface TransactionLabel {
  readonly product: string;
  readonly version: string;
  readonly comment: string;
}

/** A file to copy, and its place in the store. */
export interface Addition {
  readonly file: string;
  readonly stored: string;
}

/**
 * The store's records in `000Admin`. A transaction is announced as `<id>.pending` before its files are copied, and
 * becomes symstore's records afterwards; so whoever comes after a killed publisher can finish its work.
 */
export class Transactions {
  constructor(private readonly layout: StoreLayout) {}

  /** Finishes those that were begun and never finished. */
  recover(): void {
    removeDrafts(this.layout.admin());
    const pending = this.adminFiles().flatMap((name) => /^(\d{10})\.pending$/.exec(name)?.[1] ?? []);
    for (const id of pending.sort()) this.finish(id);
  }

  begin(additions: readonly Addition[], { product, version, comment }: TransactionLabel, now: Date): string {
    const id = String(this.lastId() + 1).padStart(10, '0');
    const [, year, month, day, time] = /^(\d+)-(\d+)-(\d+)T([\d:]+)/.exec(now.toISOString()) ?? [];
    const record = `${id},add,file,${month}/${day}/${year},${time},${[product, version, comment].map(quoted).join(',')},`;
    const entries = additions.map(({ file, stored }) => `${quoted(StoreLayout.entryOf(stored))},${quoted(file)}`);
    writeFileAtomically(this.layout.admin('lastid.txt'), id);
    writeFileAtomically(this.layout.admin(`${id}.pending`), asLines([record, ...entries]));
    return id;
  }

  /** Records the transaction with those of its files that arrived. Safe to repeat after a kill at any point. */
  finish(id: string): void {
    const pending = this.layout.admin(`${id}.pending`);
    const [record = '', ...entries] = readBinaryFile(pending).toString().split('\r\n');
    const arrived = entries.filter((entry) => {
      const [, name, key] = /^"([^"\\/]+\.\w+)\\(\w+)",/.exec(entry) ?? [];
      if (name === undefined || key === undefined) return false;
      const stored = this.layout.file(name, key);
      removeDrafts(dirname(stored));
      return isFile(stored);
    });
    if (arrived.length > 0) {
      writeFileAtomically(this.layout.admin(id), asLines(arrived));
      for (const log of ['server.txt', 'history.txt']) this.append(log, id, record);
    }
    rmSync(pending);
  }

  private append(log: string, id: string, record: string): void {
    const before = this.read(log);
    if (new RegExp(`^${id},`, 'm').test(before.toString('latin1'))) return;
    const lineEnd = before.length === 0 || before.at(-1) === 0x0a ? '' : '\r\n';
    writeFileAtomically(this.layout.admin(log), Buffer.concat([before, Buffer.from(lineEnd + asLines([record]))]));
  }

  /** lastid.txt alone would do, but if it is lost or damaged an old transaction must not be overwritten. */
  private lastId(): number {
    const logged = ['lastid.txt', 'history.txt', 'server.txt'].flatMap((name) =>
      this.read(name).toString('latin1').split('\n'),
    );
    const ids = [...logged, ...this.adminFiles()].map((text) => Number(/^\d{1,10}(?!\d)/.exec(text)?.[0] ?? 0));
    return ids.reduce((highest, id) => Math.max(highest, id), 0);
  }

  private read(name: string): Buffer {
    const file = this.layout.admin(name);
    return isFile(file) ? readBinaryFile(file) : Buffer.alloc(0);
  }

  private adminFiles(): string[] {
    return entriesOf(this.layout.admin()).map(({ name }) => name);
  }
}

/** What a `PendingFile` leaves behind when its process is killed. */
function removeDrafts(folder: string): void {
  for (const { name } of entriesOf(folder))
    if (/^\..+\.\w+\.tmp$/.test(name)) rmSync(join(folder, name), { force: true });
}

/** The format has no way to escape a quote or a line end. */
function quoted(text: string): string {
  return `"${text.replaceAll('"', "'").replace(/[\r\n]+/g, ' ')}"`;
}

function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\r\n`).join('');
}
