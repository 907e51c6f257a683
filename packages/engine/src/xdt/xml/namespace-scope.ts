import { XmlAttribute, xmlnsNamespace, type XmlElement } from '../../xml/nodes';

/** Gives an inserted element, and all under it, the declarations that their names need there, and no others. */
export function declareNamespaces(element: XmlElement): void {
  const written = element.attributes;
  element.attributes = written.filter(({ namespace }) => namespace !== xmlnsNamespace);
  const content = [...element.attributes];
  if (element.prefix) nameInScope(element, element);
  else if (element.lookupNamespace('') !== element.namespace) declare(element, '', element.namespace);
  for (const attribute of content) if (attribute.namespace) nameInScope(attribute, element);
  if (element.attributes.length !== written.length || element.attributes.length > content.length) {
    restoreLayout(element, written);
  }
  for (const child of element.children) if (child.kind === 'element') declareNamespaces(child);
}

/** Makes the prefix of a node that is in a namespace mean that namespace at `owner`. */
export function nameInScope(node: XmlElement | XmlAttribute, owner: XmlElement): void {
  if (owner.lookupNamespace(node.prefix) === node.namespace) return;
  let prefix = prefixInScope(owner, node.namespace);
  if (prefix === undefined) {
    prefix = node.prefix;
    for (let number = 1; owner.lookupNamespace(prefix) !== undefined; number++) prefix = `${node.prefix}${number}`;
    declare(owner, prefix, node.namespace);
  }
  node.name = `${prefix}:${node.localName}`;
}

function prefixInScope(owner: XmlElement, namespace: string): string | undefined {
  for (let scope: XmlElement['parent'] = owner; scope?.kind === 'element'; scope = scope.parent) {
    const declaration = scope.attributes.find(
      ({ prefix, localName }) => prefix === 'xmlns' && owner.lookupNamespace(localName) === namespace,
    );
    if (declaration) return declaration.localName;
  }
  return undefined;
}

function declare(element: XmlElement, prefix: string, namespace: string): void {
  element.addAttribute(new XmlAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', namespace));
}

/** A declaration that the transform's author wrote keeps its place in the tag. */
function restoreLayout(element: XmlElement, written: readonly XmlAttribute[]): void {
  const place = (attribute: XmlAttribute): number => {
    const index = written.findIndex((each) => each === attribute || each.name === attribute.name);
    return index < 0 ? written.length : index;
  };
  element.attributes.sort((a, b) => place(a) - place(b));
  for (const [index, attribute] of element.attributes.entries()) {
    attribute.leading = written[index === 0 ? 0 : place(attribute)]?.leading ?? attribute.leading;
  }
}
