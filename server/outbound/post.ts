import { lookup } from 'node:dns';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';

interface Outcome {
  /** The receiver's status, or else the code of what prevented an answer. */
  status: number | null;
  error: string | null;
  /** The receiver's `Retry-After`. */
  retryAfter?: string;
}

interface Post {
  headers: Record<string, string>;
  body: string;
  /** Whether the request may connect to this address. */
  allows: (address: string) => boolean;
  signal: AbortSignal;
}

/** How long a receiver has for its status line and headers, in milliseconds. */
const timeout = 15_000;
const notAllowed = 'address-not-allowed';

const failure = (code: string) => Object.assign(new Error(code), { code });

/** Hands the socket only allowed addresses. A look-up apart from the socket's own could get another answer. */
const guardedLookup =
  (allows: Post['allows']): LookupFunction =>
  (name, options, done) =>
    lookup(name, { ...options, all: true }, (error, found) => {
      const allowed = error ? [] : found.filter(({ address }) => allows(address));
      const [first] = allowed;
      if (!first) done(error ?? failure(notAllowed), []);
      else if (options.all) done(null, allowed);
      else done(null, first.address, first.family);
    });

/** Sends one POST. It follows no redirect, reads no body, and rejects only when the signal aborts it. */
export function post(url: URL, { headers, body, allows, signal }: Post): Promise<Outcome> {
  // A socket makes no look-up for an address.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) && !allows(host)) return Promise.resolve({ status: null, error: notAllowed });
  return new Promise((resolve, reject) => {
    const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
    // Without `agent: false`, the request could reuse a socket that the guard has never seen.
    const request = send(url, {
      method: 'POST',
      headers,
      signal,
      agent: false,
      lookup: guardedLookup(allows),
    });
    const timer = setTimeout(() => request.destroy(failure('timeout')), timeout);
    request.on('response', (response) => {
      resolve({
        status: response.statusCode ?? null,
        error: null,
        retryAfter: response.headers['retry-after'],
      });
      response.destroy();
    });
    request.on('error', (error: NodeJS.ErrnoException) => {
      if (signal.aborted) reject(error);
      else resolve({ status: null, error: error.code ?? 'failed' });
    });
    request.on('close', () => {
      clearTimeout(timer);
      // An answer that switches protocols ends the request with neither a response nor an error.
      resolve({ status: null, error: 'failed' });
    });
    request.end(body);
  });
}
