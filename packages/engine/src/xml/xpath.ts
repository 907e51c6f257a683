import library from 'xpath';
import { fail, type SourceLocation } from '../io/diagnostics';
import { errorMessage } from '../io/file-errors';
import { documentOf, xmlNamespace, type XmlDocument, type XmlNode } from './nodes';
import { DocumentView, ViewNode } from './xpath-view';

export interface XPathOptions {
  /** The URI of each prefix that the expression may use. */
  readonly namespaces?: Pick<ReadonlyMap<string, string>, 'get'>;
  /** Leave out text that is only white space, as .NET does unless PreserveWhitespace is set. */
  readonly ignoreWhitespace?: boolean;
  /** Where the user wrote the expression. */
  readonly location?: SourceLocation;
}

// The library's own typings lack `parse`, the one entry point that keeps names case-sensitive.
interface Library {
  parse(expression: string): Compiled;
  XNodeSet: (abstract new () => NodeSet) & { prototype: NodeSet };
}
interface NodeSet extends Result {
  nodes: unknown[];
  size: number;
  tree: unknown;
  addArray(nodes: readonly unknown[]): void;
  toArray(): unknown[];
}
interface Compiled {
  evaluate(options: { node: ViewNode | undefined; namespaces: (prefix: string) => string }): Result;
}
interface Result {
  stringValue(): string;
}

const engine = library as unknown as Library;

// The library's own looks through the whole set for each node, which over 10,000 siblings takes most of a query's time.
engine.XNodeSet.prototype.addArray = function (this: NodeSet, nodes) {
  const all = this.nodes.concat(nodes);
  this.nodes = all.length > 1 ? [...new Set(all)] : all;
  this.size = this.nodes.length;
  this.tree = null;
};

const compiled = new Map<string, Compiled>();
const views = new WeakMap<XmlDocument, DocumentView>();

/** An XPath 1.0 expression's nodes in document order, or its text when it gives a string, number or boolean. */
export function evaluateXPath(expression: string, context: XmlNode, options: XPathOptions = {}): XmlNode[] | string {
  const node = viewFor(context, options.ignoreWhitespace !== true);
  const namespaces = (prefix: string): string => {
    const uri = options.namespaces?.get(prefix) ?? (prefix === 'xml' ? xmlNamespace : undefined);
    if (uri === undefined) throw new Error(`the prefix '${prefix}' is not declared`);
    return uri;
  };
  try {
    let parsed = compiled.get(expression);
    if (!parsed) compiled.set(expression, (parsed = engine.parse(withoutLooseSpaces(expression))));
    const result = parsed.evaluate({ node, namespaces });
    if (!(result instanceof engine.XNodeSet)) return result.stringValue();
    return result.toArray().flatMap((view) => (view instanceof ViewNode ? [view.node] : []));
  } catch (cause) {
    return fail('MTS0104', `'${expression}' is not a valid XPath: ${errorMessage(cause)}.`, options.location);
  }
}

export function selectNodes(expression: string, context: XmlNode, options: XPathOptions = {}): XmlNode[] {
  const result = evaluateXPath(expression, context, options);
  if (typeof result !== 'string') return result;
  return fail('MTS0104', `The XPath '${expression}' gives a value, but must select nodes.`, options.location);
}

/** XPath allows white space around `::` and before a call's bracket, as in `not (@a)`. The library does not. */
function withoutLooseSpaces(expression: string): string {
  return expression.replace(/'[^']*'|"[^"]*"|([A-Za-z][\w.-]*)\s*(\(|::\s*)?/g, (text, name?: string, mark?: string) =>
    mark === undefined || /^(and|or|div|mod)$/.test(name ?? '') ? text : name + mark.trim(),
  );
}

function viewFor(context: XmlNode, keepsWhitespace: boolean): ViewNode | undefined {
  const document = documentOf(context);
  if (!document) throw new Error('XPath needs a context node that is in a document.');
  let view = views.get(document);
  if (view?.structureRevision !== document.structureRevision || view.keepsWhitespace !== keepsWhitespace) {
    views.set(document, (view = new DocumentView(document, keepsWhitespace)));
  }
  return view.viewOf(context);
}
