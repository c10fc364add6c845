import { NetworkError } from '../errors.ts';
import type { ClientOptions } from '../options.ts';
import { isStream, originOf, type Send } from './message.ts';

/**
 * The `fetch` options for redirects. In Node, `withRedirects` follows them. A browser follows them itself, and
 * on a cross-origin redirect it drops `Authorization` but forwards custom headers. So a request with secret
 * headers must not be redirected to another origin.
 */
function redirectPolicy(url: string, hasSecretHeaders: boolean): RequestInit {
  if (typeof location === 'undefined') return { redirect: 'manual' };
  if (!hasSecretHeaders) return {};
  return originOf(url) === location.origin ? { mode: 'same-origin' } : { redirect: 'error' };
}

/** The innermost layer: one `fetch` call with a time-out. A failure becomes a `NetworkError`. */
export const fetchOnce =
  (origin: string, options: ClientOptions): Send =>
  async ({ method, url, headers, body, signal, stream, timeout = options.timeout }) => {
    const isSameOrigin = originOf(url) === origin;
    const isUpload = body instanceof Blob || body instanceof FormData || isStream(body);
    const limit = timeout ?? (isUpload ? 0 : 30_000);
    const timeoutController = new AbortController();
    const expire = () =>
      timeoutController.abort(
        Object.assign(new Error(`no answer within ${limit} ms`), { code: 'ETIMEDOUT' }),
      );
    const timer = limit ? setTimeout(expire, limit) : undefined;
    const init = {
      method,
      headers,
      body: body as BodyInit | undefined,
      duplex: 'half',
      signal: signal ? AbortSignal.any([signal, timeoutController.signal]) : timeoutController.signal,
      credentials:
        !isSameOrigin || options.cookies === false ? 'omit' : options.cookies ? 'include' : 'same-origin',
      ...redirectPolicy(url, isSameOrigin && Boolean(options.headers ?? options.confine)),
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
      throw new NetworkError(method, url, timeoutController.signal.reason ?? error);
    } finally {
      clearTimeout(timer);
    }
  };
