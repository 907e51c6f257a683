import { fail } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { XmlElement } from '../../xml/nodes';
import { onlyArgument, xdtNamespace, type Directive } from './directive';

export interface Locator {
  /** Whether an insertion goes into what the locator selects, and not into what the parent element selects. */
  readonly selectsParent?: boolean;
  /** The XPath of the targets. `path` selects them by the names of `element` and its ancestors alone. */
  locate(path: string, directive: Directive, element: XmlElement): string;
}

export const builtInLocators: Readonly<Record<string, Locator>> = {
  Match: {
    locate: (path, directive, element) => `${path}[${equalities(directive, element).join(' and ')}]`,
  },
  Condition: {
    locate: (path, directive) => path + bracketed(onlyArgument(directive, 'an XPath predicate')),
  },
  XPath: {
    selectsParent: true,
    locate(path, directive) {
      const xpath = onlyArgument(directive, 'an XPath');
      return /^[/(]/.test(xpath) ? xpath : `${path}/${xpath}`.replaceAll('/./', '/');
    },
  },
};

function equalities({ args, attribute }: Directive, element: XmlElement): string[] {
  if (args.length === 0) fail('MTS2003', 'Match needs the name of an attribute, as in Match(key).', attribute.location);
  return args.map((name) => {
    const value = element.getAttribute(name);
    if (value !== undefined) return `@${name}=${xpathLiteral(value)}`;
    const names = element.attributes.filter(({ namespace }) => namespace !== xdtNamespace).map((each) => each.name);
    const message = `Match(${name}) needs an attribute '${name}' on this <${element.name}>.${didYouMean(name, names)}`;
    return fail('MTS2004', message, attribute.location);
  });
}

/** A predicate may come with its brackets, or with only one of them. */
export function bracketed(predicate: string): string {
  const opened = predicate.startsWith('[') ? predicate : `[${predicate}`;
  const structure = opened.replace(/'[^']*'|"[^"]*"/g, '');
  return structure.split('[').length > structure.split(']').length ? `${opened}]` : opened;
}

/** XPath has no escapes, so text with both kinds of quote is joined from parts. */
export function xpathLiteral(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return text.includes('"') ? `concat('${text.replaceAll("'", `', "'", '`)}')` : `"${text}"`;
}
