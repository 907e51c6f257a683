import { fail } from '../../io/diagnostics';
import { readText } from '../../io/text';

const guid = String.raw`[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`;
const knownShape = String.raw`oy2[a-z0-9]{43}|gh[pousr]_\w{36,}|github_pat_\w{22,}|${guid}`;
const label = String.raw`(?:key|token)(?:["']?[ \t]*[:=>]|"\s+value=|[ \t]+is:?\s)\s*["']?`;

/** From the surest sign of a key to the weakest. */
const signs = [
  String.raw`${label}(${knownShape})\b`,
  String.raw`\b(${knownShape})\b`,
  // With a digit, so that the next word of a sentence is not taken for a key.
  String.raw`${label}((?=[\w+/=~.-]*\d)[\w+/=~.-]{7,}[\w=])`,
  String.raw`api[-_ ]?key[ \t]*[:=][ \t]*["']?([^\s"']+)`,
  String.raw`^\s*(\S+)\s*$`,
];

/** The key in a file that may hold any other text. No message shows what the file holds. */
export function readApiKeyFile(file: string): string {
  const { text } = readText(file);
  const remedy = "Put the key alone in the file, or on a line that reads 'ApiKey: …'.";
  for (const sign of signs) {
    const [key, ...others] = new Set([...text.matchAll(new RegExp(sign, 'gi'))].map((match) => match[1]));
    if (others.length > 0)
      fail('MTS3102', `This file holds ${others.length + 1} values that look like a key. ${remedy}`, { file });
    if (key !== undefined) return key;
  }
  return fail('MTS3102', `No API key is recognisable in this file. ${remedy}`, { file });
}
