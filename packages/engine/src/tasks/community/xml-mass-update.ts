import { fail, warning } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { asTyped, flag, output, required, text, texts, withDefault } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { replaceNode, spliceChildren } from '../../xml/edit';
import { XmlElement, type XmlAttribute, type XmlDocument, type XmlParent } from '../../xml/nodes';
import { selectNodes } from '../../xml/xpath';
import { orFail } from '../common/failures';
import { replaceFile } from '../common/files';
import { FILE_FAILURE, INVALID_PARAMETER, NO_MATCH } from '../common/legacy-codes';
import { saveAsXmlDocument } from '../file-formats/xml-save';
import { loadDocument, namespacesDefined } from './xml';

/** Of the attributes `key` and `action`, which say how an element is merged. */
const CONTROL_NAMESPACE = 'urn:msbuildcommunitytasks-xmlmassupdate';

export const xmlMassUpdate = defineTask({
  name: 'XmlMassUpdate',
  parameters: {
    ContentFile: required(text),
    SubstitutionsFile: text,
    MergedFile: text,
    ContentRoot: withDefault(asTyped, '/'),
    SubstitutionsRoot: withDefault(asTyped, '/'),
    NamespaceDefinitions: texts,
    IgnoreMissingSubstitutionsRoot: flag,
    ContentPathUsedByTask: output(text),
    SubstitutionsPathUsedByTask: output(text),
    MergedPathUsedByTask: output(text),
  },
  run(values, { resolvePath, system, report, message }) {
    const {
      ContentFile,
      SubstitutionsFile = ContentFile,
      MergedFile = ContentFile,
      ContentRoot,
      SubstitutionsRoot,
    } = values;
    const [content, substitutions, merged] = [
      resolvePath(ContentFile),
      resolvePath(SubstitutionsFile),
      resolvePath(MergedFile),
    ];
    const used = {
      ContentPathUsedByTask: content,
      SubstitutionsPathUsedByTask: substitutions,
      MergedPathUsedByTask: merged,
    };
    if (content === substitutions && ContentRoot === SubstitutionsRoot)
      fail(INVALID_PARAMETER, 'Within one file, SubstitutionsRoot must differ from ContentRoot.');
    const namespaces = namespacesDefined(values.NamespaceDefinitions);
    const rootOf = (document: XmlDocument, path: string): XmlParent | undefined =>
      selectNodes(path, document, { namespaces }).find((node) => 'children' in node);
    const document = loadDocument(content);
    const from = rootOf(loadDocument(substitutions), SubstitutionsRoot);
    if (!from) {
      const problem = `SubstitutionsRoot '${SubstitutionsRoot}' matches nothing in '${SubstitutionsFile}'.`;
      if (!values.IgnoreMissingSubstitutionsRoot) fail(INVALID_PARAMETER, problem);
      report(warning(NO_MATCH, problem));
      return used;
    }
    const into = rootOf(document, ContentRoot);
    merge(from, into ?? fail(INVALID_PARAMETER, `ContentRoot '${ContentRoot}' matches nothing in '${ContentFile}'.`));
    orFail(FILE_FAILURE, `Cannot write '${MergedFile}'`, () =>
      replaceFile(merged, saveAsXmlDocument(document, newLine(system))),
    );
    message(`Wrote "${MergedFile}".`);
    return used;
  },
});

function merge(from: XmlParent, into: XmlParent): void {
  for (const child of from.children) {
    if (child.kind === 'element') mergeElement(child, into);
    // As in the library, a CDATA section replaces the attributes too.
    if (child.kind === 'cdata' && into.kind === 'element')
      into.attributes.forEach((each) => into.removeAttribute(each));
    if (child.kind === 'text' || child.kind === 'cdata') spliceChildren(into, 0, into.children.length, child.clone());
  }
}

function mergeElement(source: XmlElement, parent: XmlParent): void {
  const control = (name: string): string | undefined =>
    source.attributes.find(({ namespace, localName }) => namespace === CONTROL_NAMESPACE && localName === name)?.value;
  const key = source.attribute(control('key') ?? '');
  const existing = parent.children.find(
    (child): child is XmlElement =>
      child.kind === 'element' &&
      child.localName === source.localName &&
      child.namespace === source.namespace &&
      (!key || child.getAttribute(key.name) === key.value),
  );
  if (control('action')?.toLowerCase() === 'remove') return existing && replaceNode(existing);
  const target = existing ?? append(source, parent);
  for (const attribute of [...(key ? [key] : []), ...source.attributes])
    if (!isControl(attribute)) target.setAttribute(attribute.name, attribute.value);
  merge(source, target);
}

function append({ name, namespace }: XmlElement, parent: XmlParent): XmlElement {
  if (parent.kind === 'document')
    fail(INVALID_PARAMETER, `The content's root element is not <${name}>. Check ContentRoot and SubstitutionsRoot.`);
  const added = Object.assign(new XmlElement(name), { namespace });
  spliceChildren(parent, parent.children.length, 0, added);
  if (added.lookupNamespace(added.prefix) !== namespace)
    added.setAttribute(added.prefix ? `xmlns:${added.prefix}` : 'xmlns', namespace);
  return added;
}

function isControl({ namespace, prefix, value }: XmlAttribute): boolean {
  return namespace === CONTROL_NAMESPACE || (prefix === 'xmlns' && value === CONTROL_NAMESPACE);
}
