import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { fail } from '../../io/diagnostics';
import type { Verbosity } from '../execution/verbosity';
import { BridgeChannel, type EventRecord, type ReplyRecord, type ServedRecord } from './bridge-records';
import type { MSBuildTool } from './find-msbuild';
import { withScratchFolder } from './folders';
import type { Toolchain } from './toolchain';

export interface TaskCall {
  /** The path that the project pretends to have. */
  readonly file: string;
  readonly text: string;
  /** The item types to send back. */
  readonly itemTypes: readonly string[];
  readonly onText: (line: string) => void;
  readonly onEvent: (record: EventRecord) => void;
}

/**
 * One MSBuild process that runs all the .NET tasks of a build. So an inline task is compiled once, static fields
 * live on between calls as they do in MSBuild, and parameters travel through a pipe and not through a file.
 */
export class TaskServer {
  private readonly input = new PassThrough();
  private readonly exited: Promise<number>;
  private current: (TaskCall & { reply(record: ReplyRecord): void }) | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(toolchain: Toolchain, tool: MSBuildTool, verbosity: Verbosity) {
    this.exited = withScratchFolder(async (scratch) => {
      const channel = new BridgeChannel(await toolchain.bridge(tool, scratch));
      const project = join(scratch, 'none.proj');
      writeFileSync(project, '<Project/>');
      const args = [project, '-noAutoResponse', ...channel.switches('TaskServer', verbosity)];
      return toolchain.run(tool, args, { input: this.input, onLine: (line) => this.receive(channel, line) });
    });
    // Whoever is waiting for a reply hears of a failure.
    this.exited.catch(() => undefined);
  }

  call(call: TaskCall): Promise<ServedRecord> {
    const result = this.queue.then(() => this.send(call));
    this.queue = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    this.input.end();
    await this.exited.catch(() => undefined);
  }

  private async send(call: TaskCall): Promise<ServedRecord> {
    const replied = new Promise<ReplyRecord>((reply) => (this.current = { ...call, reply }));
    const parts = [call.file, call.text, ...call.itemTypes].map((part) => Buffer.from(part).toString('base64'));
    this.input.write(`${parts.join(' ')}\n`);
    const outcome = await Promise.race([replied, this.exited]);
    this.current = undefined;
    if (typeof outcome === 'number')
      fail('MTS5340', `The MSBuild that runs .NET tasks ended with exit code ${outcome}.`);
    if (outcome.kind === 'refused') fail('MTS5341', `MSBuild refused the task. ${outcome.text}`);
    return outcome;
  }

  private receive(channel: BridgeChannel, line: string): void {
    const { text, record } = channel.read(line);
    if (text.trim() !== '') this.current?.onText(text);
    if (record && 'project' in record) this.current?.onEvent(record);
    else if (record) this.current?.reply(record);
  }
}
