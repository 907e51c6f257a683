import type { Diagnostic } from './diagnostics';
import type { ProgressDisplay } from './progress';

export type Environment = Readonly<Record<string, string | undefined>>;

/** How a CI agent is set up to reach other machines. */
export interface NetworkSettings {
  /** `url` holds the user and password, if any. `bypass` is matched against an origin. */
  readonly proxy?: { readonly url: string; readonly bypass: readonly RegExp[] };
  readonly authorityFile?: string;
  readonly clientCertificate?: { readonly file: string; readonly keyFile: string; readonly passphrase?: string };
  /** The agent's own server, when the agent is told not to check its certificate. */
  readonly uncheckedOrigin?: string;
}

/** All that the engine may know of the process it runs in. */
export interface System {
  /** Without the CI host's inputs and credentials, so it is safe to hand to a child process. */
  readonly env: Environment;
  /** Where relative paths start: the sources folder. */
  readonly cwd: string;
  readonly platform: NodeJS.Platform;
  /** Off Windows: the build was written for Windows, so paths ignore letter case and commands are cmd.exe's. */
  readonly emulatesWindows?: boolean;
  /** The tasks and programs that the user told a build not to run. */
  readonly skippedTasks?: readonly string[];
  /** A dry run answers for a fresh CI runner, which lacks Mono, and loads no task of the repository. */
  readonly checksForRunner?: boolean;
  readonly network?: NetworkSettings;
  /** Only where a person watches the run in a terminal. */
  readonly progress?: ProgressDisplay;
  /** Aborted when the run is cancelled. */
  readonly signal?: AbortSignal;
  now(): Date;
}

/** Where progress goes. Hosts mask secrets and disarm CI commands, so any text may be passed. */
export interface Log {
  info(text: string): void;
  /** Shown only when the user asks for detail. */
  debug(text: string): void;
  report(diagnostic: Diagnostic): void;
  /** Keeps a value out of everything that is written from now on. */
  mask(secret: string): void;
  group<T>(title: string, work: () => Promise<T>): Promise<T>;
}

/** Reads a variable as the platform does: without regard to case on Windows. */
export function environmentVariable(system: Pick<System, 'env' | 'platform'>, name: string): string | undefined {
  const exact = system.env[name];
  if (exact !== undefined || system.platform !== 'win32') return exact;
  const upper = name.toUpperCase();
  return Object.entries(system.env).find(([key]) => key.toUpperCase() === upper)?.[1];
}

export function newLine({ platform }: Pick<System, 'platform'>): string {
  return platform === 'win32' ? '\r\n' : '\n';
}
