import { t } from '../../language/phrase.ts';
import { ApiError } from './errors.ts';

const [maxPerCaller, maxTotal] = [64, 512];

const queueFullError = () =>
  new ApiError('too-many-requests', t`Too many requests of this kind are waiting. Try again in a moment.`, {
    retryAfter: 1,
  });

/**
 * A bounded queue for costly work. Callers are served round-robin, so one who sends much delays only their own
 * requests.
 */
export class FairQueue {
  /** Each caller's waiting requests. The map's order is the order in which callers are served. */
  readonly #waiting = new Map<string, Set<() => void>>();
  readonly #running = new Set<string>();
  #length = 0;
  #concurrency = 1;

  get length(): number {
    return this.#length;
  }

  /** Waits at most `timeout` milliseconds for a slot, and returns the function that releases it. */
  acquire(caller: string, { concurrency = 1, timeout = 30_000 } = {}): Promise<() => void> {
    const queue = this.#waiting.get(caller) ?? new Set();
    // A full queue still accepts a caller's first request, or else a few callers could shut out all the others.
    const capacity = queue.size === 0 ? 2 * maxTotal : maxTotal;
    if (queue.size >= maxPerCaller || this.#length >= capacity) return Promise.reject(queueFullError());
    this.#concurrency = concurrency;

    return new Promise((resolve, reject) => {
      const dequeue = () => {
        clearTimeout(timer);
        this.#length--;
        queue.delete(start);
        if (queue.size === 0) this.#waiting.delete(caller);
      };
      const start = () => {
        dequeue();
        resolve(() => this.#release(caller));
      };
      const timer = setTimeout(() => {
        dequeue();
        reject(queueFullError());
      }, timeout);
      this.#length++;
      this.#waiting.set(caller, queue.add(start));
      this.#dispatch();
    });
  }

  #release(caller: string): void {
    this.#running.delete(caller);
    const queue = this.#waiting.get(caller);
    if (queue && this.#waiting.delete(caller)) this.#waiting.set(caller, queue);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const [caller, [start]] of this.#waiting) {
      if (this.#running.size >= this.#concurrency) return;
      if (this.#running.has(caller)) continue;
      this.#running.add(caller);
      start?.();
    }
  }
}
