import { LRUCache } from 'lru-cache';

// Under the promised second, to leave time for the request that uses the value.
const lifetime = 750;

/** Remembers what was read a moment ago. Another process's change is seen within a second. */
export class Recent<Value> {
  // Without the purge, a reading whose key is never asked for again would stay until newer ones pushed it out.
  readonly #readings = new LRUCache<string, Promise<Value>>({
    max: 10_000,
    ttl: lifetime,
    ttlAutopurge: true,
  });

  get(key: string, read: () => Promise<Value>): Promise<Value> {
    let reading = this.#readings.get(key);
    if (!reading) {
      reading = read();
      this.#readings.set(key, reading);
      reading.catch(() => this.#readings.delete(key));
    }
    return reading;
  }

  clear(): void {
    this.#readings.clear();
  }
}
