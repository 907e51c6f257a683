export interface Output<Value> {
  readonly description: string;
  /** What the output is when the run does not set it. */
  readonly empty: Value;
}

export type Outputs = Readonly<Record<string, Output<unknown>>>;
export type OutputValues<Declared extends Outputs> = { readonly [Key in keyof Declared]: Declared[Key]['empty'] };

export function textOutput(description: string): Output<string> {
  return { description, empty: '' };
}

export function flagOutput(description: string): Output<boolean> {
  return { description, empty: false };
}

export function listOutput(description: string): Output<readonly string[]> {
  return { description, empty: [] };
}

export function objectOutput<Value>(description: string): Output<Readonly<Record<string, Value>>> {
  return { description, empty: {} };
}

/** An output as a CI host carries it: text as it is, anything else as JSON in which no `##vso[` can stand. */
export function outputText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value).replace(/#(?=(vso)?\[)/gi, '\\u0023');
}
