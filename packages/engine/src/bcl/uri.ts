import { reject } from './error';

export const UriKind = { RelativeOrAbsolute: 0, Absolute: 1, Relative: 2 } as const;

/** The path, query and fragment are escaped; the last two start with their `?` and `#`. */
export interface UriParts {
  readonly scheme: string;
  readonly userInfo: string;
  /** Undefined where no `//` follows the scheme. */
  readonly host: string | undefined;
  /** -1 when none is written. */
  readonly port: number;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

const DEFAULT_PORTS: Readonly<Record<string, number>> = {
  ftp: 21,
  gopher: 70,
  http: 80,
  https: 443,
  ldap: 389,
  mailto: 25,
  'net.tcp': 808,
  nntp: 119,
  telnet: 23,
  ws: 80,
  wss: 443,
};

const REFERENCE = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const AUTHORITY = /^(?:([^@]*)@)?(\[[\da-f:.]+\]|[\w.~\u0080-\uffff-]*)(?::(\d*))?$/i;
const RESERVED_OR_NOT_ALLOWED = /[^\w.~-]+/g;
const NOT_ALLOWED = /[^\w.~:/?#[\]@!$&'()*+,;=-]+/g;

function percentEncoded(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

export function escapeDataString(text: string): string {
  return text.replace(RESERVED_OR_NOT_ALLOWED, percentEncoded);
}

export function escapeUriString(text: string): string {
  return text.replace(NOT_ALLOWED, percentEncoded);
}

/** What is not valid UTF-8 stays escaped, and so does what `keep` matches. */
export function unescapeDataString(text: string, keep?: RegExp): string {
  return text.replace(/%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi, (escaped) => {
    const character = Buffer.from(escaped.replaceAll('%', ''), 'hex').toString();
    return character.includes('\ufffd') || keep?.test(character) ? escaped : character;
  });
}

/** Escapes what must be, and unescapes what need not be. */
function canonical(text: string): string {
  const escaped = text.replace(/(%[\da-f]{2})|[^%]+|%/gi, (piece, kept?: string) => kept ?? escapeUriString(piece));
  return unescapeDataString(escaped, /[^\w.~-]/);
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/');
  for (const [index, segment] of segments.entries()) {
    if (segment === '..' && kept.length > (/^[a-z]:$/i.test(kept[1] ?? '') ? 2 : 1)) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return kept.join('/');
}

export function defaultPort(scheme: string): number {
  return Object.hasOwn(DEFAULT_PORTS, scheme) ? (DEFAULT_PORTS[scheme] ?? -1) : -1;
}

export function joinUriParts({ scheme, userInfo, host, port, path, query, fragment }: UriParts): string {
  const authority = host === undefined ? '' : `//${userInfo && `${userInfo}@`}${host}${port < 0 ? '' : `:${port}`}`;
  return `${scheme}:${authority}${authority && /^[^/]/.test(path) ? '/' : ''}${path}${query}${fragment}`;
}

function fileParts(text: string): UriParts {
  const [, host = '', path = ''] = /^(?:[\\/]{2}([^\\/]+))?(.*)$/s.exec(text) ?? [];
  const slashed = text.startsWith('/') && host === '' ? path : path.replaceAll('\\', '/').replace(/^\/?/, '/');
  const escaped = escapeUriString(withoutDotSegments(slashed)).replace(/[?#]/g, percentEncoded);
  return { scheme: 'file', userInfo: '', host: host.toLowerCase(), port: -1, path: escaped, query: '', fragment: '' };
}

function absoluteParts(text: string): UriParts | undefined {
  const [, written] = REFERENCE.exec(text) ?? [];
  if (written === undefined) return undefined;
  const scheme = written.toLowerCase();
  const isWeb = defaultPort(scheme) > 0 && scheme !== 'mailto';
  const tidy = isWeb || scheme === 'file' ? text.replace(/^[^?#]*/, (start) => start.replaceAll('\\', '/')) : text;
  const [, , authority, path = '', query = '', fragment = ''] =
    REFERENCE.exec(tidy.replace(/^(file:\/\/)([a-z]:)/i, '$1/$2')) ?? [];
  const rest = { scheme, query: canonical(query), fragment: canonical(fragment) };
  if (authority === undefined && !isWeb)
    return { ...rest, userInfo: '', host: undefined, port: -1, path: canonical(path) };
  const [, userInfo = '', host, port = ''] = AUTHORITY.exec(authority ?? '') ?? [];
  if (host === undefined || (isWeb && host === '') || Number(port) > 65_535)
    reject(`'${text}' has no valid host and port.`);
  return {
    ...rest,
    userInfo: canonical(userInfo),
    host: host.toLowerCase(),
    port: port === '' || Number(port) === defaultPort(scheme) ? -1 : Number(port),
    path: withoutDotSegments(canonical(path)) || '/',
  };
}

/** System.Uri. */
export class Uri {
  private constructor(
    readonly original: string,
    private readonly absolute: UriParts | undefined,
  ) {}

  static parse(original: string, kind: number = UriKind.Absolute): Uri {
    const text = original.trim();
    const isFilePath = /^(?:[a-z]:[\\/]|\\\\)/i.test(text) || (text.startsWith('/') && kind === UriKind.Absolute);
    const parts = isFilePath ? fileParts(text) : absoluteParts(text);
    if (!parts && kind === UriKind.Absolute) reject(`'${original}' is not an absolute URI.`);
    if (parts && kind === UriKind.Relative && !isFilePath) reject(`'${original}' is not a relative URI.`);
    return new Uri(original, kind === UriKind.Relative ? undefined : parts);
  }

  get isAbsolute(): boolean {
    return this.absolute !== undefined;
  }

  get parts(): UriParts {
    return this.absolute ?? reject(`'${this.original}' is a relative URI, which has no such part.`);
  }

  /** A reference that starts from this URI. */
  resolve(reference: string): Uri {
    const base = this.parts;
    const other = Uri.parse(reference, UriKind.RelativeOrAbsolute);
    if (other.isAbsolute) return other;
    const [, , authority, path = '', query, fragment = ''] =
      REFERENCE.exec(reference.trim().replaceAll('\\', '/')) ?? [];
    if (authority !== undefined) return Uri.parse(`${base.scheme}:${reference}`);
    const merged = path.startsWith('/') ? path : base.path.slice(0, base.path.lastIndexOf('/') + 1) + path;
    const target = { ...base, path: path ? merged : base.path, query: query ?? (path ? '' : base.query), fragment };
    return Uri.parse(joinUriParts(target));
  }

  /** The reference that leads from this URI to another. */
  relativeTo(target: Uri): Uri {
    const [from, to] = [this.parts, target.parts];
    if (from.scheme !== to.scheme || from.host !== to.host || from.port !== to.port) return target;
    const fold = (path: string): string[] => (/^\/[a-z]:/i.test(to.path) ? path.toLowerCase() : path).split('/');
    const [fromSegments, toSegments] = [fold(from.path), fold(to.path)];
    let shared = 0;
    while (shared < Math.min(fromSegments.length, toSegments.length) - 1 && fromSegments[shared] === toSegments[shared])
      shared++;
    const path = '../'.repeat(fromSegments.length - 1 - shared) + to.path.split('/').slice(shared).join('/');
    return new Uri((from.path === to.path ? '' : path || './') + to.query + to.fragment, undefined);
  }

  equals(other: Uri): boolean {
    const key = ({ absolute, original }: Uri): string =>
      absolute ? joinUriParts({ ...absolute, userInfo: '', fragment: '' }) : original;
    return key(this) === key(other);
  }

  toString(): string {
    return this.absolute ? unescapeDataString(joinUriParts(this.absolute), /[:/?#[\]@!$&'()*+,;=%\\]/) : this.original;
  }
}
