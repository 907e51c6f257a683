import { INVARIANT } from '../../../bcl/culture';
import { attempt, reject } from '../../../bcl/error';
import { machineCulture } from '../machine-culture';
import { areEqualValues, compareValues } from './conversion';
import { isEnumName } from './enums';
import { fn, membersFrom, method, type Declared, type Members, type Overload } from './members';
import { displayText, formatValue } from './text-of-values';
import { box, isIntegerName, type RawTypes, type TypeName, type Value } from './values';

const FORMATTED: readonly TypeName[] = [
  'Single',
  'Double',
  'Decimal',
  'DateTime',
  'DateTimeOffset',
  'TimeSpan',
  'Guid',
];

function order(left: NonNullable<Value>, right: Value): number {
  if (right === null) return 1;
  return compareValues(left, right) ?? reject(`'${formatValue(left, '', INVARIANT)}' has no order.`);
}

/** What every object has, unless its type declares its own. */
export function commonMembers<Name extends TypeName>(type: Name): Members<RawTypes[Name]> {
  type Self = RawTypes[Name];
  const plain = method([], 'String', (self: Self, site) => displayText(box(type, self), site));
  const inCulture = method(['Provider'], 'String', (self: Self, culture) => formatValue(box(type, self), '', culture));
  const formatted = [
    method(['String?'], 'String', (self: Self, format, site) =>
      formatValue(box(type, self), format ?? '', machineCulture(site)),
    ),
    method(['String?', 'Provider'], 'String', (self: Self, format, culture) =>
      formatValue(box(type, self), format ?? '', culture),
    ),
  ];
  const takesFormat = isIntegerName(type) || isEnumName(type) || FORMATTED.includes(type);
  const takesCulture = takesFormat
    ? type !== 'TimeSpan' && type !== 'Guid'
    : ['String', 'Boolean', 'Char'].includes(type);
  return {
    ToString: [plain, ...(takesFormat ? formatted : []), ...(takesCulture ? [inCulture] : [])],
    Equals: method(['Object'], 'Boolean', (self: Self, other) => areEqualValues(box(type, self), other)),
    CompareTo: method(['Object'], 'int', (self: Self, other) => order(box(type, self), other)),
  };
}

const OPERATORS: Readonly<Record<string, (order: number) => boolean>> = {
  op_Equality: (order) => order === 0,
  op_Inequality: (order) => order !== 0,
  op_LessThan: (order) => order < 0,
  op_LessThanOrEqual: (order) => order <= 0,
  op_GreaterThan: (order) => order > 0,
  op_GreaterThanOrEqual: (order) => order >= 0,
};

/** `op_LessThan` and the like, which is how a property function says `<`. */
export function comparisonOperators(type: TypeName): Members {
  return membersFrom(OPERATORS, (holds) =>
    fn([type, type], 'Boolean', (left, right) => holds(order(box(type, left), box(type, right)))),
  );
}

/** The operators, with a static Compare and Equals. */
export function comparisonStatics(type: TypeName): Members {
  return {
    ...comparisonOperators(type),
    Compare: fn([type, type], 'int', (left, right) => order(box(type, left), box(type, right))),
    Equals: fn([type, type], 'Boolean', (left, right) => order(box(type, left), box(type, right)) === 0),
  };
}

/** For each way to parse, the TryParse that says whether it succeeds. */
export function tryParsers(parsers: readonly Overload[]): Overload[] {
  return parsers.map((parser) => ({
    parameters: [...parser.parameters, 'out' satisfies Declared],
    returns: 'Boolean',
    invoke: (self, args, site) => attempt(() => parser.invoke(self, args.slice(0, -1), site)) !== undefined,
  }));
}

/** Parse and TryParse. */
export function parseStatics(parsers: readonly Overload[]): Members {
  return { Parse: parsers, TryParse: tryParsers(parsers) };
}
