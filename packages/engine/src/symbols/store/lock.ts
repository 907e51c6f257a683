import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../../io/diagnostics';
import { errorCode, failOnFileError } from '../../io/file-errors';
import { statIfExists } from '../../io/paths';
import { failIfCancelled } from '../../io/process';
import type { Log, System } from '../../io/system';

interface Holder {
  readonly text: string;
  readonly touched: number;
}

const [second, minute] = [1000, 60_000];
const timing = {
  poll: 200,
  heartbeat: 5 * second,
  /** For a lock of ours that nobody touches any more. */
  silence: 2 * minute,
  /** For anyone's lock, as Azure's PublishSymbols has it. */
  stale: 24 * 60 * minute,
  wait: 120 * minute,
};
const ourLock = /^msbuild-ts lock 1, process (\d+) on (.*), since /;

/** Runs `work` while holding the lock that Azure's PublishSymbols task takes around symstore.exe. */
export async function withStoreLock<T>(store: string, system: System, log: Log, work: () => Promise<T>): Promise<T> {
  const file = join(store, '_lockfile.sem');
  const text = `msbuild-ts lock 1, process ${process.pid} on ${machine()}, since ${system.now().toISOString()}`;
  try {
    fs.mkdirSync(store, { recursive: true });
    await acquire(file, text, system, log);
  } catch (cause) {
    failOnFileError(cause, 'lock the symbol store at', file);
  }
  const heartbeat = setInterval(() => fs.utimes(file, system.now(), system.now(), () => undefined), timing.heartbeat);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    if (holderOf(file)?.text === text) fs.rmSync(file, { force: true, maxRetries: 5 });
  }
}

async function acquire(file: string, text: string, system: System, log: Log): Promise<void> {
  const start = system.now().getTime();
  let watched: (Holder & { readonly since: number }) | undefined;
  while (!create(file, text)) {
    failIfCancelled(system);
    const [holder, now] = [holderOf(file), system.now().getTime()];
    if (now - start > timing.wait) {
      const message = `The symbol store has been locked for ${timing.wait / minute} minutes. If nothing is publishing to it, delete this file.`;
      fail('MTS4020', message, { file });
    }
    if (holder) {
      if (!watched) log.info(`Waiting for another publisher, who holds ${file}.`);
      // Timing the silence ourselves keeps the clocks of other machines out of it.
      if (!watched || !isSame(watched, holder)) watched = { ...holder, since: now };
      if (isAbandoned(holder, now - watched.since, now) && removeAbandoned(file, holder, now)) {
        log.info('That lock was abandoned, and is removed.');
        continue;
      }
    }
    await sleep(timing.poll);
  }
}

/** Through a link where the disk has them, so that a kill cannot leave a lock that does not say whose it is. */
function create(file: string, text: string): boolean {
  if (statIfExists(file)) return false;
  const draft = `${file}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(draft, text);
    fs.linkSync(draft, file);
    return true;
  } catch (cause) {
    return errorCode(cause) !== 'EEXIST' && createExclusively(file, text);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function createExclusively(file: string, text: string): boolean {
  try {
    fs.writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (cause) {
    if (errorCode(cause) === 'EEXIST' || errorCode(cause) === 'EBUSY') return false;
    throw cause;
  }
}

function holderOf(file: string): Holder | undefined {
  const touched = statIfExists(file)?.mtimeMs;
  if (touched === undefined) return undefined;
  try {
    return { touched, text: fs.readFileSync(file, 'utf8') };
  } catch {
    // PublishSymbols keeps its lock open, and lets nobody read it.
    return { touched, text: '' };
  }
}

function isSame(a: Holder, b: Holder | undefined): boolean {
  return a.text === b?.text && a.touched === b.touched;
}

function isAbandoned({ text, touched }: Holder, silentFor: number, now: number): boolean {
  const [, pid, host] = ourLock.exec(text) ?? [];
  if (pid === undefined) return now - touched > timing.stale;
  return silentFor > timing.silence || now - touched > timing.stale || (host === machine() && !isRunning(Number(pid)));
}

/** One waiter at a time: a second one, acting on what it saw earlier, would remove the first one's new lock. */
function removeAbandoned(file: string, holder: Holder, now: number): boolean {
  const turn = `${file}.remover`;
  if (now - (statIfExists(turn)?.mtimeMs ?? now) > timing.silence) fs.rmSync(turn, { force: true });
  if (!createExclusively(turn, '')) return false;
  try {
    if (!isSame(holder, holderOf(file))) return false;
    fs.unlinkSync(file);
    return true;
  } finally {
    fs.rmSync(turn, { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return errorCode(cause) !== 'ESRCH';
  }
}

/** Containers may share a host name, and still not see each other's processes. */
function machine(): string {
  const namespace = statIfExists('/proc/self/ns/pid')?.ino;
  return namespace === undefined ? hostname() : `${hostname()}/${namespace}`;
}
