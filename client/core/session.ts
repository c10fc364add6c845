import { Chain } from './chain.ts';
import { listen, type ServerEvent } from './events.ts';
import { expand, type Link, resolve } from './hal/links.ts';
import { isHalType, represent } from './hal/representation.ts';
import { attempt } from './http/attempt.ts';
import { encode, withQuery } from './http/body.ts';
import { caching } from './http/cache.ts';
import { authorizing } from './http/credentials.ts';
import { isSafe, type Outgoing, originOf, type Reply, type Send } from './http/message.ts';
import { redirecting } from './http/redirects.ts';
import { keyed, retrying } from './http/retry.ts';
import type { ClientOptions, EventsOptions, OpenOptions, WriteOptions } from './options.ts';
import type { Locate, Place } from './place.ts';
import { Problem } from './problem.ts';
import { Resource } from './resource.ts';

// HAL-FORMS comes first, since some servers list their forms in that type alone.
const halTypes =
  'application/prs.hal-forms+json, application/hal+json;q=0.9, application/json;q=0.8, */*;q=0.1';

type CallOptions = WriteOptions & Pick<Outgoing, 'stream' | 'revalidate'> & { body?: unknown };

/** What the chains and resources of one client share: the way to the server. */
export class Session {
  readonly #send: Send;
  readonly #warned = new Set<string>();

  constructor(
    root: string,
    readonly options: ClientOptions,
  ) {
    const origin = originOf(root);
    const cached = caching(options.cacheSize ?? 8e6, retrying(options, attempt(origin, options)));
    this.#send = keyed(origin, options, redirecting(authorizing(origin, options, cached)));
  }

  chain<T>(locate: Locate): Chain<T> {
    return new Chain(this, locate);
  }

  events(place: Place, options: EventsOptions): AsyncGenerator<ServerEvent, void> {
    return listen(this, place, { ...place.options, ...options });
  }

  /** Where a link leads, and how to ask for it. */
  placeOf(link: Link, { variables, query, ...options }: OpenOptions): Place {
    const { rel, deprecation, type } = link;
    if (deprecation && !this.#warned.has(rel + deprecation)) {
      this.#warned.add(rel + deprecation);
      if (this.options.onDeprecated) this.options.onDeprecated(link);
      else console.warn(`The link "${rel}" is deprecated. See ${deprecation}`);
    }
    const accept = type && !isHalType(type) ? `${type}, */*;q=0.1` : undefined;
    return { url: withQuery(expand(link, variables), query), options: { accept, ...options } };
  }

  /** Throws a `Problem` for an error status. */
  async send(method: string, place: Place, given: CallOptions): Promise<Reply> {
    if (!place.url) throw new Error('This embedded resource has no self link, so it takes no requests.');
    const { accept, ifMatch, ...options } = { ...place.options, ...given };
    const { body, type } = encode(method, options.body, options.type);
    const headers = new Headers({ accept: accept ?? halTypes });
    if (type) headers.set('content-type', type);
    // RFC 9110 §13.1.1: a weak tag never matches, and proxies weaken the tags of what they compress.
    if (ifMatch) headers.set('if-match', ifMatch.replace(/^W\//, ''));
    for (const [name, value] of Object.entries({ ...place.options?.headers, ...given.headers }))
      headers.set(name, value);
    const signal = given.signal ?? place.options?.signal;
    const reply = await this.#send({ ...options, method, url: place.url, headers, body, signal });
    if (reply.status >= 400) throw new Problem(this.#resource(reply, {}));
    return reply;
  }

  async request<T>(method: string, place: Place, options: CallOptions): Promise<Resource<T>> {
    const reply = await this.send(method, place, options);
    if (!isSafe(method)) return this.#resource(reply, {});
    const { accept, headers } = { ...place.options, ...options };
    return this.#resource(reply, { steps: place.steps, options: { accept, headers } });
  }

  #resource<T>(reply: Reply, way: Pick<Place, 'steps' | 'options'>): Resource<T> {
    const { method, status, headers, text } = reply;
    const representation = represent(reply);
    // RFC 9110 §6.4.2 and §15.3.2 say which resource a reply, and so its ETag, is about.
    const named = isSafe(method)
      ? null
      : ((status === 201 ? headers.get('location') : null) ?? headers.get('content-location'));
    const about = named
      ? resolve(named, reply.url)
      : ['POST', 'DELETE'].includes(method)
        ? undefined
        : reply.url;
    const pending = status === 202 ? headers.get('location') : null;
    return new Resource(this, representation, {
      ...way,
      url: about ?? representation.self ?? resolve(pending ?? reply.url, reply.url),
      etag: (about && status < 400 && headers.get('etag')) || undefined,
      partial: !text && method !== 'GET' && status < 400,
      status,
      headers,
      text,
    });
  }
}
