// All of .NET's constructs, for what JavaScript's engine would get wrong. Choices go on a list and not on the call
// stack, so the length of the input is no limit.
import { isWordCharacter, type CharacterTest } from './regex-characters';
import type { Anchor, Capture, RegexNode, RegexTree, Repeat, Span, Spans } from './regex-tree';
import { equalsIgnoringCase } from './text';

/** Where an open group or repetition began, and how often that repetition has run. */
interface Mark {
  readonly position: number;
  readonly count: number;
  readonly outer: Mark | undefined;
}

interface Choice {
  readonly step: Step;
  readonly position: number;
  readonly spans: Spans;
  readonly mark: Mark | undefined;
}

interface Machine {
  readonly input: string;
  /** Where the search began, for `\G`. */
  readonly origin: number;
  readonly choices: Choice[];
  position: number;
  spans: Spans;
  mark: Mark | undefined;
}

/** Gives the next step, or undefined on failure. */
type Step = (machine: Machine) => Step | undefined;

/** 1 reads forwards and -1 backwards. */
type Direction = 1 | -1;

const DONE: Step = () => undefined;

const ANCHORS: Readonly<Record<Anchor, (machine: Machine) => boolean>> = {
  A: ({ position }) => position === 0,
  z: ({ input, position }) => position === input.length,
  Z: ({ input, position }) => position === input.length || (position === input.length - 1 && input[position] === '\n'),
  '^': ({ input, position }) => position === 0 || input[position - 1] === '\n',
  $: ({ input, position }) => position === input.length || input[position] === '\n',
  G: ({ origin, position }) => position === origin,
  b: isBoundary,
  B: (machine) => !isBoundary(machine),
};

export type Search = (input: string, from: number, origin: number) => Spans | undefined;

export function backtrackingSearch({ root }: RegexTree, isRightToLeft: boolean): Search {
  const direction = isRightToLeft ? -1 : 1;
  const first = compile({ kind: 'capture', slot: 0, balances: undefined, body: root }, DONE, direction);
  return (input, from, origin) => {
    const machine: Machine = { input, origin, choices: [], position: from, spans: [], mark: undefined };
    for (; machine.position >= 0 && machine.position <= input.length; machine.position += direction) {
      if (run(first, machine)) return machine.spans;
    }
    return undefined;
  };
}

/** Runs to the first success, and drops its other choices. A failure leaves the machine as it was. */
function run(first: Step, machine: Machine): boolean {
  const floor = machine.choices.length;
  offer(machine, DONE);
  for (let step: Step | undefined = first; step !== DONE;) {
    step = step?.(machine) ?? backtrack(machine);
  }
  const succeeded = machine.choices.length > floor;
  machine.choices.length = floor;
  return succeeded;
}

function offer(machine: Machine, step: Step, position = machine.position): void {
  machine.choices.push({ step, position, spans: machine.spans, mark: machine.mark });
}

function backtrack(machine: Machine): Step {
  const choice = machine.choices.pop();
  if (!choice) return DONE;
  ({ position: machine.position, spans: machine.spans, mark: machine.mark } = choice);
  return choice.step;
}

function compile(node: RegexNode, next: Step, direction: Direction): Step {
  switch (node.kind) {
    case 'character':
      return consume((code) => code === node.code, next, direction);
    case 'set':
      return consume(node.test, next, direction);
    case 'anchor':
      return (machine) => (ANCHORS[node.anchor](machine) ? next : undefined);
    case 'sequence': {
      const lastFirst = direction > 0 ? node.parts.toReversed() : node.parts;
      return lastFirst.reduce((rest, part) => compile(part, rest, direction), next);
    }
    case 'choice':
      return node.parts.map((part) => compile(part, next, direction)).reduceRight((later, step) => either(step, later));
    case 'repeat':
      if (node.body.kind === 'set' && !node.isLazy) return compileRun(node, node.body.test, next, direction);
      return compileRepeat(node, next, direction);
    case 'capture':
      return compileCapture(node, next, direction);
    case 'backreference':
      return (machine) => (takesAgain(machine, node.slot, node.ignoresCase, direction) ? next : undefined);
    case 'atomic': {
      const body = compile(node.body, DONE, direction);
      return (machine) => (run(body, machine) ? next : undefined);
    }
    case 'look': {
      const holds = lookaround(node.body, node.isBehind ? -1 : 1);
      return (machine) => (holds(machine) === node.isNegative ? undefined : next);
    }
    case 'conditional': {
      const { test } = node;
      const holds = typeof test === 'number' ? ({ spans }: Machine) => spans[test] : lookaround(test, direction);
      const [yes, no] = [compile(node.yes, next, direction), compile(node.no, next, direction)];
      return (machine) => (holds(machine) ? yes : no);
    }
  }
}

function either(first: Step, second: Step): Step {
  return (machine) => {
    offer(machine, second);
    return first;
  };
}

function consume(test: CharacterTest, next: Step, direction: Direction): Step {
  return (machine) => {
    const index = direction > 0 ? machine.position : machine.position - 1;
    if (index < 0 || index >= machine.input.length || !test(machine.input.charCodeAt(index))) return undefined;
    machine.position += direction;
    return next;
  };
}

function lookaround(node: RegexNode, direction: Direction): (machine: Machine) => boolean {
  const body = compile(node, DONE, direction);
  return (machine) => {
    const { position } = machine;
    const holds = run(body, machine);
    machine.position = position;
    return holds;
  };
}

/** A greedy run such as `.*`, which keeps one choice open however many characters it takes. */
function compileRun({ least, most }: Repeat, test: CharacterTest, next: Step, direction: Direction): Step {
  const takeOne = consume(test, next, direction);
  return (machine) => {
    const shortest = machine.position + direction * least;
    let count = 0;
    while (count < most && takeOne(machine)) count++;
    const giveBack: Step = ({ position }) => {
      if (position !== shortest) offer(machine, giveBack, position - direction);
      return next;
    };
    return count < least ? undefined : giveBack;
  };
}

// A repetition that matched nothing ends the loop, and keeps what it captured.
function compileRepeat({ body, least, most, isLazy }: Repeat, next: Step, direction: Direction): Step {
  const leave: Step = (machine) => {
    machine.mark = machine.mark?.outer;
    return next;
  };
  const again: Step = (machine) => {
    machine.mark = { position: machine.position, count: (machine.mark?.count ?? 0) + 1, outer: machine.mark?.outer };
    return once;
  };
  const choose = isLazy ? either(leave, again) : either(again, leave);
  const decide: Step = ({ mark, position }) => {
    const count = mark?.count ?? 0;
    if (count < least) return again;
    return count >= most || mark?.position === position ? leave : choose;
  };
  const once = compile(body, decide, direction);
  return (machine) => {
    machine.mark = { position: -1, count: 0, outer: machine.mark };
    return decide;
  };
}

function compileCapture({ body, slot, balances }: Capture, next: Step, direction: Direction): Step {
  const close: Step = (machine) => {
    const opened = machine.mark?.position ?? 0;
    let span: Span = { start: Math.min(opened, machine.position), end: Math.max(opened, machine.position) };
    const spans = [...machine.spans];
    if (balances !== undefined) {
      const other = spans[balances];
      if (!other) return undefined;
      spans[balances] = other.previous;
      span = between(span, other);
    }
    if (slot !== undefined) spans[slot] = { ...span, previous: spans[slot] };
    machine.spans = spans;
    machine.mark = machine.mark?.outer;
    return next;
  };
  const inside = compile(body, close, direction);
  return (machine) => {
    machine.mark = { position: machine.position, count: 0, outer: machine.mark };
    return inside;
  };
}

/** The gap between two spans, or else their overlap. */
function between(one: Span, other: Span): Span {
  const [laterStart, earlierEnd] = [Math.max(one.start, other.start), Math.min(one.end, other.end)];
  return { start: Math.min(laterStart, earlierEnd), end: Math.max(laterStart, earlierEnd) };
}

function takesAgain(machine: Machine, slot: number, ignoresCase: boolean, direction: Direction): boolean {
  const span = machine.spans[slot];
  if (!span) return false;
  const wanted = machine.input.slice(span.start, span.end);
  const start = direction > 0 ? machine.position : machine.position - wanted.length;
  const found = start < 0 ? '' : machine.input.slice(start, start + wanted.length);
  machine.position += direction * wanted.length;
  return ignoresCase ? equalsIgnoringCase(found, wanted) : found === wanted;
}

function isBoundary({ input, position }: Machine): boolean {
  const isWord = (index: number): boolean =>
    index >= 0 && index < input.length && isWordCharacter(input.charCodeAt(index));
  return isWord(position - 1) !== isWord(position);
}
