import { fail } from '../../io/diagnostics';
import { escape, unescape } from '../model/escaping';
import { foldName } from '../model/names';
import { callInstance, callStatic, staticType } from './functions/call';
import { expandRegistryReference } from './functions/registry';
import { displayText, propertyText } from './functions/text-of-values';
import type { Value } from './functions/values';
import type { Argument, Call, Chain, Mistake, Reference, Template } from './property-syntax';
import { checkLength, quoted } from './scanning';
import type { Site } from './scope';
import { thisFileProperty } from './this-file';

// These three exist to hand MSBuild text as it is.
const UNESCAPED_RESULTS: ReadonlySet<string> = new Set(['escape', 'unescape', 'convertfrombase64']);

/** The escaped text of a template. */
export function expandTemplate(template: Template, site: Site): string {
  const value = evaluateTemplate(template, site);
  return typeof value === 'string' ? value : propertyText(value);
}

/** Runs a string's method for an item function, and gives the escaped text of the result. */
export function callOnText(escaped: string, call: Call, site: Site): string {
  return propertyText(runCall(escaped, call, site));
}

/** A template that is one reference keeps that reference's type, so that calls can pass objects to each other. */
function evaluateTemplate(template: Template, site: Site): Value {
  let result: Value = null;
  for (const part of template) {
    const value = typeof part === 'string' ? plainText(part, site) : evaluateReference(part, site);
    if (value === null) continue;
    if (result === null) {
      result = typeof value === 'string' ? withUnixSlashes(value, site) : value;
    } else {
      const joined: string = typeof result === 'string' ? result : withUnixSlashes(displayText(result, site), site);
      const added = withUnixSlashes(displayText(value, site), site);
      checkLength(joined.length + added.length, site.location);
      result = joined + added;
    }
  }
  return result ?? '';
}

function plainText(text: string, { completeText }: Site): string {
  return completeText ? completeText(text) : text;
}

function withUnixSlashes(text: string, { scope }: Site): string {
  return scope.paths.fixSlashesIfPath(text, scope.currentDirectory);
}

function evaluateReference(reference: Reference, site: Site): Value {
  if (reference.kind === 'property') return propertyValue(reference.name, site);
  return reference.kind === 'registry' ? expandRegistryReference(reference.location, site) : runChain(reference, site);
}

export function propertyValue(name: string, site: Site): string {
  return site.scope.property(name) ?? thisFileProperty(foldName(name), site) ?? '';
}

function runChain(chain: Chain, site: Site): Value {
  let value: Value | undefined;
  for (const step of chain.steps) {
    if (step.kind === 'mistake') return refuse(chain, step, site);
    if (value === null) {
      const code = step.kind === 'indexer' ? 'MSB4186' : 'MSB4184';
      return refuse(chain, { code, problem: `the call before ${step.name} gave null` }, site);
    }
    if (value === undefined && chain.kind === 'static') {
      const type = staticType(chain.receiver, step, site);
      value = escapeResult(callStatic(type, step, evaluateArguments(step, site, type.takesPaths), site), step);
    } else {
      value = runCall(value ?? propertyValue(chain.receiver, site), step, site);
    }
  }
  return value ?? null;
}

function runCall(receiver: NonNullable<Value>, call: Call, site: Site): Value {
  const self = typeof receiver === 'string' ? unescape(receiver) : receiver;
  return escapeResult(callInstance(self, call, evaluateArguments(call, site), site), call);
}

function evaluateArguments({ args }: Call, site: Site, arePaths = false): Value[] {
  return args.map((argument: Argument) => {
    if (argument === null) return null;
    const value = typeof argument === 'string' ? plainText(argument, site) : evaluateTemplate(argument, site);
    if (typeof value !== 'string') return value;
    return unescape(arePaths ? site.scope.paths.fixSlashes(value) : value);
  });
}

function escapeResult(result: Value, call: Call): Value {
  return typeof result === 'string' && !UNESCAPED_RESULTS.has(call.key) ? escape(result) : result;
}

function refuse(chain: Chain, { code, problem }: Omit<Mistake, 'kind'>, { location }: Site): never {
  fail(code, `${quoted(`$(${chain.text})`)} cannot be evaluated: ${problem}.`, location);
}
