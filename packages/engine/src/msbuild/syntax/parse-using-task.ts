import { fail } from '../../io/diagnostics';
import type { XmlElement } from '../../xml/nodes';
import {
  allowAttributes,
  checkName,
  childElements,
  CONDITION_AND_LABEL,
  conditional,
  contentOf,
  locate,
  nonEmptyAttribute,
  optionalAttribute,
  rejectChild,
  requiredAttribute,
} from './elements';
import type { UsingTask, UsingTaskBody, UsingTaskParameter } from './tree';

const ATTRIBUTES = [
  'TaskName',
  'AssemblyFile',
  'AssemblyName',
  ...CONDITION_AND_LABEL,
  'TaskFactory',
  'Architecture',
  'Runtime',
  'RequiredPlatform',
  'RequiredRuntime',
  'Override',
];
const CHILDREN = ['ParameterGroup', 'Task'];

export function parseUsingTask(element: XmlElement): UsingTask {
  allowAttributes(element, ATTRIBUTES);
  const { location, condition } = conditional(element);
  const taskName = optionalAttribute(element, 'TaskName') ?? fail('', '<UsingTask> needs a TaskName.', location);
  if (!element.getAttribute('AssemblyFile') === !element.getAttribute('AssemblyName')) {
    fail('MSB4072', '<UsingTask> needs either AssemblyFile or AssemblyName, and not both.', location);
  }
  const assemblyName = nonEmptyAttribute(element, 'AssemblyName');
  const assemblyFile = nonEmptyAttribute(element, 'AssemblyFile');
  const children = distinctChildren(element);
  for (const child of children) if (!CHILDREN.includes(child.name)) rejectChild(child, element, CHILDREN);
  if (children.length > 0) requiredAttribute(element, 'TaskFactory');
  const parameterGroup = children.find(({ name }) => name === 'ParameterGroup');
  const body = children.find(({ name }) => name === 'Task');
  return {
    kind: 'UsingTask',
    location,
    condition,
    taskName,
    assemblyFile,
    assemblyName,
    taskFactory: optionalAttribute(element, 'TaskFactory'),
    override: optionalAttribute(element, 'Override'),
    parameters: parameterGroup ? parseParameters(parameterGroup) : [],
    body: body && parseBody(body),
  };
}

function parseParameters(group: XmlElement): UsingTaskParameter[] {
  allowAttributes(group, []);
  return distinctChildren(group).map((element) => {
    allowAttributes(element, ['ParameterType', 'Output', 'Required']);
    const location = locate(element);
    checkName(element.name, location);
    return {
      name: element.name,
      location,
      parameterType: optionalAttribute(element, 'ParameterType'),
      output: optionalAttribute(element, 'Output'),
      required: optionalAttribute(element, 'Required'),
    };
  });
}

function parseBody(element: XmlElement): UsingTaskBody {
  allowAttributes(element, ['Evaluate']);
  return { location: locate(element), evaluate: optionalAttribute(element, 'Evaluate'), content: contentOf(element) };
}

function distinctChildren(element: XmlElement): XmlElement[] {
  const children = childElements(element);
  const seen = new Set<string>();
  for (const child of children) {
    if (seen.has(child.name)) fail('MSB4173', `<${element.name}> can hold only one <${child.name}>.`, locate(child));
    seen.add(child.name);
  }
  return children;
}
