import { BclError } from '../../bcl/error';
import { fail, type SourceLocation } from '../../io/diagnostics';
import { limits } from '../../io/limits';
import { comparisons } from './json-comparison';
import { childrenOf, property, scalar, type JsonNode } from './json-tree';

/** From one node to others. `root` is what `$` stands for. */
type Selector = (node: JsonNode, root: JsonNode) => JsonNode[];
type Test = (node: JsonNode, root: JsonNode) => boolean;

/** The nodes that a JSONPath selects from `root`, in the dialect of Json.NET, which JDT files are written for. */
export function selectJson(path: string, root: JsonNode, location: SourceLocation): JsonNode[] {
  const reject = (reason: string): never => fail('MTS2032', `'${path}' is not a valid JSONPath: ${reason}`, location);
  try {
    return new PathParser(path.trim(), reject).parse()(root, root);
  } catch (cause) {
    if (cause instanceof BclError) reject(cause.message);
    throw cause;
  }
}

const quoted = /'((?:[^'\\]|\\.)*)'/y;

class PathParser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly reject: (reason: string) => never,
  ) {}

  parse(): Selector {
    const startsAtRoot = this.take(/\$(?=[.[]|$)/y);
    const first = startsAtRoot ? undefined : this.take(/[^.[\]() ]+/y)?.[0];
    const selector = this.steps(/[^.[\]() ]+/y, first === undefined ? [] : [byName(first)]);
    return this.at === this.text.length ? selector : this.expected("'.' or '['");
  }

  private steps(namePattern: RegExp, steps: Selector[] = []): Selector {
    for (let mark = this.take(/\.\.|\.|(?=\[)/y); mark; mark = this.take(/\.\.|\.|(?=\[)/y)) {
      const scans = mark[0] === '..';
      if (this.take(/\[ */y)) steps.push(this.bracketed(scans));
      else {
        const name = this.take(namePattern)?.[0] ?? this.expected('a name');
        steps.push(scans ? scan([name]) : byName(name));
      }
    }
    return (node, root) => steps.reduce((nodes, step) => nodes.flatMap((each) => step(each, root)), [node]);
  }

  private bracketed(scans: boolean): Selector {
    const selector = this.filter(scans) ?? this.names(scans) ?? this.positions();
    return this.take(/ *\]/y) ? selector : this.expected("']'");
  }

  private filter(scans: boolean): Selector | undefined {
    if (!this.take(/\?\(/y)) return undefined;
    const test = this.condition();
    if (!this.take(/ *\)/y)) this.expected("')'");
    const candidates = scans ? selfAndDescendants : entriesOf;
    return (node, root) => candidates(node).filter((each) => test(each, root));
  }

  private names(scans: boolean): Selector | undefined {
    const names: string[] = [];
    for (let name = this.take(quoted); name; name = this.take(/ *, */y) && this.take(quoted)) names.push(unquote(name));
    if (names.length === 0) return undefined;
    return scans ? scan(names) : (node, root) => names.flatMap((name) => byName(name)(node, root));
  }

  private positions(): Selector {
    if (this.take(/\*/y)) return entriesOf;
    const range = this.take(/(-?\d+)? *: *(-?\d+)?(?: *: *(-?\d*[1-9]\d*)?)?/y);
    if (range) return slice(...range.slice(1).map((bound: string | undefined) => (bound ? Number(bound) : undefined)));
    const indexes =
      this.take(/\d+(?: *, *\d+)*/y)?.[0].split(',') ?? this.expected("an index, a 'name' or a ?(filter)");
    return (node) => indexes.flatMap((index) => entriesOf(node)[Number(index)] ?? []);
  }

  /** Json.NET has no precedence: `a && b || c` is `a && (b || c)`. */
  private condition(): Test {
    if (++this.depth > limits.expressionDepth) this.reject(`it has more than ${limits.expressionDepth} conditions.`);
    const first = this.comparison();
    const operator = this.take(/ *(&&|\|\|)/y)?.[1];
    if (!operator) return first;
    const rest = this.condition();
    return (node, root) =>
      operator === '&&' ? first(node, root) && rest(node, root) : first(node, root) || rest(node, root);
  }

  private comparison(): Test {
    const left = this.operand();
    const operator = this.take(/ *([=!]==?|=~|<[>=]?|>=?)/y)?.[1] ?? '';
    const compare = comparisons[operator];
    if (!compare) return (node, root) => left(node, root).length > 0;
    const right = this.operand();
    const holds = (a: JsonNode, b: JsonNode): boolean =>
      a.kind === 'scalar' && b.kind === 'scalar' ? compare(a.value, b.value) : operator === '!=' || operator === '<>';
    return (node, root) => left(node, root).some((a) => right(node, root).some((b) => holds(a, b)));
  }

  private operand(): Selector {
    const start = this.take(/ *([@$])?/y)?.[1];
    if (start) {
      const path = this.steps(/[^.[\]() =<>!&|]+/y);
      return (node, root) => path(start === '$' ? root : node, root);
    }
    const value = scalar(this.literal());
    return () => [value];
  }

  private literal(): string | number | boolean | null {
    const text = this.take(quoted);
    if (text) return unquote(text);
    const word = this.take(/true|false|null/y)?.[0];
    if (word) return word === 'null' ? null : word === 'true';
    const regex = this.take(/\/(?:[^/\\]|\\.)*\/[a-z]*/y)?.[0];
    return (
      regex ??
      Number(
        this.take(/-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y)?.[0] ?? this.expected("@, a number or 'text' in single quotes"),
      )
    );
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private expected(what: string): never {
    return this.reject(`it needs ${what} at character ${this.at + 1}.`);
  }
}

function unquote([, text = '']: RegExpExecArray): string {
  const escapes: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };
  return text.replace(/\\(.)/g, (_, character: string) => escapes[character] ?? character);
}

function byName(name: string): Selector {
  return (node) =>
    name === '*' ? (node.kind === 'object' ? childrenOf(node) : []) : [property(node, name) ?? []].flat();
}

function entriesOf(node: JsonNode): JsonNode[] {
  return node.kind === 'array' ? childrenOf(node) : [];
}

function selfAndDescendants(node: JsonNode): JsonNode[] {
  return [node, ...childrenOf(node).flatMap(selfAndDescendants)];
}

/** The properties of these names at any depth, in document order. */
function scan(names: readonly string[]): Selector {
  if (names.includes('*')) return selfAndDescendants;
  const below = (node: JsonNode): JsonNode[] =>
    node.kind === 'scalar'
      ? []
      : node.members.flatMap(({ name, value }) => [
          ...(node.kind === 'object' && names.includes(name) ? [value] : []),
          ...below(value),
        ]);
  return below;
}

function slice(start?: number, end?: number, step = 1): Selector {
  return (node) => {
    const entries = entriesOf(node);
    // Walking backwards is walking forwards through the reversed array, where index i is -1 - i.
    const mirrored = (index?: number): number | undefined => (index === undefined ? undefined : -1 - index);
    const range = step > 0 ? entries.slice(start, end) : entries.reverse().slice(mirrored(start), mirrored(end));
    return range.filter((_, index) => index % Math.abs(step) === 0);
  };
}
