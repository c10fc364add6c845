import type { OutgoingHttpHeaders } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { createCache } from '../cache/caches.ts';
import type { Identity } from '../model/people/identity.ts';
import { ReadSet } from './read-set.ts';
import { Batcher } from '../store/batcher.ts';
import type { Exchange } from './exchange.ts';

interface Kept {
  identity: Identity;
  witness: ReadSet;
  headers: OutgoingHttpHeaders;
  body: Buffer;
}

const partsOf = ({ user, token, rights }: Identity) => [user, token, rights.grants];

/** Everything beside the store and the user's rights that a reply depends on. */
const keyOf = ({ ctx, base, language, session }: Exchange, { user, token }: Identity) =>
  [token?.id ?? user.id, base, ctx.url, ctx.get('Accept'), language, ...Object.values(session.settings)].join(
    '\n',
  );

/**
 * Keeps replies, and serves one again only after the store has confirmed every read that went into it.
 * So it is never stale: what it saves is building the links and forms, and writing them out.
 */
export class ReplyCache {
  readonly #kept = createCache<Kept>('replies', {
    sizeCalculation: ({ body, witness }) => body.length + witness.size + 2000,
  });

  /** Requests that wait for the same reply share a check, which begins after they have all arrived. */
  readonly #checks = new Batcher(async (waiting: ReadSet[]) => {
    const [first] = waiting;
    const holds = await first?.isUnchanged();
    return waiting.map((witness) => witness === first && holds === true);
  });

  /** Answers from what is kept, or else lets `answer` do the work. */
  async serve(exchange: Exchange, path: string, answer: () => Promise<void>): Promise<void> {
    const { ctx, session, services: site } = exchange;
    const { identity } = session;
    if (!identity) return answer();
    const key = keyOf(exchange, identity);
    const kept = await this.#confirmed(key, identity);
    if (kept) {
      ctx.set(kept.headers as Record<string, string>);
      ctx.body = kept.body;
      return;
    }

    const [likeliest] = site.layout.read(path);
    if (!site.resources.get(likeliest?.kind ?? '')?.cacheable) return answer();
    const witness = new ReadSet(session.store);
    session.store = witness.store;
    const before = ctx.res.getHeaders();
    await answer();
    const body: unknown = ctx.body;
    if (!exchange.isRepeatable || !witness.isComplete || ctx.status !== 200 || !Buffer.isBuffer(body)) return;
    const added = Object.entries(ctx.res.getHeaders()).filter(([name, value]) => value !== before[name]);
    this.#kept.set(key, { identity, witness, headers: Object.fromEntries(added), body });
  }

  async #confirmed(key: string, identity: Identity): Promise<Kept | undefined> {
    const kept = this.#kept.get(key);
    if (!kept) return undefined;
    if (kept.identity !== identity && !isDeepStrictEqual(partsOf(kept.identity), partsOf(identity)))
      return undefined;
    kept.identity = identity;
    return (await this.#checks.add(kept.witness, key)) ? kept : undefined;
  }
}
