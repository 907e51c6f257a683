import type { XmlAttribute, XmlElement } from '../../xml/nodes';

/** The URI of each prefix that an XPath may use. */
export type Namespaces = Pick<ReadonlyMap<string, string>, 'get'>;

interface QualifiedName {
  readonly namespace: string;
  readonly localName: string;
}

/** Selects the child elements of one name that have given attribute values. */
export interface PlainStep extends QualifiedName {
  readonly attributes: readonly (QualifiedName & { readonly value: string })[];
}

const qualifiedName = String.raw`(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)`;
const stepPattern = new RegExp(`/${qualifiedName}`, 'y');
const equalityPattern = new RegExp(String.raw`\s*@${qualifiedName}\s*=\s*(?:'([^']*)'|"([^"]*)")\s*(and|\]\[|\])`, 'y');

/**
 * The steps of an XPath like `/a/b[@key='x' and @kind='y']`, which nearly every transform comes to.
 * Undefined for any other, which needs the XPath library.
 */
export function parsePlainPath(xpath: string, namespaces: Namespaces): PlainStep[] | undefined {
  const steps: PlainStep[] = [];
  let at = 0;
  const read = (pattern: RegExp): [RegExpExecArray, string] | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(xpath);
    const namespace = match?.[1] === undefined ? '' : namespaces.get(match[1]);
    at = pattern.lastIndex;
    return match && namespace !== undefined ? [match, namespace] : undefined;
  };

  do {
    const step = read(stepPattern);
    if (!step) return undefined;
    const attributes: PlainStep['attributes'][number][] = [];
    let inPredicate = xpath[at] === '[';
    if (inPredicate) at++;
    while (inPredicate) {
      const equality = read(equalityPattern);
      if (!equality) return undefined;
      const [match, namespace] = equality;
      attributes.push({ namespace, localName: match[2] ?? '', value: match[3] ?? match[4] ?? '' });
      inPredicate = match[5] !== ']';
    }
    steps.push({ namespace: step[1], localName: step[0][2] ?? '', attributes });
  } while (at < xpath.length);
  return steps;
}

export function hasName(node: XmlElement | XmlAttribute, { namespace, localName }: QualifiedName): boolean {
  return node.namespace === namespace && (node.name === localName || node.localName === localName);
}

/** As XPath sees it, so `@xmlns` finds nothing. */
export function attributeValue(element: XmlElement, name: QualifiedName): string | undefined {
  const attribute = name.namespace
    ? element.attributes.find((each) => hasName(each, name))
    : element.attribute(name.localName);
  return attribute?.namespace === name.namespace ? attribute.value : undefined;
}
