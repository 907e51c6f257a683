import { fail } from '../../io/diagnostics';

export interface Rule {
  readonly typed: string;
  readonly transform: string;
  readonly source: string;
  readonly output: string | undefined;
}

/** One line: `transform => source [=> output]`, several with commas between them, or FileTransform's switches. */
export function parseRules(line: string): Rule[] {
  if (line.startsWith('-')) return [parseSwitches(line)];
  const parts = line.split(',').filter((part) => part.trim());
  // A comma may also be part of a file's name.
  return (parts.every((part) => part.includes('=>')) ? parts : [line]).map((part) => parseArrows(part.trim()));
}

function parseArrows(typed: string): Rule {
  const paths = typed.split('=>').map(unquoted);
  const [transform, source, output] = paths;
  if (!transform || !source || output === '' || paths.length > 3) reject(typed);
  // `*.Release.config => .config` is an older way to write `**/*.Release.config => *.config`.
  const isSuffix = (path: string | undefined): boolean => /^\.[^\\/]+$/.test(path ?? '');
  if (!/^\*[^\\/]+$/.test(transform) || !isSuffix(source)) return { typed, transform, source, output };
  return {
    typed,
    transform: `**/${transform}`,
    source: `*${source}`,
    output: isSuffix(output) ? `*${output}` : output,
  };
}

function parseSwitches(typed: string): Rule {
  const [, ...parts] = typed.split(/(?:^|\s)-(transform|xml|result)(?=\s|$)/i);
  const switches = new Map<string, string>();
  for (let index = 0; index < parts.length; index += 2)
    switches.set(parts[index]?.toLowerCase() ?? '', unquoted(parts[index + 1] ?? ''));
  const [transform, source, output] = ['transform', 'xml', 'result'].map((name) => switches.get(name));
  if (!transform || !source || output === '' || switches.size * 2 !== parts.length) reject(typed);
  return { typed, transform, source, output };
}

function unquoted(path: string): string {
  return path.trim().replace(/^(["'])(.*)\1$/, '$2');
}

function reject(typed: string): never {
  return fail(
    'MTS2044',
    `'${typed}' is not a rule. Write 'transform => source', 'transform => source => output' or '-transform transform -xml source'.`,
  );
}
