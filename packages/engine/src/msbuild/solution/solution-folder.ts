import { dirname, join } from 'node:path';
import { entriesOf } from '../../io/paths';
import type { System } from '../../io/system';

/**
 * For reading a project by itself that was built with its solution: `$(SolutionDir)` is the nearest folder above it
 * that holds one. It comes as a variable, so that any other value for it wins.
 */
export function withSolutionDir(system: System, project: string): System {
  for (let folder = dirname(project); dirname(folder) !== folder; folder = dirname(folder)) {
    if (entriesOf(folder).some(({ name }) => /\.slnx?$/i.test(name)))
      return { ...system, env: { SolutionDir: join(folder, '/'), ...system.env } };
  }
  return system;
}
