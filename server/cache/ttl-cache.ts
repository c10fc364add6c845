import { type Cache, type CacheName, createCache } from './caches.ts';

/** A read-through cache whose entries expire. Concurrent callers share one read, and a failed read is not kept. */
export class TtlCache<Value> {
  readonly #reads: Cache<Promise<Value>>;

  constructor(name: CacheName) {
    this.#reads = createCache(name);
  }

  get(key: string, read: () => Promise<Value>): Promise<Value> {
    let value = this.#reads.get(key);
    if (!value) {
      value = read();
      this.#reads.set(key, value);
      value.catch(() => this.#reads.delete(key));
    }
    return value;
  }

  clear(): void {
    this.#reads.clear();
  }
}
