import { sep } from 'node:path';
import { formatLocation } from '../../io/diagnostics';
import { inAnyLetterCase } from '../../io/letter-case';
import { Evaluator } from '../../msbuild/evaluation/evaluator';
import type { EvaluatedProject, PropertyAssignment } from '../../msbuild/evaluation/project';
import { escape } from '../../msbuild/model/escaping';
import type { ItemTable } from '../../msbuild/model/item-table';
import { NameMap } from '../../msbuild/model/names';
import type { XmlDocument, XmlElement } from '../../xml/nodes';
import type { Run } from '../discovery/run';
import type { PropertyEdits } from './property-edits';
import { Project, sourceItemTypes } from './project';

/** Evaluates projects as the plan's documents stand. It reads the repository's files alone, so it needs no SDK. */
export class ProjectLoader {
  private readonly evaluator: Evaluator;
  private environment: NameMap<PropertyAssignment[]> | undefined;

  constructor(private readonly run: Run) {
    this.evaluator = new Evaluator({
      system: inAnyLetterCase(run.system),
      ownFilesOnly: true,
      isDiskUnchanging: true,
      readDocument: this.xml,
      report: (diagnostic) => diagnostic.severity === 'notice' && run.plan.note(diagnostic),
    });
  }

  /** `withItems` saves a second evaluation where the items are likely to be needed. */
  load(file: string, withItems: boolean): Project {
    const { file: path, imports, sdks, assignments: all, items: table } = this.evaluate(file, withItems);
    const items = withItems ? () => table : this.itemsOf(file);
    this.environment ??= new NameMap(
      all.filter(({ source }) => source === 'environment').map((one) => [one.name, [one]]),
    );
    const assignments = all.filter(({ source }) => source === 'file' || source === 'global');
    const files = { xml: this.xml, isEditable: this.run.discovery.isEditable, environment: this.environment, items };
    return new Project({ file: path, imports, sdks, assignments }, files);
  }

  /** Takes in the edits made so far, and gives a function that shows the properties of a project after them. */
  afterEdits({ written, hasAdded }: PropertyEdits): (project: Project) => Project {
    // New values that nothing reads cannot change any other, so there is no need to evaluate again.
    if (!hasAdded && !this.isAnyRead(written)) {
      const byPlace = new Map(
        written.map((element) => [element.location && formatLocation(element.location), element]),
      );
      const { discovery } = this.run;
      return (project) =>
        project.withValuesOf((at) =>
          byPlace.get(formatLocation({ ...at, file: discovery.spelling(at.file) ?? at.file })),
        );
    }
    this.run.plan.reparseEdited();
    this.evaluator.forgetFiles();
    return ({ file }) => this.load(file, false);
  }

  private readonly xml = (file: string): XmlDocument => this.run.plan.xml(this.run.discovery.spelling(file) ?? file);

  private itemsOf(file: string): () => ItemTable {
    return () => this.evaluate(file, true).items;
  }

  private isAnyRead(properties: readonly XmlElement[]): boolean {
    const names = [...new Set(properties.map(({ name }) => name))];
    const reference = new RegExp(`\\$\\(\\s*(${names.join('|')})\\b`, 'i');
    return names.length > 0 && this.run.plan.openDocuments.some(({ source }) => reference.test(source));
  }

  private evaluate(file: string, withItems: boolean): EvaluatedProject {
    // Shared files are often imported and linked by way of the folder that a solution's build passes in.
    const folder = this.run.solutions.folderOf(file);
    const globalProperties = new NameMap<string>(folder === undefined ? [] : [['SolutionDir', escape(folder + sep)]]);
    return this.evaluator.evaluate(file, {
      stopAfter: withItems ? 'items' : 'properties',
      itemTypes: sourceItemTypes,
      globalProperties,
      recordAssignments: true,
    });
  }
}
