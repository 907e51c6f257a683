import type { PathRules } from '../model/path-rules';
import type { Site } from './scope';

const READERS = new Map<string, (file: string, paths: PathRules) => string>([
  ['msbuildthisfile', (file, paths) => paths.fileName(file)],
  ['msbuildthisfilename', (file, paths) => paths.fileNameWithoutExtension(file)],
  ['msbuildthisfileextension', (file, paths) => paths.extension(file)],
  ['msbuildthisfilefullpath', (file) => file],
  ['msbuildthisfiledirectory', (file, paths) => paths.directoryPart(file)],
  ['msbuildthisfiledirectorynoroot', (file, paths) => paths.directoryPart(file).slice(paths.root(file).length)],
]);

/** The properties that describe the file that an expression stands in. MSBuild does not escape them. */
export function thisFileProperty(foldedName: string, { scope, location }: Site): string | undefined {
  return READERS.get(foldedName)?.(location.file, scope.paths);
}
