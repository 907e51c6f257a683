import { fail } from '../../io/diagnostics';
import { jsonMember, shownUrl, type HttpClient } from '../../io/http/client';
import type { Login } from '../../io/http/sign-in';
import { failWithAnswer, isSuccess, signInRemedy } from './feed-answers';

export interface Endpoints {
  readonly publish: URL;
  readonly symbols?: URL;
  /** Where packages can be downloaded from. */
  readonly content?: URL;
}

export interface FeedAddress {
  readonly url: URL;
  /** NuGet.config says that it is a V3 index, whatever it ends in. */
  readonly isDeclaredV3?: boolean;
  readonly login?: Login;
}

const indexNeedsLogin = "An API key counts only for the push itself. To read the index, set 'username' and 'password'.";

/** A V3 feed lists its endpoints in an index; a V2 feed takes packages at its own address. */
export async function findEndpoints(
  client: HttpClient,
  { url: source, isDeclaredV3, login }: FeedAddress,
): Promise<Endpoints> {
  if (!isDeclaredV3 && !/\.json$/i.test(source.pathname)) {
    return { publish: withFinalSlash(source.pathname === '/' ? new URL('api/v2/package', source) : source) };
  }
  const response = await client.send({ method: 'GET', url: source, login });
  if (!isSuccess(response)) {
    const lacksLogin = response.status === 401 && login === undefined;
    const remedy = signInRemedy(response, login) ?? (lacksLogin ? indexNeedsLogin : undefined);
    failWithAnswer("Reading the feed's index", response, remedy);
  }
  const resources = jsonMember(response.text, 'resources');
  if (!Array.isArray(resources))
    fail('MTS3107', `${shownUrl(source)} is not the index of a NuGet feed. Check 'source'.`);

  const find = (type: string): URL | undefined => {
    const entries = resources as (Record<string, unknown> | null)[];
    const address = entries.find((resource) => [resource?.['@type']].flat().includes(type))?.['@id'];
    return typeof address === 'string' && /^https?:/i.test(address) && URL.canParse(address)
      ? withFinalSlash(new URL(address))
      : undefined;
  };
  const publish =
    find('PackagePublish/2.0.0') ??
    fail('MTS3107', `${shownUrl(source)} is read-only: its index has no address to push to.`);
  const endpoints = { publish, symbols: find('SymbolPackagePublish/4.9.0'), content: find('PackageBaseAddress/3.0.0') };
  // Otherwise a redirect could collect the credentials by naming itself in an index.
  if (
    response.url.origin !== source.origin &&
    Object.values(endpoints).some((url) => url && url.origin !== source.origin)
  ) {
    const remedy = "Credentials do not follow a redirect: if that is your feed, put its address in 'source'.";
    fail('MTS3107', `${shownUrl(source)} redirects to ${shownUrl(response.url)}. ${remedy}`);
  }
  return endpoints;
}

function withFinalSlash(url: URL): URL {
  return Object.assign(new URL(url), { pathname: url.pathname.replace(/\/?$/, '/') });
}
