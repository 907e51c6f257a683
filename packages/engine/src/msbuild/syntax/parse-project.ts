import { fail, type SourceLocation } from '../../io/diagnostics';
import type { XmlDocument, XmlElement } from '../../xml/nodes';
import {
  allowAttributes,
  allowNoChildren,
  childElements,
  CONDITION_AND_LABEL,
  conditional,
  locate,
  optionalAttribute,
  presentAttribute,
  rejectChild,
  requiredAttribute,
} from './elements';
import { parseItemDefinitionGroup, parseItemGroup, parsePropertyGroup } from './parse-groups';
import { parseTarget } from './parse-target';
import { parseUsingTask } from './parse-using-task';
import type { Branch, Choose, Import, ImportGroup, ProjectChild, ProjectFile, SdkReference } from './tree';

const MSBUILD_NAMESPACE = 'http://schemas.microsoft.com/developer/msbuild/2003';
const DEEPEST_CHOOSE = 50;
const IMPORT_ATTRIBUTES = ['Project', ...CONDITION_AND_LABEL, 'Sdk', 'Version', 'MinimumVersion'];

type Parser<Node> = (element: XmlElement) => Node;

const GROUP_PARSERS = new Map<string, Parser<Branch['children'][number]>>([
  ['PropertyGroup', parsePropertyGroup],
  ['ItemGroup', parseItemGroup],
  ['ItemDefinitionGroup', parseItemDefinitionGroup],
]);

const TOP_LEVEL_PARSERS = new Map<string, Parser<ProjectChild>>([
  ...GROUP_PARSERS,
  ['Import', parseImport],
  ['ImportGroup', parseImportGroup],
  ['UsingTask', parseUsingTask],
  ['Choose', (element): Choose => parseChoose(element, 1)],
]);

/** Checks a document against MSBuild's grammar, with MSBuild's error codes. */
export function parseProject({ root, file, source }: XmlDocument): ProjectFile {
  checkRoot(root);
  const elements = childElements(root);
  const usesReturns = elements.some((element) => element.name === 'Target' && element.attribute('Returns'));
  const sdks = parseSdkAttribute(root);
  const children: ProjectChild[] = [];
  for (const element of elements) {
    if (element.name === 'Sdk') sdks.push(parseSdkElement(element));
    else if (element.name === 'ProjectExtensions') checkExtensions(element, root);
    else children.push(parseChild(element, usesReturns) ?? rejectTopLevel(element, root));
  }
  return {
    file,
    text: source,
    location: locate(root),
    defaultTargets: optionalAttribute(root, 'DefaultTargets'),
    initialTargets: optionalAttribute(root, 'InitialTargets'),
    treatAsLocalProperty: optionalAttribute(root, 'TreatAsLocalProperty'),
    sdks,
    children,
  };
}

/** Undefined for an element that does not become a child in the tree. */
export function parseChild(element: XmlElement, fileUsesReturns: boolean): ProjectChild | undefined {
  return element.name === 'Target'
    ? parseTarget(element, fileUsesReturns)
    : TOP_LEVEL_PARSERS.get(element.name)?.(element);
}

function checkRoot(root: XmlElement): void {
  if (root.name === 'VisualStudioProject') {
    fail('MSB4075', 'This project is older than MSBuild. Convert it in Visual Studio first.', locate(root));
  }
  if (root.localName !== 'Project') {
    fail('MSB4068', `The root element is <${root.name}>, but an MSBuild file starts with <Project>.`, locate(root));
  }
  if (root.prefix || (root.namespace && root.namespace.toLowerCase() !== MSBUILD_NAMESPACE)) {
    fail('MSB4041', `<Project> must have no namespace, or xmlns="${MSBUILD_NAMESPACE}".`, locate(root));
  }
}

function rejectTopLevel(element: XmlElement, root: XmlElement): never {
  if (['Error', 'Warning', 'Message'].includes(element.name)) {
    fail('', `<${element.name}> is a task. Put it in a target, and name that in InitialTargets.`, locate(element));
  }
  return rejectChild(element, root, [...TOP_LEVEL_PARSERS.keys(), 'Target', 'Sdk', 'ProjectExtensions'], element);
}

function checkExtensions(element: XmlElement, root: XmlElement): void {
  allowAttributes(element, []);
  if (root.elements(element.name)[0] !== element) {
    fail('MSB4079', 'A file can have only one <ProjectExtensions>. Merge them.', locate(element));
  }
}

function parseSdkAttribute(root: XmlElement): SdkReference[] {
  const attribute = optionalAttribute(root, 'Sdk');
  if (!attribute?.value.trim()) return [];
  return attribute.value.split(';').map((text) => parseSdkName(text, attribute.location));
}

function parseSdkName(text: string, location: SourceLocation): SdkReference {
  const [name, version, extra] = text.split('/').map((part) => part.trim());
  if (!name || extra !== undefined) {
    fail('MSB4229', `'${text}' does not name an SDK. Write Name or Name/Version, with ';' between two.`, location);
  }
  // `min=` is a wish that the resolvers of `dotnet msbuild` pass over.
  return { name, version: version && !/^min=/i.test(version) ? version : undefined, location };
}

function parseSdkElement(element: XmlElement): SdkReference {
  const name = element.getAttribute('Name') ?? '';
  if (name === '') fail('MSB4238', '<Sdk> needs a Name attribute.', locate(element));
  return sdkReference(element, name, locate(element));
}

function sdkReference(element: XmlElement, name: string, location: SourceLocation): SdkReference {
  return { name, version: element.getAttribute('Version'), location };
}

function parseImport(element: XmlElement): Import {
  allowAttributes(element, IMPORT_ATTRIBUTES);
  const project = requiredAttribute(element, 'Project');
  allowNoChildren(element);
  const sdk = presentAttribute(element, 'Sdk');
  const { location, condition } = conditional(element);
  return { kind: 'Import', location, condition, project, sdk: sdk && sdkReference(element, sdk.value, sdk.location) };
}

function parseImportGroup(element: XmlElement): ImportGroup {
  allowAttributes(element, CONDITION_AND_LABEL);
  const imports = childElements(element).map((child) =>
    child.name === 'Import' ? parseImport(child) : rejectChild(child, element, ['Import'], child),
  );
  return { kind: 'ImportGroup', ...conditional(element), imports };
}

function parseChoose(element: XmlElement, depth: number): Choose {
  allowAttributes(element, []);
  const location = locate(element);
  if (depth > DEEPEST_CHOOSE) fail('MSB4114', `<Choose> can nest ${DEEPEST_CHOOSE} deep at most.`, location);
  const branches: Branch[] = [];
  for (const child of childElements(element)) {
    checkBranch(child, element, branches.length > 0 && !branches.at(-1)?.condition);
    branches.push(parseBranch(child, depth));
  }
  if (!branches[0]?.condition) fail('MSB4085', '<Choose> needs at least one <When>.', location);
  return { kind: 'Choose', location, branches };
}

function checkBranch(element: XmlElement, choose: XmlElement, followsOtherwise: boolean): void {
  if (element.name === 'When') {
    if (followsOtherwise) fail('MSB4084', '<Otherwise> comes last. Move this <When> above it.', locate(element));
    requiredAttribute(element, 'Condition');
  } else if (element.name === 'Otherwise') {
    if (followsOtherwise) fail('MSB4082', '<Choose> can have only one <Otherwise>.', locate(element));
    allowAttributes(element, []);
  } else {
    rejectChild(element, choose, ['When', 'Otherwise']);
  }
}

function parseBranch(element: XmlElement, depth: number): Branch {
  const children = childElements(element).map((child) =>
    child.name === 'Choose'
      ? parseChoose(child, depth + 1)
      : (GROUP_PARSERS.get(child.name)?.(child) ?? rejectChild(child, element, [...GROUP_PARSERS.keys(), 'Choose'])),
  );
  return { ...conditional(element), children };
}
