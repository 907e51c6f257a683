import { fail, type SourceLocation } from '../../io/diagnostics';
import { literal } from '../../io/script/powershell-program';
import { LineMap, readText } from '../../io/text';
import type { TaskRegistration } from '../../msbuild/evaluation/project';
import * as kinds from '../../msbuild/execution/parameters';
import type { OutputValue, Parameter } from '../../msbuild/execution/parameters';
import { shortName } from '../../msbuild/execution/task-registry';
import type { Task } from '../../msbuild/execution/task';
import { Item } from '../../msbuild/model/item';
import type { UsingTaskBody, UsingTaskParameter } from '../../msbuild/syntax/tree';
import { assignment, itemText, listText, runTaskPowerShell } from './session';

interface InlineParameter extends Parameter {
  /** The .NET type of the value or of each of its entries; undefined for items. */
  readonly type: string | undefined;
}

const valueTypes = /^System\.(String|Boolean|Char|S?Byte|U?Int(16|32|64)|Single|Double|Decimal|DateTime)$/;

/** The task that a `UsingTask` with `TaskFactory="PowershellTaskFactory"` declares. Its parameters are variables. */
export function inlinePowerShellTask({ taskName, body = '', element }: TaskRegistration): Task {
  const parameters = element.parameters.map((declared) => [declared.name, parameterOf(declared)] as const);
  const outputs = parameters.filter(([, { isOutput }]) => isOutput);
  return {
    name: shortName(taskName),
    parameters: Object.fromEntries(parameters),
    async run(values, context) {
      const program = {
        file: element.location.file,
        code: body,
        before: parameters.map(([name, { type }]) => assignment(name, valueText(values[name], type))).join('\n'),
        afterwards: outputs
          .map(
            ([name]) =>
              `Send-BuildOutput ${literal(name)} $ExecutionContext.SessionState.PSVariable.GetValue(${literal(name)})`,
          )
          .join('\n'),
      };
      const locate = (place: SourceLocation): SourceLocation =>
        element.body ? inBody(place, element.body) : element.location;
      const results = await runTaskPowerShell(program, { locate }, context);
      return Object.fromEntries(outputs.map(([name, { kind }]) => [name, outputOf(results.get(name) ?? [], kind)]));
    },
  };
}

function parameterOf({ name, parameterType, output, required, location }: UsingTaskParameter): InlineParameter {
  const declared = parameterType?.value.split(',')[0]?.trim() || 'System.String';
  const type = declared.replace(/\[\]$/, '');
  const isItem = type === 'Microsoft.Build.Framework.ITaskItem';
  if (!isItem && !valueTypes.test(type)) {
    const known = 'System.String, System.Boolean, a number, System.DateTime, Microsoft.Build.Framework.ITaskItem';
    fail('MSB4022', `The parameter ${name} cannot be a '${declared}'. Use ${known}, or an array of one.`, location);
  }
  const singles: Readonly<Record<string, Parameter>> = {
    'System.Boolean': kinds.withDefault(kinds.flag, undefined),
    'System.Int32': kinds.integer,
  };
  const single = isItem ? kinds.item : (singles[type] ?? kinds.text);
  const list = isItem ? kinds.items : kinds.texts;
  const isOn = (attribute: typeof output): boolean => /^\s*(true|on|yes)\s*$/i.test(attribute?.value ?? '');
  return {
    ...(type === declared ? single : list),
    isOutput: isOn(output),
    isRequired: isOn(required),
    type: isItem ? undefined : type,
  };
}

function valueText(value: unknown, type: string | undefined): string {
  if (value === undefined) return '$null';
  if (value instanceof Item) return itemText(value);
  if (Array.isArray(value))
    return `[${type ?? 'BuildTaskItem'}[]]${listText(value.map((entry) => valueText(entry, type)))}`;
  return type === 'System.Boolean'
    ? `$${/^(true|on|yes)$/i.test(String(value))}`
    : `[${type}]${literal(String(value))}`;
}

function outputOf(items: readonly Item[], kind: Parameter['kind']): OutputValue {
  if (kind === 'item' || kind === 'items') return items;
  return items.map(({ spec }) => spec);
}

/** PowerShell counts from the start of the code, which lies somewhere after the start of the `Task` element. */
function inBody({ file, line = 1, column }: SourceLocation, { content, location }: UsingTaskBody): SourceLocation {
  const { text } = readText(file);
  const lines = new LineMap(text, file);
  const elementStart = text.split('\n', (location.line ?? 1) - 1).join('\n').length + (location.column ?? 0);
  const opening = /[^>]*>(?:(?:\s|<!--[^]*?-->)*<!\[CDATA\[)?/y;
  opening.lastIndex = elementStart;
  if (!content || !opening.test(text)) return location;
  const start = lines.locate(opening.lastIndex);
  return { file, line: start.line + line - 1, column: line === 1 && column ? start.column + column - 1 : column };
}
