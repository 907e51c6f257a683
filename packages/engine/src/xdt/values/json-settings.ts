import { Problems } from '../../io/diagnostics';
import { replaceValue } from '../json/json-edit';
import { scalar, stringOf, writeJson, type JsonNode } from '../json/json-tree';
import { parseJson } from '../json/parse-json';
import type { ValueFor } from './variables';

/** Sets the values that exist, by their paths: `Logging.LogLevel.Default`, `Hosts.0`, or the same with colons. */
export function setJsonSettings(text: string, file: string, valueFor: ValueFor): string {
  const document = parseJson(text, file);
  const visit = (node: JsonNode, path: readonly string[]): void => {
    const value =
      path.length === 0
        ? undefined
        : (valueFor(path.join('.')) ?? (path.length > 1 ? valueFor(path.join(':')) : undefined));
    if (value !== undefined && value !== stringOf(node)) replaceValue(document, node, typedLike(node, value));
    if (value !== undefined || node.kind === 'scalar') return;
    for (const [index, member] of node.members.entries()) {
      visit(member.value, [...path, node.kind === 'object' ? member.name : String(index)]);
    }
  };
  visit(document.root, []);
  return writeJson(document);
}

/** Text stays text. In place of anything else, a value that is JSON of the same sort is written as JSON. */
function typedLike(existing: JsonNode, value: string): JsonNode {
  if (stringOf(existing) !== undefined) return scalar(value);
  const json = /^(true|false)$/i.test(value) ? value.toLowerCase() : value;
  const parsed = new Problems().attempt(() => parseJson(json, ''))?.root;
  if (!parsed || stringOf(parsed) !== undefined) return scalar(value);
  const isWhole = parsed.kind !== 'scalar' || parsed.raw === json.trim();
  return isWhole && (parsed.kind === 'scalar') === (existing.kind === 'scalar') ? parsed : scalar(value);
}
