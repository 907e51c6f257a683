import { xmlNamespace, type XmlDocument, type XmlElement, type XmlNode } from './nodes';

const nodeTypes = { element: 1, attribute: 2, text: 3, cdata: 3, instruction: 7, comment: 8, document: 9 } as const;

type Visible = XmlNode & { kind: keyof typeof nodeTypes };

class AttributeList extends Array<ViewNode> {
  item(index: number): ViewNode | undefined {
    return this[index];
  }
}

/** One of our nodes, in the shape of the W3C DOM that the `xpath` library walks. */
export class ViewNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string | null;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  nodeValue: string | null;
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
    this.nodeType = nodeTypes[node.kind];
    this.nodeName = named?.name ?? (node.kind === 'instruction' ? node.name : '');
    this.localName = named?.localName ?? null;
    this.prefix = named?.prefix || null;
    this.namespaceURI = named?.namespace || null;
    this.nodeValue = node.kind === 'element' || node.kind === 'document' ? null : node.value;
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

/** A snapshot of a document as XPath sees it: adjacent text is one node, and the prolog's markup is absent. */
export class DocumentView {
  readonly revision: number;
  private readonly views = new Map<XmlNode, ViewNode>();
  private readonly root: ViewNode;

  constructor(
    document: XmlDocument,
    readonly keepsWhitespace: boolean,
  ) {
    this.revision = document.revision;
    this.root = new ViewNode(document, 0, null);
    this.views.set(document, this.root);
    this.addChildren(this.root, document);
  }

  viewOf(node: XmlNode): ViewNode | undefined {
    return this.views.get(node);
  }

  private add(node: Visible): ViewNode {
    const view = new ViewNode(node, this.views.size, this.root);
    this.views.set(node, view);
    return view;
  }

  private addChildren(parentView: ViewNode, parent: XmlDocument | XmlElement): void {
    for (const child of parent.children) {
      if (child.kind === 'declaration' || child.kind === 'doctype') continue;
      if (child.kind === 'text' && child.isWhitespace && (!this.keepsWhitespace || parent.kind === 'document'))
        continue;
      const previous = parentView.lastChild;
      if ((child.kind === 'text' || child.kind === 'cdata') && previous?.nodeType === nodeTypes.text) {
        previous.nodeValue = (previous.nodeValue ?? '') + child.value;
        continue;
      }
      const view = this.add(child as Visible);
      view.parentNode = parentView;
      view.previousSibling = previous;
      if (previous) previous.nextSibling = view;
      else parentView.firstChild = view;
      parentView.lastChild = view;
      if (child.kind !== 'element') continue;
      view.attributes = new AttributeList();
      for (const attribute of child.attributes) {
        view.attributes.push(Object.assign(this.add(attribute), { ownerElement: view }));
      }
      this.addChildren(view, child);
    }
  }
}
