import { equalsIgnoringCase } from '../../bcl/text';
import { Version } from '../../bcl/version';
import { fail, warning, type SourceLocation } from '../../io/diagnostics';
import type { System } from '../../io/system';
import { unescape } from '../model/escaping';
import { sameName } from '../model/names';
import { parseBoolean } from './booleans';
import {
  parseCondition,
  type ComparisonNode,
  type Condition,
  type ConditionNode,
  type FunctionNode,
  type ValueNode,
} from './condition-syntax';
import { expand, expandItems } from './expand';
import { findItemVectors } from './item-vector';
import { parsedOnce } from './parse-cache';
import { propertyValue } from './property-expansion';
import { quoted } from './scanning';
import type { Scope, Site } from './scope';

export interface ConditionOptions {
  /** Where the paths in Exists() start. By default, the scope's current directory. */
  readonly directory?: string;
  /** False where only custom metadata may be used: in item definitions. */
  readonly builtInMetadata?: boolean;
}

interface Context extends Site {
  readonly condition: string;
  readonly directory: string;
}

// Where "Current" is compared as a number, MSBuild puts the Visual Studio version that it belongs to.
const CURRENT_TOOLS_VERSION = '18.0';

const parsers: ((text: string, location: SourceLocation) => Condition)[] = [];
const warned = new WeakMap<System, Set<Condition>>();

export function evaluateCondition(
  condition: string,
  scope: Scope,
  location: SourceLocation,
  options?: ConditionOptions,
): boolean {
  if (condition === '') return true;
  const parsed = parserFor(scope, options)(condition, location);
  const context = { scope, location, condition, directory: options?.directory ?? scope.currentDirectory };
  if (parsed.mixesOperators) warnOnce(parsed, context);
  return truthOf(parsed.root, context, 'MSB4113');
}

function parserFor(scope: Scope, options: ConditionOptions | undefined): (typeof parsers)[number] {
  const items = scope.items !== undefined;
  const customMetadata = scope.metadata !== undefined;
  const builtInMetadata = customMetadata && options?.builtInMetadata !== false;
  const index = (items ? 1 : 0) + (customMetadata ? 2 : 0) + (builtInMetadata ? 4 : 0);
  return (parsers[index] ??= parsedOnce((text, location) =>
    parseCondition(text, { items, customMetadata, builtInMetadata }, location),
  ));
}

// MSBuild warns as it parses, which it does once.
function warnOnce(parsed: Condition, { scope, condition, location }: Context): void {
  const seen = warned.get(scope.system) ?? new Set<Condition>();
  if (seen.has(parsed)) return;
  warned.set(scope.system, seen.add(parsed));
  const message = `The condition ${quoted(condition)} mixes "and" with "or". Add parentheses to show which goes first.`;
  scope.report?.(warning('MSB4130', message, location));
}

function truthOf(node: ConditionNode, context: Context, code = 'MSB4100'): boolean {
  switch (node.kind) {
    case 'comparison':
      if (node.operator === '==') return areEqual(node, context);
      return node.operator === '!=' ? !areEqual(node, context) : isInOrder(node, context);
    case 'and':
      return node.operands.every((operand) => truthOf(operand, context));
    case 'or':
      return node.operands.some((operand) => truthOf(operand, context));
    case 'not':
      return !truthOf(node.operand, context);
    case 'function':
      return callFunction(node, context);
    case 'value': {
      const text = textOf(node, context);
      return parseBoolean(text) ?? refuse(code, `${describe(node, text)} is neither true nor false`, context);
    }
  }
}

function textOf({ text, isConstant, property }: ValueNode, context: Context): string {
  if (isConstant) return text;
  const value = property === undefined ? undefined : propertyValue(property, context);
  // Only an item list, a backslash or an escape is changed by the rest of an expansion.
  return value !== undefined && !/[@\\%]/.test(value) ? value : expand(text, context.scope, context.location);
}

function areEqual({ left, right }: ComparisonNode, context: Context): boolean {
  if (left.kind !== 'value' || right.kind !== 'value') return areEqualAsBooleans(left, right, context);
  if (right.text === '') return isEmpty(left, context);
  if (left.text === '') return isEmpty(right, context);
  const leftText = textOf(left, context);
  if (leftText === '') return isEmpty(right, context);
  const rightText = textOf(right, context);
  const leftNumber = toNumber(comparedText(left, leftText));
  const rightNumber = leftNumber === undefined ? undefined : toNumber(comparedText(right, rightText));
  if (rightNumber !== undefined) return leftNumber === rightNumber;
  if (equalsIgnoringCase(leftText, rightText)) return true;
  const truth = parseBoolean(rightText);
  return truth !== undefined && truth === parseBoolean(leftText);
}

/** For comparisons with a parenthesis, a negation or a function on one side. */
function areEqualAsBooleans(left: ConditionNode, right: ConditionNode, context: Context): boolean {
  if ([left, right].some((node) => node.kind === 'value' && isEmpty(node, context))) return false;
  const truth = (node: ConditionNode): boolean | undefined =>
    node.kind === 'value' ? parseBoolean(textOf(node, context)) : truthOf(node, context);
  const leftTruth = truth(left);
  const rightTruth = leftTruth === undefined ? undefined : truth(right);
  if (rightTruth !== undefined) return leftTruth === rightTruth;
  const [leftText, rightText] = [spelling(left, context), spelling(right, context)];
  if (leftText !== undefined && rightText !== undefined) return equalsIgnoringCase(leftText, rightText);
  refuse('MSB4088', 'a test is compared with something that is neither true nor false', context);
}

function spelling(node: ConditionNode, context: Context): string | undefined {
  if (node.kind === 'not') return `!${spelling(node.operand, context) ?? ''}`;
  return node.kind === 'value' ? textOf(node, context) : undefined;
}

function isEmpty(node: ValueNode, context: Context): boolean {
  if (!node.canVanish) return node.text === '';
  if (node.property !== undefined) return textOf(node, context) === '';
  // `'@(List)' != ''` is asked for each item of other lists, so the list is not joined to answer it.
  const vector = findItemVectors(node.text, context.location)[0];
  if (vector?.text === node.text && vector.steps.length === 0 && vector.separator === undefined) {
    return !context.scope.items?.(vector.itemType).length;
  }
  return textOf(node, context) === '';
}

function isInOrder({ operator, left, right }: ComparisonNode, context: Context): boolean {
  const [leftText, rightText] = [left, right].map((node) => (node.kind === 'value' ? textOf(node, context) : ''));
  const order = compare(magnitude(left, leftText ?? '', context), magnitude(right, rightText ?? '', context));
  return (operator.startsWith('<') ? order < 0 : order > 0) || (operator.endsWith('=') && order === 0);
}

/** `1.2` is both a number and a version. */
interface Magnitude {
  readonly number: number | undefined;
  readonly version: Version | undefined;
}

function magnitude(node: ConditionNode, expanded: string, context: Context): Magnitude {
  const text = node.kind === 'value' ? comparedText(node, expanded) : expanded;
  const [number, version] = [toNumber(text), Version.tryParse(text)];
  if (number !== undefined || version) return { number, version };
  const operand = node.kind === 'value' ? describe(node, text) : 'a test';
  refuse('MSB4086', `${operand} is not a number or a version, so it has no order`, context);
}

// Against a plain number only a version's first part counts, and the version wins a tie.
function compare(left: Magnitude, right: Magnitude): number {
  if (left.number !== undefined && right.number !== undefined) return left.number - right.number;
  if (left.version && right.version) return left.version.compareTo(right.version);
  const difference = (left.number ?? left.version?.major ?? 0) - (right.number ?? right.version?.major ?? 0);
  return difference === 0 ? (left.number === undefined ? 1 : -1) : difference;
}

function comparedText(node: ValueNode, expanded: string): string {
  return expanded === 'Current' && sameName(node.text, '$(MSBuildToolsVersion)') ? CURRENT_TOOLS_VERSION : expanded;
}

function toNumber(text: string): number | undefined {
  const match = /^(?:([+-]?(?:\d+(?:\.\d*)?|\.\d+))|0x0*([\da-f]{1,8})|\s*[+-]?nan\s*)$/i.exec(text);
  if (!match) return undefined;
  if (match[2] !== undefined) return parseInt(match[2], 16) | 0;
  const number = Number(match[1]);
  return Math.abs(number) === Infinity ? undefined : number;
}

function callFunction({ name, args }: FunctionNode, context: Context): boolean {
  const { scope, location, directory } = context;
  const isExists = sameName(name, 'Exists');
  if (!isExists && !sameName(name, 'HasTrailingSlash')) {
    refuse('MSB4091', `${name} is not a function; there are only Exists and HasTrailingSlash`, context);
  }
  if (args.length !== 1) refuse('MSB4089', `${name} takes one argument, not ${args.length}`, context);
  const entries = expandItems(scope.paths.fixSlashes(args[0] ?? ''), scope, location);
  const paths = entries.map(({ escapedSpec }) => unescape(escapedSpec));
  if (isExists)
    return paths.length > 0 && paths.every((path) => scope.paths.has(scope.paths.fullPath(directory, path)));
  if (paths.length > 1) refuse('MSB4115', `${name} takes one path, not the list ${quoted(paths.join(';'))}`, context);
  return /[\\/]$/.test(paths[0] ?? '');
}

function describe({ text }: ValueNode, expanded: string): string {
  return text === expanded ? quoted(text) : `${quoted(text)}, which gives ${quoted(expanded)},`;
}

function refuse(code: string, problem: string, { condition, location }: Context): never {
  fail(code, `In the condition ${quoted(condition)}, ${problem}.`, location);
}
