import { notice, warning, type Diagnostic } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { XmlElement } from '../../xml/nodes';
import { xdtAttribute, xdtNamespace } from './directive';

// `SupressWarnings` is how Microsoft's spells it.
const knownAttributes = ['Transform', 'Locator', 'SupressWarnings'];

/** Finds what looks like XDT and does nothing. `elements` are all those of the transform, the root first. */
export function straySyntax(elements: readonly XmlElement[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const element of elements) {
    if (element.namespace === xdtNamespace && element.localName !== 'Import') {
      found.push(
        warning('MTS2014', `<${element.name}> is ignored: Import is the only element of XDT.`, element.location),
      );
    }
    for (const attribute of element.attributes) {
      if (attribute.namespace !== xdtNamespace || knownAttributes.includes(attribute.localName)) continue;
      const message = `'${attribute.name}' is ignored: XDT has no such attribute.${didYouMean(attribute.localName, knownAttributes)}`;
      found.push(warning('MTS2014', message, attribute.location));
    }
  }
  return found.length > 0 || elements.some((each) => xdtAttribute(each, 'Transform')) ? found : [doesNothing(elements)];
}

function doesNothing(elements: readonly XmlElement[]): Diagnostic {
  const lookalike = elements.flatMap(({ attributes }) => attributes).find(({ localName }) => localName === 'Transform');
  if (!lookalike)
    return notice('MTS2015', 'The file has no xdt:Transform attribute, so it changes nothing.', elements[0]?.location);
  const message = `'${lookalike.name}' is ignored, so the file changes nothing. Write xdt:Transform, with xmlns:xdt="${xdtNamespace}".`;
  return warning('MTS2014', message, lookalike.location);
}
