import { fail } from '../../io/diagnostics';
import { jsonMember, shownUrl, type HttpResponse } from '../../io/http/client';
import { schemesOfferedIn, type Login } from '../../io/http/sign-in';

const longestReason = 400;
const checkCredentials = 'Check that the key or password is set, has not expired, and may push this package.';

/** Nexus's words with its old database and with its newer ones, which name the repository and the path in it. */
const nexusDuplicate = /does not allow updating assets|\/\S{1,300} cannot be updated/i;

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
function isWebPage({ status, headers, text }: HttpResponse): boolean {
  const isHtml = /^\s*<(!doctype html|html|head|body|form)/i.test(text) || /html/i.test(headers['content-type'] ?? '');
  return status === 203 || (status === 200 && isHtml && text.trim() !== '');
}

export function isSuccess(response: HttpResponse): boolean {
  return response.status >= 200 && response.status < 300 && !isWebPage(response);
}

/**
 * Whether a refusal means that the feed has that version. Feeds also answer 409 for a reserved id, a deleted version
 * or a lock that they could not take, so a 409 that gives another reason is only `perhaps` a duplicate.
 */
export function meansDuplicate(response: HttpResponse): 'yes' | 'perhaps' | 'no' {
  const { status, statusText, text } = response;
  // An error page, or JSON without a message, only repeats the status.
  const reason = `${statusText} ${messageMember(text) ?? (/^\s*[<{]/.test(text) ? '' : text)}`;
  if (status === 409) {
    const givesReason = reason.trim().split(/\s+/).length > 3;
    return !givesReason || /already|duplicate|another copy/i.test(reason) ? 'yes' : 'perhaps';
  }
  if (status === 400 && nexusDuplicate.test(`${statusText} ${text}`)) return 'yes';
  return [400, 403].includes(status) && /overwrit|already exists|cannot be updated/i.test(reason) ? 'perhaps' : 'no';
}

/** What to do when a feed that takes Windows accounts refuses; undefined for any other answer. */
export function signInRemedy(response: HttpResponse, login: Login | undefined): string | undefined {
  const offered = response.status === 401 ? schemesOfferedIn(response) : [];
  if (login?.schemes && offered.length > 0 && !offered.some((scheme) => login.schemes?.includes(scheme))) {
    const remedy = "Set 'username' and 'password', and check the source's ValidAuthenticationTypes.";
    return `The feed signs in with ${offered.join(' or ')}, which this login may not use. ${remedy}`;
  }
  if (offered.every((scheme) => scheme === 'Basic')) return undefined;
  return "For Windows authentication, set 'username' to DOMAIN\\user and 'password' to that account's password. Kerberos and the agent's own account are not supported.";
}

function messageMember(text: string): string | undefined {
  return ['error', 'message', 'reason']
    .map((name) => jsonMember(text, name))
    .find((value) => typeof value === 'string');
}

/** `what` starts the sentence: "Pushing A 1.0.0". */
export function failWithAnswer(what: string, response: HttpResponse, remedy = remedies[response.status]): never {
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

function reasonIn({ text }: HttpResponse): string {
  const reason =
    messageMember(text) ??
    (text.trimStart().startsWith('<') ? /<(?:title|m:message)[^>]{0,99}>([^<]*)</i.exec(text)?.[1] : text);
  const line = reason?.replace(/\s+/g, ' ').trim() ?? '';
  // Cut between words: half of an echoed key would not be recognised as a secret.
  return line && `"${line.length > longestReason ? line.slice(0, longestReason).replace(/\S*$/, '…') : line}"`;
}
