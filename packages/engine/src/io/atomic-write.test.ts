import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { filesIn, tempFolder, textOf } from '../../../../test/support/folders';
import { failuresOf } from '../../../../test/support/system';
import { testOnPosix } from '../../../../test/support/tools';
import { writeFileAtomically, writeFilesAtomically } from './atomic-write';

test('replaces a read-only file and leaves it read-only', () => {
  const file = join(tempFolder({ a: 'old' }), 'a');
  chmodSync(file, 0o444);
  writeFileAtomically(file, 'new');
  expect([textOf(file), statSync(file).mode & 0o222]).toEqual(['new', 0]);
});

testOnPosix('writes through a link', () => {
  const folder = tempFolder({ real: 'old' });
  symlinkSync('real', join(folder, 'link'));
  writeFileAtomically(join(folder, 'link'), 'new');
  expect([textOf(folder, 'real'), lstatSync(join(folder, 'link')).isSymbolicLink()]).toEqual(['new', true]);
});

test('changes no file, and leaves none behind, when one of several cannot be written', () => {
  const folder = tempFolder({ a: 'old', 'b/c': '' });
  const writes = ['a', 'b'].map((name) => ({ file: join(folder, name), content: 'new' }));
  expect(failuresOf(() => writeFilesAtomically(writes))).toMatchObject([
    { code: 'MTS0001', location: { file: writes[1].file } },
  ]);
  expect([textOf(folder, 'a'), filesIn(folder)]).toEqual(['old', ['a', 'b/c']]);
});
