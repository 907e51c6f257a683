import { posix } from 'node:path';
import { fail, type Problems } from '@msbuild-ts/engine/io';
import { NameMap, sameName, type EvaluatedProject } from '@msbuild-ts/engine/msbuild';
import { readMSBuildArguments, type MSBuildArguments } from './msbuild-arguments';
import { ranked } from './ranking';
import { depthOf, isAside, type Repository } from './repository';

/** An MSBuild file that someone starts to make a release. */
export interface Script {
  readonly file: string;
  readonly project: EvaluatedProject;
  /** The arguments that the repository's own batch file or CI settings give to it. */
  readonly launch: (MSBuildArguments & { readonly launcher: string }) | undefined;
}

const SCRIPT_FILE = /\.(proj|msbuild|build|msbuildproj)$|(^|\/)(ms)?build\.(xml|targets)$/i;
const USUAL_NAME = /build|release|master|default|main|^ci\b/i;
const DEPLOYMENT_NAME = /deploy|publish|push|install|clean/i;

/** The main script first. A file that another imports is only a part of that one. `faults` takes those that cannot run. */
export function findScripts(repository: Repository, faults: Problems): Script[] {
  const files = repository
    .find(SCRIPT_FILE)
    .filter((file) => depthOf(file) <= 2 && !isAside(file) && !/(^|\/)(tests?|libs?)\//i.test(file))
    .filter((file) => /<Project\b/.test(repository.text(file)));
  const read = (file: string): Script[] => [faults.attempt(() => readScript(repository, file)) ?? []].flat();
  const importersOf = (file: string): string[] =>
    files.filter(
      (other) => !sameName(posix.basename(other), posix.basename(file)) && importsByName(repository.text(other), file),
    );
  const outer = files.filter((file) => importersOf(file).length === 0).flatMap(read);
  // Of a script that cannot be evaluated, only the text tells its parts. Alone, they would lack its properties.
  const mayBeNamesake = (file: string): boolean =>
    importersOf(file).length > 0 &&
    importersOf(file).every((importer) =>
      outer.some(({ file: name, project }) => name === importer && !project.imports.includes(repository.full(file))),
    );
  const scripts = [...outer, ...files.filter(mayBeNamesake).flatMap(read)];
  const imported = new Set(scripts.flatMap(({ project }) => project.imports));
  return ranked(
    scripts.filter(({ project }) => !imported.has(project.file) && project.targets.size > 0),
    ({ file, launch }) => [
      !DEPLOYMENT_NAME.test(posix.basename(file)),
      launch !== undefined,
      USUAL_NAME.test(posix.parse(file).name),
      -depthOf(file),
      /release/i.test(file),
      !/debug/i.test(file),
      -file.length,
    ],
  );
}

function importsByName(text: string, file: string): boolean {
  const imports = text.replace(/<!--.*?-->/gs, '').matchAll(/<Import\s[^>]*?Project\s*=\s*"(?:[^"]*[\\/)])?([^"]*)"/g);
  return Array.from(imports).some(([, name = '']) => sameName(name, posix.basename(file)));
}

function readScript(repository: Repository, file: string): Script {
  if (/Microsoft\.TeamFoundation\.Build\.targets/i.test(repository.text(file))) {
    const message =
      "Only a Team Foundation Build server can run this. Move its own targets to a script, and name that in 'project'.";
    fail('MTS9004', message, { file: repository.full(file) });
  }
  const launch = launchOf(repository, file);
  const globalProperties = new NameMap(launch?.properties.map((pair) => pair.split(/=(.*)/s, 2) as [string, string]));
  return { file, launch, project: repository.evaluator.evaluate(repository.full(file), { globalProperties }) };
}

function launchOf(repository: Repository, file: string): Script['launch'] {
  const [found] = ranked(repository.launchesOf(file), ({ launcher }) => [
    !DEPLOYMENT_NAME.test(launcher),
    /release|pack|ci\b|\.ya?ml$/i.test(launcher),
    /build/i.test(posix.basename(launcher)),
    -launcher.length,
  ]);
  if (!found) return undefined;
  const { targets, properties, switches } = readMSBuildArguments(found.line);
  // A value with a variable or a path in it means something else outside its batch file.
  const isPlain = (text: string): boolean => /^[\w .-]+(=[\w .-]+)?$/.test(text);
  return {
    launcher: found.launcher,
    targets: targets.every(isPlain) ? targets : [],
    properties: properties.filter(
      (pair) => isPlain(pair) && pair.includes('=') && !/key|password|token|=debug$/i.test(pair),
    ),
    switches,
  };
}
