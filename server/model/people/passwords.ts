import { createHmac, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { LRUCache } from 'lru-cache';

const defaultCost = 15;
const [blockSize, passes, keyLength] = [8, 3, 32];

/** Hashes and checks passwords with scrypt, off the main thread. */
export class Passwords {
  readonly #cost: number;
  readonly #pepper = randomBytes(32);
  /** Basic sends the password with every request, and only the first should pay for the slow hash. */
  readonly #proven = new LRUCache<string, true>({ max: 10_000, ttl: 10 * 60_000 });
  #queue: Promise<unknown> = Promise.resolve();

  constructor(cost = defaultCost) {
    this.#cost = cost;
  }

  async hash(password: string): Promise<string> {
    const salt = randomBytes(16).toString('base64url');
    const key = await this.#derive(password, salt, this.#cost);
    return ['scrypt', this.#cost, salt, key.toString('base64url')].join('$');
  }

  /** Takes as long without a hash as with one, so that timing does not tell which users exist. */
  async matches(password: string, hash: string | undefined): Promise<boolean> {
    const proof = createHmac('sha256', this.#pepper)
      .update(`${hash ?? ''}\0${password}`)
      .digest('base64');
    if (this.#proven.has(proof)) return true;
    const [, cost = this.#cost, salt = '', expected] = hash?.split('$') ?? [];
    const key = await this.#derive(password, salt, Number(cost));
    if (expected === undefined || !timingSafeEqual(key, Buffer.from(expected, 'base64url'))) return false;
    this.#proven.set(proof, true);
    return true;
  }

  /** One at a time, which bounds the memory and leaves Node's other threads to other requests. */
  #derive(password: string, salt: string, cost: number): Promise<Buffer> {
    const options = { N: 2 ** cost, r: blockSize, p: passes, maxmem: 2 ** cost * blockSize * 256 + 2 ** 16 };
    const derive = () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFKC'), salt, keyLength, options, (error, key) => {
          if (error) reject(error);
          else resolve(key);
        });
      });
    const key = this.#queue.then(derive, derive);
    this.#queue = key;
    return key;
  }
}
