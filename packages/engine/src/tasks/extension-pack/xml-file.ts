import { fail } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { asTyped, item, items, output, required, text } from '../../msbuild/execution/parameters';
import type { TaskContext, Values } from '../../msbuild/execution/task';
import { replaceNode, spliceChildren } from '../../xml/edit';
import { XmlElement, type XmlDocument, type XmlNode } from '../../xml/nodes';
import { selectNodes } from '../../xml/xpath';
import { orFail } from '../common/failures';
import { replaceFile } from '../common/files';
import { FILE_FAILURE, INVALID_PARAMETER } from '../common/legacy-codes';
import { loadDocument, textOf } from '../community/xml';
import { setInnerXml } from '../file-formats/xml-load';
import { saveAsXmlDocument } from '../file-formats/xml-save';
import { defineActionTask, needed } from './action-task';

const parameters = {
  File: required(item),
  XPath: asTyped,
  Namespaces: items,
  Element: text,
  ParentElement: asTyped,
  Key: text,
  Value: output(asTyped),
  InnerText: asTyped,
  InnerXml: asTyped,
};

type Settings = Values<typeof parameters>;

class OpenFile {
  readonly document: XmlDocument;

  constructor(private readonly settings: Settings) {
    this.document = loadDocument(settings.File.fullPath);
  }

  select(xpath = needed(this.settings.XPath, 'XPath')): XmlNode[] {
    const namespaces = new Map(this.settings.Namespaces.map((each) => [each.get('Prefix'), each.get('Uri')]));
    return selectNodes(xpath, this.document, { namespaces });
  }

  /** All that XPath selects. Without one, the first element at the path in `parameter`, which must exist. */
  elements(parameter: 'Element' | 'ParentElement'): XmlElement[] {
    const { XPath, [parameter]: path } = this.settings;
    const found = this.select(XPath ?? needed(path, `XPath or ${parameter}`)).filter((node) => node.kind === 'element');
    if (XPath !== undefined) return found;
    return [found[0] ?? fail(INVALID_PARAMETER, `${parameter} '${path}' matches no element.`)];
  }
}

/** A file in which the edit finds nothing to change is not written again. */
const editing =
  (edit: (file: OpenFile, settings: Settings) => void) =>
  (settings: Settings, { system }: TaskContext) => {
    const file = new OpenFile(settings);
    const { revision } = file.document;
    edit(file, settings);
    if (file.document.revision === revision) return;
    orFail(FILE_FAILURE, `Cannot write '${settings.File.spec}'`, () =>
      replaceFile(settings.File.fullPath, saveAsXmlDocument(file.document, newLine(system))),
    );
  };

const reading = (kinds: readonly XmlNode['kind'][]) => (settings: Settings) => {
  const [node] = new OpenFile(settings).select();
  return node && kinds.includes(node.kind) ? { Value: textOf(node) } : undefined;
};

export const xmlFile = defineActionTask({
  name: 'MSBuild.ExtensionPack.Xml.XmlFile',
  parameters,
  actions: {
    ReadAttribute: reading(['attribute']),
    ReadElementText: reading(['element', 'document']),
    AddAttribute: editing((file, { Key, Value = '' }) => {
      for (const element of file.elements('Element')) element.setAttribute(needed(Key, 'Key'), Value);
    }),
    UpdateAttribute: editing((file, { Key, Value = '' }) => {
      const found = file.select();
      const attributes = Key ? found.map((node) => node.kind === 'element' && node.attribute(Key)) : found.slice(0, 1);
      for (const attribute of attributes) if (attribute && attribute.kind === 'attribute') attribute.value = Value;
    }),
    RemoveAttribute: editing((file, { Key }) => {
      for (const element of file.elements('Element')) {
        const attribute = element.attribute(needed(Key, 'Key'));
        if (attribute) element.removeAttribute(attribute);
      }
    }),
    AddElement: editing(addElement),
    UpdateElement: editing((file, { InnerText = '', InnerXml }) => {
      for (const node of file.select()) {
        if (node.kind === 'attribute') node.value = InnerXml ?? InnerText;
        else if (node.kind === 'element') fill(node, InnerText, InnerXml);
        else fail(INVALID_PARAMETER, 'XPath must select elements or attributes.');
      }
    }),
    RemoveElement: editing((file, { XPath, Element }) => {
      const found = file.elements('ParentElement');
      const removed = XPath
        ? found
        : found.flatMap((parent) => parent.elements(needed(Element, 'Element')).slice(0, 1));
      for (const element of removed) {
        if (element.parent?.kind !== 'element') fail(INVALID_PARAMETER, 'The root element cannot be removed.');
        element.parent.selfClosing = false;
        replaceNode(element);
      }
    }),
  },
});

/** Under ParentElement, an element that is there already only gets the new content. */
function addElement(file: OpenFile, { XPath, Element, Key, Value = '', InnerText, InnerXml }: Settings): void {
  const name = needed(Element, 'Element');
  for (const parent of file.elements('ParentElement')) {
    const [existing] = XPath ? [] : parent.elements(name);
    const element = existing ?? Object.assign(new XmlElement(name), { namespace: file.document.root.namespace });
    if (!existing) spliceChildren(parent, parent.children.length, 0, element);
    if (!existing && Key) element.setAttribute(Key, Value);
    if (InnerText ?? InnerXml) fill(element, InnerText ?? '', InnerText ? undefined : InnerXml);
  }
}

function fill(element: XmlElement, innerText: string, innerXml: string | undefined): void {
  element.selfClosing = false;
  if (innerXml === undefined) element.text = innerText;
  else setInnerXml(element, innerXml);
}
