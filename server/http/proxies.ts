import { isIP } from 'node:net';
import type { Context, Middleware } from 'koa';
import proxyAddress from 'proxy-addr';

/** For an app with `proxy` set: removes the forwarded headers that did not come from one of these proxies. */
export function trustOnly(proxies: readonly string[]): Middleware {
  const isTrusted = proxyAddress.compile([...proxies]);
  return ({ req, request }, next) => {
    if (!isTrusted(req.socket.remoteAddress ?? '', 0)) {
      delete req.headers['x-forwarded-host'];
      delete req.headers['x-forwarded-proto'];
    }
    // Koa would take the first of X-Forwarded-For, which the caller chooses.
    request.ip = req.socket.remoteAddress ? proxyAddress(req, isTrusted) : '';
    return next();
  };
}

/** The address by which an anonymous caller is rate-limited. One IPv6 subscriber has a whole /64 (RFC 6177 §3). */
export function callerOf({ ip }: Pick<Context, 'ip'>): string {
  if (!ip.includes(':') || ip.includes('.') || isIP(ip) !== 6) return ip.slice(0, 45);
  const [head = [], tail = []] = ip.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':');
}
