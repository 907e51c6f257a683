import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { extractEntry } from '../../packages/engine/src/io/zip-extract';
import { readZip } from '@msbuild-ts/engine/io';
import { isFormatPart, pathOfEntry } from '../../packages/engine/src/nuget/files/package-path';
import { planPacks } from '@msbuild-ts/engine/nuget';
import { quietContext } from './pack-case';
import { isRefusal, type Reference } from './reference';

type View = Record<string, unknown> & { metadata: Record<string, string> };

function unpack(file: string, folder: string) {
  return readZip(file, async (entries) => {
    const files = entries.filter(({ name, isFolder }) => !isFolder && !isFormatPart(name));
    for (const entry of files) await extractEntry(entry, join(folder, pathOfEntry(entry.name)));
    const nuspec = join(folder, files.find(({ name }) => /^[^/]+\.nuspec$/.test(name))!.name);
    writeFileSync(nuspec, readFileSync(nuspec, 'utf8').replaceAll('$', '$$$$'));
    return nuspec;
  });
}

/** NuGet ends the lines with CRLF on Windows. */
function manifestOf(file: string) {
  return readZip(file, async (entries) =>
    (await entries.find(({ name }) => /^[^/]+\.nuspec$/.test(name))!.read()).toString().replaceAll('\r\n', '\n'),
  );
}

/** The fields in which two packages differ, as NuGet's reader sees them. */
function differences(first: View, second: View) {
  const flat = ({ metadata, ...rest }: View): Record<string, unknown> => ({
    requireLicenseAcceptance: 'false',
    ...metadata,
    ...rest,
  });
  const [a, b] = [flat(first), flat(second)];
  return Object.keys({ ...a, ...b }).filter((key) => !isDeepStrictEqual(a[key] ?? '', b[key] ?? ''));
}

/** Unpacks each package, packs it with us and with NuGet, and lists how ours differs from the original and from NuGet's. */
export async function repack(ask: Reference, scratch: string, packages: string[]) {
  const results = [];
  for (const [index, original] of packages.entries()) {
    const nuspec = await unpack(original, join(scratch, `${index}`, 'files'));
    const options = (name: string) => ({ noDefaultExcludes: true, outputDirectory: join(scratch, `${index}`, name) });
    const [pack] = await planPacks(quietContext(scratch), [nuspec], options('ours'));
    const ours = (await pack!.write())[0]!.packageFile;
    results.push({
      original,
      ours,
      theirs: join(options('nuget').outputDirectory, basename(ours)),
      question: { nuspec, ...options('nuget') },
    });
  }
  ask(
    'pack',
    results.map(({ question }) => question),
  );
  const views = ask(
    'read',
    results.flatMap(({ original, ours, theirs }) => [original, ours, theirs]),
  ) as View[];
  if (views.some(isRefusal)) throw new Error(JSON.stringify(views.filter(isRefusal)));
  return Promise.all(
    results.map(async ({ original, ours, theirs }, index) => {
      const [before, ourView, theirView] = views.slice(index * 3) as [View, View, View];
      const sameManifest = (await manifestOf(ours)) === (await manifestOf(theirs));
      const fromNuGet = [...differences(theirView, ourView), ...(sameManifest ? [] : ['the text of the manifest'])];
      return { name: basename(original), fromOriginal: differences(before, ourView), fromNuGet };
    }),
  );
}
