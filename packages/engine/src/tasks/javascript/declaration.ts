import { fail, type SourceLocation } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import { flag, integer, item, items, asTyped, texts, type Parameter } from '../../msbuild/execution/parameters';
import type { Parameters } from '../../msbuild/execution/task';
import { isValidName } from '../../msbuild/model/names';

/** A task as a user's module exports it, checked. */
export interface Declaration {
  readonly parameters: Parameters;
  readonly run: (values: unknown, context: unknown) => unknown;
}

const TYPES = new Map<unknown, Parameter>(
  Object.entries({ string: asTyped, 'string[]': texts, boolean: flag, integer, item, 'item[]': items }),
);

const PARAMETER_KEYS = ['type', 'required', 'output', 'default'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseDeclaration(exported: unknown, name: string, location?: SourceLocation): Declaration {
  const reject = (problem: string): never => fail('MTS6020', `The JavaScript task ${name} ${problem}.`, location);
  if (!isRecord(exported) || typeof exported.run !== 'function') {
    return reject(`is not exported. Export { parameters, run } as '${name}' or as the default`);
  }
  const { parameters = {}, run } = exported;
  if (!isRecord(parameters)) return reject('has parameters that are not an object of names and types');
  const parsed = Object.entries(parameters).map(([key, declared]): [string, Parameter] => {
    const rejectParameter = (problem: string): never => reject(`has a parameter '${key}' ${problem}`);
    if (!isValidName(key)) rejectParameter('whose name no attribute can have');
    return [key, parseParameter(isRecord(declared) ? declared : { type: declared }, rejectParameter)];
  });
  return { parameters: Object.fromEntries(parsed), run: run.bind(exported) as Declaration['run'] };
}

function parseParameter(declared: Record<string, unknown>, reject: (problem: string) => never): Parameter {
  const unknown = Object.keys(declared).find((key) => !PARAMETER_KEYS.includes(key));
  if (unknown)
    reject(
      `with the unknown key '${unknown}'.${didYouMean(unknown, PARAMETER_KEYS)} It takes ${PARAMETER_KEYS.join(', ')}`,
    );
  const base = TYPES.get(declared.type) ?? reject(`whose type is not one of ${[...TYPES.keys()].join(', ')}`);
  return {
    ...base,
    isRequired: declared.required === true,
    isOutput: declared.output === true,
    unset: declared.default ?? base.unset,
  };
}
