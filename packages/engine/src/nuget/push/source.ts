import { dirname } from 'node:path';
import { unescape } from 'node:querystring';
import { fail } from '../../io/diagnostics';
import { isFolder, resolveUserPath } from '../../io/paths';
import { didYouMean } from '../../io/suggest';
import type { System } from '../../io/system';
import type { NuGetConfig, Setting } from './nuget-config';

export type Source = { readonly folder: string } | { readonly url: URL; readonly configured: Setting | undefined };

// What ends a feed's address, or a host with a port or a domain in front of it.
const partOfAddress = /\.json$|\/api\/v2(\/|$)|^https?:|^[a-z\d][a-z\d.-]*(:\d+|\.[a-z]{2,})\//;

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
  if (!isFolder(folder)) checkNewFolder(address, named, config);
  return { folder };
}

/** A mistyped name or address must not become a folder that swallows the release. */
function checkNewFolder(address: string, named: Setting | undefined, config: NuGetConfig): void {
  const refuse = (reason: string): never => fail('MTS3101', `'${address}' ${reason}`, named?.location);
  if (!named && !/[/\\]/.test(address)) {
    const names = [...config.sources.values()].map(({ key }) => key);
    const guess = didYouMean(address, names);
    refuse(`is neither a source in NuGet.config nor a folder.${guess} For a new folder, write './${address}'.`);
  }
  if (/%\w+%|\$[({]/.test(address)) refuse('is not a folder, and holds a variable that was not replaced. Set it.');
  if (partOfAddress.test(address))
    refuse("is not a folder, and looks like part of a feed's address. Start it with https://, or create the folder.");
}

function folderOfUrl(system: System, { host, pathname }: URL): string {
  const path = unescape(pathname);
  return resolveUserPath(system, host === '' ? path.replace(/^\/(?=[a-z]:)/i, '') : `\\\\${host}${path}`);
}

function isSameAddress(text: string, url: URL): boolean {
  const comparable = ({ href }: URL): string => href.replace(/\/$/, '').toLowerCase();
  return URL.canParse(text) && comparable(new URL(text)) === comparable(url);
}
