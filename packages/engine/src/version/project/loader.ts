import { sep } from 'node:path';
import { Evaluator } from '../../msbuild/evaluation/evaluator';
import type { EvaluationOptions } from '../../msbuild/evaluation/options';
import { escape } from '../../msbuild/model/escaping';
import { NameMap } from '../../msbuild/model/names';
import type { XmlDocument } from '../../xml/nodes';
import type { Run } from '../run';
import { Project, referenceItemTypes, sourceItemTypes } from './project';

/** Evaluates projects as the plan's documents stand. It reads the repository's files alone, so it needs no SDK. */
export class ProjectLoader {
  private evaluator: Evaluator;

  constructor(private readonly run: Run) {
    this.evaluator = this.newEvaluator();
  }

  load(file: string): Project {
    return this.evaluate(file, { stopAfter: 'items', itemTypes: [...sourceItemTypes, ...referenceItemTypes] });
  }

  /** Takes in the edits made so far, and gives a function that shows the properties of a project after them. */
  afterEdits(): (project: Project) => Project {
    if (!this.run.plan.reparseEdited()) return (project) => project;
    this.evaluator = this.newEvaluator();
    return ({ file }) => this.evaluate(file, { stopAfter: 'properties' });
  }

  private readonly xml = (file: string): XmlDocument => this.run.plan.xml(this.run.discovery.spelling(file) ?? file);

  private newEvaluator(): Evaluator {
    const { system, plan } = this.run;
    return new Evaluator({
      system,
      ownFilesOnly: true,
      readDocument: this.xml,
      report: (diagnostic) => diagnostic.severity === 'notice' && plan.note(diagnostic),
    });
  }

  private evaluate(file: string, options: EvaluationOptions): Project {
    const { solutions, discovery } = this.run;
    // Shared files are often imported and linked by way of the folder that a solution's build passes in.
    const folder = solutions.folderOf(file);
    const globalProperties = new NameMap<string>(folder === undefined ? [] : [['SolutionDir', escape(folder + sep)]]);
    const evaluated = this.evaluator.evaluate(file, { ...options, globalProperties, recordAssignments: true });
    return new Project(evaluated, { xml: this.xml, isEditable: discovery.isEditable });
  }
}
