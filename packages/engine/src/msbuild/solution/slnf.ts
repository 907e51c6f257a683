import { parse, type ParseError } from 'jsonc-parser';
import { fail } from '../../io/diagnostics';
import { LineMap } from '../../io/text';

/** The content of a .slnf. The solution's path starts at the filter's folder, and the projects' at the solution's. */
export interface SolutionFilter {
  readonly path: string;
  readonly projects: readonly string[];
}

export function parseSlnf(text: string, file: string): SolutionFilter {
  const errors: ParseError[] = [];
  const content = parse(text, errors, { allowTrailingComma: true }) as
    { solution?: { path?: unknown; projects?: unknown } | null } | null | undefined;
  if (errors[0])
    fail('MSB5025', 'The solution filter is not valid JSON.', new LineMap(text, file).locate(errors[0].offset));
  const { path, projects } = content?.solution ?? {};
  if (typeof path !== 'string' || !Array.isArray(projects) || !projects.every((entry) => typeof entry === 'string')) {
    fail('MSB5025', 'A solution filter reads { "solution": { "path": "X.sln", "projects": ["A/A.csproj"] } }.', {
      file,
    });
  }
  return { path, projects };
}

export function formatSlnf(solution: SolutionFilter): string {
  return JSON.stringify({ solution });
}
