import { Handle } from './handle.ts';
import { isSafe } from './http/message.ts';
import { read } from './navigation.ts';
import type { RequestOptions, WriteOptions } from './options.ts';
import type { Locate, Place } from './place.ts';
import type { Resource } from './resource.ts';
import type { Session } from './session.ts';
import type { Data } from './types.ts';

/**
 * A way to a resource. It is walked anew each time that it is used, and awaiting it reads the resource.
 *
 * @example
 * const ada = await api.follow('customers').find('Ada');
 */
export class Chain<T = Data> extends Handle<T> implements Promise<Resource<T>> {
  readonly [Symbol.toStringTag] = 'Chain';
  readonly #session: Session;
  readonly #locate: Locate;
  #seen?: Resource<unknown>;

  constructor(session: Session, locate: Locate) {
    super(session);
    this.#session = session;
    this.#locate = locate;
  }

  /** The same as awaiting the chain, with options. */
  async get(options: RequestOptions = {}): Promise<Resource<T>> {
    const resource = await read(this.#session, await this.locate(options.signal), options);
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
    // The next write through this chain builds on this one.
    if (!isSafe(method) && result.etag && result.url === this.#seen?.url) this.#seen = result;
    return result;
  }

  protected locate(signal?: AbortSignal): Promise<Place> {
    return this.#locate(signal);
  }

  protected seen(): Resource<unknown> | undefined {
    return this.#seen;
  }
}
