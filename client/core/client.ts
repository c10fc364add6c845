import type { Chain } from './chain.ts';
import { NetworkError, NotOffered } from './errors.ts';
import { type Link, resolve } from './hal/links.ts';
import type { ClientOptions, FollowOptions, OpenOptions, RequestOptions } from './options.ts';
import type { Bookmark, Step } from './place.ts';
import { Problem } from './problem.ts';
import { Session } from './session.ts';
import type { Data, Related, Relation } from './types.ts';

const isDead = (error: unknown) =>
  error instanceof NetworkError || (error instanceof Problem && [404, 410].includes(error.status));

const take = (chain: Chain<unknown>, step: Step): Chain<unknown> =>
  'find' in step ? chain.find(step.find) : chain.follow(step.rel, step);

/**
 * A client for any HAL API, which needs to know only the root.
 *
 * @example
 * const api = new Client('http://localhost:3000', { token });
 * const ada = await api.follow('customers').find('Ada');
 * await ada.follow('orders').submit({ product: 'tea' });
 */
export class Client<Root = Data> {
  readonly url: string;
  readonly #session: Session;

  constructor(url: string | URL, options: ClientOptions = {}) {
    this.url = resolve(String(url), typeof location === 'undefined' ? undefined : location.href);
    if (!/^https?:\/\//.test(this.url) || !URL.canParse(this.url))
      throw new TypeError(`"${this.url}" is not an HTTP URL.`);
    this.#session = new Session(this.url, options);
  }

  /** A client for the same root with some options changed, such as the token after signing in. */
  with(options: ClientOptions): Client<Root> {
    const signedOut = 'token' in options || 'basic' in options ? { token: undefined, basic: undefined } : {};
    return new Client(this.url, { ...this.#session.options, ...signedOut, ...options });
  }

  root(options?: RequestOptions): Chain<Root> {
    return this.#session.chain(() => Promise.resolve({ url: this.url, steps: [], options }));
  }

  /** Follows a relation from the root. */
  follow<R extends Relation<Root>>(rel: R, options?: FollowOptions): Chain<Related<Root, R>>;
  follow<U = Data>(rel: string, options?: FollowOptions): Chain<U>;
  follow(rel: string, options?: FollowOptions): unknown {
    return this.root().follow(rel, options);
  }

  /**
   * Starts at a link or a URL. A relative one is resolved against the root.
   *
   * @example
   * for (const link of order.links('product')) console.log((await api.open(link)).data);
   */
  open<U = Data>(
    target: string | URL | (Partial<Link> & { href: string }),
    options: OpenOptions = {},
  ): Chain<U> {
    const given = typeof target === 'string' || target instanceof URL ? { href: String(target) } : target;
    const link = { rel: '', variables: [], base: this.url, ...given };
    return this.#session.chain(() => Promise.resolve().then(() => this.#session.placeOf(link, options)));
  }

  /**
   * Opens a bookmark's URL or, if that has died, takes its steps from the root again.
   *
   * @example
   * const order = await api.replay(JSON.parse(saved));
   */
  replay<U = Data>({ url, steps }: Bookmark): Chain<U> {
    return this.#session.chain(async (signal) => {
      const known = await this.#session
        .request<unknown>('GET', { url, steps }, { signal })
        .catch(async (death: unknown) => {
          if (!steps || !isDead(death)) throw death;
          return steps
            .reduce(take, this.root())
            .get({ signal })
            .catch((error: unknown) => {
              // Where the steps lead nowhere either, a 410 says more: it may offer a way back.
              const isGone = death instanceof Problem && death.status === 410;
              throw isGone && (isDead(error) || error instanceof NotOffered) ? death : error;
            });
        });
      return { url: known.url, steps, known };
    });
  }
}
