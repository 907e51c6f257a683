import type { Diagnostic, SourceLocation } from '../../io/diagnostics';

// MSBuild looks no further into a line than this.
const SEARCHED_LENGTH = 400;
const CATEGORY = /^(?:.*? )??(error|warning)(?: +([^ ]*))?\s*$/i;
const DRIVE = /^\s*(?:\d+>)?[a-z]?$/i;
const CLANG = /^\s*(.*):(\d*):(\d*): (error|warning):/i;

/**
 * Reads a tool's line in MSBuild's format, `origin(line,column): subcategory error CODE: text`, or in that of gcc and
 * clang. `tool` stands in for a missing origin.
 */
export function parseCanonicalError(line: string, tool: string): Diagnostic | undefined {
  const head = line.slice(0, SEARCHED_LENGTH);
  if (!/error|warning/i.test(head)) return undefined;
  const fields = head.split(':');
  // The origin holds a drive's colon, no colon, or nothing.
  for (const index of DRIVE.test(fields[0] ?? '') ? [2, 1, 0] : [1, 0]) {
    const [, category, code = ''] =
      (index < fields.length - 1 && CATEGORY.exec(fields[index]?.trimStart() ?? '')) || [];
    if (category === undefined) continue;
    const message = line.slice(fields.slice(0, index + 1).join(':').length + 1).trim();
    const origin = fields.slice(0, index).join(':').trim();
    return { severity: severityOf(category), code: code.trim(), message, location: locate(origin || tool) };
  }
  const [matched, file = '', row, column, category = ''] = CLANG.exec(head) ?? [];
  if (matched === undefined) return undefined;
  const location = { file: file.trim(), line: Number(row), column: Number(column) };
  return { severity: severityOf(category), code: '', message: line.slice(matched.length).trim(), location };
}

function severityOf(category: string): 'error' | 'warning' {
  return category.toLowerCase() === 'error' ? 'error' : 'warning';
}

/** Of a range, the start is kept. */
function locate(origin: string): SourceLocation {
  const [, file, range = ''] = /^(?:\d+>)?(.*)\(([\d,-]*)\)$/.exec(origin) ?? [];
  if (file === undefined) return { file: origin };
  const [, line, column] = /^(\d*)(?:-\d*|,(\d*)(?:-\d*|,\d*,\d*)?)?$/.exec(range) ?? [];
  return { file: file.trim(), line: Number(line) || undefined, column: Number(column) || undefined };
}
