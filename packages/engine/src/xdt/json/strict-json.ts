const comment = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
// One that is not closed runs to the end, and is left for the parser to report.
const quoted = String.raw`(["'])([^]*?)(?:(?<!\\)((?:\\\\)*)(\1)|$)`;
const word = String.raw`[\w$\u00c0-\uffff]+(\s*:)?`;

/**
 * Microsoft's JDT also reads single quotes, bare names, and tabs and line breaks in text, and writes them as JSON.
 * Everything else keeps its characters.
 */
export function toStrictJson(text: string): string {
  return text.replace(
    new RegExp(`${comment}|${quoted}|${word}`, 'g'),
    (token, _: unknown, content?: string, backslashes?: string, closing?: string, colon?: string) => {
      if (closing) return `"${strictContent(`${content}${backslashes}`)}"`;
      return colon ? `"${token.slice(0, -colon.length)}"${colon}` : token;
    },
  );
}

function strictContent(content: string): string {
  return content.replace(/\\[^]|["\t\r\n]/g, (mark) => {
    if (mark === "\\'") return "'";
    return mark.startsWith('\\') ? mark : JSON.stringify(mark).slice(1, -1);
  });
}
