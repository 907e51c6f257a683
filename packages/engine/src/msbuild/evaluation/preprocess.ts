import { escapeAttribute } from '../../xml/escape';
import type { XmlChild, XmlElement } from '../../xml/nodes';
import { parseXml } from '../../xml/parse';
import { outerXml } from '../../xml/write';
import { locate } from '../syntax/elements';
import type { ProjectFile } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import type { EvaluationOptions } from './options';
import type { ResolvedImport } from './project';

const RULE = '='.repeat(140);

/** The project as one file, as `-preprocess` writes it: each import gives way to the content that it brought in. */
export function preprocess(evaluator: Evaluator, file: string, options: EvaluationOptions = {}): string {
  const { root, imports } = evaluator.evaluate(file, { ...options, stopAfter: 'properties' }).syntax;
  return new Preprocessor(imports).write(root);
}

class Preprocessor {
  private readonly initialTargets: string[] = [];
  private defaultTargets: string | undefined = undefined;

  constructor(private readonly imports: readonly ResolvedImport[]) {}

  write(project: ProjectFile): string {
    const declaration = '<?xml version="1.0" encoding="utf-8"?>\n';
    const wrap = (root: XmlElement, content: string): string =>
      `<Project${this.attributesOf(root)}>${content}</Project>`;
    return `${declaration}${banner(project.file)}${this.document(project, wrap)}\n`.replace(/\r\n?/g, '\n');
  }

  private document(project: ProjectFile, wrap: (root: XmlElement, content: string) => string): string {
    const { children } = parseXml(project.text, project.file);
    const written = children.map((child) => {
      if (child.kind === 'element') return wrap(child, this.content(project, child));
      return child.kind === 'comment' ? `\n${child.raw}\n` : '';
    });
    return written.join('');
  }

  private content(project: ProjectFile, root: XmlElement): string {
    if (project.initialTargets) this.initialTargets.push(project.initialTargets.value.trim());
    this.defaultTargets ??= project.defaultTargets?.value.trim();
    const own = this.imports.filter(({ element }) => element.location.file === project.file);
    const implied = (name: string): string =>
      own
        .filter(({ element }) => element.location.line === undefined && element.project.value === name)
        .map((resolved) =>
          this.inline(resolved, `<Import Project="${name}" Sdk="${resolved.element.sdk?.name ?? ''}">`),
        )
        .join('');
    return implied('Sdk.props') + root.children.map((child) => this.node(child, own)).join('') + implied('Sdk.targets');
  }

  private node(node: XmlChild, own: readonly ResolvedImport[]): string {
    if (node.kind !== 'element') return node.raw;
    if (node.name === 'ImportGroup') {
      const content = node.children.map((child) => this.node(child, own)).join('');
      return `${comment(`${startOf(node, ['Condition'])}>`)}${content}${comment('</ImportGroup>')}`;
    }
    // What an `Sdk` element brings is in the output already, and would be imported again.
    if (node.name === 'Sdk') return comment(outerXml(node));
    if (node.name !== 'Import') return outerXml(node);
    const { line, column } = locate(node);
    const start = startOf(node, ['Project', 'Sdk', 'Condition']);
    const resolved = own.filter(({ element }) => element.location.line === line && element.location.column === column);
    return resolved.map((one) => this.inline(one, `${start}>`)).join('') || comment(`${start} />`);
  }

  private inline({ element, imported }: ResolvedImport, tag: string): string {
    const content = this.document(imported, (_, inner) => inner);
    return `\n  ${banner(`  ${tag}\n\n${imported.file}`)}${content}\n  ${banner(`  </Import>\n\n${element.location.file}`)}`;
  }

  private attributesOf(root: XmlElement): string {
    const attributes = new Map(root.attributes.map(({ name, value }) => [name, value]));
    attributes.delete('Sdk');
    if (this.initialTargets.length > 0) attributes.set('InitialTargets', this.initialTargets.join(';'));
    if (this.defaultTargets) attributes.set('DefaultTargets', this.defaultTargets);
    return [...attributes].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join('');
  }
}

function startOf(element: XmlElement, names: readonly string[]): string {
  const present = names.flatMap((name) => element.attribute(name) ?? []).filter(({ value }) => value !== '');
  return `<${element.name}${present.map(({ name, value }) => ` ${name}="${value}"`).join('')}`;
}

function banner(text: string): string {
  return comment(`\n${RULE}\n${text}\n${RULE}\n`);
}

function comment(text: string): string {
  return `<!--${text.replaceAll('--', '__')}-->`;
}
