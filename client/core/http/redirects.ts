import { isStream, originOf, type Send } from './message.ts';

const maxRedirects = 20;

/**
 * Follows redirects in place of `fetch`, so that credentials, the cache and retries apply to each hop
 * separately.
 */
export const withRedirects =
  (send: Send): Send =>
  async (first) => {
    let request = first;
    for (let hops = 0; hops <= maxRedirects; hops++) {
      const reply = await send(request);
      const location = reply.headers.get('location');
      if (!location || ![301, 302, 303, 307, 308].includes(reply.status)) return reply;

      const url = new URL(location, request.url).href;
      const headers = new Headers(request.headers);
      const drop = (...names: string[]) => names.forEach((name) => headers.delete(name));
      if (originOf(url) !== originOf(request.url)) drop('authorization', 'cookie');
      request = { ...request, url, headers };

      // RFC 9110 §15.4: a 303 turns the request into a GET, and so does a 301 or 302 after a POST.
      if (
        reply.status === 303 ? request.method !== 'HEAD' : reply.status < 303 && request.method === 'POST'
      ) {
        drop('content-type', 'if-match', 'if-none-match', 'idempotency-key');
        request = { ...request, method: 'GET', body: undefined };
      } else if (isStream(request.body)) {
        throw new Error(`${reply.url} moved to ${url}, and a stream cannot be sent again. Send a Blob.`);
      }
    }
    throw new Error(`${first.url} redirects more than ${maxRedirects} times.`);
  };
