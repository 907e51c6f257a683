import * as http from 'node:http';
import * as https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { Duplex, type Readable } from 'node:stream';
import { connect } from 'node:tls';
import { fail } from '../../io/diagnostics';
import { portOf } from './proxy';

export type Headers = Readonly<Record<string, string>>;

export interface Exchange {
  readonly method: string;
  readonly url: URL;
  readonly headers: Headers;
  readonly body?: Readable;
  readonly proxy?: URL;
  /** How long nothing may be sent or received. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

export function basicAuthorization(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

/** One request, up to the start of its answer. Destroying the answer ends the request too. */
export async function exchange(settings: Exchange): Promise<http.IncomingMessage> {
  const request = await open(settings);
  const { body } = settings;
  return new Promise((resolve, reject) => {
    request.on('error', reject).on('response', resolve);
    request.on('close', () => body?.destroy());
    if (body) body.on('error', (cause) => request.destroy(cause)).pipe(request);
    else request.end();
  });
}

async function open(settings: Exchange): Promise<http.ClientRequest> {
  const { method, url, headers, proxy } = settings;
  if (!proxy) return start(url, { method, headers, agent: false }, settings);
  if (url.protocol === 'http:') {
    const forwarded = { ...headers, ...proxyHeaders(proxy), Host: url.host };
    return start(new URL(proxy.origin), { method, path: url.href, headers: forwarded, agent: false }, settings);
  }
  const opened = await tunnel(proxy, settings);
  // Node 24 refuses a socket that has bytes waiting, as a quick feed's handshake would be. It cannot see through this.
  const socket = Duplex.from({ readable: opened, writable: opened });
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const createConnection = (): Socket => connect({ socket, host, servername: isIP(host) ? undefined : host });
  return start(url, { method, headers: { ...headers, Host: url.host }, createConnection }, settings);
}

function start(url: URL, options: http.RequestOptions, { timeoutMs, signal }: Exchange): http.ClientRequest {
  const request = (url.protocol === 'https:' ? https : http).request(url, { ...options, signal, timeout: timeoutMs });
  return request.setTimeout(timeoutMs, () => {
    request.destroy(
      Object.assign(new Error(`nothing happened for ${timeoutMs / 1000} seconds`), { code: 'ETIMEDOUT' }),
    );
  });
}

async function tunnel(proxy: URL, settings: Exchange): Promise<Socket> {
  const path = `${settings.url.hostname}:${portOf(settings.url)}`;
  const options = { method: 'CONNECT', path, headers: { ...proxyHeaders(proxy), Host: path }, agent: false };
  const [answer, socket] = await new Promise<[http.IncomingMessage, Socket]>((resolve, reject) => {
    start(new URL(proxy.origin), options, settings)
      .on('connect', (response, opened) => resolve([response, opened]))
      .on('error', reject)
      .end();
  });
  if (answer.statusCode === 200) return socket.setTimeout(0);
  socket.destroy();
  const status = `${answer.statusCode} ${answer.statusMessage}`;
  return fail(
    'MTS3108',
    `The proxy ${proxy.host} would not connect to ${path}: ${status}. Check its address and credentials.`,
  );
}

function proxyHeaders({ username, password }: URL): Headers {
  return username ? { 'Proxy-Authorization': basicAuthorization(unescape(username), unescape(password)) } : {};
}
