import type { Chain } from './chain.ts';
import { NotOffered } from './errors.ts';
import type { ServerEvent } from './events.ts';
import { fillForm, type Values } from './hal/forms.ts';
import { withQuery } from './http/body.ts';
import { find, follow, items, pages, read } from './navigation.ts';
import type {
  EventsOptions,
  FollowOptions,
  ItemsOptions,
  RequestOptions,
  SubmitOptions,
  WriteOptions,
} from './options.ts';
import type { Place } from './place.ts';
import type { Resource } from './resource.ts';
import type { Session } from './session.ts';
import type { Data, Related, Relation } from './types.ts';

/** The tag that makes a write conditional. A POST gets none: it adds to a resource and overwrites nothing. */
function precondition(method: string, url: string, seen?: Resource<unknown>): string | undefined {
  const isSame = seen && (url === seen.url || url === seen.link('self')?.href);
  return isSame && ['PUT', 'PATCH', 'DELETE'].includes(method) ? seen.etag : undefined;
}

/** What can be done both with a resource and with a chain that leads to one. */
export abstract class Handle<T> {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  protected abstract locate(signal?: AbortSignal): Promise<Place>;

  /** The state that the caller has seen, and so the one that a write builds on. */
  protected abstract seen(): Resource<unknown> | undefined;

  /**
   * Follows a relation, given by name, CURIE or URI. Nothing is requested until the chain is used.
   *
   * @example
   * await orders.follow('search', { variables: { status: 'open' } });
   */
  follow<S, R extends Relation<S>>(this: Handle<S>, rel: R, options?: FollowOptions): Chain<Related<S, R>>;
  follow<U = Data>(rel: string, options?: FollowOptions): Chain<U>;
  follow(rel: string, options: FollowOptions = {}): unknown {
    return this.#session.chain(async (signal = options.signal) =>
      follow(this.#session, await this.locate(signal), rel, { ...options, signal }),
    );
  }

  /**
   * Finds a collection's item by name: through its `find` template, or else page by page.
   *
   * @example
   * await api.follow('customers').find('Ada');
   */
  find<U = Related<T, 'item'>>(name: string, options: RequestOptions = {}): Chain<U> {
    return this.#session.chain(async (signal = options.signal) =>
      find(this.#session, await this.locate(signal), name, { ...options, signal }),
    );
  }

  /** This page of a collection, and each `next` one as it is needed. */
  async *pages(options: RequestOptions = {}): AsyncGenerator<Resource<T>, void> {
    yield* pages(this.#session, await this.locate(options.signal), options) as AsyncGenerator<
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
    yield* items(this.#session, await this.locate(options.signal), options) as AsyncGenerator<
      Resource<U>,
      void
    >;
  }

  /**
   * Submits a form with its prefilled values and the given ones, listed in it or not.
   *
   * @example
   * await order.submit({ reason: 'Ordered twice' }, { form: 'cancel' });
   */
  async submit<U = Data>(values: Values = {}, options: SubmitOptions = {}): Promise<Resource<U>> {
    const { form: name = 'default', signal } = options;
    const place = await this.locate(signal);
    const from = await read(this.#session, place, { signal }, (summary) => summary.form(name));
    const form = from.form(name);
    if (!form)
      throw new NotOffered(
        'form',
        name,
        from.forms.map((other) => other.name),
        from.url,
      );

    const { method, target, contentType } = form;
    const filled = fillForm(form, values);
    // HAL-FORMS puts the values of these methods in the URL.
    const hasBody = !['GET', 'HEAD', 'DELETE'].includes(method);
    const url = hasBody ? target : withQuery(target, filled);
    return this.#session.request(
      method,
      { url },
      {
        ...options,
        signal: signal ?? place.options?.signal,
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
    const place = await this.#target(options);
    const verb = method.toUpperCase();
    const ifMatch = options.ifMatch ?? precondition(verb, place.url, this.seen());
    return this.#session.request(verb, place, { ...options, ifMatch, body });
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
   * A response whose body is still unread, for downloads. The time-out ends when its headers arrive.
   *
   * @example
   * const { body } = await orders.follow('export').stream({ accept: 'text/csv' });
   */
  async stream({
    method = 'GET',
    ...options
  }: WriteOptions & { method?: string; body?: unknown } = {}): Promise<Response> {
    const place = await this.#target(options);
    return (await this.#session.send(method, place, { ...options, stream: true })).response;
  }

  /**
   * Server-sent events. It reconnects and resumes by itself, until the loop is left or the signal aborts.
   *
   * @example
   * for await (const event of api.follow('events').events()) console.log(event.type, event.data);
   */
  async *events(options: EventsOptions = {}): AsyncGenerator<ServerEvent, void> {
    yield* this.#session.events(await this.#target(options), options);
  }

  async #target({ signal }: RequestOptions): Promise<Place> {
    const place = await this.locate(signal);
    return place.isLookup ? { ...place, url: (await read(this.#session, place, { signal })).url } : place;
  }
}
