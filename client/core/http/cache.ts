import { isSafe, type Reply, type Send } from './message.ts';

interface Entry {
  reply: Reply;
  /** The request's headers. A reply serves only a request with the same ones, whatever `Vary` says. */
  variant: string;
  freshUntil: number;
}

/** Counts the URL and headers too, so that empty replies cannot pile up without bound. */
const sizeOf = ({ reply }: Entry) => reply.text.length + 1000;

/** RFC 9111 §4.2. A reply that names no lifetime is revalidated each time. */
function lifetime(headers: Headers): number {
  const control = headers.get('cache-control') ?? '';
  const maxAge = /no-cache/i.test(control) ? 0 : Number(/max-age=(\d+)/i.exec(control)?.[1] ?? 0);
  return (maxAge - Number(headers.get('age'))) * 1000;
}

/** Keeps the most recently used replies, and revalidates them by ETag. */
export function caching(capacity: number, send: Send): Send {
  const entries = new Map<string, Entry>();
  let size = 0;
  let writes = 0;

  function drop(url: string) {
    const entry = entries.get(url);
    if (entry) size -= sizeOf(entry);
    entries.delete(url);
  }

  function keep(entry: Entry) {
    drop(entry.reply.url);
    if (sizeOf(entry) > capacity) return;
    entries.set(entry.reply.url, entry);
    size += sizeOf(entry);
    for (const oldest of entries.keys()) {
      if (size <= capacity) break;
      drop(oldest);
    }
  }

  /** RFC 9111 §4.4. Only the server knows what else a write changes, so the rest must be revalidated. */
  function outdate(url: string) {
    writes++;
    drop(url);
    for (const entry of entries.values()) entry.freshUntil = 0;
  }

  return async (request) => {
    const { method, url } = request;
    if (!isSafe(method)) return send(request).finally(() => outdate(url));
    if (method !== 'GET' || request.stream || request.headers.has('if-none-match')) return send(request);

    const variant = JSON.stringify([...request.headers]);
    const stored = entries.get(url);
    const known = stored?.variant === variant ? stored : undefined;
    if (known && !request.revalidate && Date.now() < known.freshUntil) {
      request.signal?.throwIfAborted();
      keep(known);
      return known.reply;
    }

    const headers = new Headers(request.headers);
    const etag = known?.reply.headers.get('etag');
    if (etag) headers.set('if-none-match', etag);
    // Without a `Cache-Control` of its own, fetch adds `no-cache`, which many servers answer in full.
    if (etag && typeof location === 'undefined') headers.set('cache-control', 'max-age=0');
    const writesBefore = writes;
    let reply = await send({ ...request, headers });
    if (known && reply.status === 304) {
      // RFC 9111 §4.3.4
      const updated = new Headers(known.reply.headers);
      reply.headers.forEach((value, name) => name.startsWith('content-') || updated.set(name, value));
      reply = { ...known.reply, url: reply.url, headers: updated };
    }

    drop(url);
    const freshFor = writes === writesBefore ? lifetime(reply.headers) : 0;
    const isStorable = reply.status === 200 && !/no-store/i.test(reply.headers.get('cache-control') ?? '');
    if (isStorable && (freshFor > 0 || reply.headers.has('etag'))) {
      keep({ reply, variant, freshUntil: Date.now() + freshFor });
    }
    return reply;
  };
}
