import type { Bookmark, Destination } from './destination.ts';
import type { Form } from './hal/forms.ts';
import type { Link } from './hal/links.ts';
import { matchRelation, relationUri } from './hal/relations.ts';
import type { Representation } from './hal/representation.ts';
import { isObject } from './json.ts';
import { Navigable } from './navigable.ts';
import type { RequestOptions } from './options.ts';
import type { Transport } from './transport.ts';
import type { Data } from './types.ts';

/** What a `Resource` knows besides its body: its URL, how it was reached, and the reply's status and headers. */
interface ResourceInfo extends Destination {
  status: number;
  headers: Headers;
  partial: boolean;
  etag?: string;
  text?: string;
}

/** An immutable snapshot of a resource. `refresh` returns a newer one. */
export class Resource<T = Data> extends Navigable<T> {
  /** The body, less HAL's `_links`, `_embedded` and `_templates`. Undefined where it is not JSON. */
  readonly data: T;
  /** Empty for an embedded resource that has no `self` link. */
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly etag: string | undefined;
  /** True for an embedded summary, and for the empty reply to a write. `refresh` returns the full resource. */
  readonly partial: boolean;
  readonly forms: Form[];
  readonly #transport: Transport;
  readonly #representation: Representation;
  readonly #info: ResourceInfo;

  constructor(transport: Transport, representation: Representation, info: ResourceInfo) {
    super(transport);
    this.#transport = transport;
    this.#representation = representation;
    this.#info = info;
    this.data = representation.data as T;
    this.forms = representation.forms;
    this.url = info.url;
    this.status = info.status;
    this.headers = info.headers;
    this.etag = info.etag;
    this.partial = info.partial;
  }

  /** The body exactly as it was sent. */
  get text(): string {
    return this.#info.text ?? this.source() ?? '';
  }

  /** Every relation that is linked or embedded, as the server spelled it. */
  get relations(): string[] {
    return [...new Set([...this.#representation.links.map(({ rel }) => rel), ...this.embeddedRelations])];
  }

  get embeddedRelations(): string[] {
    return this.#representation.embedded.map(([rel]) => rel);
  }

  /** A serialisable reference to this resource, for `Client.replay`. */
  get bookmark(): Bookmark {
    return { url: this.url, steps: this.#info.steps };
  }

  /**
   * The exact text of the member at a JSON Pointer, with its digits, spacing and key order.
   *
   * @example
   * editor.value = order.source('/address');
   */
  source(pointer = ''): string | undefined {
    const [before, ...tokens] = pointer.split('/');
    if (before) throw new SyntaxError(`The JSON Pointer "${pointer}" must start with a slash.`);
    // Unescape the tokens (RFC 6901 §4).
    const path = tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
    return this.#representation.source?.()?.at(path)?.text;
  }

  /** The links of one relation, or all of them, from the body and the `Link` header. */
  links(rel?: string): Link[] {
    const { links } = this.#representation;
    if (rel === undefined) return [...links];
    const matches = this.#match(rel);
    return links.filter((link) => matches.includes(link.rel));
  }

  link(rel: string, name?: string): Link | undefined {
    return this.links(rel).find((link) => name === undefined || link.name === name);
  }

  /** Whether the relation is linked or embedded. */
  has(rel: string): boolean {
    return this.#match(rel).length > 0;
  }

  /** The relation's full URI, where its documentation is. Undefined for a registered one such as `next`. */
  relationUri(rel: string): string | undefined {
    const uri = relationUri(this.#match(rel)[0] ?? rel, this.#representation.curies);
    return /^https?:/.test(uri) ? uri : undefined;
  }

  /** The summaries embedded under a relation. */
  embedded<U = Data>(rel: string): Resource<U>[] {
    const matches = this.#match(rel);
    const { steps, status } = this.#info;
    const isItem = rel === 'item' || this.embeddedRelations.length === 1;
    return this.#representation.embedded
      .flatMap(([key, items]) => (matches.includes(key) ? items : []))
      .map((item) => {
        const name = isObject(item.data) ? item.data.name : undefined;
        return new Resource(this.#transport, item, {
          url: item.self ?? '',
          steps: steps && isItem && typeof name === 'string' ? [...steps, { find: name }] : undefined,
          partial: item.self !== undefined,
          status,
          headers: new Headers(),
        });
      });
  }

  form(name = 'default'): Form | undefined {
    return this.forms.find((form) => form.name === name);
  }

  /** Asks the server for the whole resource as it is now. */
  refresh(options: RequestOptions = {}): Promise<Resource<T>> {
    return this.#transport.request('GET', this.#info, { ...options, revalidate: true });
  }

  protected locate(): Promise<Destination> {
    const { options, isUnnamed } = this.#info;
    return Promise.resolve({ ...this.bookmark, options, isUnnamed, loaded: this });
  }

  protected seen(): this {
    return this;
  }

  #match(rel: string): string[] {
    return matchRelation(rel, this.relations, this.#representation.curies);
  }
}
