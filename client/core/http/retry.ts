import { NetworkError } from '../errors.ts';
import type { ClientOptions } from '../options.ts';
import { isSafe, isStream, originOf, type Send } from './message.ts';

const maxWait = 30_000;

export const isTransient = (status: number): boolean => [408, 429, 502, 503, 504].includes(status);

/**
 * Exponential backoff with jitter, in milliseconds. The jitter keeps clients that failed together from retrying
 * together.
 */
export const backoff = (first: number, failures: number): number =>
  Math.min(first * 2 ** failures, maxWait) * (0.5 + Math.random() / 2);

/** The `Retry-After` header in milliseconds, or 0. RFC 9110 §10.2.3 allows seconds or a date. */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** Waits for a time. It resolves early, without throwing, when the signal aborts. */
export const sleep = (milliseconds: number, signal?: AbortSignal): Promise<void> =>
  new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', wake);
  });

/** Retries after a transient failure, if the request is idempotent or is known not to have been carried out. */
export const withRetries =
  (options: ClientOptions, send: Send): Send =>
  async (request) => {
    const { method, url, signal, retries = options.retries ?? 2 } = request;
    // PUT and DELETE are idempotent by definition (RFC 9110 §9.2.2).
    const isIdempotent =
      isSafe(method) || ['PUT', 'DELETE'].includes(method) || request.idempotentAt === originOf(url);
    for (let failures = 0; ; failures++) {
      const isLast = failures >= retries || isStream(request.body);
      let wait = backoff(options.retryDelay ?? 250, failures);
      try {
        const reply = await send(request);
        wait = Math.max(wait, retryAfter(reply.headers));
        const mayRepeat = isIdempotent ? isTransient(reply.status) : reply.status === 429;
        if (isLast || !mayRepeat || wait > maxWait) return reply;
      } catch (error) {
        const mayRepeat = error instanceof NetworkError && (isIdempotent || error.code === 'ECONNREFUSED');
        if (isLast || !mayRepeat) throw error;
      }
      await sleep(wait, signal);
      signal?.throwIfAborted();
    }
  };

/** Gives each write one `Idempotency-Key` for all its retries and redirects, where the server honours it. */
export function withIdempotencyKey(origin: string, options: ClientOptions, send: Send): Send {
  let isAnnounced = false;
  return async (request) => {
    if ((options.idempotency ?? isAnnounced) && !isSafe(request.method) && originOf(request.url) === origin) {
      // `randomUUID` is missing on pages served over plain HTTP.
      const key = crypto.getRandomValues(new Uint32Array(4)).join('-');
      if (!request.headers.has('idempotency-key')) request.headers.set('idempotency-key', `"${key}"`);
      request.idempotentAt = origin;
    }
    const reply = await send(request);
    if (originOf(reply.url) === origin)
      isAnnounced ||= reply.headers.get('idempotency-key-supported') === 'true';
    return reply;
  };
}
