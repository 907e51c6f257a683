import type { Diagnostic, SourceLocation } from '../../io/diagnostics';
import type { System } from '../../io/system';
import type { EvaluatedProject } from '../evaluation/project';
import { evaluateCondition } from '../expressions/condition';
import { expandBeforeItems, expandItems, splitList } from '../expressions/expand';
import type { Scope } from '../expressions/scope';
import { Item, type ItemOrigin, type Metadata } from '../model/item';
import type { ReadonlyNameMap } from '../model/names';
import type { PathRules } from '../model/path-rules';
import type { Attribute } from '../syntax/tree';
import type { PendingState, State } from './build-state';

/** What stays the same while a project's targets run. */
export interface Surroundings {
  readonly project: EvaluatedProject;
  readonly system: System;
  readonly paths: PathRules;
  report(diagnostic: Diagnostic): void;
}

/** Expands properties and items. */
export class StateScope<S extends State = State> implements Scope {
  readonly system: System;
  readonly paths: PathRules;
  readonly currentDirectory: string;

  constructor(
    readonly surroundings: Surroundings,
    readonly state: S,
  ) {
    this.system = surroundings.system;
    this.paths = surroundings.paths;
    this.currentDirectory = surroundings.project.directory;
  }

  property(name: string): string | undefined {
    return this.state.property(name);
  }

  items(type: string): readonly Item[] {
    return this.state.items(type);
  }

  report(diagnostic: Diagnostic): void {
    this.surroundings.report(diagnostic);
  }

  holds(condition: Attribute | undefined): boolean {
    return !condition || evaluateCondition(condition.value, this, condition.location);
  }

  originAt({ file }: SourceLocation): ItemOrigin {
    return { paths: this.paths, projectDirectory: this.currentDirectory, definingFile: file };
  }

  definitionOf(type: string): Metadata | undefined {
    return this.surroundings.project.itemDefinitions.get(type);
  }

  /** The entries of a list, with its item lists not yet expanded. */
  fragments({ value, location }: Attribute): string[] {
    const expanded = expandBeforeItems(value, { scope: this, location });
    return splitList(this.paths.fixSlashesIfPath(expanded, this.currentDirectory));
  }

  /** Copies of the items that an attribute names, for a task or a caller to keep. */
  copiesOf({ value, location }: Attribute): Item[] {
    const origin = this.originAt(location);
    return expandItems(value, this, location).map(
      ({ escapedSpec, source }) => source?.copy({ escapedSpec }) ?? new Item('', escapedSpec, origin),
    );
  }
}

/** Also expands the metadata that the items of one batch have in common. */
export class Batch<S extends State = State> extends StateScope<S> {
  /** `columns` gives the index in `values` for each reference. */
  constructor(
    surroundings: Surroundings,
    state: S,
    readonly columns?: ReadonlyNameMap<number>,
    readonly values: readonly string[] = [],
  ) {
    super(surroundings, state);
  }

  metadata(name: string, itemType: string | undefined): string {
    return this.batchValue(name, itemType) ?? '';
  }

  protected batchValue(name: string, itemType: string | undefined): string | undefined {
    return this.values[this.columns?.get(columnName(name, itemType)) ?? -1];
  }
}

export type ChangingBatch = Batch<PendingState>;

export function columnName(name: string, itemType: string | undefined): string {
  return itemType === undefined ? name : `${itemType}.${name}`;
}
