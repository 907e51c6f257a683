// Which overload a call means. MSBuild tries four things in turn: its own shortcuts, the overload whose parameter types
// fit as they are, the one that takes only strings, and the first to which every argument converts.
import { reject } from '../../../bcl/error';
import { NumberStyles, parseDouble } from '../../../bcl/number-parse';
import { Version } from '../../../bcl/version';
import { machineCulture } from '../machine-culture';
import type { Site } from '../scope';
import { convert } from './conversion';
import { isEnumName, parseEnum } from './enums';
import type { Declared, Overload } from './members';
import { cultureOf, displayText } from './text-of-values';
import { box, INTEGER_TYPES, isIntegerName, rawOf, sequenceOf, typeOf, type TypeName, type Value } from './values';

export interface Binding {
  readonly overload: Overload;
  /** Each of its parameter's type, or null. */
  readonly args: readonly Value[];
}

/** The arguments fit no overload. This is not a failure inside the member, and has another error code. */
export class BindingError extends Error {}

type ValueType = TypeName | 'Object' | 'out';

const VALUE_TYPES = new Map<Declared, ValueType>([
  ['int', 'Int32'],
  ['String?', 'String'],
  ['Culture', 'CultureInfo'],
  ['Provider', 'CultureInfo'],
  ['...String', 'String[]'],
  ['...Char', 'Char[]'],
  ['...Object', 'Object[]'],
]);

function valueType(declared: Declared): ValueType {
  return VALUE_TYPES.get(declared) ?? (declared as ValueType);
}

/** The numbers that MSBuild's shortcuts take for a double. */
export function looseDouble(text: string): number | undefined {
  return parseDouble(text, NumberStyles.Number | NumberStyles.Float);
}

export function bindDirectly(overloads: readonly Overload[], args: readonly Value[], site: Site): Binding | undefined {
  return firstConvertible(overloads, args, (overload) => overload.isDirect, convertDirectly, site);
}

export function bindByConversion(
  overloads: readonly Overload[],
  args: readonly Value[],
  site: Site,
): Binding | undefined {
  const takesStrings = ({ parameters }: Overload): boolean =>
    parameters.length === args.length && parameters.every((declared) => valueType(declared) === 'String');
  const ofStrings = overloads.find(takesStrings);
  if (ofStrings) {
    if (args.every((value) => value === null || typeof value === 'string')) return { overload: ofStrings, args };
    throw new BindingError('It takes strings, and an argument is not one. Add .ToString() to that argument.');
  }
  const needsNoProvider = ({ parameters }: Overload): boolean =>
    parameters.every((declared, index) => declared !== 'Provider' || args[index] === null);
  return firstConvertible(overloads, args, needsNoProvider, convertLate, site);
}

function firstConvertible(
  overloads: readonly Overload[],
  args: readonly Value[],
  isCandidate: (overload: Overload) => boolean | undefined,
  converter: (value: Value, target: ValueType, site: Site) => Value | undefined,
  site: Site,
): Binding | undefined {
  for (const overload of overloads) {
    if (overload.parameters.length !== args.length || !isCandidate(overload)) continue;
    const converted: Value[] = [];
    for (const declared of overload.parameters) {
      const value = converter(args[converted.length] ?? null, valueType(declared), site);
      if (value === undefined) break;
      converted.push(value);
    }
    if (converted.length === args.length) return { overload, args: converted };
  }
  return undefined;
}

function convertDirectly(value: Value, target: ValueType, site: Site): Value | undefined {
  if (value === null) return undefined;
  if (typeof value === 'string') return parseDirectly(value, target, site);
  const source = typeOf(value);
  const isNumber = source === 'Int32' || source === 'Int64' || source === 'Double';
  if (!isNumber || (target !== 'Int32' && target !== 'Int64' && target !== 'Double')) return undefined;
  return target === 'Double' || Number.isInteger(Number(rawOf(value))) ? convert(value, target, site) : undefined;
}

function parseDirectly(text: string, target: ValueType, site: Site): Value | undefined {
  if (target === 'String') return text;
  if (target === 'Int32' || target === 'Int64' || target === 'Char') return convert(text, target, site);
  if (target === 'Version') {
    const version = Version.tryParse(text);
    return version && box(target, version);
  }
  if (target !== 'Double' && target !== 'StringComparison') return undefined;
  const number = target === 'Double' ? looseDouble(text) : /^\s*\d/.test(text) ? undefined : parseEnum(target, text);
  return number === undefined ? undefined : box(target, number);
}

function convertLate(value: Value, target: ValueType, site: Site): Value | undefined {
  if (value === null || target === 'Object') return value;
  if (target === 'out') return undefined;
  if (target === 'Char[]') return box(target, displayText(value, site));
  // Only a dot tells MSBuild that a string is a member of an enumeration.
  if (!isEnumName(target) || typeof value !== 'string' || !value.includes('.')) return convert(value, target, site);
  const member = parseEnum(target, value);
  if (member === undefined) throw new BindingError(`'${value}' is not a ${target}. Letter case counts.`);
  return box(target, member);
}

/** An overload with the type that each argument would be passed as. */
interface Candidate {
  readonly overload: Overload;
  readonly types: readonly ValueType[];
  /** Whether its last arguments are to be gathered into an array. */
  readonly gathers: boolean;
}

export function bindExactly(overloads: readonly Overload[], args: readonly Value[], site: Site): Binding | undefined {
  const candidates: Candidate[] = [];
  for (const overload of overloads) {
    const candidate = candidateFor(overload, args);
    if (candidate) candidates.push(candidate);
  }
  const best = candidates.find((one) => candidates.every((other) => one === other || isBetter(one, other, args)));
  if (!best && candidates.length > 0) throw new BindingError('The arguments fit several overloads equally well.');
  if (!best) return undefined;
  const widened = args.map((value, index) => {
    const type = best.types[index] ?? 'Object';
    return value === null || type === 'Object' || type === 'out' ? value : (convert(value, type, site) ?? value);
  });
  const { overload } = best;
  if (!best.gathers) return { overload, args: widened };
  const items = widened.splice(overload.parameters.length - 1);
  return { overload, args: [...widened, box('Object[]', { typeName: 'System.Object[]', items })] };
}

function candidateFor(overload: Overload, args: readonly Value[]): Candidate | undefined {
  const { parameters } = overload;
  const last = parameters.at(-1);
  const canGather = last !== undefined && last.startsWith('...') && args.length >= parameters.length - 1;
  if (!canGather && parameters.length !== args.length) return undefined;
  const fits = (types: readonly ValueType[]): boolean =>
    types.every((type, index) => {
      const value = args[index] ?? null;
      return value === null || isAssignable(typeOf(value), type);
    });
  const declared = parameters.map(valueType);
  if (declared.length === args.length && fits(declared)) return { overload, types: declared, gathers: false };
  if (!canGather) return undefined;
  const types = args.map(
    (_, index) => (index < parameters.length - 1 && declared[index]) || (last.slice(3) as ValueType),
  );
  return fits(types) ? { overload, types, gathers: true } : undefined;
}

function isAssignable(source: ValueType, target: ValueType): boolean {
  if (source === target || target === 'Object') return true;
  if (target === 'Object[]') return source === 'String[]';
  if (source === 'Single') return target === 'Double';
  const from = source === 'Char' ? 'UInt16' : isEnumName(source) ? 'Int32' : source;
  const to = target === 'Char' ? 'UInt16' : target;
  if (!isIntegerName(from) || !isIntegerName(to)) return isIntegerName(from) && (to === 'Single' || to === 'Double');
  const [narrow, wide] = [INTEGER_TYPES[from], INTEGER_TYPES[to]];
  return from === to || (wide.bits > narrow.bits && (wide.isSigned || !narrow.isSigned));
}

function isBetter(one: Candidate, other: Candidate, args: readonly Value[]): boolean {
  if (one.gathers !== other.gathers) return other.gathers;
  let wins = false;
  for (const [index, type] of one.types.entries()) {
    const rival = other.types[index] ?? type;
    if (type === rival) continue;
    const value = args[index] ?? null;
    const actual = value === null ? undefined : typeOf(value);
    if (rival === actual || (type !== actual && !isAssignable(type, rival))) return false;
    wins = true;
  }
  return wins;
}

/** Runs a member. A failure inside it is a BclError. */
export function invoke({ overload, args }: Binding, self: unknown, site: Site): Value {
  const { parameters, returns } = overload;
  const rawArguments = parameters.map((declared, index) => rawArgument(args[index] ?? null, declared, site));
  const result = overload.invoke(self, rawArguments, site);
  if (result === null || returns === 'Object') return result as Value;
  if (returns === 'int') return box('Int32', BigInt(result as number));
  return box(valueType(returns) as TypeName, result as never);
}

function rawArgument(value: Value, declared: Declared, site: Site): unknown {
  if (declared === 'Object' || typeof value === 'string') return value;
  if (value === null) return nullArgument(declared, site);
  if (declared === 'int') return Number(rawOf(value));
  if (valueType(declared) === 'CultureInfo') return cultureOf(String(rawOf(value)), site);
  if (!declared.startsWith('...')) return rawOf(value);
  const items = sequenceOf(value)?.items ?? [];
  if (declared === '...Object') return items;
  const texts = items.map((item) => displayText(item, site));
  return declared === '...Char' ? texts.join('') : texts;
}

// Null stands for zero where a number or an enumeration is expected.
function nullArgument(declared: Declared, site: Site): unknown {
  if (declared === 'String?' || declared === 'out') return null;
  if (valueType(declared) === 'CultureInfo') return machineCulture(site);
  if (declared === '...Char') return '';
  if (declared === 'int' || isEnumName(declared)) return 0;
  const zero = declared === 'String' ? undefined : convert(box('Int32', 0n), declared as TypeName, site);
  return zero === undefined ? reject(`An argument of type ${declared} is null.`) : rawOf(zero);
}
