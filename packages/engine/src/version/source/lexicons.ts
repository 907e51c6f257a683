import { firstOf, sticky, type Lexicon, type Matcher } from './scanner';

// A literal or comment that is never closed runs to the end of its line or file, as it may in a disabled #if block.
// Long runs are matched with `[…]*`, since a repeated group uses stack for each round.
const slashComment = sticky(/\/\/.*/);
const blockComment = sticky(/\/\*[^]*?(?:\*\/|$)/);
const directive = sticky(/#.*/);
const quoted = sticky(/"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"?/);
const verbatim = sticky(/(?:\$@|@\$?)"[^"]*(?:""[^"]*)*"?/);
const character = sticky(/'(?:[^'\\\r\n]|\\.\w{0,8})'/);

const csharpRaw = sticky(/\$*("{3,64})[^]*?(?:\1|$)/);
const interpolatedStart = sticky(/(?:\$@?|@\$)"/);

/** The holes of an interpolated string hold code, with quotes of its own. */
const interpolated: Matcher = (text, start) => {
  let at = interpolatedStart(text, start);
  if (at === undefined) return undefined;
  const isVerbatim = text.slice(start, at).includes('@');
  for (let depth = 0; at < text.length; at++) {
    const [now, next] = [text[at], text[at + 1]];
    if (depth > 0) {
      if (now === '{' || now === '}') depth += now === '{' ? 1 : -1;
      else at = (verbatim(text, at) ?? quoted(text, at) ?? character(text, at) ?? at + 1) - 1;
    } else if (now === next && (now === '{' || (now === '"' && isVerbatim))) at++;
    else if (now === '\\' && !isVerbatim) at++;
    else if (now === '{') depth++;
    else if (now === '"' || (now === '\n' && !isVerbatim)) return at + 1;
  }
  return text.length;
};

export const csharp: Lexicon = {
  ignored: firstOf(slashComment, blockComment, directive),
  literal: firstOf(csharpRaw, interpolated, verbatim, quoted, character),
};

export const visualBasic: Lexicon = {
  ignored: sticky(/(?:['\u2018\u2019]|rem\b|#(?=\s*[a-z])).*|_(?=\s)/i),
  literal: sticky(/["\u201c\u201d][^"\u201c\u201d]*(?:["\u201c\u201d]{2}[^"\u201c\u201d]*)*["\u201c\u201d]?/),
};

const fsharpLiteral = firstOf(sticky(/"""[^]*?(?:"""|$)/), verbatim, sticky(/"[^"\\]*(?:\\[^][^"\\]*)*"?/), character);

/** F#'s block comments nest, a string inside one can hide its end, and `(*)` is an operator. */
const fsharpComment: Matcher = (text, start) => {
  if (!text.startsWith('(*', start) || text.startsWith('(*)', start)) return undefined;
  let at = start + 2;
  for (let depth = 1; depth > 0 && at < text.length;) {
    const step = text.startsWith('(*', at) ? 1 : text.startsWith('*)', at) ? -1 : 0;
    if (text.startsWith('(*)', at)) at += 3;
    else if (step === 0) at = fsharpLiteral(text, at) ?? at + 1;
    else [at, depth] = [at + 2, depth + step];
  }
  return at;
};

export const fsharp: Lexicon = { ignored: firstOf(slashComment, fsharpComment, directive), literal: fsharpLiteral };

const cIgnored = firstOf(
  sticky(/\/\/(?:\\(?:\r\n?|\n)|.)*|#(?:\\(?:\r\n?|\n)|"[^"\r\n]*"|(?!\/[*/]).)*/),
  blockComment,
);

export const cpp: Lexicon = {
  ignored: cIgnored,
  literal: firstOf(
    sticky(/(?:L|u8?|U)?R"([^()\s]{0,16})\([^]*?(?:\)\1"|$)/),
    sticky(/(?:L|u8?|U)?"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"?/),
    character,
  ),
};

export const resourceScript: Lexicon = {
  ignored: cIgnored,
  literal: sticky(/L?"[^"\\\r\n]*(?:(?:\\[^]|"")[^"\\\r\n]*)*"?/),
};
