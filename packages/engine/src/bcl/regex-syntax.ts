import { limits } from '../io/limits';
import { ignoringCase, inRange } from './regex-characters';
import { RegexReader } from './regex-reader';
import { RegexOptions, type Anchor, type GroupName, type RegexNode, type RegexTree } from './regex-tree';

const INLINE_OPTIONS: Readonly<Record<string, number>> = {
  i: RegexOptions.IgnoreCase,
  m: RegexOptions.Multiline,
  n: RegexOptions.ExplicitCapture,
  s: RegexOptions.Singleline,
  x: RegexOptions.IgnorePatternWhitespace,
};

const NAME = '(?:\\d+|[A-Za-z_\\u0080-\\uffff][\\w\\u0080-\\uffff]*)';
const NAMED_GROUP = new RegExp(`<(${NAME})?(?:-(${NAME}))?>|'(${NAME})?(?:-(${NAME}))?'`, 'y');
const NAMED_REFERENCE = new RegExp(`k?(?:<(${NAME})>|'(${NAME})')`, 'y');
const CONDITION_NAME = new RegExp(`(${NAME})\\)`, 'y');
const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const NOTHING: RegexNode = { kind: 'sequence', parts: [] };

export function parseRegex(pattern: string, options: number): RegexTree {
  // A reference may come before its group, so a first reading finds the groups.
  const survey = new RegexParser(pattern, options, undefined);
  survey.parse();
  const groups = numberGroups(survey.declared);
  return { root: new RegexParser(pattern, options, groups).parse(), groups };
}

// Named groups take the numbers that the others leave free.
function numberGroups(declared: ReadonlySet<string>): GroupName[] {
  const groups: GroupName[] = [];
  let number = 0;
  for (const name of declared) {
    const isNumber = /^\d/.test(name);
    if (!isNumber)
      do number++;
      while (declared.has(String(number)));
    groups.push({ name, number: isNumber ? Number(name) : number });
  }
  return groups.sort((left, right) => left.number - right.number);
}

class RegexParser extends RegexReader {
  readonly declared = new Set(['0']);
  private unnamedGroups = 0;
  private depth = 0;

  constructor(
    pattern: string,
    options: number,
    private readonly groups: readonly GroupName[] | undefined,
  ) {
    super(pattern, options);
  }

  parse(): RegexNode {
    const root = choiceOf(this.branches());
    if (!this.isAtEnd) this.refuse('a ) has no (');
    return root;
  }

  private branches(): RegexNode[] {
    const branches = [this.sequence()];
    while (this.skip('|')) branches.push(this.sequence());
    return branches;
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    for (this.skipComments(); !this.isAtEnd && !'|)'.includes(this.pattern.charAt(this.index)); this.skipComments()) {
      if (this.take(QUANTIFIER)) this.refuse('a quantifier has nothing to repeat');
      const options = this.take(/\(\?([imnsx+-]+)\)/iy)?.[1];
      if (options) this.setOptions(options);
      else parts.push(this.quantified(this.atom()));
    }
    return parts.length === 1 && parts[0] ? parts[0] : { kind: 'sequence', parts };
  }

  private skipComments(): void {
    const comment = this.has(RegexOptions.IgnorePatternWhitespace)
      ? /\(\?#[^)]*\)|[ \t\n\f\r]+|#[^\n]*/y
      : /\(\?#[^)]*\)/y;
    while (this.take(comment));
  }

  private quantified(body: RegexNode): RegexNode {
    this.skipComments();
    const [symbol, from, comma, to] = this.take(QUANTIFIER) ?? [];
    if (!symbol) return body;
    const least = from ? Number(from) : symbol === '+' ? 1 : 0;
    const most = from && !comma ? least : to ? Number(to) : symbol === '?' ? 1 : Infinity;
    if (least > most || least >= 2 ** 31) this.refuse('the bounds of a quantifier are out of order or too large');
    this.skipComments();
    return { kind: 'repeat', body, least, most, isLazy: this.skip('?') };
  }

  private atom(): RegexNode {
    const isMultiline = this.has(RegexOptions.Multiline);
    const character = this.pattern.charAt(this.index++);
    if (character === '(') return this.group();
    if (character === '[') return { kind: 'set', test: this.characterClass() };
    if (character === '\\') return this.escape();
    if (character === '^') return { kind: 'anchor', anchor: isMultiline ? '^' : 'A' };
    if (character === '$') return { kind: 'anchor', anchor: isMultiline ? '$' : 'Z' };
    if (character !== '.') return this.literal(character.charCodeAt(0));
    return { kind: 'set', test: this.has(RegexOptions.Singleline) ? () => true : (code) => code !== 10 };
  }

  private literal(code: number): RegexNode {
    if (!this.has(RegexOptions.IgnoreCase)) return { kind: 'character', code };
    return { kind: 'set', test: ignoringCase(inRange(code, code)) };
  }

  private escape(): RegexNode {
    const anchor = this.take(/[AZzGbB]/y)?.[0];
    if (anchor) return { kind: 'anchor', anchor: anchor as Anchor };
    const test = this.classEscape();
    if (test) return { kind: 'set', test };
    const start = this.index;
    const named = this.take(NAMED_REFERENCE);
    const name = named ? (named[1] ?? named[2]) : this.take(/[1-9]\d*/y)?.[0];
    if (name !== undefined && (named || name.length === 1 || this.findSlot(name) >= 0)) {
      return { kind: 'backreference', slot: this.slotOf(name), ignoresCase: this.has(RegexOptions.IgnoreCase) };
    }
    this.index = start;
    return this.literal(this.characterEscape());
  }

  /** After `(`. Options set inside a group end with it. */
  private group(mayCapture = true): RegexNode {
    if (++this.depth > limits.expressionDepth) this.refuse(`groups nest more than ${limits.expressionDepth} deep`);
    const outerOptions = this.options;
    const node = this.skip('?') ? this.specialGroup() : this.plainGroup(mayCapture);
    if (!this.skip(')')) this.refuse('a ( is not closed');
    this.options = outerOptions;
    this.depth--;
    return node;
  }

  private plainGroup(mayCapture: boolean): RegexNode {
    if (!mayCapture || this.has(RegexOptions.ExplicitCapture)) return choiceOf(this.branches());
    return this.capture(String(++this.unnamedGroups), undefined);
  }

  private specialGroup(): RegexNode {
    const look = this.take(/<?[=!]/y)?.[0];
    if (look) {
      return {
        kind: 'look',
        body: choiceOf(this.branches()),
        isBehind: look.length > 1,
        isNegative: look.endsWith('!'),
      };
    }
    if (this.skip('>')) return { kind: 'atomic', body: choiceOf(this.branches()) };
    if (this.skip('(')) return this.conditional();
    const named = this.take(NAMED_GROUP);
    if (named) {
      const [name, balanced] = [named[1] ?? named[3], named[2] ?? named[4]];
      if (/^0+$/.test(name ?? '') || (name ?? balanced) === undefined) this.refuse('a group needs a name');
      return this.capture(name?.replace(/^0+/, ''), balanced);
    }
    this.setOptions(this.take(/([imnsx+-]*):/iy)?.[1] ?? this.refuse('this is no kind of group'));
    return choiceOf(this.branches());
  }

  private capture(name: string | undefined, balanced: string | undefined): RegexNode {
    if (name !== undefined) this.declared.add(name);
    const [slot, balances] = [name, balanced].map((group) => (group === undefined ? undefined : this.slotOf(group)));
    return { kind: 'capture', slot, balances, body: choiceOf(this.branches()) };
  }

  private conditional(): RegexNode {
    const start = this.index;
    const name = this.take(CONDITION_NAME)?.[1];
    const isGroup = name !== undefined && (/^\d/.test(name) || this.findSlot(name) >= 0);
    if (!isGroup) this.index = start;
    const test = isGroup ? this.slotOf(name) : this.group(false);
    const [yes = NOTHING, no = NOTHING, ...others] = this.branches();
    if (others.length > 0) this.refuse('a conditional has more than two branches');
    return { kind: 'conditional', test, yes, no };
  }

  private setOptions(letters: string): void {
    let turnsOn = true;
    for (const letter of letters.toLowerCase()) {
      const option = INLINE_OPTIONS[letter];
      if (option === undefined) turnsOn = letter === '+';
      else this.options = turnsOn ? this.options | option : this.options & ~option;
    }
  }

  private findSlot(name: string): number {
    return this.groups?.findIndex((group) => group.name === name || group.number === Number(name)) ?? 0;
  }

  private slotOf(name: string): number {
    const slot = this.findSlot(name);
    return slot < 0 ? this.refuse(`there is no group ${name}`) : slot;
  }
}

function choiceOf(parts: RegexNode[]): RegexNode {
  return parts.length === 1 && parts[0] ? parts[0] : { kind: 'choice', parts };
}
