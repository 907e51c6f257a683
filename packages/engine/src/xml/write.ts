import { fail } from '../io/diagnostics';
import { encodeText, escapeUnencodable } from '../io/text';
import { characterReference, forbiddenCharacter } from './escape';
import type { XmlChild, XmlDocument, XmlElement } from './nodes';

type Escape = (raw: string) => string;

const asIs: Escape = (raw) => raw;

/** A node as text. What was not edited is exactly as it was read. */
export function outerXml(node: XmlDocument | XmlChild): string {
  return write(node, asIs);
}

/** The document in its own encoding. A character that the encoding lacks becomes a reference. */
export function xmlBytes(document: XmlDocument): Buffer {
  const { encoding, file, source } = document;
  // Where the code page is a guess, the characters that the file came with must keep their bytes.
  const escape: Escape = (raw) => {
    const escaped = escapeUnencodable(raw, encoding, characterReference);
    return escaped === raw || source.includes(raw) ? raw : escaped;
  };
  const text = write(document, encoding.name.startsWith('utf-') ? asIs : escape);
  const forbidden = forbiddenCharacter.exec(text)?.[0];
  if (forbidden !== undefined) {
    const shown = characterReference(forbidden.charCodeAt(0));
    fail('MTS0103', `A new value has the control character ${shown}, which XML cannot hold. Remove it.`, { file });
  }
  return encodeText(text, encoding, file);
}

function write(node: XmlDocument | XmlChild, escape: Escape): string {
  if (node.kind === 'document') return writeChildren(node, escape);
  if (node.kind !== 'element') return node.kind === 'text' ? escape(node.raw) : node.raw;
  let tag = `<${node.name}`;
  for (const { leading, name, equals, quote, raw } of node.attributes) {
    tag += leading + name + equals + quote + escape(raw) + quote;
  }
  if (node.selfClosing && node.children.length === 0) return `${tag}${node.startTagSpace}/>`;
  const space = node.selfClosing ? '' : node.startTagSpace;
  return `${tag}${space}>${writeChildren(node, escape)}</${node.name}${node.endTagSpace}>`;
}

function writeChildren(parent: XmlDocument | XmlElement, escape: Escape): string {
  let text = '';
  for (const child of parent.children) text += write(child, escape);
  return text;
}
