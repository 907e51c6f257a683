// Writes action.yml, task.json and the README's tables from the declaration of each action, or of those named.
import { writeFileSync } from 'node:fs';
import { generatedFiles } from './build/generated-files';
import { actionNames } from './build/repository';

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : actionNames) {
  for (const [file, content] of await generatedFiles(name)) writeFileSync(file, content);
}
