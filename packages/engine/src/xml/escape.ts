export type Quote = '"' | "'";

const entities: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

export function characterReference(codePoint: number): string {
  return `&#x${codePoint.toString(16).toUpperCase()};`;
}

function reference(character: string): string {
  return entities[character] ?? characterReference(character.charCodeAt(0));
}

export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, reference);
}

/** Tabs and line breaks become references, since most readers turn literal ones into spaces. */
export function escapeAttribute(text: string, quote: Quote = '"'): string {
  return text.replace(quote === '"' ? /[&<>"\t\r\n]/g : /[&<>'\t\r\n]/g, reference);
}

/** Matches a character that XML 1.0 cannot hold, not even as a reference. */
// eslint-disable-next-line no-control-regex -- control characters are the point
export const forbiddenCharacter = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
