import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DiagnosticError, readZip, type Log } from '@msbuild-ts/engine/io';
import { licenseUrlOf } from '../../packages/engine/src/nuget/nuspec/license-url';
import { parseVersion } from '../../packages/engine/src/nuget/model/package-version';
import { planPacks } from '@msbuild-ts/engine/nuget';

/** One pack, described so that NuGet and we can both be asked. Each file holds its own path; a folder ends in `/`. */
export interface PackCase {
  tree?: string[];
  /** Added to, or in place of, the four required elements. */
  metadata?: string;
  /** The content of `<files>`; none when undefined. */
  files?: string;
  /** The whole nuspec, in place of the two above. */
  nuspec?: string;
  version?: string;
  properties?: Record<string, string>;
  basePath?: string;
  exclude?: string[];
  noDefaultExcludes?: boolean;
  symbols?: 'snupkg' | 'legacy';
}

/** By package file: each entry with the path that it came from, the manifest, and the content types. */
export type PackAnswer = 'refused' | Record<string, { entries: string[]; nuspec: string; types: string[] }>;

export function nuspecText({ metadata = '', files }: PackCase) {
  const defaults = Object.entries({ id: 'P', version: '1.0.0', authors: 'a', description: 'd' })
    .filter(([name]) => !new RegExp(`<${name}[ />]`).test(metadata))
    .map(([name, value]) => `<${name}>${value}</${name}>`);
  const rules = files === undefined ? '' : `<files>${files}</files>`;
  return `<package>\n<metadata>${defaults.join('')}\n${metadata}</metadata>\n${rules}</package>`;
}

/** The nuspec lies in `work`, so that a case can reach above it. */
export function layOut(folder: string, packCase: PackCase) {
  const work = join(folder, 'work');
  mkdirSync(work, { recursive: true });
  for (const path of packCase.tree ?? ['lib/net8.0/A.dll']) {
    mkdirSync(path.endsWith('/') ? join(work, path) : dirname(join(work, path)), { recursive: true });
    if (!path.endsWith('/')) writeFileSync(join(work, path), path);
  }
  const nuspec = join(work, 'P.nuspec');
  writeFileSync(nuspec, packCase.nuspec ?? nuspecText(packCase));
  const basePath = packCase.basePath && join(work, packCase.basePath);
  return { ...packCase, nuspec, basePath, outputDirectory: join(folder, 'out') };
}

export async function answerIn(outputDirectory: string): Promise<PackAnswer> {
  const licenseSite = licenseUrlOf({ type: 'expression', value: '' });
  const answer: PackAnswer = {};
  for (const name of readdirSync(outputDirectory).sort()) {
    answer[name] = await readZip(join(outputDirectory, name), async (entries) => {
      const texts = new Map<string, string>();
      for (const entry of entries) texts.set(entry.name, (await entry.read()).toString());
      const nuspec = [...texts.keys()].find((entry) => entry.endsWith('.nuspec'))!;
      const isPart = (entry: string) =>
        entry === nuspec || /^(_rels\/|\[Content_Types]|package\/services\/)/.test(entry);
      return {
        entries: entries.map(({ name }) => (isPart(name) ? name : `${name} <- ${texts.get(name)}`)).sort(),
        // NuGet ends the lines with CRLF on Windows.
        nuspec: texts.get(nuspec)!.replace(licenseSite, '{license site}/').replaceAll('\r\n', '\n'),
        types: [...texts.get('[Content_Types].xml')!.matchAll(/(?:Extension|PartName)="(.*?)"/g)]
          .map((match) => match[1]!.toLowerCase())
          .sort(),
      };
    });
  }
  return answer;
}

export function quietContext(cwd: string) {
  const log: Log = { info() {}, debug() {}, report() {}, mask() {}, group: (_, work) => work() };
  return { system: { cwd, env: {}, platform: process.platform, now: () => new Date() }, log };
}

export async function ourAnswer(folder: string, packCase: PackCase): Promise<PackAnswer> {
  const { nuspec, version, properties = {}, ...rest } = layOut(folder, packCase);
  const options = {
    ...rest,
    version: version ? () => parseVersion(version) : undefined,
    properties: new Map(Object.entries(properties)),
  };
  try {
    for (const pack of await planPacks(quietContext(folder), [nuspec], options)) await pack.write();
  } catch (cause) {
    if (cause instanceof DiagnosticError) return 'refused';
    throw cause;
  }
  return answerIn(rest.outputDirectory);
}
