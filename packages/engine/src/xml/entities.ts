import { limits } from '../io/limits';
import { forbiddenCharacter } from './escape';

type Reject = (message: string, offset: number, code?: string) => never;

const predefined = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

const deepestNesting = 32;

/** Resolves references. A DOCTYPE may declare text entities; one that points outside the file is never read. */
export class Entities {
  /** Undefined for an external entity. */
  private readonly declared = new Map<string, string | undefined>();
  private expandedCharacters = 0;

  constructor(private readonly reject: Reject) {}

  declare(doctype: string): void {
    const declaration = /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)')?/g;
    for (const [, name, double, single] of doctype.matchAll(declaration)) {
      if (name && !this.declared.has(name)) this.declared.set(name, double ?? single);
    }
  }

  /** `offset` is that of `raw` in the file; inside an entity, that of the outermost reference. */
  resolve(raw: string, offset: number, depth = 0): string {
    if (!raw.includes('&')) return raw;
    return raw.replace(/&(?:([^\s&;<"']+);)?/g, (_, name: string | undefined, index: number) => {
      const at = depth === 0 ? offset + index : offset;
      if (name === undefined) this.reject("A '&' must start a reference. Write '&amp;' for the character itself.", at);
      return name.startsWith('#') ? this.character(name, at) : (predefined.get(name) ?? this.expand(name, at, depth));
    });
  }

  private character(name: string, at: number): string {
    const point = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
    const isCharacter = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
    if (!isCharacter || forbiddenCharacter.test(String.fromCodePoint(point))) {
      this.reject(`'&${name};' is not a character that XML allows.`, at);
    }
    return String.fromCodePoint(point);
  }

  private expand(name: string, at: number, depth: number): string {
    if (!this.declared.has(name)) {
      this.reject(`The entity '&${name};' is not declared. Write the character itself, or '&amp;' for '&'.`, at);
    }
    const text = this.declared.get(name);
    if (text === undefined || text.includes('<')) {
      this.reject(`The entity '&${name};' is external or holds markup, and is not read. Put its content here.`, at);
    }
    // Each reference counts for more than its text, so that millions of empty ones end too.
    this.expandedCharacters += text.length + 16;
    if (depth >= deepestNesting || this.expandedCharacters > limits.entityCharacters) {
      const message = `Entities refer to themselves or expand past ${limits.entityCharacters} characters, the limit.`;
      this.reject(message, at, 'MTS0102');
    }
    return this.resolve(text, at, depth + 1);
  }
}
