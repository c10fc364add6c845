import { isSafe, type Reply, type Send } from './message.ts';

interface Entry {
  reply: Reply;
  /**
   * The request's headers, serialised. The entry is used only for identical headers, which is stricter than
   * `Vary`.
   */
  variant: string;
  freshUntil: number;
}

/** An entry's size in characters. The 1,000 stands for its URL and headers, so that empty replies count too. */
const sizeOf = ({ reply }: Entry) => reply.text.length + 1000;

/** How many milliseconds a reply stays fresh (RFC 9111 §4.2). One without `max-age` is revalidated on every use. */
function lifetime(headers: Headers): number {
  const control = headers.get('cache-control') ?? '';
  const maxAge = /no-cache/i.test(control) ? 0 : Number(/max-age=(\d+)/i.exec(control)?.[1] ?? 0);
  return (maxAge - Number(headers.get('age'))) * 1000;
}

/**
 * A private HTTP cache (RFC 9111): an LRU of GET replies by URL, holding up to `capacity` characters,
 * revalidated by ETag.
 */
export function withCache(capacity: number, send: Send): Send {
  const entries = new Map<string, Entry>();
  let size = 0;
  let writes = 0;

  function drop(url: string) {
    const entry = entries.get(url);
    if (entry) size -= sizeOf(entry);
    entries.delete(url);
  }

  function store(entry: Entry) {
    drop(entry.reply.url);
    if (sizeOf(entry) > capacity) return;
    entries.set(entry.reply.url, entry);
    size += sizeOf(entry);
    for (const oldest of entries.keys()) {
      if (size <= capacity) break;
      drop(oldest);
    }
  }

  /**
   * After a write, drops its URL's entry (RFC 9111 §4.4). All other entries become stale too, since only the
   * server knows what else changed.
   */
  function invalidate(url: string) {
    writes++;
    drop(url);
    for (const entry of entries.values()) entry.freshUntil = 0;
  }

  return async (request) => {
    const { method, url } = request;
    if (!isSafe(method)) return send(request).finally(() => invalidate(url));
    if (method !== 'GET' || request.stream || request.headers.has('if-none-match')) return send(request);

    const variant = JSON.stringify([...request.headers]);
    const stored = entries.get(url);
    const cached = stored?.variant === variant ? stored : undefined;
    if (cached && !request.revalidate && Date.now() < cached.freshUntil) {
      request.signal?.throwIfAborted();
      store(cached);
      return cached.reply;
    }

    const headers = new Headers(request.headers);
    const etag = cached?.reply.headers.get('etag');
    if (etag) headers.set('if-none-match', etag);
    // Unless `Cache-Control` is set, `fetch` adds `no-cache` to a conditional request, and many servers then
    // never answer 304.
    if (etag && typeof location === 'undefined') headers.set('cache-control', 'max-age=0');
    const writesBefore = writes;
    let reply = await send({ ...request, headers });
    if (cached && reply.status === 304) {
      // A 304 updates the stored reply's headers (RFC 9111 §4.3.4).
      const updated = new Headers(cached.reply.headers);
      reply.headers.forEach((value, name) => name.startsWith('content-') || updated.set(name, value));
      reply = { ...cached.reply, url: reply.url, headers: updated };
    }

    drop(url);
    // A reply that overlapped a write may already be outdated, so it is stored as stale.
    const freshFor = writes === writesBefore ? lifetime(reply.headers) : 0;
    const isStorable = reply.status === 200 && !/no-store/i.test(reply.headers.get('cache-control') ?? '');
    if (isStorable && (freshFor > 0 || reply.headers.has('etag'))) {
      store({ reply, variant, freshUntil: Date.now() + freshFor });
    }
    return reply;
  };
}
