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

/** Marks a URI that has been asked for. Recording and keeping a reply would be wasted unless it is asked for again. */
const asked = 'asked';

type Respond = (exchange: Exchange) => Promise<boolean>;

/** What an entry takes beside its body and its read set, in bytes. */
const entryOverhead = 2000;

/** Everything that a reply depends on, apart from the store and the user's rights. Anonymous callers share one key. */
function keyOf({ ctx, base, language, session: { identity, settings } }: Exchange): string {
  const caller = identity?.token?.id ?? identity?.user.id ?? '';
  return [caller, base, ctx.url, ctx.get('Accept'), language, ...Object.values(settings)].join('\n');
}

/**
 * Caches replies to repeated reads. A cached reply is served only after its read set has been revalidated against the store,
 * so it is never stale. The cache saves building the links and forms, and serialising them.
 */
export class ReplyCache {
  readonly #replies = createCache<CachedReply | typeof asked>('replies');

  /** Concurrent requests for one reply share a revalidation, which begins after they have all arrived. */
  readonly #revalidations = new Batcher(async (readSets: ReadSet[]) => {
    const [first] = readSets;
    const isUnchanged = await first?.isUnchanged();
    return readSets.map((readSet) => readSet === first && isUnchanged === true);
  });

  /** Answers from the cache, or else calls `respond`, which says whether its reply may be cached. */
  serve(exchange: Exchange, respond: Respond): Promise<unknown> {
    const { url } = exchange.ctx;
    if (this.#replies.get(url)) return this.#serveAgain(exchange, respond);
    this.#replies.set(url, asked, { size: url.length + entryOverhead });
    return respond(exchange);
  }

  async #serveAgain(exchange: Exchange, respond: Respond): Promise<void> {
    const { ctx, session } = exchange;
    const { identity } = session;
    const key = keyOf(exchange);
    const cached = this.#replies.get(key);
    if (typeof cached === 'object' && (await this.#isCurrent(cached, key, identity))) {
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
    const size = key.length + entryOverhead + readSet.size + body.length;
    this.#replies.set(key, { identity, readSet, headers: Object.fromEntries(added), body }, { size });
  }

  async #isCurrent(cached: CachedReply, key: string, identity: Identity | undefined): Promise<boolean> {
    if (cached.identity !== identity && !isDeepStrictEqual(cached.identity, identity)) return false;
    cached.identity = identity;
    return this.#revalidations.add(cached.readSet, key);
  }
}
