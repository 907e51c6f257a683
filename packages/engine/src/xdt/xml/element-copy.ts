import { indentationOf } from '../../xml/edit';
import { escapeAttribute } from '../../xml/escape';
import { XmlAttribute, XmlElement, XmlMarkup, XmlText, xmlnsNamespace, type XmlChild } from '../../xml/nodes';
import { xdtNamespace } from './directive';
import type { Style } from './layout';

/** Rewrites white space from the transform for its new place. */
type Reindent = (space: string) => string;

// An entity that the transform's DOCTYPE declares means nothing in the source.
const declaredEntity = /&(?!#|(?:lt|gt|amp|quot|apos);)/;

/** The attributes that a transform's element gives to its target: not those of XDT, nor namespace declarations. */
export function contentAttributes(element: XmlElement): XmlAttribute[] {
  return element.attributes.filter(({ namespace }) => namespace !== xdtNamespace && namespace !== xmlnsNamespace);
}

/** A copy of a transform's element for the source, with its inner layout moved to `indentation`. */
export function copyElement(element: XmlElement, indentation: string | undefined, from: Style, to: Style): XmlElement {
  const old = indentationOf(element) ?? '';
  const [oldStep, newStep] = [from.step ?? '', to.step ?? ''];
  const swapsTabsAndSpaces = oldStep !== '' && newStep !== '' && oldStep[0] !== newStep[0];
  const moved = (inner: string): string =>
    (indentation ?? old) + (swapsTabsAndSpaces ? inner.replaceAll(oldStep, newStep) : inner);
  return copyWith(element, (space) =>
    space.replace(/(?:\r\n?|\n)([ \t]*)(?=([\r\n])?)/g, (_, line: string, blankLine: string | undefined) =>
      blankLine || !line.startsWith(old) ? to.lineEnd + line : to.lineEnd + moved(line.slice(old.length)),
    ),
  );
}

function copyWith(element: XmlElement, reindent: Reindent): XmlElement {
  const { namespace, selfClosing, endTagSpace } = element;
  const copy = Object.assign(new XmlElement(element.name), { namespace, selfClosing, endTagSpace });
  copy.attributes = element.attributes
    .filter((attribute) => attribute.namespace !== xdtNamespace)
    .map((attribute) =>
      Object.assign(copyAttribute(attribute), { parent: copy, leading: reindent(attribute.leading) }),
    );
  const [first] = copy.attributes;
  if (first) first.leading = reindent(element.attributes[0]?.leading ?? ' ');
  copy.startTagSpace = reindent(element.startTagSpace);
  const inner: Reindent = element.getAttribute('xml:space') === 'preserve' ? (space) => space : reindent;
  copy.children = element.children.map((child) => Object.assign(copyChild(child, inner), { parent: copy }));
  return copy;
}

function copyChild(child: XmlChild, reindent: Reindent): XmlChild {
  if (child.kind === 'element') return copyWith(child, reindent);
  if (child.kind === 'comment') return new XmlMarkup('comment', child.raw.replace(/\r\n?|\n/g, lineEndIn(reindent)));
  if (child.kind !== 'text') return child.clone();
  if (declaredEntity.test(child.raw)) return new XmlText(child.value);
  return child.isWhitespace ? new XmlText(reindent(child.raw)) : child.clone();
}

function lineEndIn(reindent: Reindent): string {
  return reindent('\n').replace(/[ \t]/g, '');
}

/** A line break in the value becomes a reference, as Microsoft's writes it: other readers would make it a space. */
export function copyAttribute(attribute: XmlAttribute): XmlAttribute {
  const copy = attribute.clone();
  if (/[\r\n]/.test(copy.raw) || declaredEntity.test(copy.raw)) copy.raw = escapeAttribute(copy.value, copy.quote);
  return copy;
}
