import { fail } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { asTyped, flag, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask, type Values } from '../../msbuild/execution/task';
import { replaceNode } from '../../xml/edit';
import { forbiddenCharacter } from '../../xml/escape';
import type { XmlDocument, XmlNode } from '../../xml/nodes';
import { evaluateXPath } from '../../xml/xpath';
import { joinText, loadXml } from '../file-formats/xml-load';
import { saveAsXDocument } from '../file-formats/xml-save';
import { orFail } from '../common/failures';
import { replaceFile } from '../common/files';
import { FILE_FAILURE, INVALID_PARAMETER } from '../common/legacy-codes';

const selection = { XmlFileName: required(text), XPath: required(asTyped), Namespace: asTyped, Prefix: text };

type Selection = Values<typeof selection>;

export const xmlRead = defineTask({
  name: 'XmlRead',
  parameters: { ...selection, Value: output(text) },
  run(values, { resolvePath }) {
    const document = loadDocument(resolvePath(values.XmlFileName));
    joinText(document.root);
    const found = queryValues(values.XPath, document, namespaceOf(values));
    return { Value: typeof found === 'string' ? found : found.map(textOf).join(';') };
  },
});

export const xmlUpdate = defineTask({
  name: 'XmlUpdate',
  parameters: { ...selection, Value: asTyped, Delete: flag },
  run(values, { resolvePath, system, message }) {
    const { XmlFileName, XPath, Value, Delete } = values;
    const file = resolvePath(XmlFileName);
    const document = loadDocument(file);
    const nodes = queryValues(XPath, document, namespaceOf(values));
    if (typeof nodes === 'string')
      fail(INVALID_PARAMETER, `The XPath '${XPath}' gives a value, but must select nodes.`);
    for (const node of nodes) {
      if (Delete) remove(node);
      else setText(node, Value ?? fail(INVALID_PARAMETER, 'Value is empty. To remove the nodes, set Delete.'));
    }
    message(`${XPath} matches ${nodes.length} node(s) in "${XmlFileName}".`);
    orFail(FILE_FAILURE, `Cannot write '${XmlFileName}'`, () =>
      replaceFile(file, saveAsXDocument(document, newLine(system))),
    );
  },
});

export function loadDocument(file: string): XmlDocument {
  return orFail(FILE_FAILURE, `Cannot read '${file}'`, () => loadXml(file));
}

/** The nodes that the XPath selects, or its value as .NET writes it. */
export function queryValues(xpath: string, document: XmlDocument, namespaces: Map<string, string>): XmlNode[] | string {
  const found = evaluateXPath(xpath, document, { namespaces });
  if (found !== 'true' && found !== 'false') return found;
  // XPath writes a boolean as `true`, and .NET as `True`. Of the two that read so, only a boolean is also a number.
  const isBoolean = evaluateXPath(`number(${xpath})`, document, { namespaces }) !== 'NaN';
  return isBoolean ? found.charAt(0).toUpperCase() + found.slice(1) : found;
}

function namespaceOf({ Prefix, Namespace }: Selection): Map<string, string> {
  return new Map(Prefix && Namespace ? [[Prefix, Namespace]] : []);
}

export function namespacesDefined(definitions: readonly string[]): Map<string, string> {
  return new Map(
    definitions.map((definition) => {
      const [, prefix, uri] = /^([^=]+)=(.+)$/s.exec(definition) ?? [];
      if (!prefix || !uri) fail(INVALID_PARAMETER, `'${definition}' in NamespaceDefinitions is not prefix=uri.`);
      return [prefix, uri];
    }),
  );
}

export function textOf(node: XmlNode): string {
  if (node.kind === 'document') return node.root.text;
  return node.kind === 'element' ? node.text : node.value;
}

/** Like the real task, these two leave text nodes and comments alone. */
function setText(node: XmlNode, value: string): void {
  if (forbiddenCharacter.test(value)) fail(INVALID_PARAMETER, 'Value has a control character that XML cannot hold.');
  if (node.kind === 'attribute') node.value = value;
  else if (node.kind === 'element') node.text = value;
}

function remove(node: XmlNode): void {
  if (node.kind === 'attribute') return node.parent?.removeAttribute(node);
  if (node.kind !== 'element') return;
  if (node.parent?.kind === 'document') fail(INVALID_PARAMETER, 'The root element cannot be deleted.');
  if (node.parent) node.parent.selfClosing = true;
  replaceNode(node);
}
