import { Chain } from './chain.ts';
import type { Destination, Locate } from './destination.ts';
import { listen, type ServerEvent } from './events.ts';
import { expand, type Link, resolve } from './hal/links.ts';
import { isHalType, parseRepresentation } from './hal/representation.ts';
import { encode, withQuery } from './http/body.ts';
import { withCache } from './http/cache.ts';
import { withCredentials } from './http/credentials.ts';
import { fetchOnce } from './http/fetch-once.ts';
import { type HttpRequest, isSafe, originOf, overwrites, type Reply, type Send } from './http/message.ts';
import { withRedirects } from './http/redirects.ts';
import { withIdempotencyKey, withRetries } from './http/retry.ts';
import type { ClientOptions, EventsOptions, OpenOptions, WriteOptions } from './options.ts';
import { Problem } from './problem.ts';
import { Resource } from './resource.ts';

// HAL-FORMS comes first, since some servers list their forms in that type alone.
const halTypes =
  'application/prs.hal-forms+json, application/hal+json;q=0.9, application/vnd.hal+json;q=0.9, application/json;q=0.8, */*;q=0.1';

type CallOptions = WriteOptions & Pick<HttpRequest, 'stream' | 'revalidate'> & { body?: unknown };

/**
 * Sends the requests of one `Client`, and turns replies into resources. The client's chains and resources share
 * it, and so share one cache.
 */
export class Transport {
  readonly #send: Send;
  readonly #warned = new Set<string>();

  constructor(
    root: string,
    readonly options: ClientOptions,
  ) {
    const origin = originOf(root);
    // The middleware, outermost first: idempotency key, redirects, credentials, cache, retries, fetch.
    const cached = withCache(options.cacheSize ?? 8e6, withRetries(options, fetchOnce(origin, options)));
    this.#send = withIdempotencyKey(origin, options, withRedirects(withCredentials(origin, options, cached)));
  }

  /** Creates a `Chain`. Its base class calls this, because importing `Chain` there would be a cycle. */
  chain<T>(locate: Locate): Chain<T> {
    return new Chain(this, locate);
  }

  events(destination: Destination, options: EventsOptions): AsyncGenerator<ServerEvent, void> {
    return listen(this, destination, { ...destination.options, ...options });
  }

  /** Expands a link to its URL and request options. Warns, once, if the link is deprecated. */
  destinationOf(link: Link, { variables, query, ...options }: OpenOptions): Destination {
    const { rel, deprecation, type } = link;
    if (deprecation && !this.#warned.has(rel + deprecation)) {
      this.#warned.add(rel + deprecation);
      if (this.options.onDeprecated) this.options.onDeprecated(link);
      else console.warn(`The link "${rel}" is deprecated. See ${deprecation}`);
    }
    const accept = type && !isHalType(type) ? `${type}, */*;q=0.1` : undefined;
    return { url: withQuery(expand(link, variables), query), options: { accept, ...options } };
  }

  /** Sends a request and returns the raw reply. Throws a `Problem` for an error status. */
  async send(method: string, destination: Destination, given: CallOptions): Promise<Reply> {
    if (!destination.url)
      throw new Error('This embedded resource has no self link, so it takes no requests.');
    if (destination.isUnnamed && overwrites(method))
      throw new Error(`The reply from ${destination.url} has no self link, so it takes no ${method}.`);
    const { accept, ifMatch, ...options } = { ...destination.options, ...given };
    const { body, type } = encode(method, options.body, options.type);
    const headers = new Headers({ accept: accept ?? halTypes });
    if (type) headers.set('content-type', type);
    // Send the ETag as strong. A weak one never matches (RFC 9110 §13.1.1), and proxies weaken ETags when they
    // compress.
    if (ifMatch) headers.set('if-match', ifMatch.replace(/^W\//, ''));
    for (const [name, value] of Object.entries({ ...destination.options?.headers, ...given.headers }))
      headers.set(name, value);
    const signal = given.signal ?? destination.options?.signal;
    const reply = await this.#send({ ...options, method, url: destination.url, headers, body, signal });
    if (reply.status >= 400) throw new Problem(this.#toResource(reply, {}));
    return reply;
  }

  async request<T>(method: string, destination: Destination, options: CallOptions): Promise<Resource<T>> {
    const reply = await this.send(method, destination, options);
    if (!isSafe(method)) return this.#toResource(reply, {});
    const { accept, headers } = { ...destination.options, ...options };
    return this.#toResource(reply, { steps: destination.steps, options: { accept, headers } });
  }

  #toResource<T>(reply: Reply, route: Pick<Destination, 'steps' | 'options'>): Resource<T> {
    const { method, status, headers, text } = reply;
    // Find the URL that the reply and its ETag describe. After a write it may not be the request's (RFC 9110
    // §6.4.2, §15.3.2).
    const named = isSafe(method)
      ? null
      : ((status === 201 ? headers.get('location') : null) ?? headers.get('content-location'));
    const subjectUrl = named
      ? resolve(named, reply.url)
      : ['POST', 'DELETE'].includes(method)
        ? undefined
        : reply.url;
    const representation = parseRepresentation(reply, subjectUrl);
    const pending = status === 202 ? headers.get('location') : null;
    return new Resource(this, representation, {
      ...route,
      url: subjectUrl ?? representation.self ?? resolve(pending ?? reply.url, reply.url),
      isUnnamed: method === 'POST' && status < 400 && !(subjectUrl ?? representation.self ?? pending),
      etag: (subjectUrl && status < 400 && headers.get('etag')) || undefined,
      partial: !text && method !== 'GET' && status < 400,
      status,
      headers,
      text,
    });
  }
}
