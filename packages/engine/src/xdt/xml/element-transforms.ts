import { fail } from '../../io/diagnostics';
import { replaceNode } from '../../xml/edit';
import type { XmlElement, XmlNode } from '../../xml/nodes';
import { commentFor } from './comment-out';
import { onlyArgument } from './directive';
import { removeWithLine } from './layout';
import { asChild, asElement, type Transform, type Use } from './transform';

export const elementTransforms: Readonly<Record<string, Transform>> = {
  Replace: {
    appliesTo: 'first',
    warnsOfExcess: true,
    apply: (target, use) =>
      use.source.replace(
        target.parent?.kind === 'document' ? asElement(target, use) : asChild(target, use),
        use.element,
      ),
  },
  Insert: {
    appliesTo: 'parent',
    warnsOfExcess: true,
    apply: (parent, use) => use.source.append(asParent(parent, use), use.element),
  },
  InsertIfMissing: {
    appliesTo: 'parent',
    warnsOfExcess: true,
    async apply(parent, use) {
      const present = await use.source.select(use.targets);
      if (present.length === 0) use.source.append(asParent(parent, use), use.element);
    },
  },
  InsertBefore: { appliesTo: 'parent', apply: (parent, use) => insertBeside(parent, 'before', use) },
  InsertAfter: { appliesTo: 'parent', apply: (parent, use) => insertBeside(parent, 'after', use) },
  Remove: { appliesTo: 'first', warnsOfExcess: true, apply: (target, use) => removeWithLine(asChild(target, use)) },
  RemoveAll: {
    appliesTo: 'each',
    backwards: true,
    warnsOfExcess: true,
    apply: (target, use) => removeWithLine(asChild(target, use)),
  },
  CommentOut: {
    appliesTo: 'first',
    apply(target, use) {
      const node = asChild(target, use);
      replaceNode(node, commentFor(node));
    },
  },
};

async function insertBeside(parent: XmlNode, side: 'before' | 'after', use: Use): Promise<void> {
  const query = use.query(onlyArgument(use, `the XPath of the element to insert ${side}`));
  const [found] = await use.source.select(query, parent);
  if (!found) {
    const message = `${use.name} finds no element at ${query.xpath} to insert ${side}.${use.explain(query)}`;
    fail('MTS2007', message, use.attribute.location);
  }
  const sibling = asElement(found, use);
  use.source.insertBeside(asParent(sibling.parent ?? use.source.document, use), sibling, side, use.element);
}

function asParent(node: XmlNode, use: Use): XmlElement {
  if (node.kind !== 'document') return asElement(node, use);
  const message = `${use.name} would add a second root element. Move it to an element under the root.`;
  return fail('MTS2008', message, use.attribute.location);
}
