import { appendFileSync } from 'node:fs';
import { Problems, warning } from '../../io/diagnostics';
import { errorMessage, failOnFileError } from '../../io/file-errors';
import { limits } from '../../io/limits';
import { statIfExists } from '../../io/paths';
import { environmentVariable, type Log, type System } from '../../io/system';
import { readText } from '../../io/text';
import type { InformationNode } from './nodes';

/** Names a file to which any script or task may append nodes, each one line of JSON. */
export const addedNodesVariable = 'MSBUILD_TS_BUILD_NODES';

/** False when the run keeps no build information. */
export function addNode(system: System, type: string, fields: Readonly<Record<string, string>>): boolean {
  const file = environmentVariable(system, addedNodesVariable);
  if (!file) return false;
  try {
    appendFileSync(file, `${JSON.stringify({ type, fields })}\n`);
  } catch (cause) {
    failOnFileError(cause, 'write', file);
  }
  return true;
}

/** Follows the file of added nodes as it grows. */
export class AddedNodes {
  private seenStamp = '';
  private seenText = '';

  constructor(readonly file: string) {}

  /** The nodes written since the last call. A line that is no node gets a warning: it is no reason to stop a release. */
  take(log: Pick<Log, 'report'>): InformationNode[] {
    const stats = statIfExists(this.file);
    const stamp = stats ? `${stats.size} ${stats.mtimeMs}` : '';
    if (!stats || stamp === this.seenStamp) return [];
    this.seenStamp = stamp;
    const problems = new Problems();
    const text = problems.attempt(() => readText(this.file).text) ?? this.seenText;
    // A script that wrote with `>` instead of `>>` started the file afresh.
    const added = text.startsWith(this.seenText) ? text.slice(this.seenText.length) : text;
    this.seenText = text;
    const refuse = (reason: string): [] => {
      log.report(warning('MTS4201', `A node was not added to the build information: ${reason}`));
      return [];
    };
    for (const { message } of problems.diagnostics) refuse(message);
    return added.split(/[\r\n]+/).flatMap((line) => {
      try {
        return line.trim() ? [nodeOf(JSON.parse(line.trim()), 1)] : [];
      } catch (cause) {
        const reason = cause instanceof SyntaxError ? 'its line is not JSON' : errorMessage(cause);
        return refuse(`${reason}. Write each as one line, such as {"type":"deployment","fields":{"server":"web1"}}.`);
      }
    });
  }
}

function nodeOf(value: unknown, depth: number): InformationNode {
  const { type, fields = {}, children = [] } = isObject(value) ? value : {};
  if (typeof type !== 'string' || type === '') throw new Error("it has no 'type'");
  if (!isObject(fields)) throw new Error("its 'fields' is not an object");
  if (!Array.isArray(children)) throw new Error("its 'children' is not a list");
  if (depth > limits.informationDepth) throw new Error(`it is more than ${limits.informationDepth} levels deep`);
  const texts = Object.entries(fields).map(([name, field]): [string, string] => {
    if (typeof field === 'object' && field !== null) throw new Error(`its field '${name}' is not text`);
    return [name, String(field ?? '')];
  });
  return { type, fields: Object.fromEntries(texts), children: children.map((child) => nodeOf(child, depth + 1)) };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
