import { reject } from './error';
import {
  ignoringCase,
  inRange,
  isWordCharacter,
  namedClass,
  not,
  shorthandClass,
  type CharacterTest,
} from './regex-characters';
import { RegexOptions } from './regex-tree';

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const MOST_SUBTRACTIONS = 100;

/** A position in a pattern, and the reading of its characters, escapes and classes. */
export class RegexReader {
  index = 0;

  constructor(
    readonly pattern: string,
    public options: number,
  ) {}

  get isAtEnd(): boolean {
    return this.index >= this.pattern.length;
  }

  has(option: number): boolean {
    return (this.options & option) !== 0;
  }

  /** Takes what a sticky pattern matches here. */
  take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.index;
    const match = sticky.exec(this.pattern);
    if (match) this.index = sticky.lastIndex;
    return match;
  }

  skip(text: string): boolean {
    const isNext = this.pattern.startsWith(text, this.index);
    if (isNext) this.index += text.length;
    return isNext;
  }

  refuse(problem: string): never {
    reject(`The regular expression '${this.pattern}' is wrong at position ${this.index}: ${problem}.`);
  }

  /** After a backslash: a class such as `\d` or `\p{L}`, if that is what follows. */
  classEscape(): CharacterTest | undefined {
    const shorthand = this.take(/[dDwWsS]/y)?.[0];
    if (shorthand) return shorthandClass(shorthand, this.has(RegexOptions.ECMAScript));
    const letter = this.take(/[pP]/y)?.[0];
    if (!letter) return undefined;
    const name = this.take(/\{([\w-]*)\}/y)?.[1] ?? this.refuse('\\p needs a name in braces');
    const test = namedClass(name, this.has(RegexOptions.IgnoreCase));
    return letter === 'p' ? test : not(test);
  }

  /** After a backslash: the character that it stands for. */
  characterEscape(): number {
    const [, octal, hex, control] = this.take(/([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4})|c([@-_a-z])/y) ?? [];
    if (octal) return parseInt(octal, 8) & 0xff;
    if (hex) return parseInt(hex.slice(1), 16);
    if (control) return control.charCodeAt(0) & 31;
    const letter = this.pattern[this.index++] ?? this.refuse('it ends in a backslash');
    const code = CONTROL_ESCAPES[letter];
    const isReserved = this.has(RegexOptions.ECMAScript)
      ? 'xuc'.includes(letter)
      : isWordCharacter(letter.charCodeAt(0));
    if (code === undefined && isReserved) this.refuse(`\\${letter} is not an escape; a backslash is written \\\\`);
    return code ?? letter.charCodeAt(0);
  }

  /** After `[`. */
  characterClass(depth = 0): CharacterTest {
    if (depth > MOST_SUBTRACTIONS) this.refuse('too many classes are inside one another');
    const isNegated = this.skip('^');
    const members: CharacterTest[] = [];
    let excluded: CharacterTest | undefined;
    while (members.length === 0 || !this.skip(']')) {
      if (this.isAtEnd) this.refuse('a [ is not closed');
      if (excluded) this.refuse('a subtraction must come last in its class');
      if (members.length > 0 && this.skip('-[')) excluded = this.characterClass(depth + 1);
      else members.push(this.classMember());
    }
    return (code) => members.some((test) => test(code)) !== isNegated && !excluded?.(code);
  }

  private classMember(): CharacterTest {
    const first = this.classAtom();
    if (typeof first !== 'number') return first;
    const last = this.take(/-(?=[^\][])/y) ? this.classAtom() : first;
    if (typeof last !== 'number') this.refuse('a range cannot end in a class');
    if (last < first) this.refuse('a range runs backwards');
    return this.has(RegexOptions.IgnoreCase) ? ignoringCase(inRange(first, last)) : inRange(first, last);
  }

  private classAtom(): number | CharacterTest {
    return this.skip('\\') ? (this.classEscape() ?? this.characterEscape()) : this.pattern.charCodeAt(this.index++);
  }
}
