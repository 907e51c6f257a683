import { editDistance, nearest } from '../../io/suggest';
import { descendants, type XmlDocument, type XmlElement, type XmlParent } from '../../xml/nodes';
import { parseXml } from '../../xml/parse';
import { withoutSecrets } from './element-path';
import { attributeValue, hasName, parsePlainPath, type PlainStep } from '../../xml/plain-path';
import { TargetDocument, type Query } from './target-document';

// Each explanation reads the whole source, and nobody reads more of them than this.
const mostExplanations = 50;
const longestComparedText = 200;

/** Works out why an XPath selects nothing in the source. */
export class NoMatchExplainer {
  private original: TargetDocument | undefined;
  private given = 0;

  constructor(
    private readonly source: TargetDocument,
    private readonly transform: XmlDocument,
  ) {}

  /** A sentence with a space before it, or no text. */
  explain(query: Query): string {
    if (++this.given > mostExplanations) return '';
    const steps = parsePlainPath(query.xpath, query.namespaces);
    if (!steps) return namespaceHint(query.xpath, this.source.document);
    if (this.matchedAtFirst(steps)) return ' It did at first: an earlier transform removed or changed the element.';
    for (const [index, step] of steps.entries()) {
      if (this.source.follow(steps.slice(0, index + 1)).length > 0) continue;
      return stepHint(step, this.source.follow(steps.slice(0, index)), this.source.document);
    }
    return '';
  }

  private matchedAtFirst(steps: readonly PlainStep[]): boolean {
    const { source, file, revision } = this.source.document;
    if (revision === 0) return false;
    this.original ??= new TargetDocument(parseXml(source, file), this.transform);
    return this.original.follow(steps).length > 0;
  }
}

function stepHint(step: PlainStep, parents: readonly XmlParent[], document: XmlDocument): string {
  const children = parents.flatMap((parent) => parent.children.filter((child) => child.kind === 'element'));
  const named = children.filter((child) => hasName(child, step));
  if (named.length > 0) return nearestIs(closest(named, step), step);
  const inOtherNamespace = children.find(({ localName }) => localName === step.localName);
  if (inOtherNamespace) return namespaceAdvice(inOtherNamespace);
  const alike = nearest(step.localName, new Set(children.map(({ localName }) => localName)));
  const misspelt = children.filter(({ localName }) => localName === alike);
  if (misspelt.length > 0) return nearestIs(closest(misspelt, step), step);
  const elsewhere = elementsOf(document).filter(({ localName }) => localName === step.localName);
  return elsewhere.length > 0 ? nearestIs(closest(elsewhere, step), step) : ` The source has no <${step.localName}>.`;
}

function closest(candidates: readonly XmlElement[], { attributes }: PlainStep): XmlElement | undefined {
  const comparable = (text = ''): string => text.slice(0, longestComparedText).toLowerCase();
  let [best, bestDistance] = [candidates[0], Infinity];
  for (const candidate of candidates) {
    let distance = 0;
    for (const wanted of attributes) {
      distance += editDistance(comparable(wanted.value), comparable(attributeValue(candidate, wanted)));
    }
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

function nearestIs(element: XmlElement | undefined, { attributes }: PlainStep): string {
  if (!element) return '';
  const shown = element.attributes.filter((each) => attributes.some((wanted) => hasName(each, wanted)));
  const tag = element.name + shown.map(({ name, value }) => ` ${name}="${withoutSecrets(name, value)}"`).join('');
  const inside = element.parent?.kind === 'element' ? ` in <${element.parent.name}>` : '';
  const line = element.location?.line;
  return ` The nearest is <${tag}>${inside}${line ? `, on line ${line} of the source` : ''}.`;
}

/** For an XPath that names, without a prefix, an element that the source has only in a namespace. */
function namespaceHint(xpath: string, document: XmlDocument): string {
  const elements = elementsOf(document);
  const plainNames = new Set(elements.filter(({ namespace }) => !namespace).map(({ name }) => name));
  const used = new Set(
    xpath
      .replace(/'[^']*'|"[^"]*"/g, '')
      .replaceAll('::', '/')
      .match(/[\w.:@-]+/g),
  );
  const missed = elements.find(({ localName }) => used.has(localName) && !plainNames.has(localName));
  return missed ? namespaceAdvice(missed) : '';
}

/** A transform may have removed the root. */
function elementsOf(document: XmlDocument): XmlElement[] {
  return document.children.flatMap((child) => (child.kind === 'element' ? descendants(child) : []));
}

function namespaceAdvice({ localName, namespace }: XmlElement): string {
  if (!namespace) return ` The source's <${localName}> is in no namespace: remove xmlns from the transform's.`;
  return (
    ` The source's <${localName}> is in the namespace '${namespace}'. Give the transform's element` +
    ` xmlns="${namespace}"; in an XPath, declare a prefix for that namespace and put it before each name.`
  );
}
