import { fail } from '../../io/diagnostics';
import type { XmlAttribute, XmlElement } from '../../xml/nodes';

export const xdtNamespace = 'http://schemas.microsoft.com/XML-Document-Transform';

/** The value of `xdt:Transform` or `xdt:Locator`: `Name` or `Name(arguments)`. */
export interface Directive {
  readonly name: string;
  /** Trimmed. Brackets with only white space in them give one empty argument. */
  readonly args: readonly string[];
  readonly attribute: XmlAttribute;
}

export function xdtAttribute(element: XmlElement, localName: string): XmlAttribute | undefined {
  return element.attributes.find((each) => each.namespace === xdtNamespace && each.localName === localName);
}

export function directiveOf(element: XmlElement, kind: 'Transform' | 'Locator'): Directive | undefined {
  const attribute = xdtAttribute(element, kind);
  if (!attribute) return undefined;
  const [, name, argumentText] = /^([\w\u00c0-\uffff]+)(?:\s*\(([^]*)\))?$/.exec(attribute.value.trim()) ?? [];
  if (name === undefined) {
    const example = kind === 'Transform' ? 'SetAttributes(value)' : 'Match(key)';
    const message = `'${attribute.value}' is not a name with optional arguments in brackets, such as ${example}.`;
    fail('MTS2001', message, attribute.location);
  }
  return { name, args: argumentText ? splitArguments(argumentText) : [], attribute };
}

/** Splits at the commas that are outside brackets and quotes. */
function splitArguments(text: string): string[] {
  if (!text.includes(',')) return [text.trim()];
  const found: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/'[^']*'|"[^"]*"|[(),]/g)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === ',' && depth === 0) {
      found.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...found, text.slice(start).trim()];
}

export function onlyArgument({ name, args, attribute }: Directive, what: string): string {
  const [first] = args;
  if (first && args.length === 1) return first;
  return fail('MTS2003', `${name} takes one argument: ${what}.`, attribute.location);
}
