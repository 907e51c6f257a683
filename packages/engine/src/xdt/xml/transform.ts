import { fail } from '../../io/diagnostics';
import type { XmlChild, XmlElement, XmlNode } from '../../xml/nodes';
import type { Directive } from './directive';
import type { Query, TargetDocument } from './target-document';

/** One use of a transform: the element that carries it, and the means to carry it out. */
export interface Use extends Directive {
  readonly element: XmlElement;
  readonly source: TargetDocument;
  /** What the element's path and locator select. */
  readonly targets: Query;
  /** An XPath from the arguments, with the prefixes that are declared at the element. */
  query(xpath: string): Query;
  /** A sentence, with a space before it, about why the query selects nothing; or no text. */
  explain(query: Query): string;
  warn(code: string, message: string): void;
}

export interface Transform {
  /**
   * `each` of the selected nodes, the `first`, or the first `parent` that they have or would have.
   * A missing parent is an error; other missing targets are a warning.
   */
  readonly appliesTo: 'each' | 'first' | 'parent';
  /** Takes the last target first: removing from the front of a long list would move all the rest each time. */
  readonly backwards?: boolean;
  /** Whether Microsoft's warns when it is given arguments, and when it leaves out all but the first target. */
  readonly warnsOfExcess?: boolean;
  apply(target: XmlNode, use: Use): void | Promise<void>;
}

export function asElement(target: XmlNode, use: Use): XmlElement {
  return target.kind === 'element' ? target : rejectTarget(target, use);
}

export function asChild(target: XmlNode, use: Use): XmlChild {
  return target.kind === 'attribute' || target.kind === 'document' ? rejectTarget(target, use) : target;
}

function rejectTarget({ kind }: XmlNode, { name, attribute }: Use): never {
  const advice = kind === 'attribute' ? ' Select its element, and use SetAttributes or RemoveAttributes.' : '';
  return fail(
    'MTS2005',
    `${name} needs an element, but its XPath selects a node of the kind '${kind}'.${advice}`,
    attribute.location,
  );
}
