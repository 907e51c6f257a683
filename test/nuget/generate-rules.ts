import fc from 'fast-check';
import type { PackCase } from './pack-case';

const folders = [
  '',
  'bin/',
  'bin/de/',
  'lib/',
  'lib/net45/',
  'src/a/',
  'src/a/b/',
  'src/x.y/',
  'content/.h/',
  '../up/',
  '../up/a/',
];
const names = [
  'a.dll',
  'ab.dll',
  'B.DLL',
  'a.pdb',
  'a.b.txt',
  'c d.txt',
  'LICENSE',
  '.hidden',
  '.x.txt',
  '_._',
  'p.nupkg',
  'e/',
];
const starts = [
  ...folders,
  ...folders,
  '*/',
  '**/',
  'src/*/',
  'src/**/',
  'b*/',
  '*/a/',
  '**/a/',
  './',
  './bin/',
  'bin/../lib/',
  '../up/**/',
];
const ends = [
  '*',
  '**',
  '*.*',
  '*.dll',
  '**.dll',
  '*.TXT',
  'a*',
  'a.*',
  '?.dll',
  '*b*',
  '.**',
  '.*',
  '**/*',
  '**/*.*',
  '',
  'a.dll',
  'a.b.txt',
  'LICENSE',
  'e',
];
const targets = [
  '',
  'lib',
  'lib/net45',
  'lib/net45/',
  '/tools',
  'content/x',
  'docs',
  'lib/z.dll',
  'content/z.txt',
  'a.b',
  'src',
];

// On Windows, NuGet misreads a wildcard after a forward slash.
const slashed = (path: fc.Arbitrary<string>) =>
  fc
    .tuple(path, fc.boolean())
    .map(([text, isWindows]) => (isWindows || process.platform === 'win32' ? text.replaceAll('/', '\\') : text));
const joined = (first: string[], second: string[]) =>
  fc.tuple(fc.constantFrom(...first), fc.constantFrom(...second)).map((parts) => parts.join(''));
const pattern = slashed(joined(starts, ends).filter(Boolean));

const rule = fc
  .record({
    src: pattern,
    target: fc.option(slashed(fc.constantFrom(...targets))),
    excludes: fc.array(pattern, { maxLength: 2 }),
  })
  // NuGet on Unix trips over a file with no extension whose target names no file.
  .filter(({ src, target }) => !(/(LICENSE|\be)$/.test(src) && target !== null && /(^|[/\\])$/.test(target)))
  // Renamed to a folder that another rule fills, such a file makes a package that we refuse on purpose.
  .filter(({ src, target }) => !(src.endsWith('LICENSE') && /^(lib|src)$/.test(target ?? '')))
  .map(({ src, target, excludes }) => {
    const attributes = [
      target !== null && `target="${target}"`,
      excludes.length > 0 && `exclude="${excludes.join(';')}"`,
    ];
    // We refuse a path that is both a file and a folder, which one target in two rules can make.
    return { key: target?.replaceAll('\\', '/'), xml: `<file src="${src}" ${attributes.filter(Boolean).join(' ')}/>` };
  });

const packCase = fc.record({
  tree: fc
    .uniqueArray(joined(folders, names), { minLength: 12, maxLength: 30 })
    .map((paths) => [...paths, ...folders.map((folder) => `${folder}z.cs`)]),
  files: fc
    .uniqueArray(rule, { minLength: 1, maxLength: 2, selector: ({ key }) => key })
    .map((rules) => rules.map(({ xml }) => xml).join('')),
  noDefaultExcludes: fc.boolean(),
  // So that a rule that selects nothing is still a package to compare.
  metadata: fc.constant('<dependencies><dependency id="D" version="1"/></dependencies>'),
});

/** Random `<files>` rules over random folders; the same for the same seed. */
export function generateRules(seed: number, count: number): PackCase[] {
  return fc.sample(packCase, { seed, numRuns: count, unbiased: true });
}
