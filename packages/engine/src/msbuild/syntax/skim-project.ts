import { LineMap } from '../../io/text';
import type { XmlDocument, XmlElement } from '../../xml/nodes';
import { parseXml, parseXmlElement } from '../../xml/parse';
import { parseProperty } from './parse-groups';
import { parseChild, parseProject } from './parse-project';
import type { Assignment, Attribute, Deferred, ProjectChild, ProjectFile } from './tree';

// An SDK project imports a hundred files and more than a megabyte of XML, and checking all of it would take longer than
// the evaluation. These patterns take only the plainest forms; whatever they miss goes to the real parser.
const COMMENT = '<!--[^-]*(?:-[^-]+)*-->';
const CDATA = String.raw`<!\[CDATA\[[^\]]*(?:\](?!\]>)[^\]]*)*\]\]>`;
const GAP = String.raw`\s*(?:${COMMENT}\s*)*`;
const ATTRIBUTES = String.raw`(?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*`;
const CONDITION = String.raw`(?:\s+(Condition\s*=\s*"([^"&]*)"))?\s*`;

const ROOT = new RegExp(String.raw`^(?:<\?xml[^>]*>)?${GAP}<Project${ATTRIBUTES}>`);
const ROOT_END = new RegExp(String.raw`${GAP}</Project\s*>${GAP}$`, 'y');
const NEXT = new RegExp(GAP, 'y');
const ELEMENT = new RegExp(
  String.raw`<([\w-]+)${ATTRIBUTES}(?:/>|>[^<]*(?:(?:${COMMENT}|${CDATA}|<(?!!|/?\1[\s/>]))[^<]*)*</\1\s*>)`,
  'y',
);
const PLAIN_GROUP = new RegExp(`<PropertyGroup${CONDITION}>`, 'y');
const PLAIN_PROPERTY = new RegExp(String.raw`<([\w-]+)${CONDITION}>(?:\s*|([^<&]*))</\1>`, 'y');
const PLAIN_IMPORT = new RegExp(String.raw`<Import\s+(Project="([^"&]+)")${CONDITION}/>`, 'y');

const DEFERRED_KINDS: readonly string[] = ['Target', 'ItemGroup', 'ItemDefinitionGroup', 'UsingTask'];

/**
 * Reads a file that is known to be well formed, such as the SDK's own. It gives the same tree as `parseProject`, except
 * that what the first pass does not need is parsed on first use. Undefined when the file is too unusual for that.
 */
export function skimProject(text: string, file: string): ProjectFile | undefined {
  const opening = ROOT.exec(text)?.[0];
  if (opening === undefined) return undefined;
  const empty = parseXml(`${opening}</Project>`, file);
  const children = new Skimmer(text, empty, opening.length).children();
  return children && { ...parseProject(empty), text, children };
}

class Skimmer {
  private readonly lines: LineMap;
  private usesReturns = false;

  constructor(
    private readonly text: string,
    /** The file with nothing inside its root. */
    private readonly empty: XmlDocument,
    private at: number,
  ) {
    this.lines = new LineMap(text, empty.file);
  }

  children(): ProjectChild[] | undefined {
    const children: ProjectChild[] = [];
    for (this.take(NEXT); !this.take(ROOT_END); this.take(NEXT)) {
      const child = this.plainPropertyGroup() ?? this.plainImport() ?? this.otherChild();
      if (!child) return undefined;
      children.push(child);
    }
    return children;
  }

  private plainPropertyGroup(): ProjectChild | undefined {
    const opening = this.take(PLAIN_GROUP);
    if (!opening) return undefined;
    const properties: Assignment[] = [];
    for (this.take(NEXT); !this.text.startsWith('</PropertyGroup>', this.at); this.take(NEXT)) {
      const property = this.plainProperty() ?? this.otherProperty();
      if (!property) {
        this.at = opening.index;
        return undefined;
      }
      properties.push(property);
    }
    this.at += '</PropertyGroup>'.length;
    const location = this.lines.locate(opening.index);
    return { kind: 'PropertyGroup', location, condition: this.attribute(opening, 1), properties };
  }

  private plainProperty(): Assignment | undefined {
    const match = this.take(PLAIN_PROPERTY);
    if (!match) return undefined;
    const location = this.lines.locate(match.index);
    return { name: match[1] ?? '', value: match[4] ?? '', location, condition: this.attribute(match, 2) };
  }

  private otherProperty(): Assignment | undefined {
    const match = this.take(ELEMENT);
    return match && parseProperty(this.parse(match));
  }

  private plainImport(): ProjectChild | undefined {
    const match = this.take(PLAIN_IMPORT);
    const project = match && this.attribute(match, 1);
    if (!project) return undefined;
    const location = this.lines.locate(match.index);
    return { kind: 'Import', location, condition: this.attribute(match, 3), project, sdk: undefined };
  }

  private otherChild(): ProjectChild | undefined {
    const match = this.take(ELEMENT);
    if (!match) return undefined;
    const kind = match[1] ?? '';
    const parse = (): ProjectChild | undefined => parseChild(this.parse(match), this.usesReturns);
    if (!DEFERRED_KINDS.includes(kind)) return parse();
    this.usesReturns ||= /^<Target(?:\s+\w+\s*=\s*(?:"[^"]*"|'[^']*'))*?\s+Returns\s*=/.test(match[0]);
    let parsed: ProjectChild | undefined;
    return { kind, parse: () => (parsed ??= parse()) } as ProjectChild & Deferred<never>;
  }

  /** The group at `index` is the whole attribute, and the next one its value. */
  private attribute(match: RegExpExecArray, index: number): Attribute | undefined {
    const value = match[index + 1];
    if (!value) return undefined;
    return { value, location: this.lines.locate(match.index + match[0].indexOf(match[index] ?? '')) };
  }

  private parse(match: RegExpExecArray): XmlElement {
    const element = parseXmlElement(this.text.slice(0, match.index + match[0].length), match.index, this.lines);
    // XML inside a value inherits the root's namespace.
    element.parent = this.empty.root;
    return element;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
