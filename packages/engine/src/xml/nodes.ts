import type { SourceLocation } from '../io/diagnostics';
import { utf8, type TextEncoding } from '../io/encodings';
import type { LineMap } from '../io/text';
import { escapeAttribute, escapeText, type Quote } from './escape';

export const xmlNamespace = 'http://www.w3.org/XML/1998/namespace';
export const xmlnsNamespace = 'http://www.w3.org/2000/xmlns/';

export type XmlChild = XmlElement | XmlText | XmlMarkup;
export type XmlParent = XmlElement | XmlDocument;
export type XmlNode = XmlDocument | XmlChild | XmlAttribute;

/** What was read from a file knows its place there, and keeps it through edits, moves and copies. */
abstract class Located {
  constructor(
    protected readonly lines: LineMap | undefined,
    /** Of the first character in the file's text: the `<` of an element, the name of an attribute. */
    readonly offset: number,
  ) {}

  get location(): Required<SourceLocation> | undefined {
    return this.lines?.locate(this.offset);
  }
}

abstract class Named extends Located {
  /** The namespace URI, fixed when the node is read or made; empty for none. */
  namespace = '';

  constructor(
    /** As written, with its prefix. */
    public name: string,
    lines: LineMap | undefined,
    offset: number,
  ) {
    super(lines, offset);
  }

  get prefix(): string {
    return this.name.slice(0, Math.max(0, this.name.indexOf(':')));
  }

  get localName(): string {
    return this.name.slice(this.name.indexOf(':') + 1);
  }
}

export class XmlAttribute extends Named {
  readonly kind = 'attribute';
  parent: XmlElement | undefined = undefined;
  /** The white space before the name. */
  leading = ' ';
  /** The `=` with the white space around it. */
  equals = '=';
  quote: Quote = '"';

  constructor(
    name: string,
    private decoded: string,
    /** The value as written between the quotes. */
    public raw: string = escapeAttribute(decoded),
    lines?: LineMap,
    offset = 0,
  ) {
    super(name, lines, offset);
  }

  /** References are resolved. Line breaks and tabs stay as written, as in MSBuild and XmlDocument. */
  get value(): string {
    return this.decoded;
  }

  set value(value: string) {
    if (value === this.decoded) return;
    this.decoded = value;
    this.raw = escapeAttribute(value, this.quote);
    noteEdit(this.parent, 'value');
  }

  clone(): XmlAttribute {
    const { namespace, leading, equals, quote } = this;
    const copy = new XmlAttribute(this.name, this.decoded, this.raw, this.lines, this.offset);
    return Object.assign(copy, { namespace, leading, equals, quote });
  }
}

/** Character data, white space between elements included. */
export class XmlText extends Located {
  parent: XmlParent | undefined = undefined;

  constructor(
    /** References are resolved; line ends stay as written. */
    readonly value: string,
    /** As written, a CDATA section with its brackets. */
    readonly raw: string = escapeText(value),
    readonly kind: 'text' | 'cdata' = 'text',
    lines?: LineMap,
    offset = 0,
  ) {
    super(lines, offset);
  }

  get isWhitespace(): boolean {
    return !/[^ \t\r\n]/.test(this.raw);
  }

  clone(): XmlText {
    return new XmlText(this.value, this.raw, this.kind, this.lines, this.offset);
  }
}

/** A comment, processing instruction, XML declaration or DOCTYPE: kept exactly as written. */
export class XmlMarkup extends Located {
  parent: XmlParent | undefined = undefined;

  constructor(
    readonly kind: 'comment' | 'instruction' | 'declaration' | 'doctype',
    /** With its delimiters. */
    readonly raw: string,
    lines?: LineMap,
    offset = 0,
  ) {
    super(lines, offset);
  }

  /** The target of a processing instruction. */
  get name(): string {
    return /^<\?([^\s?]+)/.exec(this.raw)?.[1] ?? '';
  }

  /** A comment's text, or what follows an instruction's target. */
  get value(): string {
    return this.kind === 'comment' ? this.raw.slice(4, -3) : this.raw.slice(2 + this.name.length, -2).trimStart();
  }

  /** A node of the same kind and place, to put in place of this one. */
  withRaw(raw: string): XmlMarkup {
    return new XmlMarkup(this.kind, raw, this.lines, this.offset);
  }

  clone(): XmlMarkup {
    return this.withRaw(this.raw);
  }
}

export class XmlElement extends Named {
  readonly kind = 'element';
  parent: XmlParent | undefined = undefined;
  /** Change these two lists through the methods here and in `edit.ts`, which keep parents and the revision right. */
  attributes: XmlAttribute[] = [];
  children: XmlChild[] = [];
  /** Written as `<a/>` while it has no children. */
  selfClosing = true;
  /** The white space before the `>` or `/>` of the start tag, and before the `>` of the end tag. */
  startTagSpace = '';
  endTagSpace = '';

  constructor(name: string, lines?: LineMap, offset = 0) {
    super(name, lines, offset);
  }

  /** The child elements; with a local name, only those. */
  elements(localName?: string): XmlElement[] {
    return this.children.filter(
      (child): child is XmlElement =>
        child.kind === 'element' && (localName === undefined || child.localName === localName),
    );
  }

  /** By its name as written. */
  attribute(name: string): XmlAttribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
    return undefined;
  }

  getAttribute(name: string): string | undefined {
    return this.attribute(name)?.value;
  }

  /** Changes only the value of an attribute that exists; a new one goes last. */
  setAttribute(name: string, value: string): XmlAttribute {
    const existing = this.attribute(name);
    if (!existing) return this.addAttribute(new XmlAttribute(name, value));
    existing.value = value;
    return existing;
  }

  /** Appends the attribute, on a line of its own if the last one has one. */
  addAttribute(attribute: XmlAttribute): XmlAttribute {
    attribute.parent = this;
    attribute.leading = this.attributes.at(-1)?.leading ?? ' ';
    attribute.namespace ||= attributeNamespace(attribute.name, this) ?? '';
    this.attributes.push(attribute);
    noteEdit(this);
    return attribute;
  }

  removeAttribute(attribute: XmlAttribute): void {
    this.attributes = this.attributes.filter((other) => other !== attribute);
    attribute.parent = undefined;
    noteEdit(this);
  }

  /** All the character data inside. Setting it replaces the children. */
  get text(): string {
    let text = '';
    for (const child of this.children) {
      if (child.kind === 'element') text += child.text;
      else if (child.kind === 'text' || child.kind === 'cdata') text += child.value;
    }
    return text;
  }

  set text(value: string) {
    const child = new XmlText(value);
    child.parent = this;
    this.children = value === '' ? [] : [child];
    noteEdit(this);
  }

  /** The URI that a prefix has here; the empty prefix asks for the default namespace. */
  lookupNamespace(prefix: string): string | undefined {
    const declared = this.getAttribute(prefix ? `xmlns:${prefix}` : 'xmlns');
    if (declared !== undefined) return declared;
    if (this.parent?.kind === 'element') return this.parent.lookupNamespace(prefix);
    if (prefix === 'xml') return xmlNamespace;
    return prefix ? undefined : '';
  }

  /** A deep copy with no parent. */
  clone(): XmlElement {
    const { namespace, selfClosing, startTagSpace, endTagSpace } = this;
    const copy = new XmlElement(this.name, this.lines, this.offset);
    copy.attributes = this.attributes.map((attribute) => Object.assign(attribute.clone(), { parent: copy }));
    copy.children = this.children.map((child) => Object.assign(child.clone(), { parent: copy }));
    return Object.assign(copy, { namespace, selfClosing, startTagSpace, endTagSpace });
  }
}

export class XmlDocument {
  readonly kind = 'document';
  readonly parent = undefined;
  children: XmlChild[] = [];
  /** Rises with every edit, so that what was derived from the document knows when it is stale. */
  revision = 0;
  /** Rises with every edit but that of an attribute's value. */
  structureRevision = 0;

  constructor(
    readonly file: string,
    /** The text that was parsed; edits do not change it. */
    readonly source: string,
    readonly encoding: TextEncoding = utf8,
  ) {}

  get root(): XmlElement {
    const root = this.children.find((child) => child.kind === 'element');
    if (!root) throw new Error(`The root element of ${this.file} was removed.`);
    return root;
  }
}

/** Undefined when the name's prefix is not declared. */
export function attributeNamespace(name: string, owner: XmlElement): string | undefined {
  const colon = name.indexOf(':');
  if (colon < 0) return name === 'xmlns' ? xmlnsNamespace : '';
  return name.startsWith('xmlns:') ? xmlnsNamespace : owner.lookupNamespace(name.slice(0, colon));
}

export function documentOf(node: XmlNode | undefined): XmlDocument | undefined {
  while (node && node.kind !== 'document') node = node.parent;
  return node;
}

export function noteEdit(node: XmlNode | undefined, kind: 'structure' | 'value' = 'structure'): void {
  const document = documentOf(node);
  if (!document) return;
  document.revision++;
  if (kind === 'structure') document.structureRevision++;
}

/** The element and all the elements under it, in document order. */
export function descendants(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of element.children) if (child.kind === 'element') descendants(child, found);
  return found;
}
