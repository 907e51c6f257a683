import { fail } from '../../io/diagnostics';
import type { XmlElement } from '../../xml/nodes';
import { unescape } from '../model/escaping';
import { sameName } from '../model/names';
import { isReservedProperty } from '../model/reserved-properties';
import {
  allowAttributes,
  allowNoChildren,
  childElements,
  CONDITION_AND_LABEL,
  conditional,
  locate,
  nonEmptyAttribute,
  optionalAttribute,
  presentAttribute,
  rejectChild,
  requiredAttribute,
} from './elements';
import { parseItemGroup, parsePropertyGroup } from './parse-groups';
import type { NamedAttribute, OnError, Target, TargetStep, TaskElement, TaskOutput } from './tree';

const TARGET_ATTRIBUTES = [
  'Name',
  ...CONDITION_AND_LABEL,
  'DependsOnTargets',
  'BeforeTargets',
  'AfterTargets',
  'Inputs',
  'Outputs',
  'Returns',
  'KeepDuplicateOutputs',
];
const ENGINE_ATTRIBUTES = ['Condition', 'ContinueOnError', 'MSBuildRuntime', 'MSBuildArchitecture', 'xmlns'];

type TargetBody = Pick<Target, 'steps' | 'onError'>;

export function parseTarget(element: XmlElement, fileUsesReturns: boolean): Target {
  allowAttributes(element, TARGET_ATTRIBUTES);
  const { location, condition } = conditional(element);
  const name = parseName(element);
  const { steps, onError } = parseBody(element);
  return {
    kind: 'Target',
    name,
    location,
    condition,
    dependsOnTargets: optionalAttribute(element, 'DependsOnTargets'),
    beforeTargets: optionalAttribute(element, 'BeforeTargets'),
    afterTargets: optionalAttribute(element, 'AfterTargets'),
    inputs: optionalAttribute(element, 'Inputs'),
    outputs: optionalAttribute(element, 'Outputs'),
    returns: presentAttribute(element, 'Returns'),
    keepDuplicateOutputs: optionalAttribute(element, 'KeepDuplicateOutputs'),
    fileUsesReturns,
    steps,
    onError,
  };
}

function parseName(element: XmlElement): string {
  const { value, location } = requiredAttribute(element, 'Name');
  const name = unescape(value);
  const forbidden = /[$@()%*?.]/.exec(name)?.[0];
  if (forbidden) fail('MSB5016', `A target's name cannot hold '${forbidden}'. Rename '${name}'.`, location);
  return name;
}

function parseBody(element: XmlElement): TargetBody {
  const steps: TargetStep[] = [];
  const onError: OnError[] = [];
  for (const child of childElements(element)) {
    if (child.name === 'ItemDefinitionGroup') {
      fail('MSB4163', 'An <ItemDefinitionGroup> cannot be in a target. Move it out.', locate(child));
    }
    const handler = onError.at(-1);
    if (child.name === 'OnError') onError.push(parseOnError(child));
    else if (handler)
      fail('MSB4038', `<OnError> comes last in a target. Move it below <${child.name}>.`, handler.location);
    else if (child.name === 'PropertyGroup') steps.push(parsePropertyGroup(child));
    else if (child.name === 'ItemGroup') steps.push(parseItemGroup(child, true));
    else steps.push(parseTask(child));
  }
  return { steps, onError };
}

function parseOnError(element: XmlElement): OnError {
  allowAttributes(element, [...CONDITION_AND_LABEL, 'ExecuteTargets']);
  const executeTargets = requiredAttribute(element, 'ExecuteTargets');
  allowNoChildren(element);
  return { ...conditional(element), executeTargets };
}

function parseTask(element: XmlElement): TaskElement {
  const { name, children } = element;
  const { location, condition } = conditional(element);
  if (children.length === 1 && children[0]?.kind === 'text' && !children[0].isWhitespace) {
    fail('MSB4067', `A task holds no text. If <${name}> is a property, put it in a <PropertyGroup>.`, location);
  }
  return {
    kind: 'Task',
    name,
    location,
    condition,
    parameters: parseParameters(element),
    continueOnError: optionalAttribute(element, 'ContinueOnError'),
    outputs: childElements(element).map((child) =>
      child.name === 'Output' ? parseOutput(child) : rejectChild(child, element, ['Output'], child),
    ),
  };
}

function parseParameters(element: XmlElement): NamedAttribute[] {
  const parameters: NamedAttribute[] = [];
  for (const attribute of element.attributes) {
    const { name, value } = attribute;
    const own = ENGINE_ATTRIBUTES.find((known) => sameName(known, name));
    if (!own) parameters.push({ name, value, location: locate(attribute) });
    else if (own !== name) fail('MSB4003', `Write ${name} as ${own}: its letter case matters.`, locate(attribute));
  }
  return parameters;
}

function parseOutput(element: XmlElement): TaskOutput {
  allowAttributes(element, [...CONDITION_AND_LABEL, 'TaskParameter', 'ItemName', 'PropertyName']);
  const { location, condition } = conditional(element);
  const taskParameter = requiredAttribute(element, 'TaskParameter');
  allowNoChildren(element);
  if (['ItemName', 'PropertyName'].filter((name) => element.getAttribute(name)?.trim()).length !== 1) {
    fail('MSB4029', 'An <Output> needs either ItemName or PropertyName, and not both.', location);
  }
  const itemName = nonEmptyAttribute(element, 'ItemName');
  const propertyName = nonEmptyAttribute(element, 'PropertyName');
  if (propertyName && isReservedProperty(propertyName.value)) {
    fail('MSB4004', `The name ${propertyName.value} is reserved. Give the property another.`, location);
  }
  return { location, condition, taskParameter, itemName, propertyName };
}
