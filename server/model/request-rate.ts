import { t } from '../../language/phrase.ts';
import { createCache } from '../cache/caches.ts';
import { ApiError } from './errors.ts';
import type { Session } from './session.ts';

const minute = 60_000;

/**
 * A fixed-window rate limiter. It counts requests per user, or per address before sign-in, in windows of one
 * minute.
 */
export class RateLimiter {
  readonly #windows = createCache<{ count: number; end: number }>('requestCounts');

  admit({ settings: { maxRequestsPerMinute: limit }, identity, rights }: Session, address: string): void {
    // Administrators are exempt, so that they can raise a limit that was set too low.
    if (limit === 0 || (rights.admin && !rights.limited)) return;
    const caller = identity?.user.id ?? address;
    const now = Date.now();
    let window = this.#windows.get(caller);
    if (!window || window.end <= now) this.#windows.set(caller, (window = { count: 0, end: now + minute }));
    if (++window.count <= limit) return;
    throw new ApiError('too-many-requests', t`You can make at most ${limit} requests a minute.`, {
      retryAfter: Math.ceil((window.end - now) / 1000),
    });
  }
}
