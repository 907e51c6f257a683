import { fail } from '../io/diagnostics';
import type { TextEncoding } from '../io/encodings';
import { limits } from '../io/limits';
import { decodeText, LineMap, readTextBytes } from '../io/text';
import { Entities } from './entities';
import { characterReference, forbiddenCharacter } from './escape';
import {
  attributeNamespace,
  xmlNamespace,
  xmlnsNamespace,
  XmlAttribute,
  XmlDocument,
  XmlElement,
  XmlMarkup,
  XmlText,
} from './nodes';
import type { XmlChild, XmlParent } from './nodes';

export function readXml(file: string): XmlDocument {
  return parseXmlBytes(readTextBytes(file), file);
}

export function parseXmlBytes(bytes: Buffer, file: string): XmlDocument {
  const { text, encoding } = decodeText(bytes, file);
  return parseXml(text, file, encoding);
}

/** Malformed XML is error MTS0101, with its line and column; XML past a limit is MTS0102. */
export function parseXml(text: string, file: string, encoding?: TextEncoding): XmlDocument {
  return new Parser(new XmlDocument(file, text, encoding)).parse();
}

/** The element that starts at `start` and ends with `text`, placed as in the whole file that `lines` describes. */
export function parseXmlElement(text: string, start: number, lines: LineMap): XmlElement {
  return new Parser(new XmlDocument(lines.file, text), start, lines).parse().root;
}

const letter = 'A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ufffd';
const namePart = `[${letter}][${letter}\\d.\\-\\u00b7]*`;
const qualifiedName = `${namePart}(?::${namePart})?`;
const space = '[ \\t\\r\\n]';

// Sticky patterns run as machine code from their first use, which a character loop does not.
const namePattern = new RegExp(qualifiedName, 'y');
const attributePattern = new RegExp(`(${space}+)(${qualifiedName})(${space}*=${space}*)("[^"<]*"|'[^'<]*')`, 'y');
const spacePattern = new RegExp(`${space}*`, 'y');
const instructionPattern = new RegExp(`<\\?${namePart}(?=${space}|\\?>)`, 'y');
const declarationPattern =
  /^<\?xml\s+version\s*=\s*(["'])1\.0\1(\s+encoding\s*=\s*(["'])[\w.:-]+\3)?(\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*\?>$/;

class Parser {
  private readonly text: string;
  private readonly entities = new Entities((message, offset, code) => this.reject(message, offset, code));
  private parent: XmlParent;
  private depth = 0;
  private nodeCount = 0;
  private hasRoot = false;

  constructor(
    private readonly document: XmlDocument,
    private at = 0,
    private readonly lines: LineMap = new LineMap(document.source, document.file),
  ) {
    this.text = document.source;
    this.parent = document;
  }

  parse(): XmlDocument {
    const { text } = this;
    const forbidden = this.at + text.slice(this.at).search(forbiddenCharacter);
    if (forbidden >= this.at) {
      this.reject(`XML cannot hold the character ${characterReference(text.charCodeAt(forbidden))}.`, forbidden);
    }
    while (this.at < text.length) {
      if (text[this.at] !== '<') this.readText();
      else if (text[this.at + 1] === '/') this.readEndTag();
      else if (text[this.at + 1] === '!') this.readCommentOrSection();
      else if (text[this.at + 1] === '?') this.readInstruction();
      else this.readStartTag();
    }
    if (this.parent.kind === 'element') {
      this.reject(`The file ends before <${this.parent.name}> on line ${this.openLine()} is closed.`);
    }
    if (!this.hasRoot) this.reject('The file has no root element.');
    return this.document;
  }

  private readText(): void {
    const start = this.at;
    const next = this.text.indexOf('<', start);
    this.at = next < 0 ? this.text.length : next;
    const raw = this.text.slice(start, this.at);
    if (this.depth === 0 && /[^ \t\r\n]/.test(raw)) {
      this.reject('Text must stand inside the root element.', start + raw.search(/[^ \t\r\n]/));
    }
    if (raw.includes(']]>')) this.reject("Write ']]&gt;' for ']]>' in text.", start + raw.indexOf(']]>'));
    this.add(new XmlText(this.entities.resolve(raw, start), raw, 'text', this.lines, start));
  }

  private readStartTag(): void {
    const start = this.at++;
    const name =
      this.match(namePattern) ?? this.reject("A '<' must start a tag. Write '&lt;' for the character itself.");
    if (this.depth === 0 && this.hasRoot) this.reject(`<${name}> is a second root element; XML allows one.`, start + 1);
    this.hasRoot = true;
    const element = new XmlElement(name, this.lines, start);
    this.add(element);
    this.readAttributes(element);
    element.startTagSpace = this.match(spacePattern) ?? '';
    element.selfClosing = this.text.startsWith('/>', this.at);
    if (!element.selfClosing && this.text[this.at] !== '>') this.rejectAttribute(element);
    this.at += element.selfClosing ? 2 : 1;
    this.resolveNamespaces(element);
    if (element.selfClosing) return;
    this.parent = element;
    if (++this.depth > limits.xmlDepth) {
      this.reject(`Elements nest deeper than ${limits.xmlDepth} levels, the limit.`, start, 'MTS0102');
    }
  }

  private readAttributes(element: XmlElement): void {
    while (this.text[this.at] !== '>') {
      attributePattern.lastIndex = this.at;
      const match = attributePattern.exec(this.text);
      if (!match) return;
      const leading = match[1] ?? '';
      const quoted = match[4] ?? '';
      const start = this.at + leading.length;
      this.at = attributePattern.lastIndex;
      const raw = quoted.slice(1, -1);
      const value = this.entities.resolve(raw, this.at - raw.length - 1);
      const attribute = new XmlAttribute(match[2] ?? '', value, raw, this.lines, start);
      attribute.parent = element;
      attribute.leading = leading;
      attribute.equals = match[3] ?? '';
      attribute.quote = quoted.startsWith('"') ? '"' : "'";
      if (element.attributes.push(attribute) > limits.xmlAttributes) {
        this.reject(`<${element.name}> has more than ${limits.xmlAttributes} attributes, the limit.`, start, 'MTS0102');
      }
      this.countNode();
    }
  }

  /** Works out why the start tag could not be read on. */
  private rejectAttribute(element: XmlElement): never {
    const start = this.at;
    const name = this.match(namePattern);
    if (name === undefined) this.reject(`The tag <${element.name}> needs an attribute, '>' or '/>' here.`);
    if (element.startTagSpace === '') this.reject(`Put a space before the attribute '${name}'.`, start);
    if (!this.match(/\s*=\s*/y)) this.reject(`The attribute '${name}' needs '=' and a value in quotes.`);
    if (!this.match(/"[^"<]*|'[^'<]*/y)) this.reject(`Put the value of '${name}' in quotes.`);
    return this.reject(`The value of '${name}' lacks its closing quote, or has a '<', which is written '&lt;'.`);
  }

  private resolveNamespaces(element: XmlElement): void {
    const { attributes, parent } = element;
    let declaresDefault = false;
    for (const attribute of attributes) {
      const { name } = attribute;
      if (name === 'xmlns') declaresDefault = true;
      if (name.startsWith('xmlns')) this.checkDeclaration(attribute);
      const namespace = (attribute.namespace = attributeNamespace(name, element) ?? this.rejectPrefix(attribute));
      const first = namespace
        ? attributes.find((other) => other.namespace === namespace && other.localName === attribute.localName)
        : element.attribute(name);
      if (first !== attribute) this.reject(`The attribute '${name}' appears twice.`, attribute.offset);
    }
    const inherits = !declaresDefault && parent?.kind === 'element' && !element.prefix && !parent.prefix;
    element.namespace = inherits
      ? parent.namespace
      : (element.lookupNamespace(element.prefix) ?? this.rejectPrefix(element));
  }

  private checkDeclaration({ name, value, offset }: XmlAttribute): void {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) return;
    if (name !== 'xmlns' && value === '') this.reject(`'${name}' needs the name of a namespace as its value.`, offset);
    if (name === 'xmlns:xmlns' || value === xmlnsNamespace || (name === 'xmlns:xml') !== (value === xmlNamespace)) {
      this.reject(`'${name}' declares a prefix or a namespace that XML reserves. Remove it.`, offset);
    }
  }

  private rejectPrefix({ prefix, kind, offset }: XmlElement | XmlAttribute): never {
    const message = `The prefix '${prefix}' is not declared. Add xmlns:${prefix}="…" to the root element.`;
    return this.reject(message, kind === 'element' ? offset + 1 : offset);
  }

  private readEndTag(): void {
    const start = (this.at += 2);
    const name = this.match(namePattern) ?? '';
    const element = this.parent;
    if (element.kind !== 'element') this.reject(`</${name}> closes nothing.`, start);
    if (name !== element.name) {
      this.reject(`</${name}> does not close <${element.name}> on line ${this.openLine()}.`, start);
    }
    if (this.text[this.at] !== '>') element.endTagSpace = this.match(spacePattern) ?? '';
    if (this.text[this.at] !== '>') this.reject(`The end tag </${name}> needs its '>' here.`);
    this.at++;
    this.depth--;
    this.parent = element.parent ?? this.document;
  }

  private readCommentOrSection(): void {
    const start = this.at;
    if (this.text.startsWith('<!--', start)) {
      this.skipPast('--', start + 4, 'comment');
      if (this.text[this.at] !== '>') this.reject("A comment cannot hold '--'.", this.at - 2);
      this.add(new XmlMarkup('comment', this.text.slice(start, ++this.at), this.lines, start));
    } else if (this.depth > 0 && this.text.startsWith('<![CDATA[', start)) {
      this.skipPast(']]>', start + 9, 'CDATA section');
      const raw = this.text.slice(start, this.at);
      this.add(new XmlText(raw.slice(9, -3), raw, 'cdata', this.lines, start));
    } else if (!this.hasRoot && this.match(/<!DOCTYPE\s/y)) {
      this.readDoctype(start);
    } else {
      this.reject("Only a comment, a CDATA section in an element, or a DOCTYPE before the root starts with '<!'.");
    }
  }

  private readDoctype(start: number): void {
    if (this.document.children.some(({ kind }) => kind === 'doctype')) this.reject('XML allows one DOCTYPE.', start);
    for (let inSubset = false; ;) {
      const token = this.match(/<!--|<\?|[^"'<>[\]]+|[^]/y) ?? this.reject('The DOCTYPE is never closed.', start);
      if (token === '<!--') this.skipPast('-->', this.at, 'comment');
      else if (token === '<?') this.skipPast('?>', this.at, 'processing instruction');
      else if (token === '"' || token === "'") this.skipPast(token, this.at, 'quoted text');
      else if (token === '[' || token === ']') inSubset = token === '[';
      else if (token === '>' && !inSubset) break;
    }
    const raw = this.text.slice(start, this.at);
    this.entities.declare(raw);
    this.add(new XmlMarkup('doctype', raw, this.lines, start));
  }

  private readInstruction(): void {
    const start = this.at;
    const opening = this.match(instructionPattern) ?? this.reject("A name must follow '<?'.");
    this.skipPast('?>', this.at, 'processing instruction');
    const raw = this.text.slice(start, this.at);
    const isDeclaration = opening.toLowerCase() === '<?xml';
    if (isDeclaration && start > 0) {
      this.reject('The XML declaration must come first in the file, with not even white space before it.', start + 2);
    }
    if (isDeclaration && !declarationPattern.test(raw)) {
      this.reject('The XML declaration is malformed. Write <?xml version="1.0" encoding="utf-8"?>.', start + 2);
    }
    this.add(new XmlMarkup(isDeclaration ? 'declaration' : 'instruction', raw, this.lines, start));
  }

  private add(node: XmlChild): void {
    node.parent = this.parent;
    this.parent.children.push(node);
    this.countNode();
  }

  private countNode(): void {
    if (++this.nodeCount <= limits.xmlNodes) return;
    this.reject(`The file has more than ${limits.xmlNodes} XML nodes, the limit.`, this.at, 'MTS0102');
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private skipPast(delimiter: string, from: number, what: string): void {
    const end = this.text.indexOf(delimiter, from);
    if (end < 0) this.reject(`The ${what} that starts here is never closed.`);
    this.at = end + delimiter.length;
  }

  private openLine(): number {
    return this.parent.kind === 'element' ? this.lines.locate(this.parent.offset).line : 1;
  }

  private reject(message: string, offset: number = this.at, code = 'MTS0101'): never {
    return fail(code, message, this.lines.locate(offset));
  }
}
