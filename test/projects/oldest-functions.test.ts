// A property function that an MSBuild does not know fails the whole build, and the installed one knows the newest.
import { expect, test } from '@jest/globals';
import { filesIn, repositoryRoot, textOf } from '../support/folders';

/** Each was looked up in the source of MSBuild 16.11. Look a function up there before you add it. */
const inOldestMSBuild = [
  /^\[System\.(String|DateTime|Guid|IO\.Path|Text\.RegularExpressions\.Regex)\]::/,
  /^\[System\.Environment\]::GetEnvironmentVariable$/,
  /^\[System\.IO\.File\]::(Exists|GetLastWriteTime|ReadAllText)$/,
  /^\[MSBuild\]::(EnsureTrailingSlash|Escape|GetPathOfFileAbove|NormalizePath|Unescape|ValueOrDefault)$/,
  /^->(AnyHaveMetadataValue|Count|Distinct|Exists|HasMetadata|Reverse|WithMetadataValue)$/,
];

test('the files that we import into projects call only functions that the oldest MSBuild has', () => {
  const folder = `${repositoryRoot}/packages/engine/src`;
  const calls = filesIn(folder)
    .filter((file) => /\.(targets|props)$/.test(file))
    .flatMap((file) => {
      const text = textOf(folder, file).replaceAll('&gt;', '>');
      return (text.match(/\[[\w.]+\]::\w+|->\w+(?=\()/g) ?? []).map((name) => ({ file, name }));
    });

  expect(calls.length).toBeGreaterThan(0);
  expect(calls.filter(({ name }) => !inOldestMSBuild.some((known) => known.test(name)))).toEqual([]);
});
