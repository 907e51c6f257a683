import type { SourceLocation } from '../../io/diagnostics';

export interface Variable {
  readonly name: string;
  readonly value: string;
  /** Its row in a table; undefined for one that was given directly. */
  readonly location?: SourceLocation;
}

/** Values by name, in any letter case as in .NET's configuration. It remembers which ones found a place. */
export class Variables {
  /** The names that the files offered, for suggesting one in place of a variable that fitted none. */
  readonly offered = new Set<string>();
  private readonly byName = new Map<string, Variable>();
  private readonly used = new Set<Variable>();

  /** Of two with one name, the later counts. */
  constructor(variables: Iterable<Variable>) {
    for (const variable of variables) this.byName.set(variable.name.toLowerCase(), variable);
  }

  get all(): Variable[] {
    return [...this.byName.values()];
  }

  get unused(): Variable[] {
    return this.all.filter((variable) => !this.used.has(variable));
  }

  peek(name: string): Variable | undefined {
    return this.byName.get(name.toLowerCase());
  }

  take(name: string): Variable | undefined {
    const variable = this.peek(name);
    if (variable) this.used.add(variable);
    else this.offered.add(name);
    return variable;
  }
}

/** The value for a setting of this name; undefined to leave the setting as it is. */
export type ValueFor = (name: string) => string | undefined;
