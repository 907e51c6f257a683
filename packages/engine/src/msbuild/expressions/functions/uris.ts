import { attempt, checkRange, reject } from '../../../bcl/error';
import {
  defaultPort,
  escapeDataString,
  escapeUriString,
  joinUriParts,
  unescapeDataString,
  Uri,
  UriKind,
  type UriParts,
} from '../../../bcl/uri';
import { tryParsers } from './common-members';
import { constant, fn, membersFrom, method, property, type Members } from './members';

const SCHEMES = 'File Ftp Ftps Gopher Http Https Mailto News Nntp Sftp Ssh Telnet Ws Wss';

function isWellFormed(text: string, kind: number): boolean {
  if (/[^\w.~:/?#[\]@!$&'()*+,;=%\u0080-\uffff-]|%(?![\da-f]{2})/i.test(text)) return false;
  const isAbsolute = /^[a-z][a-z\d+.-]+:/i.test(text);
  if (kind === (isAbsolute ? UriKind.Relative : UriKind.Absolute)) return false;
  return attempt(() => Uri.parse(text, UriKind.RelativeOrAbsolute)) !== undefined;
}

export function uriStatics(): Members {
  const creators = [
    fn(['String', 'UriKind'], 'Uri', Uri.parse),
    fn(['Uri', 'String'], 'Uri', (base, reference) => base.resolve(reference)),
    fn(['Uri', 'Uri'], 'Uri', (base, reference) => base.resolve(reference.original)),
  ];
  return {
    ...Object.fromEntries(
      SCHEMES.split(' ').map((name) => [`UriScheme${name}`, constant('String', name.toLowerCase())]),
    ),
    new: [fn(['String'], 'Uri', (text) => Uri.parse(text)), ...creators],
    TryCreate: tryParsers(creators),
    SchemeDelimiter: constant('String', '://'),
    CheckSchemeName: fn(['String'], 'Boolean', (name) => /^[a-z][a-z\d+.-]*$/i.test(name)),
    EscapeDataString: fn(['String'], 'String', escapeDataString),
    EscapeUriString: fn(['String'], 'String', escapeUriString),
    UnescapeDataString: fn(['String'], 'String', (text) => unescapeDataString(text)),
    HexEscape: fn(['Char'], 'String', (character) => {
      const code = checkRange('character code', character.charCodeAt(0), 0, 255);
      return `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
    }),
    IsHexDigit: fn(['Char'], 'Boolean', (character) => /[\da-f]/i.test(character)),
    IsWellFormedUriString: fn(['String', 'UriKind'], 'Boolean', isWellFormed),
    op_Equality: fn(['Uri', 'Uri'], 'Boolean', (left, right) => left.equals(right)),
    op_Inequality: fn(['Uri', 'Uri'], 'Boolean', (left, right) => !left.equals(right)),
  };
}

/** A drive letter has no slash before it. */
function absolutePath({ scheme, path }: UriParts): string {
  return scheme === 'file' ? path.replace(/^\/(?=[a-z]:)/i, '') : path;
}

function localPath(parts: UriParts): string {
  const path = unescapeDataString(absolutePath(parts));
  if (parts.scheme !== 'file' || (!parts.host && path.startsWith('/'))) return path;
  return `${parts.host ? `//${parts.host}` : ''}${path}`.replaceAll('/', '\\');
}

function portOf({ scheme, port }: UriParts): number {
  return port < 0 ? defaultPort(scheme) : port;
}

const URI_TEXTS: Readonly<Record<string, (parts: UriParts) => string>> = {
  AbsolutePath: absolutePath,
  AbsoluteUri: joinUriParts,
  Authority: ({ host = '', port }) => (port < 0 ? host : `${host}:${port}`),
  DnsSafeHost: ({ host = '' }) => host.replace(/[[\]]/g, ''),
  Fragment: ({ fragment }) => fragment,
  Host: ({ host = '' }) => host,
  LocalPath: localPath,
  PathAndQuery: (parts) => absolutePath(parts) + parts.query,
  Query: ({ query }) => query,
  Scheme: ({ scheme }) => scheme,
  UserInfo: ({ userInfo }) => userInfo,
};

const URI_TESTS: Readonly<Record<string, (parts: UriParts) => boolean>> = {
  IsDefaultPort: ({ port }) => port < 0,
  IsFile: ({ scheme }) => scheme === 'file',
  IsLoopback: ({ host }) => /^(?:|localhost|127(?:\.\d+){3}|\[::1\])$/.test(host ?? '-'),
  IsUnc: ({ scheme, host }) => scheme === 'file' && host !== '',
};

function leftPart(parts: UriParts, partial: number): string {
  const byPartial = [
    `${parts.scheme}:${parts.host === undefined ? '' : '//'}`,
    parts.host === undefined || /^file:\/[a-z]:/i.test(`${parts.scheme}:${parts.path}`)
      ? ''
      : joinUriParts({ ...parts, path: '', query: '', fragment: '' }),
    joinUriParts({ ...parts, query: '', fragment: '' }),
    joinUriParts({ ...parts, fragment: '' }),
  ];
  return byPartial[partial] ?? reject('There is no such part of a URI.');
}

export function uriMembers(): Members<Uri> {
  return {
    ...membersFrom(URI_TEXTS, (read) => property('String', ({ parts }: Uri) => read(parts))),
    ...membersFrom(URI_TESTS, (test) => property('Boolean', ({ parts }: Uri) => test(parts))),
    OriginalString: property('String', ({ original }) => original),
    IsAbsoluteUri: property('Boolean', ({ isAbsolute }) => isAbsolute),
    Port: property('int', ({ parts }) => portOf(parts)),
    Segments: property('String[]', ({ parts }) => parts.path.match(/[^/]*\/|[^/]+/g) ?? []),
    GetLeftPart: method(['UriPartial'], 'String', ({ parts }, partial) => leftPart(parts, partial)),
    MakeRelativeUri: method(['Uri'], 'Uri', (self, target) => self.relativeTo(target)),
    MakeRelative: method(['Uri'], 'String', (self, target) => String(self.relativeTo(target)).replace(/[?#].*/s, '')),
    IsBaseOf: method(['Uri'], 'Boolean', (self, other) =>
      leftPart(self.resolve(other.original).parts, 2).startsWith(leftPart(self.resolve('./').parts, 2)),
    ),
  };
}

function builderOf({ parts }: Uri): UriParts {
  return { ...parts, port: portOf(parts) };
}

function built(scheme: string, host: string, port = -1, path = '', extra = ''): UriParts {
  if (/^[^?#]/.test(extra)) reject('The last argument must start with ? or #.');
  const [, query = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(extra) ?? [];
  const escaped = escapeUriString(path.replaceAll('\\', '/')).replace(/%25(?=[\da-f]{2})/gi, '%');
  return {
    scheme: scheme.toLowerCase().replace(/:.*/s, ''),
    userInfo: '',
    host,
    port: checkRange('port', port, -1, 65_535),
    path: escaped.replace(/[?#]/g, escapeDataString) || '/',
    query,
    fragment,
  };
}

export function uriBuilderStatics(): Members {
  const type = 'UriBuilder';
  const parse = (text: string): Uri => {
    const uri = Uri.parse(text, UriKind.RelativeOrAbsolute);
    return uri.isAbsolute ? uri : Uri.parse(`http://${text}`);
  };
  return {
    new: [
      fn([], type, () => built('http', 'localhost')),
      fn(['String'], type, (text) => builderOf(parse(text))),

      fn(['String', 'String'], type, (scheme, host) => built(scheme, host)),
      fn(['String', 'String', 'int'], type, (scheme, host, port) => built(scheme, host, port)),
      fn(['String', 'String', 'int', 'String'], type, (scheme, host, port, path) => built(scheme, host, port, path)),
      fn(['String', 'String', 'int', 'String', 'String'], type, built),
    ],
  };
}

const BUILDER_TEXTS: Readonly<Record<string, (parts: UriParts) => string>> = {
  Scheme: ({ scheme }) => scheme,
  UserName: ({ userInfo }) => userInfo.replace(/:.*/s, ''),
  Password: ({ userInfo }) => userInfo.replace(/^[^:]*:?/, ''),
  Host: ({ host = '' }) => host,
  Path: absolutePath,
  Query: ({ query }) => query,
  Fragment: ({ fragment }) => fragment,
};

export function uriBuilderMembers(): Members<UriParts> {
  return {
    ...membersFrom(BUILDER_TEXTS, (read) => property('String', read)),
    Port: property('int', ({ port }) => port),
    Uri: property('Uri', (self) => Uri.parse(joinUriParts(self))),
  };
}
