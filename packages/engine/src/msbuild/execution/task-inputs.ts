import { DiagnosticError, error, fail } from '../../io/diagnostics';
import { parseBoolean } from '../expressions/booleans';
import { expand, expandEscaped } from '../expressions/expand';
import { findItemVectors } from '../expressions/item-vector';
import { quoted } from '../expressions/scanning';
import type { Item } from '../model/item';
import { PathRules } from '../model/path-rules';
import type { NamedAttribute, TaskElement } from '../syntax/tree';
import type { ParameterKind, UntypedValue } from './parameters';
import { Batch } from './scopes';
import type { Task } from './task';
import { missingParameter, parametersOf, unknownParameter } from './task-check';

/** Gives undefined for an attribute that expands to nothing, which leaves the parameter unset. */
type Reader = (attribute: NamedAttribute, batch: Batch) => unknown;

const READERS: Readonly<Record<ParameterKind, Reader>> = {
  text: ({ value, location }, batch) => expand(value, batch, location) || undefined,
  asTyped: readAsTyped,
  flag: converted(parseBoolean, 'true or false'),
  integer: converted(parseInteger, 'a whole number'),
  item: readOneItem,
  items: (attribute, batch) => unlessEmpty(batch.copiesOf(attribute)),
  texts: (attribute, batch) => unlessEmpty(batch.copiesOf(attribute).map(({ spec }) => spec)),
  untyped: readUntyped,
};

const MAY_BE_EMPTY: readonly ParameterKind[] = ['items', 'texts', 'untyped'];

/** The value of each of the task's parameters, by its declared name. */
export function readInputs(element: TaskElement, task: Task, batch: Batch): Record<string, unknown> {
  const parameters = parametersOf(task);
  const values: Record<string, unknown> = {};
  for (const attribute of element.parameters) {
    const parameter = parameters.get(attribute.name);
    if (!parameter) {
      const summary = error(
        'MSB4063',
        `The ${element.name} task was not run: its parameters are wrong.`,
        element.location,
      );
      throw new DiagnosticError([unknownParameter(task, attribute), summary]);
    }
    const value = READERS[parameter.kind](attribute, batch);
    if (value !== undefined || MAY_BE_EMPTY.includes(parameter.kind)) values[parameter.name] = value ?? parameter.unset;
  }
  for (const [name, { isRequired, unset }] of parameters) {
    if (Object.hasOwn(values, name)) continue;
    if (isRequired) throw new DiagnosticError([missingParameter(element, name)]);
    values[name] = unset;
  }
  return values;
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

function converted(parse: (text: string) => unknown, expected: string): Reader {
  return ({ name, value, location }, batch) => {
    const text = expand(value, batch, location);
    if (text === '') return undefined;
    return parse(text) ?? fail('MSB4030', `'${name}' must be ${expected}, not ${quoted(text)}.`, location);
  };
}

function parseInteger(text: string): number | undefined {
  const number = Number(text);
  return /^\s*[+-]?\d+\s*$/.test(text) && number === (number | 0) ? number : undefined;
}

class KeptBackslashes extends PathRules {
  override fixSlashesIfPath(text: string): string {
    return text;
  }
}

function readAsTyped({ value, location }: NamedAttribute, { surroundings, state, columns, values }: Batch): unknown {
  const paths = new KeptBackslashes(surroundings.system.platform);
  return expand(value, new Batch({ ...surroundings, paths }, state, columns, values), location) || undefined;
}

function readOneItem(attribute: NamedAttribute, batch: Batch): Item | undefined {
  const items = batch.copiesOf(attribute);
  if (items.length <= 1) return items[0];
  const given = quoted(items.map(({ spec }) => spec).join(';'));
  const advice = 'To run the task once for each item, use %(Type.Identity).';
  return fail('MSB4094', `'${attribute.name}' takes one item, not the list ${given}. ${advice}`, attribute.location);
}

function readUntyped(attribute: NamedAttribute, batch: Batch): UntypedValue {
  const { value, location } = attribute;
  const isList = batch
    .fragments(attribute)
    .every((text) => (findItemVectors(text, location)[0]?.text ?? text) === text);
  return { escapedText: expandEscaped(value, batch, location), items: isList ? batch.copiesOf(attribute) : undefined };
}
