import { fail, notice, Problems, warning, type Diagnostic } from '../../io/diagnostics';
import type { System } from '../../io/system';
import { descendants, type XmlDocument, type XmlElement, type XmlNode } from '../../xml/nodes';
import { directiveOf, xdtAttribute, xdtNamespace, type Directive } from './directive';
import { ElementPath, readable } from './element-path';
import { vocabularyOf } from './imports';
import { NoMatchExplainer } from './no-match';
import { straySyntax } from './stray-syntax';
import { TargetDocument, type Query } from './target-document';
import type { Transform, Use } from './transform';
import type { Vocabulary } from './vocabulary';

type Report = (diagnostic: Diagnostic) => void;

/** Edits `source` as `transform` says. Warnings are reported; errors are thrown together, when all has been tried. */
export async function applyXdt(
  source: XmlDocument,
  transform: XmlDocument,
  system: System,
  report: Report,
): Promise<void> {
  const elements = descendants(transform.root);
  straySyntax(elements).forEach(report);
  const imports = elements.filter(({ namespace, localName }) => namespace === xdtNamespace && localName === 'Import');
  const vocabulary = await vocabularyOf(imports, system);
  const paths = pathsWithTransforms(new ElementPath(transform.root, undefined, vocabulary), vocabulary);
  const run = new Run(source, transform, vocabulary, !paths.some(breaksOnShadowing), report);
  const problems = new Problems();
  for (const path of paths) await problems.attemptAsync(() => run.execute(path));
  problems.throwIfAny();
  if (!source.children.some(({ kind }) => kind === 'element')) {
    report(notice('MTS2017', 'The root element is removed, so the result is no longer XML.', transform.root.location));
  }
}

function pathsWithTransforms(path: ElementPath, vocabulary: Vocabulary, found: ElementPath[] = []): ElementPath[] {
  if (xdtAttribute(path.element, 'Transform')) found.push(path);
  for (const child of path.element.elements())
    pathsWithTransforms(new ElementPath(child, path, vocabulary), vocabulary, found);
  return found;
}

/**
 * Microsoft's reads a whole path with the namespaces of its last element, so under a second default namespace it
 * finds nothing. Where that only warns we give the same result. Where it fails the file, each step keeps its own.
 */
function breaksOnShadowing({ element, shadowedAncestor }: ElementPath): boolean {
  if (!shadowedAncestor) return false;
  const inserts = /^\s*Insert/.test(xdtAttribute(element, 'Transform')?.value ?? '');
  return inserts || !element.lookupNamespace(shadowedAncestor.prefix);
}

class Run {
  private readonly source: TargetDocument;
  private readonly explainer: NoMatchExplainer;

  constructor(
    source: XmlDocument,
    transform: XmlDocument,
    private readonly vocabulary: Vocabulary,
    private readonly shadows: boolean,
    private readonly report: Report,
  ) {
    this.source = new TargetDocument(source, transform);
    this.explainer = new NoMatchExplainer(this.source, transform);
  }

  async execute(path: ElementPath): Promise<void> {
    const directive = directiveOf(path.element, 'Transform');
    if (!directive) return;
    const transform = this.vocabulary.transform(directive);
    const use = this.useOf(directive, path);
    const query = transform.appliesTo === 'parent' ? use.query(path.parentXPath) : use.targets;
    const found = await this.source.select(query);
    if (found.length === 0) return this.reportNoMatch(transform, use, query, path);
    this.reportExcess(transform, use, found);
    if (transform.backwards) found.reverse();
    for (const target of transform.appliesTo === 'each' ? found : found.slice(0, 1)) await transform.apply(target, use);
  }

  private useOf(directive: Directive, path: ElementPath): Use {
    const { element } = path;
    const isQuiet = suppressesWarnings(element);
    const query = (xpath: string): Query => path.query(xpath, this.shadows);
    const said = new Set<string>();
    const warn = (code: string, message: string): void => {
      if (!isQuiet && !said.has(message)) this.report(warning(code, message, element.location));
      said.add(message);
    };
    const explain = (failed: Query): string => (isQuiet ? '' : this.explainer.explain(failed));
    const { name, args, attribute } = directive;
    return { name, args, attribute, element, source: this.source, targets: query(path.xpath), query, explain, warn };
  }

  private reportNoMatch(transform: Transform, use: Use, query: Query, path: ElementPath): void {
    const shadowed = this.shadows ? path.shadowedAncestor : undefined;
    const why = shadowed
      ? ` As in Microsoft's XDT, the namespace that is declared below <${shadowed.name}> is taken for that element's too. Give the inner namespace a prefix of its own.`
      : use.explain(query);
    const xpath = readable(query.xpath);
    if (transform.appliesTo !== 'parent') return use.warn('MTS2010', `${use.name} matches nothing at ${xpath}.${why}`);
    const advice =
      query.xpath === use.targets.xpath
        ? 'With an XPath locator, an insertion goes into what the XPath selects; use Condition to name the element itself.'
        : 'Add the parent first, with xdt:Transform="InsertIfMissing".';
    fail(
      'MTS2006',
      `${use.name} has no parent to insert into: nothing matches ${xpath}.${why} ${advice}`,
      use.element.location,
    );
  }

  private reportExcess({ appliesTo, warnsOfExcess }: Transform, use: Use, found: readonly XmlNode[]): void {
    if (warnsOfExcess && use.args.length > 0) use.warn('MTS2013', `${use.name} takes no arguments; they are ignored.`);
    if (appliesTo !== 'first' || found.length === 1) return;
    const message = `${use.name} changes only the first of the ${found.length} elements that match. Add a locator such as xdt:Locator="Match(key)".`;
    if (warnsOfExcess) use.warn('MTS2011', message);
    else this.report(notice('MTS2011', message, use.element.location));
  }
}

function suppressesWarnings(element: XmlElement): boolean {
  const attribute = xdtAttribute(element, 'SupressWarnings');
  const value = attribute?.value.trim().toLowerCase() ?? 'false';
  if (value !== 'true' && value !== 'false')
    fail('MTS2016', 'SupressWarnings must be true or false.', attribute?.location);
  return value === 'true';
}
