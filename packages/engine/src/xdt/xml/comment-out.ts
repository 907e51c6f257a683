import { escapeText } from '../../xml/escape';
import { XmlMarkup, xmlnsNamespace, type XmlChild } from '../../xml/nodes';

/** The comment that stands for a node: its XML as .NET's OuterXml spells it, which is what Microsoft's puts there. */
export function commentFor(node: XmlChild): XmlMarkup {
  const text = standaloneXml(node, new Map([['', '']]));
  // A comment cannot hold two hyphens in a row, which a comment inside the node has.
  return new XmlMarkup('comment', `<!-- ${text.replace(/-(?=-)/g, '- ')} -->`);
}

/** `outer` holds the prefixes that are declared so far in the text. */
function standaloneXml(node: XmlChild, outer: ReadonlyMap<string, string>): string {
  if (node.kind === 'text') return escapeText(node.value);
  if (node.kind !== 'element') return node.raw;
  const declared = new Map(outer);
  for (const { namespace, prefix, localName, value } of node.attributes) {
    if (namespace === xmlnsNamespace) declared.set(prefix ? localName : '', value);
  }
  let missing = '';
  for (const { prefix, namespace } of [node, ...node.attributes.filter((each) => each.prefix)]) {
    if (prefix === 'xml' || prefix === 'xmlns' || declared.get(prefix) === namespace) continue;
    declared.set(prefix, namespace);
    missing = attributeXml(prefix ? `xmlns:${prefix}` : 'xmlns', namespace) + missing;
  }
  const tag = node.name + node.attributes.map(({ name, value }) => attributeXml(name, value)).join('') + missing;
  if (node.selfClosing && node.children.length === 0) return `<${tag} />`;
  return `<${tag}>${node.children.map((child) => standaloneXml(child, declared)).join('')}</${node.name}>`;
}

function attributeXml(name: string, value: string): string {
  const escaped = escapeText(value).replaceAll('"', '&quot;').replaceAll('\r', '&#xD;').replaceAll('\n', '&#xA;');
  return ` ${name}="${escaped}"`;
}
