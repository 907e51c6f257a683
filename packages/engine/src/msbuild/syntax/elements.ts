import { fail, type SourceLocation } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { XmlAttribute, XmlChild, XmlElement } from '../../xml/nodes';
import { isValidName } from '../model/names';
import { embeddedXml } from './embedded-xml';
import type { Attribute, Conditional } from './tree';

export const CONDITION_AND_LABEL: readonly string[] = ['Condition', 'Label'];

export function locate(node: XmlChild | XmlAttribute): SourceLocation {
  return node.location ?? { file: '' };
}

/** Undefined when absent; kept when empty. */
export function presentAttribute(element: XmlElement, name: string): Attribute | undefined {
  const attribute = element.attribute(name);
  return attribute && { value: attribute.value, location: locate(attribute) };
}

/** Undefined when absent or empty. */
export function optionalAttribute(element: XmlElement, name: string): Attribute | undefined {
  const attribute = element.attribute(name);
  return attribute?.value ? { value: attribute.value, location: locate(attribute) } : undefined;
}

export function requiredAttribute(element: XmlElement, name: string): Attribute {
  return (
    optionalAttribute(element, name) ??
    fail('MSB4035', `<${element.name}> needs a ${name} attribute that is not empty.`, locate(element))
  );
}

/** For an attribute that may be left out, but not left empty. */
export function nonEmptyAttribute(element: XmlElement, name: string): Attribute | undefined {
  const attribute = presentAttribute(element, name);
  if (attribute?.value !== '') return attribute;
  return fail('MSB4020', `The ${name} of <${element.name}> is empty. Fill it in or remove it.`, attribute.location);
}

export function conditional(element: XmlElement): Conditional {
  return { location: locate(element), condition: optionalAttribute(element, 'Condition') };
}

export function allowAttributes(element: XmlElement, allowed: readonly string[]): void {
  for (const attribute of element.attributes) {
    if (!allowed.includes(attribute.name)) rejectAttribute(element, attribute, didYouMean(attribute.name, allowed));
  }
}

export function rejectAttribute(element: XmlElement, attribute: XmlAttribute, advice: string): never {
  return fail('MSB4066', `<${element.name}> cannot have the attribute ${attribute.name}.${advice}`, locate(attribute));
}

/** The child elements, where text has no place. */
export function childElements(element: XmlElement): XmlElement[] {
  const elements: XmlElement[] = [];
  for (const child of element.children) {
    if (child.kind === 'element') elements.push(child);
    else if (child.kind !== 'comment' && !(child.kind === 'text' && child.isWhitespace)) {
      fail('MSB4067', `<${element.name}> can hold only elements and comments. Remove the text.`, locate(element));
    }
  }
  return elements;
}

/** MSBuild points at the child in some places, and at the parent in others. */
export function rejectChild(
  child: XmlElement,
  parent: XmlElement,
  allowed: readonly string[],
  blamed: XmlElement = parent,
): never {
  const advice = didYouMean(child.name, allowed) || (allowed.length > 0 ? ` It takes ${allowed.join(', ')}.` : '');
  return fail('MSB4067', `<${parent.name}> cannot hold <${child.name}>.${advice}`, locate(blamed));
}

export function allowNoChildren(element: XmlElement): void {
  for (const child of childElements(element)) rejectChild(child, element, []);
}

export function checkName(name: string, location: SourceLocation): void {
  if (isValidName(name)) return;
  const rule = "A name starts with a letter or '_' and goes on with letters, digits, '_' and '-'.";
  fail('MSB5016', `'${name}' is not a valid name. ${rule}`, location);
}

/** The value of a property or a metadata: its text, or its XML when it holds elements. */
export function contentOf(element: XmlElement): string {
  const { children } = element;
  const [first] = children;
  if (children.length === 1 && first?.kind === 'text') return first.isWhitespace ? '' : first.value;
  if (children.every(({ kind }) => kind === 'text' || kind === 'comment')) return textWithoutLayout(element);
  const leading = children.find((child) => !(child.kind === 'text' && child.isWhitespace));
  return leading?.kind === 'cdata' ? textWithoutLayout(element) : embeddedXml(element);
}

// MSBuild drops the white space that stands alone between pieces of markup.
function textWithoutLayout(element: XmlElement): string {
  let text = '';
  for (const child of element.children) {
    if (child.kind === 'element') text += textWithoutLayout(child);
    else if (child.kind === 'cdata' || (child.kind === 'text' && !child.isWhitespace)) text += child.value;
  }
  return text;
}
