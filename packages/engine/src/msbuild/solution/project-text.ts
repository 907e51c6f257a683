import { escapeAttribute } from '../../xml/escape';
import { escape } from '../model/escaping';

type Attributes = Readonly<Record<string, string | undefined>>;

/** An element of a project file that we generate, on one line. `children` are XML already. */
export function element(name: string, attributes: Attributes = {}, ...children: readonly string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeAttribute(value)}"`,
  );
  return `<${name}${written.join('')}${children.length === 0 ? '/>' : `>${children.join('')}</${name}>`}`;
}

/** A property or metadata, whose value MSBuild will expand. */
export function assignment(name: string, expression: string, condition?: string): string {
  return element(name, { Condition: condition }, escapeAttribute(expression));
}

/** A condition that holds when the property has this plain value. */
export function propertyIs(name: string, value: string): string {
  return `'$(${name})' == '${escape(value)}'`;
}
