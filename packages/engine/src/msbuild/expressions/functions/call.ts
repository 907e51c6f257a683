import { attempt, BclError, UnsupportedError } from '../../../bcl/error';
import { fail } from '../../../io/diagnostics';
import { didYouMean } from '../../../io/suggest';
import { environmentVariable } from '../../../io/system';
import { foldName } from '../../model/names';
import type { Call } from '../property-syntax';
import { checkLength, quoted } from '../scanning';
import type { Site } from '../scope';
import { bindByConversion, bindDirectly, bindExactly, BindingError, invoke, looseDouble } from './binding';
import { convert } from './conversion';
import type { Overload } from './members';
import { displayText } from './text-of-values';
import { findStaticType, instanceType, isForbiddenType, STATIC_TYPE_NAMES, type DotNetType } from './types';
import { box, rawOf, typeOf, type Value } from './values';

const USE_DOTNET = 'Run the project with --engine dotnet.';

/** The type in `[Type]::Member`, if MSBuild allows that member of it. */
export function staticType(name: string, call: Call, site: Site): DotNetType {
  const type = findStaticType(name);
  if (type && (!type.isRestricted || type.member(call.key))) return type;
  const target = `[${name}]::${call.name}`;
  if (environmentVariable(site.scope.system, 'MSBUILDENABLEALLPROPERTYFUNCTIONS') === '1') {
    fail(
      'MTS5001',
      `${target} is not among the functions that MSBuild allows by default. ${USE_DOTNET}`,
      site.location,
    );
  }
  if (type || isForbiddenType(name)) {
    const hint = didYouMean(call.name, type?.memberNames() ?? []);
    fail('MSB4185', `MSBuild does not allow ${target} as a property function.${hint}`, site.location);
  }
  const hint = didYouMean(name, STATIC_TYPE_NAMES) || ' Give its full name, such as System.IO.Path.';
  fail('MSB4212', `The type in ${target} is not one whose functions MSBuild allows.${hint}`, site.location);
}

export function callStatic(type: DotNetType, call: Call, args: readonly Value[], site: Site): Value {
  return reportingFailure(null, call, args, site, () => dispatch(type, undefined, call, args, site));
}

export function callInstance(receiver: NonNullable<Value>, call: Call, args: readonly Value[], site: Site): Value {
  if (call.key === 'gettype') fail('MSB4185', 'MSBuild does not allow GetType as a property function.', site.location);
  return reportingFailure(receiver, call, args, site, () => {
    const isComparison = args.length === 1 && (call.key === 'equals' || call.key === 'compareto');
    if (!isComparison) return dispatch(instanceType(typeOf(receiver)), rawOf(receiver), call, args, site);
    const [self, operand] = comparable(receiver, args[0] ?? null, site);
    return dispatch(instanceType(typeOf(self)), rawOf(self), call, [operand], site);
  });
}

// MSBuild compares two things that look like numbers as numbers, and else gives the argument the receiver's type.
function comparable(receiver: NonNullable<Value>, argument: Value, site: Site): [NonNullable<Value>, Value] {
  if (argument === null) return [receiver, null];
  const isNumber = typeof argument === 'string' ? looseDouble(argument) !== undefined : typeOf(argument) === 'Double';
  const number = isNumber ? looseDouble(displayText(receiver, site)) : undefined;
  const self = number === undefined ? receiver : box('Double', number);
  const converted = convert(argument, typeOf(self), site);
  if (converted === undefined) throw new BindingError(`The argument cannot be converted to ${typeOf(self)}.`);
  return [self, converted];
}

function dispatch(type: DotNetType, self: unknown, call: Call, args: readonly Value[], site: Site): Value {
  const isGetter = call.kind === 'method' && call.key.startsWith('get_') && args.length === 0;
  const overloads = type.member(isGetter ? foldName(call.key.slice('get_'.length)) : call.key) ?? [];
  const shortcut = bindDirectly(overloads, args, site);
  if (shortcut) return invoke(shortcut, self, site);
  const wantsProperty = isGetter || (call.kind === 'property' && call.key !== 'new');
  const candidates = overloads.filter(({ isProperty = false }) => isProperty === wantsProperty);
  if (args.includes('out _')) {
    const values = args.map((value) => (value === 'out _' ? null : value));
    const binding = bindExactly(candidates, values, site);
    return (binding && attempt(() => invoke(binding, self, site))) ?? null;
  }
  // Constructors are found by conversion alone.
  const exact = call.key === 'new' ? undefined : bindExactly(candidates, args, site);
  const binding = exact ?? bindByConversion(candidates, args, site);
  if (binding) return invoke(binding, self, site);
  const problem = mismatch(type, call, overloads.length > 0, candidates);
  throw call.key === 'new' ? new BclError(problem) : new BindingError(problem);
}

function mismatch(type: DotNetType, call: Call, exists: boolean, candidates: readonly Overload[]): string {
  const signatures = candidates.map(({ parameters }) => parameters.join(', '));
  if (signatures.length > 0) return `It takes (${signatures.slice(0, 8).join(') or (')}).`;
  if (exists) return `Write it ${call.kind === 'property' ? 'with' : 'without'} parentheses.`;
  const hint = `${didYouMean(call.name, type.memberNames())} If .NET has one, run the project with --engine dotnet.`;
  return `${type.name} has no such ${call.kind} in the native engine.${hint}`;
}

function reportingFailure(receiver: Value, call: Call, args: readonly Value[], site: Site, work: () => Value): Value {
  try {
    const result = work();
    if (typeof result === 'string') checkLength(result.length, site.location);
    return result;
  } catch (cause) {
    // JavaScript itself refuses to make a string of several times our limit.
    if (cause instanceof RangeError && cause.message === 'Invalid string length') checkLength(Infinity, site.location);
    if (!(cause instanceof BclError || cause instanceof BindingError)) throw cause;
    const message = `${describeCall(receiver, call, args, site)} cannot be evaluated. ${cause.message}`;
    if (cause instanceof UnsupportedError) fail('MTS5001', `${message} ${USE_DOTNET}`, site.location);
    fail(cause instanceof BindingError && call.text.includes('::') ? 'MSB4186' : 'MSB4184', message, site.location);
  }
}

function describeCall(receiver: Value, call: Call, args: readonly Value[], site: Site): string {
  const show = (value: Value): string => (value === null ? 'null' : quoted(displayText(value, site)));
  const start = receiver === null ? call.text.slice(0, call.text.indexOf('::') + 2) : show(receiver);
  const list = args.map(show).join(', ');
  if (call.kind === 'indexer') return `${start}[${list}]`;
  return `${start}${receiver === null ? '' : '.'}${call.name}${call.kind === 'method' ? `(${list})` : ''}`;
}
