import { DiagnosticError, formatDiagnostic, type Diagnostic } from '@msbuild-ts/engine/io/diagnostics';
import type { System } from '@msbuild-ts/engine/io/system';
import { applyXdt } from '@msbuild-ts/engine/xdt/xml/apply-xdt';
import { xmlnsNamespace, type XmlChild } from '@msbuild-ts/engine/xml/nodes';
import { parseXml } from '@msbuild-ts/engine/xml/parse';
import { outerXml } from '@msbuild-ts/engine/xml/write';
import type { ReferenceAnswer, XdtCase } from './ask-reference';

/** What two implementations must agree on. */
export type Outcome = { readonly xml: string; readonly warns: boolean } | 'fails';

const system: System = { cwd: process.cwd(), env: {}, platform: process.platform, now: () => new Date() };

export function referenceOutcome({
  output,
  warnings,
}: Pick<ReferenceAnswer, 'output'> & { warnings: { length: number } }): Outcome {
  return output === null ? 'fails' : { xml: canonicalXml(output), warns: warnings.length > 0 };
}

export async function ourOutcome({
  source,
  transform,
}: XdtCase): Promise<{ outcome: Outcome; output: string; messages: string[] }> {
  const reported: Diagnostic[] = [];
  try {
    const document = parseXml(source, 'source');
    await applyXdt(document, parseXml(transform, 'transform'), system, (diagnostic) => reported.push(diagnostic));
    const output = outerXml(document);
    const warns = reported.some(({ severity }) => severity === 'warning');
    return { outcome: { xml: canonicalXml(output), warns }, output, messages: reported.map(formatDiagnostic) };
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    return { outcome: 'fails', output: '', messages: cause.diagnostics.map(formatDiagnostic) };
  }
}

/** A document without its layout: white space between tags, quotes, references, prefixes and the order of attributes. */
export function canonicalXml(text: string): string {
  try {
    return canonicalChildren(parseXml(text, 'output').children);
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    return `not well-formed: ${text}`;
  }
}

function canonicalChildren(children: readonly XmlChild[]): string {
  return children.map(canonicalNode).join('');
}

function canonicalNode(node: XmlChild, _: number, siblings: readonly XmlChild[]): string {
  if (node.kind === 'declaration' || node.kind === 'doctype') return '';
  if (node.kind === 'text')
    return siblings.length === 1 && !node.isWhitespace ? node.value : node.value.replace(/\s+/g, '');
  if (node.kind === 'comment') return canonicalComment(node.raw);
  if (node.kind !== 'element') return node.raw;
  const attributes = node.attributes
    .filter(({ namespace }) => namespace !== xmlnsNamespace)
    .map(({ namespace, localName, value }) => ` {${namespace}}${localName}=${JSON.stringify(value)}`);
  return `<{${node.namespace}}${node.localName}${attributes.sort().join('')}>${canonicalChildren(node.children)}</>`;
}

/** What CommentOut puts in a comment has a layout and prefixes too. */
function canonicalComment(raw: string): string {
  return raw
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>]) ?/g, '$1')
    .replace(/ xmlns:\w+="[^"]*"|(?<= )\w+:(?=\w+=")/g, '');
}
