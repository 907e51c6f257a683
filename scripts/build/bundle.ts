import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { writeFileAtomically } from '@msbuild-ts/engine/io/atomic-write';
import { minify } from '@swc/core';
import { root } from './repository';

type Ncc = (
  entry: string,
  options: object,
) => Promise<{ code: string; assets: Record<string, { source: Buffer | string }> }>;

const ncc = createRequire(import.meta.url)('@vercel/ncc') as Ncc;

/** Bundles `entry` into `folder`: index.js, a chunk for each `import()`, and the licences of what they hold. */
export async function bundle(entry: string, folder: string, header = ''): Promise<void> {
  // CommonJS starts 10 ms sooner than an ES module.
  const options = {
    esm: false,
    transpileOnly: true,
    quiet: true,
    cache: false,
    target: 'es2022',
    license: 'licenses.txt',
  };
  const { code, assets } = await ncc(join(root, entry), options);
  // ncc leaves a module that it cannot find to fail at run time.
  const texts = [code, ...Object.values(assets).map(({ source }) => source.toString())];
  const unresolved = texts.flatMap((text) => text.match(/eval\("require"\)\("(\.|@msbuild-ts)[^"]*"\)/g) ?? []);
  if (unresolved.length > 0) throw new Error(`${entry} needs modules that were not found: ${unresolved.join(', ')}`);
  const files = { ...assets, 'index.js': { source: code }, 'package.json': { source: '{ "type": "commonjs" }\n' } };
  rmSync(join(root, folder), { recursive: true, force: true });
  await Promise.all(
    Object.entries(files).map(async ([name, { source }]) => {
      const content = name.endsWith('.js') ? await quickToLoad(source.toString()) : source;
      writeFileAtomically(join(root, folder, name), name === 'index.js' ? header + content.toString() : content);
    }),
  );
}

/** Less text loads sooner. Functions keep their names, so that a stack trace in a report can be read; ASCII decodes fastest. */
async function quickToLoad(code: string): Promise<string> {
  // V8 parses a function twice unless it is written `(function`. The minifier would drop bare parentheses.
  const marked = code.replace(/^\/\*\*\*\/ \(\(([\w, ]*)\) => \{$/gm, '__compileAtOnce(function ($1) {');
  const format = { asciiOnly: true, comments: false } as const;
  const minified = await minify(marked, {
    compress: false,
    mangle: { keep_fnames: true, keep_classnames: true },
    module: false,
    format,
  });
  return minified.code.replaceAll('__compileAtOnce(', '(');
}
