import { reject } from '../../../bcl/error';
import {
  DotNetRegex,
  escapeRegex,
  unescapeRegex,
  type RegexCapture,
  type RegexGroup,
  type RegexMatch,
} from '../../../bcl/regex';
import { parsedOnce } from '../parse-cache';
import {
  constant,
  fn,
  method,
  property,
  type Declared,
  type DeclaredTypes,
  type Members,
  type Overload,
} from './members';
import { box, type MatchResult, type Sequence, type Value } from './values';

const NAMESPACE = 'System.Text.RegularExpressions';
const NO_MATCH: RegexGroup = { name: '0', success: false, index: 0, value: '', captures: [] };

const regexByKey = parsedOnce((key) => new DotNetRegex(key.slice(key.indexOf(' ') + 1), parseInt(key)));

function regexOf(pattern: string, options = 0): DotNetRegex {
  return regexByKey(`${options} ${pattern}`);
}

function matchCollection(regex: DotNetRegex, input: string, start?: number): Sequence {
  const items = regex.matches(input, start).map((match) => box('Match', { regex, input, match }));
  return { typeName: `${NAMESPACE}.MatchCollection`, items };
}

function firstMatch(regex: DotNetRegex, input: string, start?: number): MatchResult {
  return { regex, input, match: regex.match(input, start) };
}

/** Input, pattern and maybe a replacement; then options, and a timeout that is not enforced. */
function withOptions<Returns extends Declared>(
  strings: 2 | 3,
  returns: Returns,
  run: (regex: DotNetRegex, input: string, replacement: string) => DeclaredTypes[Returns],
): Overload[] {
  const tails: Declared[][] = [[], ['RegexOptions'], ['RegexOptions', 'TimeSpan']];
  return tails.map((tail) => ({
    parameters: [...Array<Declared>(strings).fill('String'), ...tail],
    returns,
    invoke: (_, args) => run(regexOf(String(args[1]), Number(args[strings] ?? 0)), String(args[0]), String(args[2])),
  }));
}

export function regexStatics(): Members {
  return {
    new: [
      fn(['String'], 'Regex', (pattern) => regexOf(pattern)),
      fn(['String', 'RegexOptions'], 'Regex', regexOf),
      fn(['String', 'RegexOptions', 'TimeSpan'], 'Regex', regexOf),
    ],
    InfiniteMatchTimeout: constant('TimeSpan', -10_000n),
    Escape: fn(['String'], 'String', escapeRegex),
    Unescape: fn(['String'], 'String', unescapeRegex),
    Count: withOptions(2, 'int', (regex, input) => regex.matches(input).length),
    IsMatch: withOptions(2, 'Boolean', (regex, input) => regex.isMatch(input)),
    Match: withOptions(2, 'Match', (regex, input) => firstMatch(regex, input)),
    Matches: withOptions(2, 'Collection', (regex, input) => matchCollection(regex, input)),
    Replace: withOptions(3, 'String', (regex, input, replacement) => regex.replace(input, replacement)),
    Split: withOptions(2, 'String[]', (regex, input) => regex.split(input)),
  };
}

function fromStart<Returns extends Declared>(
  returns: Returns,
  run: (regex: DotNetRegex, input: string, start?: number) => DeclaredTypes[Returns],
): Overload<DotNetRegex>[] {
  return [
    method(['String'], returns, (self, input) => run(self, input)),
    method(['String', 'int'], returns, (self, input, start) => run(self, input, start)),
  ];
}

export function regexMembers(): Members<DotNetRegex> {
  return {
    Options: property('RegexOptions', ({ options }) => options),
    RightToLeft: property('Boolean', ({ isRightToLeft }) => isRightToLeft),
    GetGroupNames: method([], 'String[]', ({ groups }) => groups.map(({ name }) => name)),
    GetGroupNumbers: method([], 'Object[]', ({ groups }) => ({
      typeName: 'System.Int32[]',
      items: groups.map(({ number }) => box('Int32', BigInt(number))),
    })),
    GroupNameFromNumber: method(
      ['int'],
      'String',
      ({ groups }, wanted) => groups.find(({ number }) => number === wanted)?.name ?? '',
    ),
    GroupNumberFromName: method(
      ['String'],
      'int',
      ({ groups }, wanted) => groups.find(({ name }) => name === wanted)?.number ?? -1,
    ),
    Count: method(['String'], 'int', (self, input) => self.matches(input).length),
    IsMatch: fromStart('Boolean', (self, input, start) => self.isMatch(input, start)),
    Match: fromStart('Match', firstMatch),
    Matches: fromStart('Collection', matchCollection),
    Replace: [
      method(['String', 'String'], 'String', (self, input, replacement) => self.replace(input, replacement)),
      method(['String', 'String', 'int'], 'String', (self, input, replacement, count) =>
        self.replace(input, replacement, count),
      ),
      method(['String', 'String', 'int', 'int'], 'String', (self, input, replacement, count, start) =>
        self.replace(input, replacement, count, start),
      ),
    ],
    Split: [
      ...fromStart('String[]', (self, input, count) => self.split(input, count)),
      method(['String', 'int', 'int'], 'String[]', (self, input, count, start) => self.split(input, count, start)),
    ],
  };
}

function captureMembersOf<Self>(captureOf: (self: Self) => RegexCapture): Members<Self> {
  return {
    Index: property('int', (self: Self) => captureOf(self).index),
    Length: property('int', (self: Self) => captureOf(self).value.length),
    Value: property('String', (self: Self) => captureOf(self).value),
  };
}

function groupMembersOf<Self>(groupOf: (self: Self) => RegexGroup): Members<Self> {
  return {
    ...captureMembersOf(groupOf),
    Name: property('String', (self: Self) => groupOf(self).name),
    Success: property('Boolean', (self: Self) => groupOf(self).success),
    Captures: property('Collection', (self: Self) => ({
      typeName: `${NAMESPACE}.CaptureCollection`,
      items: groupOf(self).captures.map((capture) => box('Capture', capture)),
    })),
  };
}

export function captureMembers(): Members<RegexCapture> {
  return captureMembersOf((self) => self);
}

export function groupMembers(): Members<RegexGroup> {
  return groupMembersOf((self) => self);
}

function nextMatch({ regex, input, match }: MatchResult): RegexMatch | undefined {
  if (!match) return undefined;
  const [first, second] = regex.matches(input, match.index + (regex.isRightToLeft ? 0 : match.value.length), 2);
  return match.value === '' && first?.value === '' && first.index === match.index ? second : first;
}

function groupCollection(self: MatchResult): Sequence {
  const groups = self.match?.groups ?? [NO_MATCH];
  const items = groups.map((group, slot): Value => (slot === 0 ? box('Match', self) : box('Group', group)));
  return { typeName: `${NAMESPACE}.GroupCollection`, items, keys: groups.map(({ name }) => name) };
}

export function matchMembers(): Members<MatchResult> {
  return {
    ...groupMembersOf(({ match }: MatchResult) => match?.groups[0] ?? NO_MATCH),
    Groups: property('Collection', groupCollection),
    NextMatch: method([], 'Match', (self) => ({ ...self, match: nextMatch(self) })),
    Result: method(['String'], 'String', ({ regex, input, match }, replacement) =>
      regex.substitution(replacement)(match ?? reject('The pattern did not match, so there is no result.'), input),
    ),
  };
}
