import { secretsIn } from '../../io/secrets';
import { xmlNamespace, type XmlElement } from '../../xml/nodes';
import { directiveOf } from './directive';
import type { Namespaces } from '../../xml/plain-path';
import type { Query } from './target-document';
import type { Vocabulary } from './vocabulary';

/** The prefix by which Microsoft's lets an XPath name the transform's default namespace. */
const defaultNamespacePrefix = '_defaultNamespace';

/** The step of the ancestor at depth n has the prefix `_step<n>.<its own>`, so that each step can have its own namespace. */
const stepPrefix = '_step';

/** An XPath for a message: as the transform's author would write it, and without passwords. */
export function readable(xpath: string): string {
  const literal = /(?:@([\w:.-]+)\s*=\s*)?(?:'([^']*)'|"([^"]*)")|_step\d+\.:?/g;
  return xpath.replace(literal, (found, name?: string, single?: string, double?: string) => {
    const value = single ?? double;
    return value === undefined ? '' : found.replace(value, () => withoutSecrets(name ?? '', value));
  });
}

export function withoutSecrets(name: string, value: string): string {
  return secretsIn(name, value).reduce((shown, secret) => (secret ? shown.replaceAll(secret, '***') : shown), value);
}

/**
 * The XPath that an element of a transform stands for: its parent's, one step more, and its locator.
 * It is worked out only when a transform needs it, so a faulty locator with no transform under it is harmless.
 */
export class ElementPath {
  private readonly depth: number;
  private located: string | undefined;

  constructor(
    readonly element: XmlElement,
    readonly parent: ElementPath | undefined,
    private readonly vocabulary: Vocabulary,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get xpath(): string {
    if (this.located !== undefined) return this.located;
    const { element } = this;
    const step = element.namespace ? `${stepPrefix}${this.depth}.${element.prefix}:${element.localName}` : element.name;
    const path = `${this.parent?.xpath.replace(/\/$/, '') ?? ''}/${step}`;
    const directive = directiveOf(element, 'Locator');
    return (this.located = directive ? this.vocabulary.locator(directive).locate(path, directive, element) : path);
  }

  /** The XPath of what the element is inserted into. */
  get parentXPath(): string {
    const directive = directiveOf(this.element, 'Locator');
    if (directive && this.vocabulary.locator(directive).selectsParent) return this.xpath;
    return this.parent?.xpath ?? '/';
  }

  /** The nearest ancestor whose prefix, or lack of one, means another namespace at this element. */
  get shadowedAncestor(): XmlElement | undefined {
    for (let path = this.parent; path; path = path.parent) {
      const { namespace, prefix } = path.element;
      if (namespace && this.element.lookupNamespace(prefix) !== namespace) return path.element;
    }
    return undefined;
  }

  /** With `shadows`, every step is read with the prefixes in force at this element, as Microsoft's reads them. */
  query(xpath: string, shadows: boolean): Query {
    const namespaces: Namespaces = { get: (prefix) => this.namespaceOf(prefix, shadows) };
    return { xpath, namespaces, origin: this.element };
  }

  private namespaceOf(prefix: string, shadows: boolean): string | undefined {
    if (prefix === 'xml') return xmlNamespace;
    if (prefix === defaultNamespacePrefix)
      return this.element.lookupNamespace('') || this.parent?.namespaceOf(prefix, shadows);
    const step = prefix.startsWith(stepPrefix) ? this.elementAt(parseInt(prefix.slice(stepPrefix.length))) : undefined;
    if (!step) return this.element.lookupNamespace(prefix);
    return (shadows && this.element.lookupNamespace(step.prefix)) || step.namespace;
  }

  private elementAt(depth: number): XmlElement | undefined {
    return depth === this.depth ? this.element : this.parent?.elementAt(depth);
  }
}
