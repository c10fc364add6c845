import { setTimeout } from 'node:timers/promises';
import { t } from '../../../language/phrase.ts';
import { createCache } from '../../cache/caches.ts';
import { ApiError } from '../errors.ts';

/** One password check: who asks, and for which account. The account need not exist. */
export interface SignInAttempt {
  caller: string;
  account: string;
  /** How many failures a caller has on one account before being slowed down. */
  maxFailures: number;
}

const [delayStep, maxDelay] = [50, 10_000];
const maxQueuedAttempts = 3;
/**
 * The multiple of `maxFailures` that is allowed to one caller over all accounts, and to one account from all
 * callers.
 */
const aggregateFactor = 10;

const keysOf = ({ caller, account }: SignInAttempt) =>
  [`both ${caller} ${account}`, `caller ${caller}`, `account ${account}`] as const;

/** Slows the guessing of passwords. It delays rather than locks, so the right password still gets in. */
export class SignInThrottle {
  readonly #failures = createCache<number>('signInFailures');
  /** For each caller, the time at which their last delayed attempt will run. */
  readonly #queuedUntil = createCache<number>('signInDelays');

  /**
   * Runs `check` after any delay that earlier failures have earned. A failure past the limit throws
   * `too-many-requests`.
   */
  async run(attempt: SignInAttempt, check: () => Promise<boolean>): Promise<boolean> {
    const penalty = this.#penaltyFor(attempt);
    if (penalty > 0) await this.#wait(attempt.caller, penalty);
    const keys = keysOf(attempt);
    if (await check()) {
      this.#failures.delete(keys[0]);
      return true;
    }
    for (const key of keys) this.#failures.set(key, (this.#failures.get(key) ?? 0) + 1);
    if (penalty === 0) return false;
    throw new ApiError(
      'too-many-requests',
      t`The name or the password is wrong. After so many failures, each attempt has to wait longer.`,
      { retryAfter: Math.ceil(penalty / 1000) },
    );
  }

  #penaltyFor(attempt: SignInAttempt): number {
    const [both = 0, caller = 0, account = 0] = keysOf(attempt).map((key) => this.#failures.get(key));
    const aggregateLimit = aggregateFactor * attempt.maxFailures;
    // Failures from other callers count only once this caller has failed on the account, so an attacker cannot slow its
    // owner.
    const excess = Math.max(
      both - attempt.maxFailures,
      caller - aggregateLimit,
      both > 0 ? account - aggregateLimit : -1,
    );
    return excess < 0 ? 0 : Math.min((excess + 1) * delayStep, maxDelay);
  }

  async #wait(caller: string, penalty: number): Promise<void> {
    const now = Date.now();
    const delay = Math.max((this.#queuedUntil.get(caller) ?? 0) - now, 0) + penalty;
    if (delay > maxQueuedAttempts * penalty) {
      throw new ApiError(
        'too-many-requests',
        t`Too many sign-ins from your address have failed. Try again later.`,
        {
          retryAfter: Math.ceil(delay / 1000),
        },
      );
    }
    this.#queuedUntil.set(caller, now + delay);
    await setTimeout(delay);
  }
}
