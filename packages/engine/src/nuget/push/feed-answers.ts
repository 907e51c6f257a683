import { fail } from '../../io/diagnostics';
import { shownUrl, type FeedResponse } from './http-client';

const longestReason = 400;
const checkCredentials = 'Check that the key or password is set, has not expired, and may push this package.';

const remedies: Readonly<Record<number, string>> = {
  400: 'The feed found the request invalid.',
  401: checkCredentials,
  403: checkCredentials,
  404: "Check 'source': the address of a V3 feed ends in index.json.",
  405: "Check 'source': the address of a V3 feed ends in index.json.",
  407: "Put the proxy's user name and password in its address.",
  413: 'The package is larger than the feed allows.',
  429: 'The feed limits how often it is used. Run again later.',
};

/** A feed behind single sign-on answers an unknown client with a web page, and a status that looks like success. */
function isWebPage({ status, headers, text }: FeedResponse): boolean {
  const isHtml = /^\s*<(!doctype html|html|head|body|form)/i.test(text) || /html/i.test(headers['content-type'] ?? '');
  return status === 203 || (status === 200 && isHtml && text.trim() !== '');
}

export function isSuccess(response: FeedResponse): boolean {
  return response.status >= 200 && response.status < 300 && !isWebPage(response);
}

/** A member of the JSON object that a feed sent, or undefined. */
export function jsonMember(text: string, name: string): unknown {
  try {
    return (JSON.parse(text) as Record<string, unknown> | null)?.[name];
  } catch {
    return undefined;
  }
}

/** `what` starts the sentence: "Pushing A 1.0.0". */
export function failWithAnswer(what: string, response: FeedResponse, remedy = remedies[response.status]): never {
  const { url, status, statusText, headers } = response;
  if (isWebPage(response)) {
    fail('MTS3105', `${what} failed: ${shownUrl(url)} sent a web page, most likely to sign in. ${checkCredentials}`);
  }
  const { location } = headers;
  const redirect =
    location !== undefined && URL.canParse(location, url.href)
      ? `It redirects to ${shownUrl(new URL(location, url))}. If that is a sign-in page, check the credentials; else correct 'source'.`
      : undefined;
  const wait = headers['retry-after'] && `Retry-After: ${headers['retry-after']}.`;
  const answer = `${shownUrl(url)} answered ${status} ${statusText}`.trim().replace(/\.?$/, '.');
  return fail(
    'MTS3106',
    [`${what} failed:`, answer, reasonIn(response), wait, redirect ?? remedy].filter(Boolean).join(' '),
  );
}

function reasonIn({ text }: FeedResponse): string {
  const member = ['error', 'message', 'reason']
    .map((name) => jsonMember(text, name))
    .find((value) => typeof value === 'string');
  const reason =
    member ?? (text.trimStart().startsWith('<') ? /<(?:title|m:message)[^>]{0,99}>([^<]*)</i.exec(text)?.[1] : text);
  const line = reason?.replace(/\s+/g, ' ').trim() ?? '';
  // Cut between words: half of an echoed key would not be recognised as a secret.
  return line && `"${line.length > longestReason ? line.slice(0, longestReason).replace(/\S*$/, '…') : line}"`;
}
