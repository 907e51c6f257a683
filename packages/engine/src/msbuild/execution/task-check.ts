import { error, type Diagnostic, type SourceLocation } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import { NameMap, sameName, type ReadonlyNameMap } from '../model/names';
import type { NamedAttribute, TaskElement } from '../syntax/tree';
import type { Parameter } from './parameters';
import type { Task } from './task';

interface NamedParameter extends Parameter {
  readonly name: string;
}

const tables = new WeakMap<Task, ReadonlyNameMap<NamedParameter>>();

export function parametersOf(task: Task): ReadonlyNameMap<NamedParameter> {
  let table = tables.get(task);
  if (!table) {
    table = new NameMap(Object.entries(task.parameters).map(([name, parameter]) => [name, { ...parameter, name }]));
    tables.set(task, table);
  }
  return table;
}

/** What is wrong with a call, as far as can be told without expanding anything. */
export function checkTaskCall(element: TaskElement, task: Task): Diagnostic[] {
  const parameters = parametersOf(task);
  const isGiven = ({ name }: NamedParameter): boolean => element.parameters.some((given) => sameName(given.name, name));
  const plainOutputs = element.outputs.filter(({ taskParameter }) => !taskParameter.value.includes('('));
  return [
    ...element.parameters.filter(({ name }) => !parameters.has(name)).map((given) => unknownParameter(task, given)),
    ...parameters
      .values()
      .filter((parameter) => parameter.isRequired && !isGiven(parameter))
      .map(({ name }) => missingParameter(element, name)),
    ...plainOutputs.flatMap(({ taskParameter, location }) => outputProblem(task, taskParameter.value, location) ?? []),
  ];
}

export function unknownTask({ name, location }: TaskElement, knownNames: Iterable<string>): Diagnostic {
  const advice = didYouMean(name, knownNames) || ' Declare it with UsingTask, or import the file that does.';
  return error('MSB4036', `There is no task '${name}'.${advice}`, location);
}

export function unknownParameter(task: Task, { name, location }: NamedAttribute): Diagnostic {
  const names = Object.keys(task.parameters);
  const advice = didYouMean(name, names) || ` It has ${names.join(', ') || 'none'}.`;
  return error('MSB4064', `The ${task.name} task has no parameter '${name}'.${advice}`, location);
}

export function missingParameter(element: TaskElement, name: string): Diagnostic {
  return error('MSB4044', `The ${element.name} task needs a value for '${name}'.`, element.location);
}

export function outputProblem(task: Task, name: string, location: SourceLocation): Diagnostic | undefined {
  const parameters = parametersOf(task);
  const parameter = parameters.get(name);
  if (parameter?.isOutput) return undefined;
  const outputs = parameters.values().flatMap((other) => (other.isOutput ? other.name : []));
  const message = `The ${task.name} task has no output '${name}'. It has ${outputs.join(', ') || 'none'}.`;
  return error(parameter ? 'MSB4065' : 'MSB4131', message, location);
}
