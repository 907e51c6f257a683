const DIAGNOSTIC = /^(.*?) ?: (?:\w+ )?(error|warning) ([^\s:]*) ?: ?(.*?)(?: \[([^\]]*)\])?$/;
const TOOL_CODE = /^(?:MSB|MTS|NETSDK|NU)\d{4}$/;

/** The real tool spreads these over several lines, each with the code. */
const MANY_LINES = /MSB(?:4018|4061|4062|4175|4236|4242|4276|3073|6003)\b/;

/** Lines that each tool words in its own way: the first pattern that matches gives the line's place in the record. */
const OWN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^ {2}Skipping (?:the )?project "(.*?)".*/, '(skipped project $1)'],
  [/^ {2}Zipping .*/, '(zipping)'],
  [/^ {2}(?:Downloading|Did not download) .*/, '(downloading)'],
  [/^Build failed\. Properties, Items.*/, ''],
];

/** These follow from Identity, FullPath and DefiningProjectFullPath, or from the clock. */
const UNRECORDED_METADATA =
  /^(?:RootDir|Directory|(?:Modified|Created|Accessed)Time|DefiningProject(?:Directory|Name|Extension))$/;

/** The lines of a log or of a query's answer. A tool's diagnostic keeps its place and code, and loses its wording. */
export function normaliseOutput(text: string): string[] {
  const lines = text
    .replaceAll('\r\n', '\n')
    .replace(/^\{\n[^]*?^\}$/m, flattenAnswer)
    .split('\n');
  const usageError = lines.findIndex((line) => /^MSBUILD : error MSB[15]\d{3}/.test(line));
  return (usageError < 0 ? lines : lines.slice(0, usageError + 1))
    .map(normaliseLine)
    .filter((line, index, all) => line !== '' && !(line === all[index - 1] && MANY_LINES.test(line)));
}

function normaliseLine(line: string): string {
  const diagnostic = line.startsWith('  ') ? undefined : DIAGNOSTIC.exec(line);
  if (diagnostic) {
    const [, origin, severity, code = '', text] = diagnostic;
    return `${origin}: ${severity} ${code}${TOOL_CODE.test(code) ? '' : `: ${text}`}`;
  }
  const reworded = OWN_WORDS.find(([pattern]) => pattern.test(line));
  return reworded ? line.replace(...reworded) : line;
}

type ItemJson = Record<string, string>;

interface Answer {
  Properties?: Record<string, string>;
  Items?: Record<string, ItemJson[]>;
  TargetResults?: Record<string, { Result: string; Items: ItemJson[] }>;
}

/** A line for each property and item. The real tool lists custom metadata in no fixed order. */
function flattenAnswer(json: string): string {
  const { Properties = {}, Items = {}, TargetResults = {} } = JSON.parse(json) as Answer;
  const itemLines = (label: string, items: ItemJson[]): string[] => [label, ...items.map(itemLine)];
  return [
    ...Object.entries(Properties).map(([name, value]) => `$(${name}) = ${JSON.stringify(value).slice(1, -1)}`),
    ...Object.entries(Items).flatMap(([type, items]) => itemLines(`@(${type})`, items)),
    ...Object.entries(TargetResults).flatMap(([name, { Result, Items }]) => itemLines(`${name}: ${Result}`, Items)),
  ].join('\n');
}

function itemLine({ Identity, ...metadata }: ItemJson): string {
  const pairs = Object.entries(metadata).filter(([name]) => !UNRECORDED_METADATA.test(name));
  return `  ${Identity} | ${pairs
    .map(([name, value]) => `${name}=${value}`)
    .sort()
    .join(' ')}`;
}
