import { fail } from '../../io/diagnostics';
import {
  asTyped,
  integer,
  items,
  output,
  required,
  text,
  texts,
  withDefault,
} from '../../msbuild/execution/parameters';
import { newLine } from '../../io/system';
import { defineTask, type TaskContext } from '../../msbuild/execution/task';
import type { Item } from '../../msbuild/model/item';
import { escapeAttribute } from '../../xml/escape';
import type { XmlNode } from '../../xml/nodes';
import { INVALID_PARAMETER } from '../common/legacy-codes';
import { isNamespaceDeclaration, joinText, loadXmlText } from '../file-formats/xml-load';
import { navigatorXml } from '../file-formats/xml-save';
import { loadDocument, namespacesDefined, queryValues, textOf } from './xml';

export const xmlQuery = defineTask({
  name: 'XmlQuery',
  parameters: {
    XPath: required(asTyped),
    XmlFileName: text,
    Lines: texts,
    NamespaceDefinitions: texts,
    ReservedMetaDataPrefix: withDefault(text, '_'),
    Values: output(items),
    ValuesCount: output(integer),
  },
  run({ XPath, XmlFileName, Lines, NamespaceDefinitions, ReservedMetaDataPrefix }, context) {
    if ((XmlFileName === undefined) === (Lines.length === 0))
      fail(INVALID_PARAMETER, 'Give either XmlFileName or Lines, and not both.');
    const document = XmlFileName
      ? loadDocument(context.resolvePath(XmlFileName))
      : loadXmlText(Lines.join('\n'), 'Lines');
    joinText(document.root);
    const found = queryValues(XPath, document, namespacesDefined(NamespaceDefinitions));
    const Values =
      typeof found === 'string' ? [found] : found.map((node) => itemFor(node, ReservedMetaDataPrefix, context));
    return { Values, ValuesCount: Values.length };
  },
});

/** An attribute's item is its value, and any other node's its name. An element's attributes become metadata. */
function itemFor(node: XmlNode, prefix: string, { createItem, system }: TaskContext): Item {
  const lineEnd = newLine(system);
  const attributes = node.kind === 'element' ? node.attributes.filter(({ name }) => !isNamespaceDeclaration(name)) : [];
  const inner = 'children' in node ? node.children.map((child) => navigatorXml(child, lineEnd)).join(lineEnd) : '';
  return createItem(node.kind === 'attribute' ? node.value : 'name' in node ? node.name : '', {
    [`${prefix}value`]: textOf(node),
    [`${prefix}innerXml`]: node.kind === 'attribute' ? node.value : inner,
    [`${prefix}outerXml`]:
      node.kind === 'attribute' ? `${node.name}="${escapeAttribute(node.value)}"` : navigatorXml(node, lineEnd),
    ...Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
  });
}
