import type { OutgoingHttpHeaders } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { createCache } from '../cache/caches.ts';
import type { Identity } from '../model/people/identity.ts';
import { Batcher } from '../store/batcher.ts';
import type { Exchange } from './exchange.ts';
import { ReadSet } from './read-set.ts';

interface CachedReply {
  identity: Identity | undefined;
  readSet: ReadSet;
  headers: OutgoingHttpHeaders;
  body: Buffer;
}

/** Everything that a reply depends on, apart from the store and the user's rights. Anonymous callers share one key. */
function keyOf({ ctx, base, language, session: { identity, settings } }: Exchange): string {
  const caller = identity?.token?.id ?? identity?.user.id ?? '';
  return [caller, base, ctx.url, ctx.get('Accept'), language, ...Object.values(settings)].join('\n');
}

/**
 * Caches replies to reads. A cached reply is served only after its read set has been revalidated against the store,
 * so it is never stale. The cache saves building the links and forms, and serialising them.
 */
export class ReplyCache {
  readonly #replies = createCache<CachedReply>('replies', {
    sizeCalculation: ({ body, readSet }) => body.length + readSet.size + 2000,
  });

  /** Concurrent requests for one reply share a revalidation, which begins after they have all arrived. */
  readonly #revalidations = new Batcher(async (readSets: ReadSet[]) => {
    const [first] = readSets;
    const isUnchanged = await first?.isUnchanged();
    return readSets.map((readSet) => readSet === first && isUnchanged === true);
  });

  /** Answers from the cache, or else calls `respond`, which says whether its reply may be cached. */
  async serve(exchange: Exchange, respond: (exchange: Exchange) => Promise<boolean>): Promise<void> {
    const { ctx, session } = exchange;
    const { identity } = session;
    const key = keyOf(exchange);
    const cached = await this.#revalidated(key, identity);
    if (cached) {
      ctx.set(cached.headers as Record<string, string>);
      ctx.body = cached.body;
      return;
    }

    const readSet = new ReadSet();
    const before = ctx.res.getHeaders();
    const cacheable = await respond(exchange.with({ session: readSet.watch(session) }));
    const body: unknown = ctx.body;
    if (!cacheable || !readSet.isComplete || ctx.status !== 200 || !Buffer.isBuffer(body)) return;
    const added = Object.entries(ctx.res.getHeaders()).filter(([name, value]) => value !== before[name]);
    this.#replies.set(key, { identity, readSet, headers: Object.fromEntries(added), body });
  }

  async #revalidated(key: string, identity: Identity | undefined): Promise<CachedReply | undefined> {
    const cached = this.#replies.get(key);
    if (!cached) return undefined;
    if (cached.identity !== identity && !isDeepStrictEqual(cached.identity, identity)) return undefined;
    cached.identity = identity;
    return (await this.#revalidations.add(cached.readSet, key)) ? cached : undefined;
  }
}
