import { utimesSync, writeFileSync } from 'node:fs';
import { environmentVariable, type Environment, type System } from '../../io/system';
import { escape } from '../model/escaping';

/** The date of our imports: the newest one counts as an input of the compiler, and would make every build a full one. */
export const LONG_AGO = new Date(2000, 0);

/** A file that must follow the body of an SDK-style project goes in both lists. older/AfterBody.targets reads the second. */
export const AFTER_BODY_POINTS = ['BeforeMicrosoftNETSdkTargets', '_MSBuildTsAfterBody'];

/** Writes a file for the user's projects to import, and returns its escaped path. */
export function writeImport(file: string, text: string): string {
  writeFileSync(file, text);
  utimesSync(file, LONG_AGO, LONG_AGO);
  return escape(file);
}

/**
 * The variable that adds a file to one of MSBuild's extension points. As a variable it also reaches the builds that
 * scripts start, and unlike a global property it leaves projects free to add files of their own.
 */
export function withImport(system: Pick<System, 'env' | 'platform'>, point: string, escapedFile: string): Environment {
  return { [point]: [environmentVariable(system, point), escapedFile].filter(Boolean).join(';') };
}
