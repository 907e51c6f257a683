import { notice } from '../../io/diagnostics';
import { attributeNames, type Field } from '../fields';
import type { StampPlan, TextFile } from '../plan';
import type { Wanted } from '../wanted';
import { findAttributeLists, type AssemblyAttribute, type AttributeList } from './attributes';
import { insertStatements } from './insertion';
import type { Language } from './languages';
import { scan, type Token } from './scanner';

/** A source file that holds, or is to hold, assembly attributes. */
export class AssemblyInfo {
  readonly tokens: readonly Token[];
  readonly lists: readonly AttributeList[];

  constructor(
    readonly source: TextFile,
    readonly language: Language,
  ) {
    this.tokens = scan(source.text, language.lexicon);
    this.lists = findAttributeLists(this.tokens, language);
  }

  get file(): string {
    return this.source.file;
  }

  has(field: Field): boolean {
    return this.attributesFor(field).length > 0;
  }

  /** The first value of the field, when it is a plain literal. */
  current(field: Field): string | undefined {
    return this.attributesFor(field)
      .map(({ argument }) => plainText(argument))
      .find((text) => text !== undefined);
  }

  /** Stamps every wanted attribute that is there, in each branch of an `#if` too. */
  stamp(wanted: Wanted, plan: StampPlan): void {
    const { source } = this;
    for (const [field, { replace }] of wanted) {
      for (const { name, start, argument } of this.attributesFor(field)) {
        const [first, last] = [argument[0], argument.at(-1)];
        if (!first || !last) continue;
        const location = source.lines.locate(start);
        const current = plainText(argument);
        const value = replace(current, location);
        plan.stamped(source.file, field, value);
        const text = keepingForm(this.language.literal(value, source.encoding), value, argument);
        const written = source.text.slice(first.start, last.end);
        if (value === current || text === written) continue;
        if (argument.some(({ kind, text: word }) => kind === 'word' && !/^(ChrW|H[\dA-F]+)$/.test(word))) {
          plan.note(
            notice('MTS1030', `${name} took its value from '${written}'; it now has the value itself.`, location),
          );
        }
        source.splices.push({ start: first.start, end: last.end, text });
      }
    }
  }

  add(values: ReadonlyMap<Field, string>, plan: StampPlan): void {
    const { source, language, tokens, lists } = this;
    const statements = [...values].map(([field, value]) => {
      plan.stamped(source.file, field, value);
      // With its namespace, the attribute needs no import, and so no second edit.
      const name = `${this.importsReflection() ? '' : 'System.Reflection.'}${attributeNames.get(field) ?? ''}`;
      return language.attribute(name, language.literal(value, source.encoding));
    });
    source.splices.push(insertStatements({ text: source.text, language, tokens, lists }, statements));
  }

  private importsReflection(): boolean {
    const head = this.tokens
      .slice(0, this.lists[0]?.first ?? 0)
      .map(({ text }) => text)
      .join(' ');
    return /\b(using|using namespace|imports|open) System (\.|: :) Reflection(?! [.:])/i.test(head);
  }

  private attributesFor(field: Field): AssemblyAttribute[] {
    const fold = (name = ''): string => (this.language.ignoresCase ? name.toLowerCase() : name);
    const wanted = fold(attributeNames.get(field));
    return this.lists.flatMap(({ attributes }) => attributes.filter(({ name }) => fold(name) === wanted));
  }
}

// A literal with nothing in it that any of the languages or literal forms treats specially.
const plainLiteral = /^([@L]?"|""")([^"\\\r\n]*)("|""")$/;

function plainText(argument: readonly Token[]): string | undefined {
  const text = argument.length === 1 ? plainLiteral.exec(argument[0]?.text ?? '')?.[2] : undefined;
  return text !== undefined && /^[ -~]*$/.test(text) ? text : undefined;
}

/** A value that needs no escape goes between the old literal's own delimiters, so that only its bytes change. */
function keepingForm(literal: string, value: string, argument: readonly Token[]): string {
  const old = argument.length === 1 ? plainLiteral.exec(argument[0]?.text ?? '') : null;
  return old && /^[ !#-[\]-~]+$/.test(value) ? `${old[1] ?? ''}${value}${old[3] ?? ''}` : literal;
}
