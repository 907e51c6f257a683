import type { TargetResult } from '../execution/requests';
import { unescape } from '../model/escaping';
import type { Item, ItemOrigin } from '../model/item';
import { WELL_KNOWN_METADATA } from '../model/well-known-metadata';
import type { BuildResult } from '../request/build-request';
import type { Switches } from './switches';

const RESULT_NAMES = { success: 'Success', failure: 'Failure', skipped: 'Skipped' } as const;

/** What `-getProperty`, `-getItem` and `-getTargetResult` print; undefined when the build did not come far enough. */
export function queryAnswer(switches: Switches, result: BuildResult, lineEnd: string): string | undefined {
  const [properties, items, targets] = [
    switches.all('getproperty'),
    switches.all('getitem'),
    switches.all('gettargetresult'),
  ];
  // MSBuild has left the project's folder when it prints these, and a target's result no longer knows that folder.
  const folder = switches.fullPath('.');
  const process = { currentDirectory: folder };
  const shown = (item: Item): unknown => itemJson(item, { process });
  const returned = (item: Item): unknown => itemJson(item, { process, projectDirectory: folder });
  const answer = {
    Properties: section(properties, (name) => result.properties.get(name)),
    Items: section(items, (type) => result.items.get(type)?.map(shown)),
    TargetResults: section(targets, (name) => targetJson(result.targets.get(name), returned)),
  };
  const values = Object.values(answer).flatMap((part) => Object.values(part ?? {}));
  if (values.every((value) => value === undefined)) return undefined;
  const isOneProperty = properties.length === 1 && values.length === 1;
  return `${isOneProperty ? String(values[0]) : dotnetJson(answer).replaceAll('\n', lineEnd)}${lineEnd}`;
}

function section(names: readonly string[], valueOf: (name: string) => unknown): Record<string, unknown> | undefined {
  return names.length > 0 ? Object.fromEntries(names.map((name) => [name, valueOf(name)])) : undefined;
}

function targetJson(result: TargetResult | undefined, describe: (item: Item) => unknown): unknown {
  return result && { Result: RESULT_NAMES[result.outcome], Items: result.items.map(describe) };
}

function itemJson(source: Item, place: Partial<ItemOrigin>): Record<string, string> {
  const item = source.copy({ origin: { ...source.origin, ...place } });
  const custom = Array.from(item.customMetadata(), ([name, value]) => [name, unescape(value)]);
  const wellKnown = WELL_KNOWN_METADATA.names().map((name) => [name, item.get(name)]);
  return Object.fromEntries([['Identity', item.spec], ...custom, ...wellKnown]) as Record<string, string>;
}

/** .NET also escapes what is not ASCII, and what is unsafe in HTML. */
function dotnetJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(/\\u[\da-f]{4}|\\.|[<>&'+`\u007f-\uffff]/g, (match) => {
    if (match.startsWith('\\u')) return `\\u${match.slice(2).toUpperCase()}`;
    if (match.length > 1 && match !== '\\"') return match;
    return `\\u${match
      .charCodeAt(match.length - 1)
      .toString(16)
      .toUpperCase()
      .padStart(4, '0')}`;
  });
}
