import { NetworkError } from '../errors.ts';
import type { ClientOptions } from '../options.ts';
import { isStream, originOf, type Send } from './message.ts';

/**
 * A browser hides redirects from scripts and follows them itself. It drops `Authorization` when one
 * leaves the origin but forwards other headers, so a request that has such headers must not leave.
 */
function redirectPolicy(url: string, hasSecretHeaders: boolean): RequestInit {
  if (typeof location === 'undefined') return { redirect: 'manual' };
  if (!hasSecretHeaders) return {};
  return originOf(url) === location.origin ? { mode: 'same-origin' } : { redirect: 'error' };
}

/** One exchange with the server, within the time-out. */
export const attempt =
  (origin: string, options: ClientOptions): Send =>
  async ({ method, url, headers, body, signal, stream, timeout = options.timeout }) => {
    const isHome = originOf(url) === origin;
    const isUpload = body instanceof Blob || body instanceof FormData || isStream(body);
    const limit = timeout ?? (isUpload ? 0 : 30_000);
    const clock = new AbortController();
    const expire = () =>
      clock.abort(Object.assign(new Error(`no answer within ${limit} ms`), { code: 'ETIMEDOUT' }));
    const timer = limit ? setTimeout(expire, limit) : undefined;
    const init = {
      method,
      headers,
      body: body as BodyInit | undefined,
      duplex: 'half',
      signal: signal ? AbortSignal.any([signal, clock.signal]) : clock.signal,
      credentials:
        !isHome || options.cookies === false ? 'omit' : options.cookies ? 'include' : 'same-origin',
      ...redirectPolicy(url, isHome && Boolean(options.headers ?? options.confine)),
    } as const;
    try {
      const response = await (options.fetch ?? fetch)(url, init);
      const text = stream && response.ok ? '' : await response.text();
      const { status, redirected } = response;
      return {
        method,
        url: redirected ? response.url : url,
        status,
        headers: response.headers,
        text,
        response,
      };
    } catch (error) {
      signal?.throwIfAborted();
      throw new NetworkError(method, url, clock.signal.reason ?? error);
    } finally {
      clearTimeout(timer);
    }
  };
