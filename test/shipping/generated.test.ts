import { expect, test } from '@jest/globals';
import { generatedFiles } from '../../scripts/build/generated-files';
import { actionNames } from '../../scripts/build/repository';
import { textOf } from '../support/folders';

test.each(actionNames)('the manifests and reference of %s are what npm run generate writes', async (name) => {
  for (const [file, content] of await generatedFiles(name)) expect(textOf(file)).toBe(content);
});
