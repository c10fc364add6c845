import { createHmac, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { createCache } from '../../cache/caches.ts';
import { FairQueue } from '../fair-queue.ts';
import { type SignInAttempt, SignInThrottle } from './throttle.ts';

const defaultCost = 15;
const [blockSize, parallelism, keyLength] = [8, 3, 32];

export const randomPassword = (): string => randomBytes(15).toString('base64url');

/** Hashes and checks passwords with scrypt, off the main thread. */
export class Passwords {
  /** One hash at a time, which bounds the memory and leaves Node's other threads to other requests. */
  readonly queue = new FairQueue();
  readonly #cost: number;
  readonly #pepper = randomBytes(32);
  readonly #throttle = new SignInThrottle();
  /**
   * Basic authentication sends the password with every request, so successful checks are cached to avoid the slow
   * hash.
   */
  readonly #checks = createCache<Promise<boolean>>('passwordChecks');

  constructor(cost = defaultCost) {
    this.#cost = cost;
  }

  async hash(password: string, caller = 'server'): Promise<string> {
    const salt = randomBytes(16).toString('base64url');
    const key = await this.#derive(caller, password, salt, this.#cost);
    return ['scrypt', this.#cost, salt, key.toString('base64url')].join('$');
  }

  /**
   * Checks a password. It takes as long for an unknown user, who has no hash, so that timing does not reveal which
   * users exist.
   */
  matches(password: string, hash: string | undefined, attempt: SignInAttempt): Promise<boolean> {
    return this.#throttle.run(attempt, () => {
      const key = createHmac('sha256', this.#pepper)
        .update(`${hash ?? attempt.account}\0${password}`)
        .digest('base64');
      let check = this.#checks.get(key);
      if (!check) {
        this.#checks.set(key, (check = this.#compare(attempt.caller, password, hash)));
        const evict = () => this.#checks.delete(key);
        check.then((matches) => matches || evict(), evict);
      }
      return check;
    });
  }

  async #compare(caller: string, password: string, hash: string | undefined): Promise<boolean> {
    const [, cost = this.#cost, salt = '', expected] = hash?.split('$') ?? [];
    const key = await this.#derive(caller, password, salt, Number(cost));
    return expected !== undefined && timingSafeEqual(key, Buffer.from(expected, 'base64url'));
  }

  async #derive(caller: string, password: string, salt: string, cost: number): Promise<Buffer> {
    const options = {
      N: 2 ** cost,
      r: blockSize,
      p: parallelism,
      maxmem: 2 ** cost * blockSize * 256 + 2 ** 16,
    };
    const release = await this.queue.acquire(caller);
    return new Promise<Buffer>((resolve, reject) => {
      scrypt(password.normalize('NFKC'), salt, keyLength, options, (error, key) => {
        if (error) reject(error);
        else resolve(key);
      });
    }).finally(release);
  }
}
