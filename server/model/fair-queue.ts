import { t } from '../../language/phrase.ts';
import { ApiError } from './errors.ts';

const [mostForOneCaller, mostInAll] = [64, 512];

const busy = () =>
  new ApiError('too-many-requests', t`Too many requests of this kind are waiting. Try again in a moment.`, {
    retryAfter: 1,
  });

/** A bounded queue for something costly. Callers take turns, so one who sends much delays only their own requests. */
export class FairQueue {
  /** In the order in which the callers are due. */
  readonly #waiting = new Map<string, Set<() => void>>();
  readonly #served = new Set<string>();
  #length = 0;
  #atOnce = 1;

  get length(): number {
    return this.#length;
  }

  /** Waits for a turn, for at most `patience` milliseconds, and gives the function that ends it. */
  acquire(caller: string, { atOnce = 1, patience = 30_000 } = {}): Promise<() => void> {
    const queue = this.#waiting.get(caller) ?? new Set();
    // A full queue still takes a newcomer's first, or a few callers could shut out all the others.
    const room = queue.size === 0 ? 2 * mostInAll : mostInAll;
    if (queue.size >= mostForOneCaller || this.#length >= room) return Promise.reject(busy());
    this.#atOnce = atOnce;

    return new Promise((resolve, reject) => {
      const leave = () => {
        clearTimeout(timer);
        this.#length--;
        queue.delete(begin);
        if (queue.size === 0) this.#waiting.delete(caller);
      };
      const begin = () => {
        leave();
        resolve(() => this.#end(caller));
      };
      const timer = setTimeout(() => {
        leave();
        reject(busy());
      }, patience);
      this.#length++;
      this.#waiting.set(caller, queue.add(begin));
      this.#serve();
    });
  }

  #end(caller: string): void {
    this.#served.delete(caller);
    const queue = this.#waiting.get(caller);
    if (queue && this.#waiting.delete(caller)) this.#waiting.set(caller, queue);
    this.#serve();
  }

  #serve(): void {
    for (const [caller, [begin]] of this.#waiting) {
      if (this.#served.size >= this.#atOnce) return;
      if (this.#served.has(caller)) continue;
      this.#served.add(caller);
      begin?.();
    }
  }
}
