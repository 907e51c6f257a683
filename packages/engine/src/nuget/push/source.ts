import { dirname } from 'node:path';
import { unescape } from 'node:querystring';
import { fail } from '../../io/diagnostics';
import { isFolder, resolveUserPath } from '../../io/paths';
import { didYouMean } from '../../io/suggest';
import type { System } from '../../io/system';
import type { NuGetConfig, Setting } from './nuget-config';

export type Source = { readonly folder: string } | { readonly url: URL; readonly configured: Setting | undefined };

/** A URL, a source named in NuGet.config, or a folder. */
export function resolveSource(system: System, typed: string, config: NuGetConfig): Source {
  const named = config.sources.get(typed.toLowerCase());
  const address = named?.value ?? typed;
  if (/^[a-z][a-z0-9+.-]+:\/\//i.test(address)) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.protocol === 'file:') return { folder: folderOfUrl(system, url) };
    if (!url || !/^https?:$/.test(url.protocol))
      fail('MTS3101', "'source' is not an http, https or file address.", named?.location);
    return { url, configured: named ?? [...config.sources.values()].find(({ value }) => isSameAddress(value, url)) };
  }
  const folder = resolveUserPath(system, address, named ? dirname(named.location.file) : system.cwd);
  // A mistyped name must not become a folder that swallows the release.
  if (!named && !/[/\\]/.test(typed) && !isFolder(folder)) {
    const known = didYouMean(
      typed,
      [...config.sources.values()].map(({ key }) => key),
    );
    fail(
      'MTS3101',
      `'${typed}' is neither a source in NuGet.config nor a folder.${known} For a new folder, write './${typed}'.`,
    );
  }
  return { folder };
}

function folderOfUrl(system: System, { host, pathname }: URL): string {
  const path = unescape(pathname);
  return resolveUserPath(system, host === '' ? path.replace(/^\/(?=[a-z]:)/i, '') : `\\\\${host}${path}`);
}

function isSameAddress(text: string, url: URL): boolean {
  const comparable = ({ href }: URL): string => href.replace(/\/$/, '').toLowerCase();
  return URL.canParse(text) && comparable(new URL(text)) === comparable(url);
}
