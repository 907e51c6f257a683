import { escapeAttribute, escapeText } from '../../xml/escape';
import type { XmlChild, XmlElement } from '../../xml/nodes';
import { parseXml } from '../../xml/parse';
import { locate } from '../syntax/elements';
import type { ProjectFile } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import type { EvaluationOptions } from './options';
import type { ResolvedImport } from './project';

const RULE = '='.repeat(140);
const INDENT = '  ';

/** The project as one file, as `-preprocess` writes it: each import gives way to the content that it brought in. */
export function preprocess(evaluator: Evaluator, file: string, options: EvaluationOptions = {}): string {
  const { root, imports } = evaluator.evaluate(file, { ...options, stopAfter: 'properties' }).syntax;
  return new Preprocessor(imports).write(root);
}

/** Its methods return the children of the one `Project` element, each as text. */
class Preprocessor {
  private readonly initialTargets: string[] = [];
  private defaultTargets: string | undefined = undefined;

  constructor(private readonly imports: readonly ResolvedImport[]) {}

  write(project: ProjectFile): string {
    const nodes = this.document(project, (root, children) => [
      `${this.projectTag(root)}>${children.map((child) => `\n${INDENT}${child}`).join('')}\n</Project>`,
    ]);
    return [banner(project.file), ...nodes].join('\n');
  }

  private document(project: ProjectFile, wrap: (root: XmlElement, children: string[]) => string[]): string[] {
    return parseXml(project.text, project.file).children.flatMap((child) => {
      if (child.kind === 'element') return wrap(child, this.content(project, child));
      return child.kind === 'comment' ? child.raw : [];
    });
  }

  private content(project: ProjectFile, root: XmlElement): string[] {
    if (project.initialTargets) this.initialTargets.push(project.initialTargets.value.trim());
    this.defaultTargets ??= project.defaultTargets?.value.trim();
    const own = this.imports.filter(({ element }) => element.location.file === project.file);
    const implied = (name: string): string[] =>
      own
        .filter(({ element }) => element.location.line === undefined && element.project.value === name)
        .flatMap((one) => this.inline(one, `<Import Project="${name}" Sdk="${one.element.sdk?.name ?? ''}">`, true));
    const written = (): string[] => significant(root).flatMap((child) => this.node(child, own));
    return [...implied('Sdk.props'), ...written(), ...implied('Sdk.targets')];
  }

  private node(node: XmlChild, own: readonly ResolvedImport[]): string[] {
    if (node.kind !== 'element') return [node.raw];
    if (node.name === 'ImportGroup') {
      const children = significant(node).flatMap((child) => this.node(child, own));
      return [comment(`${quotedTag(node, ['Condition'])}>`), ...children, comment('</ImportGroup>')];
    }
    // What an `Sdk` element brings is in the output already, and would be imported again.
    if (node.name === 'Sdk') return [comment(indented(node, undefined))];
    if (node.name !== 'Import') return [indented(node, INDENT)];
    const { line, column } = locate(node);
    const tag = quotedTag(node, ['Project', 'Sdk', 'Condition']);
    const resolved = own.filter(({ element }) => element.location.line === line && element.location.column === column);
    if (resolved.length === 0) return [comment(`${tag} />`)];
    return resolved.flatMap((one) => this.inline(one, `${tag}>`, one === resolved.at(-1)));
  }

  private inline({ element, imported }: ResolvedImport, tag: string, isLast: boolean): string[] {
    return [
      banner(`${INDENT}${tag}\r\n\r\n${imported.file}`),
      ...this.document(imported, (_, children) => children),
      banner(`${INDENT}</Import>${isLast ? `\r\n\r\n${element.location.file}` : ''}`),
    ];
  }

  private projectTag(root: XmlElement): string {
    const attributes = new Map(root.attributes.map(({ name, value }) => [name, value]));
    attributes.delete('Sdk');
    if (this.initialTargets.length > 0) attributes.set('InitialTargets', this.initialTargets.join(';'));
    if (this.defaultTargets) attributes.set('DefaultTargets', this.defaultTargets);
    return startTag(
      'Project',
      Array.from(attributes, ([name, value]) => ({ name, value })),
    );
  }
}

/** One element a line, as .NET lays XML out. Inside text, where `margin` is undefined, nothing is added. */
function indented(node: XmlChild, margin: string | undefined): string {
  if (node.kind !== 'element') return node.kind === 'text' ? escapeText(node.value) : node.raw;
  const children = significant(node);
  const start = startTag(node.name, node.attributes);
  if (node.selfClosing) return `${start} />`;
  if (
    margin === undefined ||
    children.length === 0 ||
    children.some(({ kind }) => kind === 'text' || kind === 'cdata')
  ) {
    return `${start}>${children.map((child) => indented(child, undefined)).join('')}</${node.name}>`;
  }
  const inner = margin + INDENT;
  return `${start}>${children.map((child) => `\n${inner}${indented(child, inner)}`).join('')}\n${margin}</${node.name}>`;
}

function significant(element: XmlElement): XmlChild[] {
  return element.children.filter((child) => !(child.kind === 'text' && child.isWhitespace));
}

function startTag(name: string, attributes: readonly { readonly name: string; readonly value: string }[]): string {
  const written = attributes.map((attribute) => ` ${attribute.name}="${escapeAttribute(attribute.value)}"`);
  // `@(A->…)` stays readable.
  return `<${name}${written.join('').replaceAll('-&gt;', '->')}`;
}

/** A start tag for a comment, where nothing is escaped. */
function quotedTag(element: XmlElement, names: readonly string[]): string {
  const present = names.flatMap((name) => element.attribute(name) ?? []).filter(({ value }) => value !== '');
  return `<${element.name}${present.map(({ name, value }) => ` ${name}="${value}"`).join('')}`;
}

// MSBuild ends these lines with CRLF on every platform.
function banner(text: string): string {
  return comment(['', RULE, text, RULE, ''].join('\r\n'));
}

function comment(text: string): string {
  return `<!--${text.replaceAll('--', '__')}-->`;
}
