import { NetworkError } from '../errors.ts';
import type { ClientOptions } from '../options.ts';
import { isSafe, isStream, originOf, type Send } from './message.ts';

const longestWait = 30_000;

export const isPassing = (status: number): boolean => [408, 429, 502, 503, 504].includes(status);

/** Doubles with each failure. The jitter keeps clients that failed together from returning together. */
export const backoff = (first: number, failures: number): number =>
  Math.min(first * 2 ** failures, longestWait) * (0.5 + Math.random() / 2);

/** In milliseconds. RFC 9110 §10.2.3 allows seconds or a date. */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** Ends early when the signal aborts. */
export const pause = (milliseconds: number, signal?: AbortSignal): Promise<void> =>
  new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', wake);
  });

/** Repeats a request that failed for a passing reason, if doing it twice can do no harm. */
export const retrying =
  (options: ClientOptions, send: Send): Send =>
  async (request) => {
    const { method, url, signal, retries = options.retries ?? 2 } = request;
    // RFC 9110 §9.2.2
    const isIdempotent =
      isSafe(method) || ['PUT', 'DELETE'].includes(method) || request.keyedFor === originOf(url);
    for (let failures = 0; ; failures++) {
      const isLast = failures >= retries || isStream(request.body);
      let wait = backoff(options.retryDelay ?? 250, failures);
      try {
        const reply = await send(request);
        wait = Math.max(wait, retryAfter(reply.headers));
        const mayRepeat = isIdempotent ? isPassing(reply.status) : reply.status === 429;
        if (isLast || !mayRepeat || wait > longestWait) return reply;
      } catch (error) {
        const mayRepeat = error instanceof NetworkError && (isIdempotent || error.code === 'ECONNREFUSED');
        if (isLast || !mayRepeat) throw error;
      }
      await pause(wait, signal);
      signal?.throwIfAborted();
    }
  };

/** Gives each write one `Idempotency-Key` for all its retries and redirects, where the server honours it. */
export function keyed(origin: string, options: ClientOptions, send: Send): Send {
  let isAnnounced = false;
  return async (request) => {
    if ((options.idempotency ?? isAnnounced) && !isSafe(request.method) && originOf(request.url) === origin) {
      // `randomUUID` is missing on pages served over plain HTTP.
      const key = crypto.getRandomValues(new Uint32Array(4)).join('-');
      if (!request.headers.has('idempotency-key')) request.headers.set('idempotency-key', `"${key}"`);
      request.keyedFor = origin;
    }
    const reply = await send(request);
    if (originOf(reply.url) === origin)
      isAnnounced ||= reply.headers.get('idempotency-key-supported') === 'true';
    return reply;
  };
}
