import type { Context } from 'koa';
import { translate } from '../../language/phrase.ts';
import { type RequestContext, type View, views } from '../framework/context.ts';
import { Query } from '../framework/query.ts';
import type { Target, Translatable } from '../framework/target.ts';
import { joinUri, toUri, type Uri } from '../framework/uri.ts';
import { catalogues } from '../languages/catalogues.ts';
import type { Params } from '../model/entity.ts';
import type { Session } from '../model/session.ts';
import { Accept } from './accept.ts';
import { RequestBody } from './body.ts';
import { chooseLanguage } from './negotiation.ts';
import { callerOf } from './proxies.ts';
import type { Routes } from './routes.ts';
import type { Services } from './services.ts';

interface Origin {
  ctx: Context;
  services: Services;
  routes: Routes;
  /** The root's URI without its final slash. */
  base: string;
}

/** What is the same for a request and for all its subrequests. */
interface Shared extends Origin {
  baseUri: Uri;
  accept: Accept;
  formatName: string | undefined;
  body: RequestBody;
  language: string;
  signal: () => AbortSignal;
}

/** What a step of the request's handling can narrow down, by deriving a new exchange. */
interface Scoped {
  session: Session;
  params: Params;
  query: () => Query;
  /** The view that a `profile` in `Accept` names. */
  profiledView?: View;
  /** The editions that `If-Match` names of the subject, once that is loaded. */
  ifMatch?: readonly string[];
}

function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

function abortedOnClose({ res }: Context): AbortSignal {
  const controller = new AbortController();
  if (res.closed) controller.abort();
  else res.once('close', () => controller.abort());
  return controller.signal;
}

/** One HTTP request and its response. It is immutable, and resources see it as a `RequestContext`. */
export class Exchange implements RequestContext {
  readonly ctx: Context;
  readonly services: Services;
  readonly routes: Routes;
  /** The root's URI without its final slash. */
  readonly base: string;
  readonly accept: Accept;
  /** The `format` variable. It is read leniently, since it also says how to report a malformed query. */
  readonly formatName: string | undefined;
  readonly body: RequestBody;
  readonly language: string;
  readonly session: Session;
  readonly params: Params;

  private constructor(
    private readonly shared: Shared,
    private readonly scoped: Scoped,
  ) {
    this.ctx = shared.ctx;
    this.services = shared.services;
    this.routes = shared.routes;
    this.base = shared.base;
    this.accept = shared.accept;
    this.formatName = shared.formatName;
    this.body = shared.body;
    this.language = shared.language;
    this.session = scoped.session;
    this.params = scoped.params;
  }

  static begin({ ctx, services, routes, base }: Origin, session: Session): Exchange {
    const accept = Accept.of(ctx.get('Accept'));
    const formatName = /(?:^|&)format=([^&]+)/.exec(ctx.querystring)?.[1];
    const language = chooseLanguage(ctx, session, { accept, formatName });
    const body = new RequestBody(ctx, session);
    const signal = lazy(() => abortedOnClose(ctx));
    const resolveUri = (uri: string) =>
      uri.startsWith(`${base}/`) ? [...routes.match(uri.slice(base.length).replace(/[?#].*/s, ''))] : [];
    return new Exchange(
      { ctx, services, routes, base, baseUri: toUri(base), accept, formatName, language, body, signal },
      { session: session.with({ resolveUri }), params: {}, query: lazy(() => new Query(ctx.querystring)) },
    );
  }

  with(changes: Partial<Omit<Scoped, 'query'>>): Exchange {
    return new Exchange(this.shared, { ...this.scoped, ...changes });
  }

  /** An exchange for reading another resource, as the same user and with no rows read yet. */
  subrequest(querystring: string): Exchange {
    const query = lazy(() => new Query(querystring));
    return new Exchange(this.shared, { session: this.session.fresh(), params: {}, query });
  }

  get query(): Query {
    return this.scoped.query();
  }

  get view(): View | undefined {
    return this.query.choice('view', views) ?? this.scoped.profiledView;
  }

  get ifMatch(): readonly string[] | undefined {
    return this.scoped.ifMatch;
  }

  get onlyIfAbsent(): boolean {
    return this.ctx.get('If-None-Match') === '*';
  }

  get resources(): RequestContext['resources'] {
    return this.services.resources;
  }

  get address(): string {
    return callerOf(this.ctx);
  }

  get signal(): AbortSignal {
    return this.shared.signal();
  }

  disconnect(): void {
    this.ctx.res.destroy();
  }

  header(name: string): string | undefined {
    return this.ctx.get(name) || undefined;
  }

  href(target: Target): Uri {
    if (target.uri !== undefined) return toUri(target.uri);
    return joinUri(this.shared.baseUri, this.services.layout.reference(target));
  }

  translate(text: Translatable): string {
    return translate(text, catalogues[this.language]);
  }
}
