import { DiagnosticError, fail, type SourceLocation } from '../../io/diagnostics';
import { expand, expandItems } from '../expressions/expand';
import { escape } from '../model/escaping';
import { Item } from '../model/item';
import { isValidName, sameName } from '../model/names';
import type { Attribute, TaskElement, TaskOutput } from '../syntax/tree';
import { itemMaker } from './item-include';
import type { OutputItem, OutputValue } from './parameters';
import { illegalName, propertyNameProblem } from './property-step';
import type { ChangingBatch } from './scopes';
import type { Task, TaskOutputs } from './task';
import { outputProblem, parametersOf } from './task-check';

/** An `Output` whose condition holds, with its names expanded. */
interface Wanted {
  readonly parameter: string;
  readonly name: string;
  readonly isItem: boolean;
  readonly location: SourceLocation;
}

/** Each output sees those before it, so they are expanded one at a time. */
function* wantedOutputs(element: TaskElement, batch: ChangingBatch): Generator<Wanted> {
  for (const output of element.outputs) {
    if (!batch.holds(output.condition)) continue;
    const name = nameIn(receivingAttributeOf(output), batch);
    yield {
      name,
      parameter: nameIn(output.taskParameter, batch),
      isItem: !output.propertyName,
      location: output.location,
    };
  }
}

function receivingAttributeOf({ itemName, propertyName, location }: TaskOutput): Attribute {
  return itemName ?? propertyName ?? { value: '', location };
}

function nameIn({ value, location }: Attribute, batch: ChangingBatch): string {
  return expand(value, batch, location) || fail('MSB4022', `'${value}' gives no name for this Output.`, location);
}

export function storeOutputs(element: TaskElement, task: Task, outputs: TaskOutputs, batch: ChangingBatch): void {
  for (const wanted of wantedOutputs(element, batch)) {
    const problem = outputProblem(task, wanted.parameter, wanted.location);
    if (problem) throw new DiagnosticError([problem]);
    const value = outputs[parametersOf(task).get(wanted.parameter)?.name ?? ''];
    if (value === undefined) continue;
    if (wanted.isItem) storeItems(wanted, listOf(value), batch);
    else storeProperty(wanted, joined(listOf(value)), batch);
  }
}

export function listOf(value: NonNullable<OutputValue>): readonly OutputItem[] {
  if (typeof value === 'boolean') return [value ? 'True' : 'False'];
  if (typeof value === 'number') return [String(value)];
  return typeof value === 'string' || value instanceof Item ? [value] : value;
}

function joined(values: readonly OutputItem[]): string {
  const specs = values.map((value) => (typeof value === 'string' ? escape(value) : value.escapedSpec));
  return specs.reduce((text, spec) => (text === '' ? spec : `${text};${spec}`), '');
}

/** What an item had from its definitions becomes its own, and it no longer knows the wildcard that found it. */
function storeItems({ name, parameter, location }: Wanted, values: readonly OutputItem[], batch: ChangingBatch): void {
  const make = itemMaker(name, batch, location);
  const items: Item[] = [];
  for (const value of values) {
    const escapedSpec = typeof value === 'string' ? escape(value) : value.escapedSpec;
    if (value === '') continue;
    if (escapedSpec === '') fail('MSB4028', `'${parameter}' gave an empty value, which cannot be an item.`, location);
    if (!isValidName(name)) fail('MSB4028', illegalName(name, 'an item type'), location);
    const item = make({ escapedSpec, source: undefined });
    if (typeof value !== 'string') item.setAll(value.customMetadata());
    items.push(item);
  }
  batch.state.addItems(name, items);
}

function storeProperty({ name, location }: Wanted, escapedValue: string, batch: ChangingBatch): void {
  const problem = propertyNameProblem(name, location);
  if (problem) throw new DiagnosticError([problem]);
  batch.state.setProperty(name, escapedValue);
}

/** A task that is skipped as up to date still gives each output that is also one of its attributes. */
export function inferOutputs(element: TaskElement, batch: ChangingBatch): void {
  for (const wanted of wantedOutputs(element, batch)) {
    const { name, location } = wanted;
    const given = element.parameters.find((attribute) => sameName(attribute.name, wanted.parameter));
    if (!given) continue;
    if (wanted.isItem) {
      const make = itemMaker(name, batch, location);
      batch.state.addItems(
        name,
        expandItems(given.value, batch, given.location).map((entry) => make(entry)),
      );
    } else {
      // MSBuild unescapes this value and then stores it as an escaped one.
      const value = expand(given.value, batch, given.location);
      if (value !== '') storeProperty(wanted, value, batch);
    }
  }
}
