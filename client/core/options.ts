import type { Link, Variables } from './hal/links.ts';

export interface ClientOptions {
  /** A bearer token, or a function that is asked for one before each request. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  basic?: { name: string; password: string };
  /** Whether a browser sends its cookies to the API. Unset, it does so if the API is on the page's origin. */
  cookies?: boolean;
  /** Extra headers. They are treated as credentials, and sent only to the root's origin. */
  headers?: Record<string, string> | (() => Record<string, string>);
  /** Refuses every link, form and redirect that leaves the root's origin. */
  confine?: boolean;
  fetch?: typeof fetch;
  /** Milliseconds for one attempt; 0 for no limit. The default is 30,000, and no limit for uploads. */
  timeout?: number;
  /** How many times to retry after a transient failure. The default is 2. */
  retries?: number;
  /** Milliseconds before the first retry, doubled for each later one. The default is 250. */
  retryDelay?: number;
  /** Whether the server honours `Idempotency-Key`. If unset, its `Idempotency-Key-Supported` header decides. */
  idempotency?: boolean;
  /** The cache's capacity in characters; 0 turns it off. The default is 8 million. */
  cacheSize?: number;
  /** Called once for each deprecated link that is followed. The default is a console warning. */
  onDeprecated?: (link: Link) => void;
}

export interface RequestOptions {
  accept?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  timeout?: number;
  retries?: number;
}

export interface OpenOptions extends RequestOptions {
  /** Values for the link's URI template. One that the template lacks is an error. */
  variables?: Variables;
  /** Query parameters that the API documents but its link does not list. */
  query?: Record<string, unknown>;
}

export interface FollowOptions extends OpenOptions {
  /** Picks among several links of one relation. */
  name?: string;
}

export interface WriteOptions extends RequestOptions {
  /**
   * The body's media type. If it is given, a string body is sent as is; otherwise it is encoded as a JSON
   * string.
   */
  type?: string;
  /** An entity tag to send in place of the resource's own, or `false` to send none. */
  ifMatch?: string | false;
}

export interface SubmitOptions extends WriteOptions {
  /** The form's name; `default` if not given. */
  form?: string;
}

export interface FindOptions extends RequestOptions {
  /** Reads on past the page of the first match, so that a namesake on a later page is noticed too. */
  allPages?: boolean;
}

export interface ItemsOptions extends RequestOptions {
  /** The relation that holds the items: by default `item`, or else every embedded list. */
  rel?: string;
}

export interface EventsOptions extends RequestOptions {
  /** Resumes after this event. */
  lastEventId?: string;
  /** Called each time that the stream connects or disconnects. */
  onConnection?: (connected: boolean) => void;
}
