import { test } from '@jest/globals';
import { readZip } from '../../packages/engine/src/io/zip-read';
import { testWithDotnet } from '../support/tools';

/** On Windows, Visual Studio and the SDK are expected to publish, and a dry run does not check that. */
export const testOffWindows = process.platform === 'win32' ? test.skip : testWithDotnet;

/** By the name of each entry, folders too. */
export function textsInZip(file: string): Promise<Record<string, string>> {
  return readZip(file, async (entries) => {
    const texts: Record<string, string> = {};
    for (const entry of entries) texts[entry.name] = (await entry.read()).toString();
    return texts;
  });
}

/** The site's folder in a package: the first that has an entry. */
export function rootOfPackage(texts: Record<string, string>) {
  return Object.keys(texts).find((name) => name.endsWith('/'))!;
}

/** The paths of the site's files, sorted. */
export function filesOfPackage(texts: Record<string, string>) {
  const root = rootOfPackage(texts);
  const files = Object.keys(texts).filter((name) => name.startsWith(root) && !name.endsWith('/'));
  return files.map((name) => name.slice(root.length)).sort();
}
