import type { Chain } from './chain.ts';
import type { Bookmark, Step } from './destination.ts';
import { NetworkError, NotOffered } from './errors.ts';
import { type Link, resolve } from './hal/links.ts';
import type { ClientOptions, FollowOptions, OpenOptions, RequestOptions } from './options.ts';
import { Problem } from './problem.ts';
import { Transport } from './transport.ts';
import type { Data, Related, Relation } from './types.ts';

const isBrokenLink = (error: unknown) =>
  error instanceof NetworkError || (error instanceof Problem && [404, 410].includes(error.status));

const applyStep = (chain: Chain<unknown>, step: Step): Chain<unknown> =>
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
  readonly #transport: Transport;

  constructor(url: string | URL, options: ClientOptions = {}) {
    this.url = resolve(String(url), typeof location === 'undefined' ? undefined : location.href);
    if (!/^https?:\/\//.test(this.url) || !URL.canParse(this.url))
      throw new TypeError(`"${this.url}" is not an HTTP URL.`);
    this.#transport = new Transport(this.url, options);
  }

  /** A client for the same root with some options changed, such as the token after signing in. */
  with(options: ClientOptions): Client<Root> {
    const signedOut = 'token' in options || 'basic' in options ? { token: undefined, basic: undefined } : {};
    return new Client(this.url, { ...this.#transport.options, ...signedOut, ...options });
  }

  root(options?: RequestOptions): Chain<Root> {
    return this.#transport.chain(() => Promise.resolve({ url: this.url, steps: [], options }));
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
    return this.#transport.chain(() =>
      Promise.resolve().then(() => this.#transport.destinationOf(link, options)),
    );
  }

  /**
   * Opens a bookmark's URL. If that is missing, gone or unreachable, follows the bookmark's steps from the root
   * instead.
   *
   * @example
   * const order = await api.replay(JSON.parse(saved));
   */
  replay<U = Data>({ url, steps }: Bookmark): Chain<U> {
    return this.#transport.chain(async (signal) => {
      const loaded = await this.#transport
        .request<unknown>('GET', { url, steps }, { signal })
        .catch(async (urlError: unknown) => {
          if (!steps || !isBrokenLink(urlError)) throw urlError;
          return steps
            .reduce(applyStep, this.root())
            .get({ signal })
            .catch((error: unknown) => {
              // If the steps fail too, prefer the original 410, which may offer a form to restore the resource.
              const isGone = urlError instanceof Problem && urlError.status === 410;
              throw isGone && (isBrokenLink(error) || error instanceof NotOffered) ? urlError : error;
            });
        });
      return { url: loaded.url, steps, loaded };
    });
  }
}
