import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { repositoryRoot, textOf } from '../support/folders';
import { repositoryFiles } from './repository-files';

const pages = repositoryFiles(/\.md$/).filter((page) => !/\/(cases|fixtures)\//.test(page));
const { scripts } = JSON.parse(textOf(repositoryRoot, 'package.json'));

const anchorsOf = (file) =>
  [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links and npm scripts that %s names exist', (page) => {
  const file = join(repositoryRoot, page);
  const text = textOf(file);
  const links = [...text.replace(/```[^]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const unknown = [...text.matchAll(/npm run (?:-s )?([\w:-]+)/g)].filter(([, name]) => !(name in scripts));
  expect([...broken, ...unknown].map(([written]) => written)).toEqual([]);
});
