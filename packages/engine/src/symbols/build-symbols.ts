import { statSync } from 'node:fs';
import { basename, dirname, parse } from 'node:path';
import { hostBuildNumber } from '../io/build-number';
import { fail, notice, warning } from '../io/diagnostics';
import { checkoutRoot } from '../io/git';
import { isFile, statIfExists } from '../io/paths';
import { findProgram } from '../io/process';
import type { Environment, Log, System } from '../io/system';
import { withImport } from '../msbuild/dotnet/import-file';
import type { BuiltAssembly } from '../msbuild/request/build-request';
import type { SourceCoverage } from './files/coverage';
import { findOutputs, findOutside, type OutputPlaces } from './files/output-search';
import type { SymbolFile } from './files/symbol-files';
import { findRepositories, withCheckoutsOf, type Repositories } from './sources/repository';
import type { SourceUrl } from './sources/source-url';

/** What became of one PDB, or of an assembly that holds its own. */
export interface SymbolReport extends SymbolFile {
  readonly sources?: SourceCoverage;
  readonly stored?: string;
}

interface SymbolSettings extends OutputPlaces {
  /** The files that are built. */
  readonly project: readonly string[];
  readonly indexSources: boolean;
  readonly sourceUrl?: string;
  /** Patterns that select the PDBs. With exclusions alone, they narrow those that the build made. */
  readonly symbols: readonly string[];
  /** Whether a later step takes the PDBs. */
  readonly hasHook: boolean;
}

interface Run {
  /** Read at each step, since steps add to its environment. */
  readonly system: System;
  readonly log: Log;
  /** A folder that was made when the run started. */
  readonly scratch: string;
}

/** Finds, indexes and publishes the symbols of a run. Its libraries load only when there is a PDB. */
export class BuildSymbols {
  /** The binaries about to be published that use a test framework. */
  testAssemblies: readonly string[] = [];
  private files: readonly SymbolFile[] = [];
  private indexed: ReadonlyMap<string, SourceCoverage> | undefined;
  private stored: ReadonlyMap<string, string> = new Map();
  private repositories: Repositories | undefined;
  /** By the disk's clock, which is the one that dates the PDBs. */
  private readonly startedAt: number;

  constructor(
    private readonly settings: SymbolSettings,
    private readonly run: Run,
  ) {
    this.startedAt = statSync(run.scratch).mtimeMs;
  }

  get reports(): SymbolReport[] {
    const pdbs = this.files.filter(({ kind }) => kind !== 'binary');
    return pdbs.map((pdb) => ({ ...pdb, sources: this.indexed?.get(pdb.file), stored: this.stored.get(pdb.file) }));
  }

  /** The PDBs, without those that indexing took for a third party's. */
  get own(): string[] {
    const canTell = this.indexed !== undefined && this.repositories?.[0].url !== undefined;
    return this.reports.filter(({ sources }) => sources ?? !canTell).map(({ file }) => file);
  }

  /** Finds where the sources are on the server; undefined when that is not known, or not wanted. */
  async findSources(): Promise<SourceUrl | undefined> {
    const { settings, run } = this;
    if (!settings.indexSources) return undefined;
    const [first = run.system.cwd, ...others] = settings.project.map((file) => dirname(file));
    const found = await findRepositories(first, settings.sourceUrl, run.system);
    this.repositories = await withCheckoutsOf(found, others, run.system);
    return this.repositories[0].url;
  }

  /** The variables with which every project that is compiled links or embeds its sources. */
  async sourceLinkEnvironment(): Promise<Environment> {
    const { repositories, settings, run } = this;
    // The SDK may know a server that we do not, and its links need the embedding too.
    if (!repositories || !(repositories[0].url ?? repositories[0].hasRemote)) return {};
    const { writeSourceLinkTargets } = await import('./sources/source-link-targets');
    const file = await writeSourceLinkTargets(run.scratch, repositories, settings.sourceUrl !== undefined, run.system);
    return withImport(run.system, 'CustomAfterDirectoryBuildTargets', file);
  }

  /** Runs `script`, and then gives what it changed in an assembly to the build's other copies of that assembly. */
  async keepingCopiesAlike(assemblies: readonly BuiltAssembly[], script: () => Promise<void>): Promise<void> {
    if (assemblies.length === 0) return script();
    const { OutputCopies } = await import('./files/output-copies');
    const copies = new OutputCopies(
      this.run.system,
      this.settings,
      assemblies.map(({ assembly }) => assembly),
    );
    await script();
    copies.spreadChanges(this.run.log);
  }

  /** Selects the PDBs, which `reports` then lists. */
  async collect(assemblies: readonly BuiltAssembly[]): Promise<void> {
    const { log } = this.run;
    const paths = this.selectsByPattern ? this.selected() : this.withoutExcluded(this.built(assemblies));
    if (paths.length > 0) this.files = (await import('./files/symbol-files')).collectSymbols(paths, log);
    if (this.reports.length === 0 && this.isAskedFor && !this.selectsByPattern) {
      const advice = 'If they were there already, select them with the symbols input.';
      log.report(warning('MTS4008', `The build made no PDB. ${advice}`));
    }
  }

  async index(): Promise<void> {
    const { repositories, settings, run } = this;
    if (!repositories || this.reports.length === 0) return;
    const { indexSources, isLinkedToCommit, unknownServer, updateCopies } = await import('./index-sources');
    const { root, url, commit } = repositories[0];
    const known = this.reports.filter((symbol) => url ?? isLinkedToCommit(symbol, commit));
    if (known.length > 0) this.indexed = await indexSources(known, repositories, run);
    if (known.length < this.reports.length) {
      const lacksGit = checkoutRoot(root, run.system) !== undefined && !findProgram(run.system, 'git');
      const advice = `${lacksGit ? 'git is not on PATH. Install it, give' : 'Give'} source-url, or set index-sources to false.`;
      run.log.report((this.isAskedFor || settings.hasHook ? warning : notice)('MTS4006', `${unknownServer} ${advice}`));
    }
    // A Windows PDB was copied to the projects that use it before it was indexed, and Publish takes the one in obj.
    const originals = this.reports.filter(({ kind, sources }) => kind === 'windows' && sources);
    if (originals.length > 0 && !this.selectsByPattern)
      updateCopies(originals, findOutputs(run.system, settings, '**/*.pdb'));
  }

  async publish(store: string): Promise<void> {
    if (this.files.length === 0) return;
    const { settings, run } = this;
    const [{ publishSymbols }, { isTestAssembly }] = await Promise.all([
      import('./store/publish'),
      import('./files/test-assemblies'),
    ]);
    const binaries = this.files.filter(({ kind }) => kind === 'binary' || kind === 'embedded');
    this.testAssemblies = binaries.map(({ file }) => file).filter(isTestAssembly);
    const product = settings.project.map((file) => parse(file).name).join(' ');
    const label = { product, version: hostBuildNumber(run.system) ?? '', comment: this.repositories?.[0].commit ?? '' };
    this.stored = (await publishSymbols(store, this.files, label, run)).stored;
  }

  /** Returns the check that the PDBs are still the published ones. `marker` is a file that was just written. */
  async watch(marker: string): Promise<() => void> {
    const published = new (await import('./published-pdbs')).PublishedPdbs(this.own, this.files, marker);
    return () => published.check(this.settings, this.run);
  }

  private get selectsByPattern(): boolean {
    return this.settings.symbols.some((pattern) => !pattern.startsWith('!'));
  }

  private get isAskedFor(): boolean {
    const { symbolStore, sourceUrl, symbols } = this.settings;
    return [symbolStore, sourceUrl, symbols[0]].some(Boolean);
  }

  private selected(): string[] {
    const { settings, run } = this;
    const files = findOutside(run.system, settings, settings.symbols);
    if (files.length > 0) return files;
    return fail(
      'MTS4009',
      `No file matches ${settings.symbols.join(', ')}. Relative paths start at ${run.system.cwd}.`,
    );
  }

  private withoutExcluded(files: readonly string[]): string[] {
    const { settings, run } = this;
    const excluded = new Set(
      settings.symbols.flatMap((pattern) => findOutputs(run.system, settings, pattern.slice(1))),
    );
    return files.filter((file) => !excluded.has(file));
  }

  /** MSBuild tells what its projects compiled. Of what a script compiles by other means, only the dates tell. */
  private built(assemblies: readonly BuiltAssembly[]): string[] {
    const { settings, run } = this;
    const compiled = assemblies
      .map(({ assembly, pdb }) => pdb ?? assembly)
      .filter(isFile)
      .sort();
    const isWorthASearch =
      this.repositories?.[0].url !== undefined || settings.symbolStore !== undefined || settings.hasHook;
    if (!isWorthASearch) return compiled;
    const names = new Set(compiled.map((file) => basename(file)));
    const others = findOutputs(run.system, settings, '**/*.pdb', 'obj').filter((file) => !names.has(basename(file)));
    return [...compiled, ...others.filter((file) => (statIfExists(file)?.mtimeMs ?? 0) >= this.startedAt)];
  }
}
