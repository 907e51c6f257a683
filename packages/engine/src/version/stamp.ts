import { dirname } from 'node:path';
import { fail, notice, Problems, type Diagnostic } from '../io/diagnostics';
import { isInside } from '../io/paths';
import type { System } from '../io/system';
import { readBuildStamp, type BuildStampOptions } from './build-stamp';
import { Discovery, kindOf } from './discovery';
import type { Field } from './fields';
import { stampManifest, stampNuspec } from './manifests/manifests';
import { stampWix } from './manifests/wix';
import type { VersionKind } from './pattern';
import { StampPlan, type FileChange } from './plan';
import type { Project } from './project/project';
import { projectLoader, stampProjects, type LoadProject } from './project/stamp-projects';
import { readSeedFile } from './seed-file';
import { Solutions } from './solutions';
import { stampResourceScript } from './source/resource-script';
import { SourceStamper } from './source/stamp-sources';
import { checkGiven, Patterns, type GivenPatterns, type Wanted, type WantedValue } from './wanted';

export interface StampRequest extends GivenPatterns, BuildStampOptions {
  /** The full path of the folder to search. */
  readonly path: string;
  readonly files?: readonly string[];
  readonly seedFile?: string;
  readonly solution?: string;
  readonly createMissing?: boolean;
}

export interface Stamp {
  readonly changes: readonly FileChange[];
  /** Each file that holds a stamped value, changed or not. */
  readonly values: ReadonlyMap<string, ReadonlyMap<Field, string>>;
  /** Empty for a kind that was not asked for. */
  readonly versions: Readonly<Record<VersionKind, string>>;
  readonly notes: readonly Diagnostic[];
}

interface Membership {
  readonly solution: string | undefined;
  /** False outside the chosen solution: such a project is only looked at. */
  readonly isMember: boolean;
}

/** Works out every edit and checks it. Nothing is written. */
export function planStamp(request: StampRequest, system: System): Stamp {
  return new Run(request, system).plan();
}

class Run {
  private readonly edits = new StampPlan();
  private readonly patterns: Patterns;
  private readonly discovery: Discovery;
  private readonly solutions: Solutions;
  private readonly projects = new Map<Project, Membership>();
  private readonly packageIds: string[] = [];

  constructor(
    private readonly request: StampRequest,
    private readonly system: System,
  ) {
    const seed = request.seedFile === undefined ? undefined : readSeedFile(request.seedFile);
    const stamp = readBuildStamp(request, system);
    this.patterns = new Patterns(request, seed, stamp);
    checkGiven(request, stamp);
    this.discovery = new Discovery(request.path, request.files ?? [], system);
    this.solutions = new Solutions(request.solution, this.discovery.all('solution'), seed, system);
  }

  plan(): Stamp {
    const { edits } = this;
    this.loadProjects();
    this.stampProjectsAndSources();
    this.stampOtherFiles();
    edits.problems.throwIfAny();
    if (edits.values.size === 0 && edits.changes().length === 0) {
      const where = this.discovery.namesFiles ? 'in the selected files' : `under ${this.request.path}`;
      fail('MTS1061', `Nothing to stamp was found ${where}. Check path and files, or set create-missing.`);
    }
    const versions = {
      assembly: this.output('assembly'),
      file: this.output('file'),
      informational: this.output('informational'),
      package: this.output('package'),
    };
    return { changes: edits.changes(), values: edits.values, versions, notes: edits.notes.diagnostics };
  }

  private readonly newLoader = (): LoadProject => projectLoader(this.edits, this.system, this.discovery.isEditable);

  private loadProjects(): void {
    const { discovery, solutions } = this;
    const load = this.newLoader();
    const named = discovery.namesFiles ? discovery.selected('import') : [];
    const members = [...(solutions.chosen?.projects ?? [])].filter(
      (file) => kindOf(file) === 'project' && discovery.isEditable(file),
    );
    for (const file of new Set([...discovery.all('project'), ...members, ...named])) {
      if (named.includes(file) && this.isImportedBySelected(file)) continue;
      const isMember = !solutions.chosen || solutions.chosen.projects.has(file) || named.includes(file);
      // A project that is only looked at must not fail the run.
      const problems = isMember && discovery.isSelected(file) ? this.edits.problems : new Problems();
      problems.attempt(() => {
        const solution = named.includes(file) ? solutions.ofFile(file) : solutions.ofProject(file);
        this.projects.set(load(file, 'items'), { solution, isMember });
      });
    }
  }

  private isImportedBySelected(file: string): boolean {
    return [...this.projects.keys()].some(
      (project) => this.discovery.isSelected(project.file) && project.evaluated.imports.includes(file),
    );
  }

  private stampProjectsAndSources(): void {
    const { edits, patterns, discovery } = this;
    const sources = new SourceStamper(discovery, edits, this.system);
    const selected = new Map<Project, Wanted>();
    for (const [project, { solution, isMember }] of this.projects) {
      edits.problems.attempt(() => {
        const wanted = isMember ? patterns.forSolution(solution) : undefined;
        sources.addProject(project, wanted);
        if (!wanted || !discovery.isSelected(project.file)) return;
        const version = patterns.forPackage(project.packageId, solution);
        selected.set(project, version ? new Map([['package', version], ...wanted]) : wanted);
      });
    }
    sources.addLooseFiles((file) => this.wantedFor(file));
    sources.stamp(this.request.createMissing ?? false);
    stampProjects(selected, edits, this.newLoader);
  }

  private stampOtherFiles(): void {
    const { edits, system } = this;
    const stampers = {
      manifest: (file: string, wanted: Wanted) => stampManifest(file, wanted, edits),
      wix: (file: string, wanted: Wanted) => stampWix(file, wanted, edits, system),
      resource: (file: string, wanted: Wanted) => stampResourceScript(edits.text(file), wanted, edits),
    };
    for (const kind of ['manifest', 'wix', 'resource'] as const) {
      for (const file of this.discovery.selected(kind)) {
        edits.problems.attempt(() => {
          const wanted = this.wantedFor(file);
          if (wanted) stampers[kind](file, wanted);
        });
      }
    }
    for (const file of this.discovery.selected('nuspec').filter((nuspec) => this.isCovered(nuspec))) {
      edits.problems.attempt(() => this.packageIds.push(stampNuspec(file, this.patterns, edits)));
    }
  }

  /** The project in the nearest folder above a file. */
  private ownerOf(file: string): Membership | undefined {
    const above = [...this.projects].filter(([project]) => isInside(dirname(project.file), file, this.system.platform));
    return above.sort(([a], [b]) => dirname(b.file).length - dirname(a.file).length)[0]?.[1];
  }

  private isCovered(file: string): boolean {
    const { chosen } = this.solutions;
    if (!chosen || this.discovery.namesFiles) return true;
    return this.ownerOf(file)?.isMember ?? isInside(chosen.folder, file, this.system.platform);
  }

  private wantedFor(file: string): Wanted | undefined {
    if (!this.isCovered(file)) return undefined;
    return this.patterns.forSolution(this.ownerOf(file)?.solution ?? this.solutions.ofFile(file));
  }

  /** One version to hand to later steps. For the package, a nuspec's comes first, since it is what gets packed. */
  private output(kind: VersionKind): string {
    const { edits, patterns } = this;
    const planned = (wanted: WantedValue | undefined): string[] =>
      [new Problems().attempt(() => wanted?.replace(undefined)) ?? []].flat();
    const stamped = [...edits.values.values()].flatMap((fields) => fields.get(kind) ?? []);
    const solution =
      [...this.projects.values()].find(({ isMember }) => isMember)?.solution ?? this.solutions.chosenName;
    const choices =
      kind === 'package'
        ? [
            this.packageIds.flatMap((id) => planned(patterns.forPackage(id))),
            stamped,
            planned(patterns.forPackage('', solution)),
          ]
        : [stamped, planned(new Problems().attempt(() => patterns.forSolution(solution).get(kind)))];
    const [first = '', ...others] = new Set(choices.find((values) => values.length > 0));
    if (others.length > 0) {
      const message = `The ${kind} version differs between files (${[first, ...others].join(', ')}); the output is ${first}.`;
      edits.note(notice('MTS1062', `${message} Set solution or files to choose.`));
    }
    return first;
  }
}
