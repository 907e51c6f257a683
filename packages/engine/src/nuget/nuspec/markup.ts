import { escapeAttribute, escapeText } from '../../xml/escape';
import type { Attributes } from './manifest';

/** An element as lines of text, ready to be indented under its parent. */
export type Markup = readonly string[];

export function element(name: string, attributes: Attributes, children: readonly Markup[] = []): Markup {
  const lines = children.flat();
  if (lines.length === 0) return [`<${startTag(name, attributes)} />`];
  return [`<${startTag(name, attributes)}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

/** Nothing when there is no text. */
export function textElement(name: string, text: string | undefined, attributes: Attributes = {}): Markup {
  return text === undefined ? [] : [`<${startTag(name, attributes)}>${escapeText(text)}</${name}>`];
}

export function xmlDocument(root: Markup): string {
  return ['<?xml version="1.0" encoding="utf-8"?>', ...root].join('\n');
}

function startTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}="${escapeAttribute(value)}"`],
  );
  return [name, ...pairs].join(' ');
}
