import { fail } from '../../io/diagnostics';
import type { Environment } from '../../io/system';

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** The proxy that the usual variables choose for an address. Loopback never goes through one. */
export function proxyFor(target: URL, env: Environment): URL | undefined {
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const typed = variable(target.protocol === 'https:' ? 'https_proxy' : 'http_proxy') || variable('all_proxy');
  if (!typed || isLoopback(target) || isExempt(target, variable('no_proxy') ?? '')) return undefined;
  const address = typed.includes('://') ? typed : `http://${typed}`;
  // The address is not shown: it may hold a password.
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    fail('MTS3108', 'The proxy is not an http or https address. Correct HTTPS_PROXY or HTTP_PROXY.');
  }
  return new URL(address);
}

export function portOf({ port, protocol }: URL): number {
  return Number(port || (protocol === 'https:' ? 443 : 80));
}

function isExempt(target: URL, list: string): boolean {
  return list.split(/[\s,]+/).some((entry) => {
    const [, host, port] = /^\*?\.?(.+?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
    const isSameHost = host !== undefined && `.${target.hostname}`.endsWith(`.${host}`);
    return entry === '*' || (isSameHost && (port === undefined || Number(port) === portOf(target)));
  });
}
