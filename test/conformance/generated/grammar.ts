import fc from 'fast-check';

export type Text = fc.Arbitrary<string>;

const asText = (part: Text | string): Text => (typeof part === 'string' ? fc.constant(part) : part);

/** A template whose holes are filled at random. */
export function text(fixed: TemplateStringsArray, ...holes: (Text | string)[]): Text {
  return fc
    .tuple(...holes.map(asText))
    .map((values) => fixed.map((part, index) => part + (values[index] ?? '')).join(''));
}

/** Name a choice twice to make it twice as likely. */
export function oneOf(...choices: (Text | string)[]): Text {
  return fc.oneof(...choices.map(asText));
}

export function sometimes(percent: number, part: Text | string): Text {
  return fc.oneof({ weight: 100 - percent, arbitrary: fc.constant('') }, { weight: percent, arbitrary: asText(part) });
}

export function several(part: Text, minLength: number, maxLength: number, separator = '\n'): Text {
  return fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));
}

export function message(content: Text | string): Text {
  return text`<Message Importance="high" Text="${content}" />`;
}
