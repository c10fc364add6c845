import type { Chain } from './chain.ts';
import type { Form, Values } from './hal/forms.ts';
import { type Link, listOf } from './hal/links.ts';
import { isObject } from './json.ts';
import type { FollowOptions, SubmitOptions } from './options.ts';
import type { Resource } from './resource.ts';
import type { Data } from './types.ts';

/** One entry of a problem's `errors`. Servers differ in what they put there. */
export interface ProblemError extends Data {
  pointer?: string;
  message?: string;
  detail?: string;
  line?: number;
  column?: number;
}

/**
 * The error thrown for a 4xx or 5xx reply, with its problem details (RFC 9457). Its links and forms offer ways
 * to recover.
 *
 * @example
 * if (error instanceof Problem && error.form('restore')) await error.submit({}, { form: 'restore' });
 */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly status: number;
  readonly type: string;
  readonly title: string;
  readonly detail: string | undefined;
  readonly errors: ProblemError[];
  /** Every member of the body, extensions included. */
  readonly data: Data;
  readonly url: string;
  readonly headers: Headers;
  readonly forms: Form[];
  readonly #resource: Resource<unknown>;

  constructor(resource: Resource<unknown>) {
    const data = isObject(resource.data) ? resource.data : {};
    // §3.1: a member of the wrong type is ignored.
    const member = (name: string) => (typeof data[name] === 'string' ? data[name] : undefined);
    const title = member('title') ?? member('error') ?? `HTTP ${resource.status}`;
    const detail = member('detail') ?? member('message');
    super(detail ? `${title.replace(/\.$/, '')}: ${detail}` : title);
    this.#resource = resource;
    this.status = resource.status;
    this.type = member('type') ?? 'about:blank';
    this.title = title;
    this.detail = detail;
    this.errors = listOf(data.errors);
    this.data = data;
    this.url = resource.url;
    this.headers = resource.headers;
    this.forms = resource.forms;
  }

  /** The reply as a resource, with its `text`, `source` and `embedded`. */
  get resource(): Resource<unknown> {
    return this.#resource;
  }

  links(rel?: string): Link[] {
    return this.#resource.links(rel);
  }

  link(rel: string, name?: string): Link | undefined {
    return this.#resource.link(rel, name);
  }

  has(rel: string): boolean {
    return this.#resource.has(rel);
  }

  form(name?: string): Form | undefined {
    return this.#resource.form(name);
  }

  follow<U = Data>(rel: string, options?: FollowOptions): Chain<U> {
    return this.#resource.follow<U>(rel, options);
  }

  submit<U = Data>(values?: Values, options?: SubmitOptions): Promise<Resource<U>> {
    return this.#resource.submit(values, options);
  }
}
