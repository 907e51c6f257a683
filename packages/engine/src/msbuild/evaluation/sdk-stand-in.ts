import { embeddedText } from '../../io/embedded-text';
import { isFile } from '../../io/paths';
import { escapeAttribute } from '../../xml/escape';
import { escape, unescape } from '../model/escaping';
import { sameName } from '../model/names';
import { parseProjectText } from '../syntax/project-files';
import type { Import, ProjectFile, SdkReference } from '../syntax/tree';
import type { Evaluation } from './evaluation';
import type { Guard } from './guard';
import type { ImportVisitor } from './imports';
import { setBuiltIn } from './initial-properties';
import type { Reach } from './unknowns';

interface StandInHost extends ImportVisitor {
  importFile(file: string, element: Import, guard: Guard): void;
}

const LANGUAGE_TARGETS = /^Microsoft\.(?:Common|CSharp|VisualBasic|FSharp)\.targets$/i;
const COMMON_PROPS = /^\$\(MSBuild(?:Extensions|Tools|Bin)Path(?:32|64)?\).*[\\/]Microsoft\.Common\.props$/i;

const DEFAULT_ITEMS = embeddedText('./DefaultItems.props', import.meta.url);
const DEFAULT_EXCLUDES =
  '$(DefaultItemExcludes);bin/**;obj/**;**/.*/**;**/node_modules/**;**/*.*proj;**/*.sln;**/*.user';

/**
 * Takes the place of SDK files that cannot be read. It imports the files of the user's own that they would have
 * imported, and marks the rest as unknown.
 */
export class SdkStandIn {
  private readonly done = new Set<'props' | 'items' | 'targets'>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly host: StandInHost,
  ) {}

  forSdk(element: Import, { name, location }: SdkReference, reason: string, guard: Guard): void {
    const { evaluation } = this;
    evaluation.unknowns.addMissing({ name, location, reason });
    const flavour = /^Microsoft\.NET\.Sdk(?:\.(\w+))?$/i.exec(name);
    if (!flavour) this.pass('anything');
    if (sameName(element.project.value, 'Sdk.targets')) return this.importTargets(element, guard);
    if (!sameName(element.project.value, 'Sdk.props')) return this.pass('anything');
    if (flavour) {
      const variant = `UsingMicrosoftNETSdk${flavour[1] ?? ''}`;
      this.define({ UsingMicrosoftNETSdk: 'true', UsingNETSdkDefaults: 'true', [variant]: 'true' });
    }
    // The web SDK and its kin set some defaults even above Directory.Build.props.
    if (flavour?.[1]) this.pass('early');
    this.importProps(element, guard);
    if (flavour && evaluation.options.stopAfter !== 'properties' && this.isFirst('items')) {
      const file = evaluation.paths.native.join(evaluation.shared.sdks.toolset.directory, 'DefaultItems.props');
      this.host.visitFile(
        parseProjectText(DEFAULT_ITEMS.replaceAll('%EXCLUDES', DEFAULT_EXCLUDES), file).project,
        guard,
      );
    }
  }

  /** A classic project imports this file only if it exists, which with an SDK it does. */
  replacesCommonProps(element: Import, guard: Guard): boolean {
    const { lookup } = this.evaluation.shared.sdks;
    if (lookup.sdk || !COMMON_PROPS.test(element.project.value)) return false;
    const { location } = element;
    this.evaluation.unknowns.addMissing({ name: 'Microsoft.Common.props', location, reason: lookup.reason });
    this.importProps(element, guard);
    return true;
  }

  /** False when the file's absence has nothing to do with an SDK. */
  forAbsentFile(file: string, element: Import, guard: Guard): boolean {
    const { shared, unknowns, paths } = this.evaluation;
    const { lookup, toolset } = shared.sdks;
    const isOfSdk = !lookup.sdk && file.startsWith(toolset.directory);
    const reason = isOfSdk ? lookup.reason : `There is no file '${file}'.`;
    if (!isOfSdk && !shared.ownFilesOnly && !(guard.unknown && unknowns.missing.length > 0)) return false;
    unknowns.addMissing({ name: paths.fileName(file), location: element.location, reason });
    if (LANGUAGE_TARGETS.test(paths.fileName(file))) this.importTargets(element, guard);
    else this.pass('anything');
    return true;
  }

  /** For an import that might apply with the SDK, to a file that cannot be named or found without it. */
  forUnknownImport(): void {
    if (this.evaluation.unknowns.missing.length > 0) this.pass('anything');
  }

  private importProps(element: Import, guard: Guard): void {
    if (!this.isFirst('props')) return;
    this.importNearest('Directory.Build.props', 'DirectoryBuildProps', element, guard);
    this.importNearest('Directory.Packages.props', 'DirectoryPackagesProps', element, guard);
    this.pass('early');
  }

  private importTargets(element: Import, guard: Guard): void {
    this.importProps(element, guard);
    this.pass('anything');
    if (this.isFirst('targets')) this.importNearest('Directory.Build.targets', 'DirectoryBuildTargets', element, guard);
    this.pass('anything');
  }

  /** `Import<stem>` set to false turns the import off, and `<stem>Path` names another file. */
  private importNearest(name: string, stem: string, element: Import, guard: Guard): void {
    const { properties, paths, directory, shared } = this.evaluation;
    if (!sameName(properties.get(`Import${stem}`) || 'true', 'true')) return;
    const chosen = unescape(properties.get(`${stem}Path`) ?? '');
    const file = chosen
      ? paths.onDisk(paths.fullPath(directory, chosen))
      : shared.directoryFiles.nearest(directory, name);
    if (file === undefined || !paths.has(file, isFile)) return;
    // Such a file often finds its parent through the two private names.
    const found = { [`${stem}Path`]: file, [`_${stem}File`]: name, [`_${stem}BasePath`]: paths.native.dirname(file) };
    if (!chosen) this.define(found);
    this.host.importFile(file, element, { ...guard, unknown: false });
  }

  private define(properties: Readonly<Record<string, string>>): void {
    for (const [name, value] of Object.entries(properties)) setBuiltIn(this.evaluation, 'toolset', name, escape(value));
  }

  private pass(reach: Reach): void {
    this.evaluation.unknowns.passMissingFiles(reach, (name) => this.host.isFixed(name));
  }

  private isFirst(step: 'props' | 'items' | 'targets'): boolean {
    return !this.done.has(step) && Boolean(this.done.add(step));
  }
}

/** A workload pack that is not installed becomes an item, from which the SDK later makes its own error. */
export function missingWorkloadPack(projectFile: string, name: string, version: string): ProjectFile {
  const [include, packVersion] = [name, version].map((text) => escapeAttribute(escape(text)));
  const item = `<MissingWorkloadPack Include="${include}" Version="${packVersion}" />`;
  return parseProjectText(`<Project><ItemGroup>${item}</ItemGroup></Project>`, `${projectFile}.SdkResolver.proj`)
    .project;
}
