/** MSBuild's spellings of true and false, in any letter case. */
export function parseBoolean(text: string): boolean | undefined {
  if (text === 'true') return true;
  if (text === 'false') return false;
  const match = /^(!?)(?:(true|on|yes)|false|off|no)$/i.exec(text);
  return match ? (match[2] !== undefined) === (match[1] === '') : undefined;
}
