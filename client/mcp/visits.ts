import { LRUCache } from 'lru-cache';
import type { Resource } from '../core/index.ts';

/**
 * The resources that the agent has been shown, under short names. A write goes through the very snapshot that
 * the agent saw, with its prefilled fields and entity tag, and so cannot overwrite what came after it.
 */
export class Visits {
  readonly #kept = new LRUCache<string, Resource<unknown>>({ max: 2000, maxSize: 64e6 });
  #count = 0;

  keep(resource: Resource<unknown>): string {
    const ref = `r${++this.#count}`;
    // However large it is, the newest must stay.
    this.#kept.set(ref, resource, { size: Math.min(resource.text.length + 1, 16e6) });
    return ref;
  }

  get(ref: string): Resource<unknown> {
    const resource = this.#kept.get(ref);
    if (resource) return resource;
    throw new Error(
      `The ref "${ref}" is unknown or has been forgotten. Call open, and follow links from the root.`,
    );
  }

  /** A summary has no forms or entity tag, so a write from it would build on a state that was never seen. */
  whole(ref: string): Resource<unknown> {
    const resource = this.get(ref);
    if (resource.partial)
      throw new Error(`${ref} is only a summary. Call open with this ref, and use the new one.`);
    return resource;
  }
}
