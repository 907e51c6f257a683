import { BclError } from '../../bcl/error';
import { DotNetRegex } from '../../bcl/regex';
import { fail } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { XmlElement } from '../../xml/nodes';
import type { Use } from './transform';

const parameters = ['attribute', 'pattern', 'replacement'];

/** AttributeRegexReplace(Attribute='…', Pattern='…', Replacement='…'), with .NET's regular expressions. */
export function replaceInAttribute(target: XmlElement, use: Use): void {
  const [name = '', pattern = '', replacement = ''] = argumentsOf(use);
  const attribute = target.attributes.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!attribute) {
    const guess = didYouMean(
      name,
      target.attributes.map((each) => each.name),
    );
    return use.warn('MTS2012', `${use.name} matches nothing: <${target.name}> has no attribute '${name}'.${guess}`);
  }
  try {
    const regex = new DotNetRegex(pattern);
    if (regex.isMatch(attribute.value))
      use.source.setAttribute(target, attribute, regex.replace(attribute.value, replacement));
    else use.warn('MTS2012', `${use.name} matches nothing: '${pattern}' is not found in the attribute '${name}'.`);
  } catch (cause) {
    if (!(cause instanceof BclError)) throw cause;
    fail('MTS2009', `The pattern of ${use.name} cannot be used. ${cause.message}`, use.attribute.location);
  }
}

/** In the order of `parameters`. Each is given by name or by position, with or without quotes. */
function argumentsOf({ name, args, attribute }: Use): string[] {
  const given = new Map(
    args.map((argument, position) => {
      const [, key, text = argument] = /^(attribute|pattern|replacement)\w*\s*=\s*([^]*)$/i.exec(argument) ?? [];
      return [key?.toLowerCase() ?? parameters[position], /^(['"])([^]*)\1$/.exec(text)?.[2] ?? text];
    }),
  );
  const values = parameters.flatMap((parameter) => given.get(parameter) ?? []);
  if (values.length === parameters.length && args.length === parameters.length) return values;
  const message = `${name} takes three arguments: ${name}(Attribute='…', Pattern='…', Replacement='…').`;
  return fail('MTS2003', message, attribute.location);
}
