import { readFileSync } from 'node:fs';
import { DiagnosticError, fail, formatLocation, type SourceLocation } from '../../io/diagnostics';
import { statIfExists } from '../../io/paths';
import type { XmlDocument } from '../../xml/nodes';
import { parseXml, readXml } from '../../xml/parse';
import { parseProject } from './parse-project';
import { skimProject } from './skim-project';
import type { ProjectFile } from './tree';

export interface LoadedFile {
  readonly project: ProjectFile;
  /** When it was last written; 0 for one that is not on disk. */
  readonly modified: number;
}

interface CachedFile extends LoadedFile {
  readonly size: number;
}

/** Parses each file once, and again only when it has changed. */
export class ProjectFiles {
  private readonly cache = new Map<string, CachedFile>();
  private readonly kept = new Set<string>();

  /** Files under `installedFolder` are taken to be well formed, and not to change during a run. */
  constructor(
    private readonly installedFolder: string | undefined,
    private readonly read: (file: string) => XmlDocument = readProjectXml,
  ) {}

  /** Undefined when there is no such file. XML that is broken is reported at `importedAt`, as MSBuild does. */
  load(file: string, importedAt?: SourceLocation): LoadedFile | undefined {
    const cached = this.cache.get(file);
    const isInstalled = this.installedFolder !== undefined && file.startsWith(this.installedFolder);
    if (cached && (isInstalled || this.kept.has(file))) return cached;
    const stats = statIfExists(file);
    if (!stats?.isFile()) return undefined;
    if (cached?.modified === stats.mtimeMs && cached.size === stats.size) return cached;
    const skimmed = isInstalled ? skimProject(readUtf8(file), file) : undefined;
    const project = skimmed ?? parseProject(withMSBuildCode(() => this.read(file), importedAt));
    const loaded = { project, modified: stats.mtimeMs, size: stats.size };
    this.cache.set(file, loaded);
    return loaded;
  }

  /** From now on, changes to the file go unseen. */
  keep(file: string): void {
    this.kept.add(file);
  }

  /** Every file is read again when it is next loaded. */
  clear(): void {
    this.cache.clear();
  }
}

export function parseProjectText(text: string, file: string): LoadedFile {
  return { project: parseProject(withMSBuildCode(() => parseXml(text, file))), modified: 0 };
}

// MSBuild reads on past bytes that are not UTF-8, such as the © in the comment of an old file.
function readProjectXml(file: string): XmlDocument {
  try {
    const document = readXml(file);
    return document.encoding.guessed ? parseXml(readUtf8(file), file) : document;
  } catch (cause) {
    if (!(cause instanceof DiagnosticError) || cause.diagnostics[0]?.code !== 'MTS0003') throw cause;
    return parseXml(readUtf8(file), file);
  }
}

// With its byte order mark left in, the whole text would take two bytes a character.
function readUtf8(file: string): string {
  const bytes = readFileSync(file);
  return bytes.toString('utf8', bytes[0] === 0xef ? 3 : 0);
}

function withMSBuildCode(read: () => XmlDocument, importedAt?: SourceLocation): XmlDocument {
  try {
    return read();
  } catch (cause) {
    const problem = cause instanceof DiagnosticError ? cause.diagnostics[0] : undefined;
    if (!problem?.location) throw cause;
    if (!importedAt) fail('MSB4025', `The project cannot be read. ${problem.message}`, problem.location);
    return fail('MSB4024', `Cannot import ${formatLocation(problem.location)}. ${problem.message}`, importedAt);
  }
}
