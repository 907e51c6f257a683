import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, failOnFileError } from './file-errors';

export interface FileWrite {
  readonly file: string;
  readonly content: Uint8Array | string;
}

/** A file's next content, kept beside it under another name until it is whole. */
export class PendingFile {
  /** Write the content here, then `commit` or `discard`. */
  readonly temporary: string;
  private readonly target: string;
  private readonly previous: fs.Stats | undefined;

  constructor(readonly file: string) {
    try {
      this.previous = fs.statSync(file, { throwIfNoEntry: false });
      if (this.previous?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
      // Writing through a link must change the file it points to, and keep the link.
      this.target = this.previous ? fs.realpathSync.native(file) : file;
      if (!this.previous) fs.mkdirSync(dirname(file), { recursive: true });
    } catch (cause) {
      failOnFileError(cause, 'write', file);
    }
    const unique = Math.random().toString(36).slice(2, 12);
    this.temporary = join(dirname(this.target), `.${basename(this.target).slice(0, 60)}.${unique}.tmp`);
  }

  /** Puts the content in place with the old file's mode: a read-only file is replaced, and stays read-only. */
  commit(): void {
    try {
      if (this.previous) fs.chmodSync(this.temporary, this.previous.mode);
      this.replace();
    } catch (cause) {
      this.discard();
      failOnFileError(cause, 'write', this.file);
    }
  }

  discard(): void {
    fs.rmSync(this.temporary, { force: true });
  }

  private replace(): void {
    try {
      fs.renameSync(this.temporary, this.target);
    } catch (cause) {
      // Windows will not rename over a read-only file.
      if (errorCode(cause) !== 'EPERM' || !this.previous) throw cause;
      fs.chmodSync(this.target, this.previous.mode | 0o200);
      try {
        fs.renameSync(this.temporary, this.target);
      } finally {
        fs.chmodSync(this.target, this.previous.mode);
      }
    }
  }
}

/** Creates missing folders. Whatever happens, the file is whole: old or new. */
export function writeFileAtomically(file: string, content: Uint8Array | string): void {
  writeFilesAtomically([{ file, content }]);
}

/** Replaces no file until the new content of every one is on the disk. */
export function writeFilesAtomically(writes: readonly FileWrite[]): void {
  const pending: PendingFile[] = [];
  try {
    for (const { file, content } of writes) {
      const next = new PendingFile(file);
      pending.push(next);
      try {
        fs.writeFileSync(next.temporary, content, { flag: 'wx' });
      } catch (cause) {
        failOnFileError(cause, 'write', file);
      }
    }
    for (const file of pending) file.commit();
  } catch (cause) {
    for (const file of pending) file.discard();
    throw cause;
  }
}

/** For content that arrives in pieces. `permissions` are those of a new file. */
export async function writeChunksAtomically(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  permissions?: number,
): Promise<void> {
  const pending = new PendingFile(file);
  try {
    const output = fs.openSync(pending.temporary, 'wx', permissions);
    try {
      for await (const chunk of chunks) fs.writeFileSync(output, chunk);
    } finally {
      fs.closeSync(output);
    }
  } catch (cause) {
    pending.discard();
    failOnFileError(cause, 'write', file);
  }
  pending.commit();
}
