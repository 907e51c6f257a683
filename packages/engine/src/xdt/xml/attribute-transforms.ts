import { didYouMean } from '../../io/suggest';
import { xmlnsNamespace, type XmlAttribute, type XmlElement, type XmlNode } from '../../xml/nodes';
import { contentAttributes } from './element-copy';
import { asElement, type Transform, type Use } from './transform';

export const attributeTransforms: Readonly<Record<string, Transform>> = {
  SetAttributes: {
    appliesTo: 'each',
    apply: (target, use) => setAttributes(target, use, ({ value }) => value),
  },
  SetTokenizedAttributes: {
    appliesTo: 'each',
    apply: (target, use) => setAttributes(target, use, withAttributeValues),
  },
  RemoveAttributes: {
    appliesTo: 'each',
    async apply(target, use) {
      if (target.kind !== 'element')
        return use.warn('MTS2012', `${use.name} skips a match of the kind '${target.kind}'.`);
      const all = target.attributes.filter(({ namespace }) => namespace !== xmlnsNamespace);
      for (const attribute of await named(target, all, use)) use.source.removeAttribute(target, attribute);
    },
  },
  AttributeRegexReplace: {
    appliesTo: 'first',
    async apply(target, use) {
      const { replaceInAttribute } = await import('./attribute-regex-replace');
      replaceInAttribute(asElement(target, use), use);
    },
  },
};

type ValueOf = (attribute: XmlAttribute, target: XmlElement, use: Use) => string;

async function setAttributes(node: XmlNode, use: Use, valueOf: ValueOf): Promise<void> {
  for (const attribute of await named(use.element, contentAttributes(use.element), use)) {
    const target = asElement(node, use);
    // Microsoft's drops the prefix before it looks, so `p:value` sets a plain `value` where there is one.
    const plain = use.args.includes(attribute.name) ? undefined : target.attribute(attribute.localName);
    use.source.setAttribute(target, plain ?? attribute, valueOf(attribute, target, use));
  }
}

/** Those of the owner's `attributes` that the arguments name; all of them when there are no arguments. */
async function named(owner: XmlElement, attributes: XmlAttribute[], use: Use): Promise<XmlAttribute[]> {
  const where = (): string => `<${owner.name}> in the ${owner === use.element ? 'transform' : 'source'}`;
  if (use.args.join() === '') {
    if (attributes.length === 0) use.warn('MTS2012', `${use.name} does nothing: ${where()} has no attributes.`);
    return attributes;
  }
  const chosen = new Set<unknown>();
  for (const argument of use.args) {
    const selected = /^[A-Za-z_][\w.-]*$/.test(argument)
      ? [owner.attribute(argument)]
      : await use.source.select(use.query(`@${argument}`), owner);
    const found = attributes.filter((attribute) => selected.includes(attribute));
    for (const attribute of found) chosen.add(attribute);
    if (found.length > 0) continue;
    const guess = didYouMean(
      argument,
      attributes.map(({ name }) => name),
    );
    use.warn('MTS2012', `${use.name}(${argument}) matches nothing: ${where()} has no such attribute.${guess}`);
  }
  return attributes.filter((attribute) => chosen.has(attribute));
}

/** Puts the target's attribute, or else another of the transform's, in the place of each `$(name)`. */
function withAttributeValues(attribute: XmlAttribute, target: XmlElement, { element }: Use): string {
  return attribute.value.replace(/\$\(([\w:.\u00c0-\uffff]+)\)/g, (token, name: string) => {
    const isItself = name.toLowerCase() === attribute.localName.toLowerCase();
    const own = isItself ? undefined : contentAttributes(element).find(({ localName }) => localName === name);
    // Microsoft's leaves apostrophes in this form when no Web Deploy packaging follows.
    return (target.attribute(name) ?? own)?.value.replaceAll("'", '&apos;') ?? token;
  });
}
