import { LRUCache } from 'lru-cache';
import type { Resource } from '../core/index.ts';

/**
 * An LRU of the resources shown to the agent, keyed by refs such as `r3`. A write uses the snapshot that the
 * agent saw, with its prefilled fields and ETag, so it cannot overwrite a later change.
 */
export class RefStore {
  readonly #resources = new LRUCache<string, Resource<unknown>>({ max: 2000, maxSize: 64e6 });
  #count: number;

  /** `first` is the number of the first ref. */
  constructor(first = 1) {
    this.#count = first - 1;
  }

  /** How many characters the remembered resources have. */
  get size(): number {
    return this.#resources.calculatedSize;
  }

  add(resource: Resource<unknown>): string {
    const ref = `r${++this.#count}`;
    // Cap the recorded size, because the LRU would refuse an entry larger than `maxSize`.
    this.#resources.set(ref, resource, { size: Math.min(resource.text.length + 1, 16e6) });
    return ref;
  }

  get(ref: string): Resource<unknown> {
    const resource = this.#resources.get(ref);
    if (resource) return resource;
    throw new Error(
      `The ref "${ref}" is unknown or has been forgotten. Call open, and follow links from the root.`,
    );
  }

  /**
   * Like `get`, but rejects an embedded summary. A summary has no forms or ETag, so a write through it could
   * overwrite changes that the agent never saw.
   */
  getFull(ref: string): Resource<unknown> {
    const resource = this.get(ref);
    if (resource.partial)
      throw new Error(`${ref} is only a summary. Call open with this ref, and use the new one.`);
    return resource;
  }
}
