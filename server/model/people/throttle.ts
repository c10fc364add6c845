import { setTimeout } from 'node:timers/promises';
import { t } from '../../../language/phrase.ts';
import { createCache } from '../../cache/caches.ts';
import { ApiError } from '../errors.ts';

/** Who tries whose password. Whether such a user exists makes no difference here. */
export interface Attempt {
  caller: string;
  account: string;
  /** How many failures a caller has on one account before being slowed down. */
  allowance: number;
}

const [pauseStep, longestPause] = [50, 10_000];
const mostWaiting = 3;
/** How much more is allowed to one caller over all accounts, and to one account from all callers. */
const widerAllowance = 10;

const keysOf = ({ caller, account }: Attempt) =>
  [`both ${caller} ${account}`, `caller ${caller}`, `account ${account}`] as const;

/** Slows the guessing of passwords. It delays rather than locks, so the right password still gets in. */
export class Throttle {
  readonly #failures = createCache<number>('signInFailures');
  /** For each caller, when the last of their waiting attempts is due. */
  readonly #due = createCache<number>('signInDelays');

  /** Gives what `check` does, except that a failure past the allowance is refused as one too many. */
  async run(attempt: Attempt, check: () => Promise<boolean>): Promise<boolean> {
    const pause = this.#pauseFor(attempt);
    if (pause > 0) await this.#wait(attempt.caller, pause);
    const keys = keysOf(attempt);
    if (await check()) {
      this.#failures.delete(keys[0]);
      return true;
    }
    for (const key of keys) this.#failures.set(key, (this.#failures.get(key) ?? 0) + 1);
    if (pause === 0) return false;
    throw new ApiError(
      'too-many-requests',
      t`The name or the password is wrong. After so many failures, each attempt has to wait longer.`,
      { retryAfter: Math.ceil(pause / 1000) },
    );
  }

  #pauseFor(attempt: Attempt): number {
    const [both = 0, caller = 0, account = 0] = keysOf(attempt).map((key) => this.#failures.get(key));
    const wider = widerAllowance * attempt.allowance;
    // Guesses from elsewhere never count against a caller who has not failed on this account.
    const excess = Math.max(both - attempt.allowance, caller - wider, both > 0 ? account - wider : -1);
    return Math.min((excess + 1) * pauseStep, longestPause);
  }

  async #wait(caller: string, pause: number): Promise<void> {
    const now = Date.now();
    const delay = Math.max((this.#due.get(caller) ?? 0) - now, 0) + pause;
    if (delay > mostWaiting * pause) {
      throw new ApiError(
        'too-many-requests',
        t`Too many sign-ins from your address have failed. Try again later.`,
        {
          retryAfter: Math.ceil(delay / 1000),
        },
      );
    }
    this.#due.set(caller, now + delay);
    await setTimeout(delay);
  }
}
