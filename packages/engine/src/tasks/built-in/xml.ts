import { statSync } from 'node:fs';
import { fail } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { flag, item, items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { forbiddenCharacter } from '../../xml/escape';
import type { XmlDocument, XmlNode } from '../../xml/nodes';
import { parseXml } from '../../xml/parse';
import { selectByPlainPath } from '../../xml/plain-path';
import { joinText, loadXml, loadXmlText, setInnerXml } from '../file-formats/xml-load';
import { navigatorXml, saveAsXmlDocument } from '../file-formats/xml-save';
import { orFail } from '../common/failures';
import { prepareToReplace, replaceFile } from '../common/files';

interface Selection {
  readonly Query: string;
  readonly Namespaces: string | undefined;
}

/** Each task has codes of its own for the same two mistakes. */
interface Codes {
  readonly namespaces: string;
  readonly prefix: string;
}

export const xmlPeek = defineTask({
  name: 'XmlPeek',
  parameters: {
    XmlInputPath: item,
    XmlContent: text,
    Query: required(text),
    Namespaces: text,
    ProhibitDtd: flag,
    Result: output(items),
  },
  async run(values, { system, message, createItem }) {
    const { XmlInputPath, XmlContent, ProhibitDtd } = values;
    if ((XmlInputPath === undefined) === (XmlContent === undefined))
      fail('MSB3741', 'Set one of XmlInputPath and XmlContent.');
    const source = XmlInputPath?.spec ?? 'XmlContent';
    const document = orFail('MSB3733', `Cannot read '${source}'`, () =>
      XmlInputPath ? loadXml(XmlInputPath.fullPath) : loadXmlText(XmlContent ?? '', source),
    );
    if (ProhibitDtd && document.children.some(({ kind }) => kind === 'doctype')) {
      fail('MSB3733', `'${source}' has a DOCTYPE, which ProhibitDtd forbids.`);
    }
    joinText(document.root);
    const nodes = await select(document, values, { namespaces: 'MSB3742', prefix: 'MSB3743' });
    const Result = nodes.map((node) =>
      createItem(node.kind === 'attribute' || node.kind === 'text' ? node.value : navigatorXml(node, newLine(system))),
    );
    if (Result.length === 0) message(`Nothing in "${source}" matches ${values.Query}.`);
    return { Result };
  },
});

export const xmlPoke = defineTask({
  name: 'XmlPoke',
  parameters: { XmlInputPath: required(item), Query: required(text), Value: item, Namespaces: text },
  async run(values, { system, message }) {
    const { spec, fullPath } = values.XmlInputPath;
    const document = orFail('MSB3733', `Cannot read '${spec}'`, () => loadXml(fullPath));
    const nodes = await select(document, values, { namespaces: 'MSB3731', prefix: 'MSB3732' });
    for (const node of nodes)
      orFail('MSB3735', `Cannot set ${values.Query}`, () => setValue(node, values.Value?.spec ?? ''));
    message(`${values.Query} matches ${nodes.length} node(s) in "${spec}".`);
    if (nodes.length === 0) return;
    orFail('MSB3735', `Cannot write '${spec}'`, () => {
      prepareToReplace(fullPath, statSync(fullPath), false);
      replaceFile(fullPath, saveAsXmlDocument(document, newLine(system)));
    });
  },
});

/** An attribute takes the value as text, and an element takes it as markup. */
function setValue(node: XmlNode, value: string): void {
  if (forbiddenCharacter.test(value)) fail('MSB3735', 'the value has a control character that XML cannot hold.');
  if (node.kind === 'attribute') node.value = value;
  else if (node.kind === 'element' || node.kind === 'document') setInnerXml(node, value);
  else fail('MSB3735', 'only an element or an attribute can be set. Select the element around this node.');
}

async function select(document: XmlDocument, { Query, Namespaces }: Selection, codes: Codes): Promise<XmlNode[]> {
  const namespaces = orFail(codes.namespaces, 'Namespaces is not valid', () => parseNamespaces(Namespaces, codes));
  const prefixes = Query.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w.-])[A-Za-z_][\w.-]*(?=:(?!:))/g) ?? [];
  const unknown = prefixes.find((prefix) => !namespaces.has(prefix) && !/^xml(ns)?$/.test(prefix));
  if (unknown) fail(codes.prefix, `The query's prefix '${unknown}' is not declared. Add it to Namespaces.`);
  const plain = selectByPlainPath(Query, document, namespaces);
  if (plain) return plain;
  const { evaluateXPath } = await import('../../xml/xpath');
  const found = orFail('MSB3734', 'Query is not valid', () => evaluateXPath(Query, document, { namespaces }));
  return typeof found === 'string'
    ? fail('MSB4018', `The query '${Query}' gives a value, but must select nodes.`)
    : found;
}

function parseNamespaces(markup: string | undefined, codes: Codes): Map<string, string> {
  if (markup === undefined) return new Map();
  const declarations = parseXml(`<Namespaces>${markup}</Namespaces>`, 'Namespaces').root.elements('Namespace');
  const missing = (): never => fail(codes.namespaces, 'write each one as <Namespace Prefix="p" Uri="…" />.');
  return new Map(
    declarations.map((it) => [it.getAttribute('Prefix') ?? missing(), it.getAttribute('Uri') ?? missing()]),
  );
}
