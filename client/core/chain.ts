import type { Destination, Locate } from './destination.ts';
import { isSafe } from './http/message.ts';
import { Navigable } from './navigable.ts';
import { read } from './navigation.ts';
import type { RequestOptions, WriteOptions } from './options.ts';
import type { Resource } from './resource.ts';
import type { Transport } from './transport.ts';
import type { Data } from './types.ts';

/**
 * A lazy path of links to a resource. Awaiting the chain reads the resource. The links are followed again each
 * time that the chain is used.
 *
 * @example
 * const ada = await api.follow('customers').find('Ada');
 */
export class Chain<T = Data> extends Navigable<T> implements Promise<Resource<T>> {
  readonly [Symbol.toStringTag] = 'Chain';
  readonly #transport: Transport;
  readonly #locate: Locate;
  #seen?: Resource<unknown>;

  constructor(transport: Transport, locate: Locate) {
    super(transport);
    this.#transport = transport;
    this.#locate = locate;
  }

  /** The same as awaiting the chain, with options. */
  async get(options: RequestOptions = {}): Promise<Resource<T>> {
    const resource = await read(this.#transport, await this.locate(options.signal), options);
    this.#seen = resource;
    return resource as Resource<T>;
  }

  then<A = Resource<T>, B = never>(
    onRead?: ((resource: Resource<T>) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.get().then(onRead, onError);
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<Resource<T> | B> {
    return this.get().catch(onError);
  }

  finally(onSettled?: (() => void) | null): Promise<Resource<T>> {
    return this.get().finally(onSettled);
  }

  override async request<U = Data>(
    method: string,
    body?: unknown,
    options?: WriteOptions,
  ): Promise<Resource<U>> {
    const result = await super.request<U>(method, body, options);
    // Remember the new ETag, so that the next write through this chain sends it as `If-Match`.
    if (!isSafe(method) && result.etag && result.url === this.#seen?.url) this.#seen = result;
    return result;
  }

  protected locate(signal?: AbortSignal): Promise<Destination> {
    return this.#locate(signal);
  }

  protected seen(): Resource<unknown> | undefined {
    return this.#seen;
  }
}
