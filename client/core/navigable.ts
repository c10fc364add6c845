import type { Chain } from './chain.ts';
import { find, items, pages } from './collections.ts';
import type { Destination } from './destination.ts';
import { NotOffered } from './errors.ts';
import type { ServerEvent } from './events.ts';
import { fillForm, type Values } from './hal/forms.ts';
import { withQuery } from './http/body.ts';
import { overwrites } from './http/message.ts';
import { follow, read } from './navigation.ts';
import type {
  EventsOptions,
  FindOptions,
  FollowOptions,
  ItemsOptions,
  RequestOptions,
  SubmitOptions,
  WriteOptions,
} from './options.ts';
import type { Resource } from './resource.ts';
import type { Transport } from './transport.ts';
import type { Data, Related, Relation } from './types.ts';

/**
 * The ETag to send as `If-Match`, for optimistic locking. A POST gets none, because it adds to a resource and
 * overwrites nothing.
 */
function precondition(method: string, url: string, seen?: Resource<unknown>): string | undefined {
  const isSame = seen && (url === seen.url || url === seen.link('self')?.href);
  return isSame && overwrites(method) ? seen.etag : undefined;
}

/** The base class of `Resource` and `Chain`: following links, paging, submitting forms and writing. */
export abstract class Navigable<T> {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Finds this resource's URL, following links if necessary. */
  protected abstract locate(signal?: AbortSignal): Promise<Destination>;

  /** The version of the resource that the caller last read. Writes are conditional on its ETag. */
  protected abstract seen(): Resource<unknown> | undefined;

  /**
   * Follows a relation, given by name, CURIE or URI. Nothing is requested until the chain is used.
   *
   * @example
   * await orders.follow('search', { variables: { status: 'open' } });
   */
  follow<S, R extends Relation<S>>(this: Navigable<S>, rel: R, options?: FollowOptions): Chain<Related<S, R>>;
  follow<U = Data>(rel: string, options?: FollowOptions): Chain<U>;
  follow(rel: string, options: FollowOptions = {}): unknown {
    return this.#transport.chain(async (signal = options.signal) =>
      follow(this.#transport, await this.locate(signal), rel, { ...options, signal }),
    );
  }

  /**
   * Finds a collection's item by name: through its `find` template, or else page by page.
   *
   * @example
   * await api.follow('customers').find('Ada');
   */
  find<U = Related<T, 'item'>>(name: string, options: FindOptions = {}): Chain<U> {
    return this.#transport.chain(async (signal = options.signal) =>
      find(this.#transport, await this.locate(signal), name, { ...options, signal }),
    );
  }

  /** Yields this page of a collection, then follows `next` links lazily. */
  async *pages(options: RequestOptions = {}): AsyncGenerator<Resource<T>, void> {
    yield* pages(this.#transport, await this.locate(options.signal), options) as AsyncGenerator<
      Resource<T>,
      void
    >;
  }

  /**
   * The items of every page. Embedded ones are summaries, marked `partial`.
   *
   * @example
   * for await (const order of api.follow('orders').items()) console.log(order.data.total);
   */
  async *items<U = Related<T, 'item'>>(options: ItemsOptions = {}): AsyncGenerator<Resource<U>, void> {
    yield* items(this.#transport, await this.locate(options.signal), options) as AsyncGenerator<
      Resource<U>,
      void
    >;
  }

  /**
   * Submits a form with its prefilled values and the given ones. Given values are sent even if the form does not
   * list them.
   *
   * @example
   * await order.submit({ reason: 'Ordered twice' }, { form: 'cancel' });
   */
  async submit<U = Data>(values: Values = {}, options: SubmitOptions = {}): Promise<Resource<U>> {
    const { form: name = 'default', signal } = options;
    const destination = await this.locate(signal);
    const from = await read(this.#transport, destination, { signal }, (summary) => summary.form(name));
    const form = from.form(name);
    if (!form)
      throw new NotOffered(
        'form',
        name,
        from.forms.map((other) => other.name),
        from.url,
      );

    const { method, target, contentType } = form;
    if (!target)
      throw new Error(
        `The form "${name}" has no whole target and no self link to act on, so nothing was sent.`,
      );
    const filled = fillForm(form, values);
    // HAL-FORMS puts the values of these methods in the URL.
    const hasBody = !['GET', 'HEAD', 'DELETE'].includes(method);
    const url = hasBody ? target : withQuery(target, filled);
    return this.#transport.request(
      method,
      { url },
      {
        ...options,
        signal: signal ?? destination.options?.signal,
        type: options.type ?? contentType,
        ifMatch: options.ifMatch ?? precondition(method, target, from),
        body: hasBody ? filled : undefined,
      },
    );
  }

  /**
   * Sends any method. The body is a JSON value, bytes, a `Blob`, a stream, `FormData`, or text with a `type`.
   *
   * @example
   * await orders.request('OPTIONS');
   */
  async request<U = Data>(method: string, body?: unknown, options: WriteOptions = {}): Promise<Resource<U>> {
    const destination = await this.#resolveLookup(options);
    const verb = method.toUpperCase();
    const ifMatch = options.ifMatch ?? precondition(verb, destination.url, this.seen());
    return this.#transport.request(verb, destination, { ...options, ifMatch, body });
  }

  post<U = Data>(body?: unknown, options?: WriteOptions): Promise<Resource<U>> {
    return this.request('POST', body, options);
  }

  put<U = Data>(body?: unknown, options?: WriteOptions): Promise<Resource<U>> {
    return this.request('PUT', body, options);
  }

  /** Unless `type` says otherwise, an array is a JSON Patch and anything else a JSON Merge Patch. */
  patch<U = Data>(body: unknown, options?: WriteOptions): Promise<Resource<U>> {
    return this.request('PATCH', body, options);
  }

  delete<U = Data>(options?: WriteOptions): Promise<Resource<U>> {
    return this.request('DELETE', undefined, options);
  }

  /**
   * Returns the `Response` with its body unread, for downloads. The time-out applies only until the headers
   * arrive.
   *
   * @example
   * const { body } = await orders.follow('export').stream({ accept: 'text/csv' });
   */
  async stream({
    method = 'GET',
    ...options
  }: WriteOptions & { method?: string; body?: unknown } = {}): Promise<Response> {
    const destination = await this.#resolveLookup(options);
    return (await this.#transport.send(method.toUpperCase(), destination, { ...options, stream: true }))
      .response;
  }

  /**
   * Server-sent events. It reconnects and resumes by itself, until the loop is left or the signal aborts.
   *
   * @example
   * for await (const event of api.follow('events').events()) console.log(event.type, event.data);
   */
  async *events(options: EventsOptions = {}): AsyncGenerator<ServerEvent, void> {
    yield* this.#transport.events(await this.#resolveLookup(options), options);
  }

  /** The destination of a write or a stream. A lookup URL is first resolved to the resource's own URL. */
  async #resolveLookup({ signal }: RequestOptions): Promise<Destination> {
    const destination = await this.locate(signal);
    return destination.isLookup
      ? { ...destination, url: (await read(this.#transport, destination, { signal })).url }
      : destination;
  }
}
