import { fail } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { XmlAttribute, XmlElement } from '../../xml/nodes';
import { isValidName, sameName } from '../model/names';
import { isReservedElementName, isReservedProperty } from '../model/reserved-properties';
import { WELL_KNOWN_METADATA } from '../model/well-known-metadata';
import {
  allowAttributes,
  checkName,
  childElements,
  CONDITION_AND_LABEL,
  conditional,
  contentOf,
  locate,
  optionalAttribute,
  rejectAttribute,
  requiredAttribute,
} from './elements';
import type { Assignment, ItemDefinition, ItemDefinitionGroup, ItemElement, ItemGroup, PropertyGroup } from './tree';

const OPERATIONS = ['Include', 'Remove', 'Update'];
const ITEM_ATTRIBUTES = [
  ...OPERATIONS,
  ...CONDITION_AND_LABEL,
  'Exclude',
  'KeepMetadata',
  'RemoveMetadata',
  'KeepDuplicates',
  'MatchOnMetadata',
  'MatchOnMetadataOptions',
];

export function parsePropertyGroup(element: XmlElement): PropertyGroup {
  allowAttributes(element, CONDITION_AND_LABEL);
  const { location, condition } = conditional(element);
  return { kind: 'PropertyGroup', location, condition, properties: childElements(element).map(parseProperty) };
}

export function parseItemGroup(element: XmlElement, isInTarget = false): ItemGroup {
  allowAttributes(element, CONDITION_AND_LABEL);
  const { location, condition } = conditional(element);
  const items = childElements(element).map((child) => parseItem(child, isInTarget));
  return { kind: 'ItemGroup', location, condition, items };
}

export function parseItemDefinitionGroup(element: XmlElement): ItemDefinitionGroup {
  allowAttributes(element, CONDITION_AND_LABEL);
  const definitions = childElements(element).map(parseItemDefinition);
  return { kind: 'ItemDefinitionGroup', ...conditional(element), definitions };
}

function parseAssignment(element: XmlElement): Assignment {
  allowAttributes(element, CONDITION_AND_LABEL);
  const { location, condition } = conditional(element);
  checkName(element.name, location);
  return { name: element.name, value: contentOf(element), location, condition };
}

export function parseProperty(element: XmlElement): Assignment {
  const property = parseAssignment(element);
  if (isReservedProperty(property.name) || isReservedElementName(property.name)) {
    fail('MSB4004', `The name ${property.name} is reserved. Give the property another.`, property.location);
  }
  return property;
}

function parseItem(element: XmlElement, isInTarget: boolean): ItemElement {
  const { location, condition } = conditional(element);
  const type = element.name;
  checkOperation(element, isInTarget);
  checkName(type, location);
  if (isReservedElementName(type)) fail('MSB4117', `The name ${type} is reserved. Give the items another.`, location);
  return {
    type,
    location,
    condition,
    include: optionalAttribute(element, 'Include'),
    exclude: optionalAttribute(element, 'Exclude'),
    remove: optionalAttribute(element, 'Remove'),
    update: optionalAttribute(element, 'Update'),
    matchOnMetadata: optionalAttribute(element, 'MatchOnMetadata'),
    matchOnMetadataOptions: optionalAttribute(element, 'MatchOnMetadataOptions'),
    keepMetadata: optionalAttribute(element, 'KeepMetadata'),
    removeMetadata: optionalAttribute(element, 'RemoveMetadata'),
    keepDuplicates: optionalAttribute(element, 'KeepDuplicates'),
    metadata: parseMetadata(element, ITEM_ATTRIBUTES),
  };
}

function checkOperation(element: XmlElement, isInTarget: boolean): void {
  const [operation, second] = OPERATIONS.filter((name) => element.attribute(name));
  if (second) {
    const place = optionalAttribute(element, 'Remove') ?? optionalAttribute(element, 'Update') ?? conditional(element);
    fail('MSB4111', `An item takes one of Include, Remove and Update. Split <${element.name}> in two.`, place.location);
  }
  if (!operation && !isInTarget) {
    fail('MSB4232', `Outside a target, <${element.name}> needs Include, Remove or Update.`, locate(element));
  }
  const exclude = element.attribute('Exclude');
  if (exclude?.value && !element.getAttribute('Include')) rejectAttribute(element, exclude, ' It goes with Include.');
  if (operation) requiredAttribute(element, operation);
}

function parseItemDefinition(element: XmlElement): ItemDefinition {
  const metadata = parseMetadata(element, CONDITION_AND_LABEL);
  for (const { name, value, location } of metadata.slice(metadata.length - element.elements().length)) {
    if (/@\(\s*[A-Za-z_][\w-]*\s*[-,)]/.test(value)) {
      fail('MSB4164', `The default of ${name} names items, which do not exist yet. Set it on the items.`, location);
    }
  }
  return { type: element.name, ...conditional(element), metadata };
}

function parseMetadata(element: XmlElement, ownAttributes: readonly string[]): Assignment[] {
  const metadata: Assignment[] = [];
  for (const attribute of element.attributes) {
    if (!ownAttributes.includes(attribute.name)) metadata.push(parseMetadataAttribute(element, attribute));
  }
  for (const child of childElements(element)) metadata.push(parseMetadataElement(element, child));
  return metadata;
}

function parseMetadataAttribute(element: XmlElement, attribute: XmlAttribute): Assignment {
  const { name, value } = attribute;
  if (ITEM_ATTRIBUTES.some((known) => sameName(known, name))) {
    rejectAttribute(element, attribute, ITEM_ATTRIBUTES.includes(name) ? '' : didYouMean(name, ITEM_ATTRIBUTES));
  }
  if (!isValidName(name) || name.startsWith('_') || WELL_KNOWN_METADATA.has(name) || isReservedElementName(name)) {
    rejectAttribute(element, attribute, ' Metadata in an attribute needs a plain name that is not reserved.');
  }
  return { name, value, location: locate(attribute), condition: undefined };
}

function parseMetadataElement(item: XmlElement, element: XmlElement): Assignment {
  const metadata = parseAssignment(element);
  const { name, location } = metadata;
  if (item.getAttribute('Remove'))
    fail('MSB4162', `Items that are removed take no metadata. Drop <${name}>.`, location);
  if (WELL_KNOWN_METADATA.has(name)) fail('MSB4033', `MSBuild computes ${name} itself. Use another name.`, location);
  if (isReservedElementName(name)) fail('MSB4118', `The name ${name} is reserved. Use another.`, location);
  return metadata;
}
