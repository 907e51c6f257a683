/** One node of the build information. docs/build-information.md describes the stored form, which never changes. */
export interface InformationNode {
  readonly type: string;
  readonly fields: Record<string, string>;
  readonly children: InformationNode[];
}

const formatVersion = 1;

/** The file's text. `redact` sees each piece of text by itself, before JSON's escapes could hide a secret from it. */
export function informationText(root: InformationNode, redact: (text: string) => string): string {
  const redacted = ({ type, fields, children }: InformationNode): InformationNode => ({
    type: redact(type),
    fields: Object.fromEntries(Object.entries(fields).map(([name, value]) => [redact(name), redact(value)])),
    children: children.map(redacted),
  });
  return `${JSON.stringify({ version: formatVersion, root: redacted(root) })}\n`;
}

export interface TargetTime {
  readonly project: string;
  readonly target: string;
  readonly milliseconds: number;
}

/** By their own time, without the projects and targets that they called; the batches of a target count as one. */
export function slowestTargets(root: InformationNode, count: number): TargetTime[] {
  const times = new Map<string, TargetTime>();
  const visit = ({ type, fields, children }: InformationNode, project: string): number => {
    const file = type === 'project' ? (fields.file ?? '') : project;
    const called = children.reduce((sum, child) => sum + visit(child, file), 0);
    if (type !== 'project' && type !== 'target') return called;
    const [target = '', whole] = [fields.name, Number(fields.durationMs) || 0];
    if (type === 'target') {
      const earlier = times.get(`${file}|${target}`)?.milliseconds ?? 0;
      times.set(`${file}|${target}`, { project: file, target, milliseconds: earlier + Math.max(0, whole - called) });
    }
    return whole;
  };
  visit(root, '');
  return [...times.values()].sort((a, b) => b.milliseconds - a.milliseconds).slice(0, count);
}
