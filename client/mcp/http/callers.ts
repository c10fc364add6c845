import { createHash, randomInt } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { RefStore } from '../ref-store.ts';

/** Keeps each caller's refs from one request to the next. A caller is a token, as MCP has no sessions. */
export class Callers {
  readonly #refs = new LRUCache<string, RefStore>({
    max: 1000,
    maxSize: 256e6,
    sizeCalculation: (refs) => refs.size + 1,
    ttl: 8 * 60 * 60 * 1000,
    ttlAutopurge: true,
  });

  /** Runs one request with the refs of this token. */
  async withRefs<T>(token: string, work: (refs: RefStore) => Promise<T>): Promise<T> {
    const key = createHash('sha256').update(token).digest('base64');
    // An agent outlives a token and a restart. If refs began at r1 again, an old one would name another resource.
    const refs = this.#refs.get(key) ?? new RefStore(randomInt(1e9, 9e9));
    this.#refs.set(key, refs);
    try {
      return await work(refs);
    } finally {
      // The cache measures an entry only when it is added.
      this.#refs.delete(key);
      this.#refs.set(key, refs);
    }
  }
}
