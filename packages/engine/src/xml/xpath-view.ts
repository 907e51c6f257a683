import { xmlNamespace, xmlnsNamespace, type XmlDocument, type XmlElement, type XmlNode } from './nodes';

const nodeTypes = { element: 1, attribute: 2, text: 3, cdata: 3, instruction: 7, comment: 8, document: 9 } as const;

type Visible = XmlNode & { kind: keyof typeof nodeTypes };

type AttributeList = ViewNode[] & { item: typeof item };

function item(this: readonly ViewNode[], index: number): ViewNode | undefined {
  return this[index];
}

/** One of our nodes, in the shape of the W3C DOM that the `xpath` library walks. */
export class ViewNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string | null;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  /** The text nodes that follow this one, and that XPath sees as part of it. */
  moreText = '';
  attributes: AttributeList | null = null;
  parentNode: ViewNode | null = null;
  ownerElement: ViewNode | null = null;
  firstChild: ViewNode | null = null;
  lastChild: ViewNode | null = null;
  nextSibling: ViewNode | null = null;
  previousSibling: ViewNode | null = null;

  constructor(
    readonly node: Visible,
    private readonly order: number,
    readonly ownerDocument: ViewNode | null,
  ) {
    const named = node.kind === 'element' || node.kind === 'attribute' ? node : undefined;
    // The library reads declarations for the namespace axis; with no node type, `@*` passes them by as it should.
    this.nodeType = named?.namespace === xmlnsNamespace ? 0 : nodeTypes[node.kind];
    this.nodeName = named?.name ?? (node.kind === 'instruction' ? node.name : '');
    this.localName = named?.localName ?? null;
    this.prefix = named?.prefix || null;
    this.namespaceURI = named?.namespace || null;
  }

  get nodeValue(): string | null {
    const { node } = this;
    return node.kind === 'element' || node.kind === 'document' ? null : node.value + this.moreText;
  }

  get name(): string {
    return this.nodeName;
  }

  /** Constant time: the library sorts every node set with it. */
  compareDocumentPosition(other: ViewNode): number {
    return other.order < this.order ? 2 : 4;
  }

  getAttribute(name: string): string | undefined {
    return this.node.kind === 'element' ? this.node.getAttribute(name) : undefined;
  }

  getAttributeNodeNS(namespace: string, localName: string): { value: string } | null {
    const value = namespace === xmlNamespace ? this.getAttribute(`xml:${localName}`) : undefined;
    return value === undefined ? null : { value };
  }

  /** Only a DTD can make an attribute an ID, and attribute declarations are not read. */
  getElementById(): null {
    return null;
  }
}

/** A document's structure as XPath sees it: adjacent text is one node, and the prolog's markup is absent. */
export class DocumentView {
  readonly structureRevision: number;
  private count = 0;
  private readonly root: ViewNode;

  constructor(
    document: XmlDocument,
    readonly keepsWhitespace: boolean,
  ) {
    this.structureRevision = document.structureRevision;
    this.root = new ViewNode(document, 0, null);
    this.addChildren(this.root, document);
  }

  viewOf(node: XmlNode): ViewNode | undefined {
    if (!node.parent) return this.root;
    const parent = this.viewOf(node.parent);
    if (node.kind === 'attribute') return parent?.attributes?.find((view) => view.node === node);
    let view = parent?.firstChild;
    while (view && view.node !== node) view = view.nextSibling;
    return view ?? undefined;
  }

  private add(node: Visible): ViewNode {
    return new ViewNode(node, ++this.count, this.root);
  }

  private addChildren(parentView: ViewNode, parent: XmlDocument | XmlElement): void {
    for (const child of parent.children) {
      if (child.kind === 'declaration' || child.kind === 'doctype') continue;
      if (child.kind === 'text' && child.isWhitespace && (!this.keepsWhitespace || parent.kind === 'document'))
        continue;
      const previous = parentView.lastChild;
      if ((child.kind === 'text' || child.kind === 'cdata') && previous?.nodeType === nodeTypes.text) {
        previous.moreText += child.value;
        continue;
      }
      const view = this.add(child as Visible);
      view.parentNode = parentView;
      view.previousSibling = previous;
      if (previous) previous.nextSibling = view;
      else parentView.firstChild = view;
      parentView.lastChild = view;
      if (child.kind !== 'element') continue;
      const attributes = child.attributes.map((attribute) => this.add(attribute));
      for (const attribute of attributes) attribute.ownerElement = view;
      view.attributes = Object.assign(attributes, { item });
      this.addChildren(view, child);
    }
  }
}
