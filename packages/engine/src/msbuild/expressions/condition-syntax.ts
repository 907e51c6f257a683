import type { SourceLocation } from '../../io/diagnostics';
import { isValidName } from '../model/names';
import { ConditionTokens, type Allowed, type Token } from './condition-tokens';
import { checkNesting } from './scanning';

export interface ValueNode {
  readonly kind: 'value';
  readonly text: string;
  readonly isConstant: boolean;
  /** Whether it starts and ends as a reference does, so that it may expand to nothing. */
  readonly canVanish: boolean;
  /** The name, when the whole text is `$(Name)`, as most operands are. */
  readonly property: string | undefined;
}

export interface ComparisonNode {
  readonly kind: 'comparison';
  readonly operator: string;
  readonly left: ConditionNode;
  readonly right: ConditionNode;
}

export interface FunctionNode {
  readonly kind: 'function';
  readonly name: string;
  readonly args: readonly string[];
}

export type ConditionNode =
  | ValueNode
  | ComparisonNode
  | FunctionNode
  | { readonly kind: 'not'; readonly operand: ConditionNode }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly ConditionNode[] };

export interface Condition {
  readonly root: ConditionNode;
  /** Whether `and` and `or` meet with no parentheses to group them. */
  readonly mixesOperators: boolean;
}

const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function parseCondition(text: string, allowed: Allowed, location?: SourceLocation): Condition {
  return new ConditionParser(new ConditionTokens(text, allowed, location), location).parse();
}

class ConditionParser {
  private token: Token;
  private mixesOperators = false;

  constructor(
    private readonly tokens: ConditionTokens,
    private readonly location: SourceLocation | undefined,
  ) {
    this.token = tokens.next();
  }

  parse(): Condition {
    const root = this.alternatives(0);
    if (this.token.kind !== 'end') this.unexpected('"and", "or" or the end');
    return { root, mixesOperators: this.mixesOperators };
  }

  private alternatives(depth: number): ConditionNode {
    const groups: ConditionNode[][] = [];
    do {
      const group = [this.comparison(depth)];
      while (this.skip('and')) group.push(this.comparison(depth));
      groups.push(group);
    } while (this.skip('or'));
    if (groups.length > 1 && groups.some((group) => group.length > 1)) this.mixesOperators = true;
    const operands = groups.map((group) => joined('and', group));
    return joined('or', operands);
  }

  private comparison(depth: number): ConditionNode {
    const left = this.operand(depth);
    if (this.token.kind !== 'symbol' || !COMPARISONS.has(this.token.text)) return left;
    return { kind: 'comparison', operator: this.advance(), left, right: this.operand(depth) };
  }

  private operand(depth: number): ConditionNode {
    checkNesting(depth, this.location);
    if (this.token.kind === 'value') return valueNode(this.advance());
    if (this.token.kind === 'function')
      return { kind: 'function', name: this.advance(), args: this.functionArguments() };
    if (this.skip('!')) return { kind: 'not', operand: this.operand(depth + 1) };
    if (!this.skip('(')) this.unexpected('a value');
    const inner = this.alternatives(depth + 1);
    if (!this.skip(')')) this.unexpected('")"');
    return inner;
  }

  private functionArguments(): string[] {
    this.skip('(');
    const args: string[] = [];
    if (this.skip(')')) return args;
    do args.push(this.token.kind === 'value' ? this.advance() : '');
    while (this.skip(','));
    if (!this.skip(')')) this.unexpected('")"');
    return args;
  }

  private advance(): string {
    const { text } = this.token;
    this.token = this.tokens.next();
    return text;
  }

  private skip(symbol: string): boolean {
    const isNext = this.token.kind === 'symbol' && this.token.text === symbol;
    if (isNext) this.advance();
    return isNext;
  }

  private unexpected(expected: string): never {
    const { kind, text, start } = this.token;
    this.tokens.refuse('MSB4092', `Expected ${expected} but found ${kind === 'end' ? 'the end' : `"${text}"`}`, start);
  }
}

function joined(kind: 'and' | 'or', operands: ConditionNode[]): ConditionNode {
  return operands.length === 1 && operands[0] ? operands[0] : { kind, operands };
}

function valueNode(text: string): ValueNode {
  const inner = text.startsWith('$(') && text.endsWith(')') ? text.slice(2, -1) : '';
  return {
    kind: 'value',
    text,
    isConstant: !/[$@]\(|%/.test(text),
    canVanish: /^[$@%]\(.*\)$/s.test(text),
    property: isValidName(inner) ? inner : undefined,
  };
}
