import { escapeAttribute, escapeText } from '../../xml/escape';
import type { XmlChild, XmlElement } from '../../xml/nodes';

/** URIs by prefix; the empty prefix is the default namespace. */
type Namespaces = ReadonlyMap<string, string | undefined>;

/**
 * An element's content as .NET writes it back: without the white space between tags, with double quotes, and with the
 * namespaces that it inherits declared in it.
 */
export function embeddedXml(element: XmlElement, declared: Namespaces = new Map([['', '']])): string {
  return element.children.map((child) => write(child, declared)).join('');
}

function write(node: XmlChild, declared: Namespaces): string {
  if (node.kind === 'element') return writeElement(node, declared);
  if (node.kind !== 'text') return node.raw;
  return node.isWhitespace ? '' : escapeText(node.value);
}

function writeElement(element: XmlElement, outer: Namespaces): string {
  const attributes = new Map(element.attributes.map(({ name, value }) => [name, value]));
  const declared = new Map(outer);
  for (const [name, value] of attributes)
    if (/^xmlns(:|$)/.test(name)) declared.set(name.slice('xmlns:'.length), value);
  const prefixes = element.attributes.map(({ prefix }) => prefix).filter((prefix) => !/^(xml|xmlns|)$/.test(prefix));
  for (const prefix of [...prefixes, element.prefix]) {
    const namespace = element.lookupNamespace(prefix);
    if (declared.get(prefix) !== namespace) attributes.set(prefix ? `xmlns:${prefix}` : 'xmlns', namespace ?? '');
    declared.set(prefix, namespace);
  }
  const tag = `<${element.name}${[...attributes].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join('')}`;
  return element.selfClosing ? `${tag} />` : `${tag}>${embeddedXml(element, declared)}</${element.name}>`;
}
