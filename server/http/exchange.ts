import { createHash } from 'node:crypto';
import type { Context } from 'koa';
import { say, t } from '../../language/phrase.ts';
import { catalogues } from '../languages/catalogues.ts';
import type { Idempotency } from '../model/idempotency.ts';
import { ApiError } from '../model/errors.ts';
import type { Session } from '../model/session.ts';
import type { Params } from '../model/entity.ts';
import { type RequestContext, type View, views } from '../framework/context.ts';
import { Query } from '../framework/query.ts';
import type { Item } from '../framework/resource.ts';
import type { Target, Translatable } from '../framework/target.ts';
import { Accept } from './accept.ts';
import { RequestBody } from './body.ts';
import { editionsIn } from './entity-tags.ts';
import { chooseLanguage } from './negotiation.ts';
import { callerOf } from './proxies.ts';
import type { Services } from './services.ts';

const longestKey = 255;

/** One request and its answer. Resources see it as a `Call`. */
export class Exchange implements RequestContext {
  params: Params = {};
  /** The view that a `profile` in `Accept` names. */
  profiledView?: View;
  /** Set when the reply may be kept, and served again for as long as what it read is unchanged. */
  isRepeatable = false;
  readonly accept: Accept;
  /** The `format` variable. It is read leniently, since it also says how to report a malformed query. */
  readonly formatName: string | undefined;
  readonly body: RequestBody;
  readonly ifMatch: string[] | undefined;
  readonly onlyIfAbsent: boolean;
  readonly language: string;
  #query?: Query;
  #signal?: AbortSignal;

  constructor(
    readonly ctx: Context,
    readonly services: Services,
    /** The root's URI without its final slash. */
    readonly base: string,
    public session: Session,
    private readonly querystring = ctx.querystring,
  ) {
    this.accept = Accept.of(ctx.get('Accept'));
    this.formatName = /(?:^|&)format=([^&]+)/.exec(ctx.querystring)?.[1];
    this.body = new RequestBody(ctx, session.settings);
    this.ifMatch = editionsIn(ctx.get('If-Match'));
    this.onlyIfAbsent = ctx.get('If-None-Match') === '*';
    this.language = chooseLanguage(this);
    session.resolveUri = (uri) =>
      uri.startsWith(`${base}/`)
        ? [...services.layout.read(uri.slice(base.length).replace(/[?#].*/s, ''))]
        : [];
  }

  get query(): Query {
    return (this.#query ??= new Query(this.querystring));
  }

  get view(): View | undefined {
    return this.query.choice('view', views) ?? this.profiledView;
  }

  get resources(): RequestContext['resources'] {
    return this.services.resources;
  }

  get address(): string {
    return callerOf(this.ctx);
  }

  get signal(): AbortSignal {
    if (!this.#signal) {
      const controller = new AbortController();
      if (this.ctx.res.closed) controller.abort();
      else this.ctx.res.once('close', () => controller.abort());
      this.#signal = controller.signal;
    }
    return this.#signal;
  }

  /** For a look at another resource, as the same user and with nothing read yet. */
  subrequest(querystring: string): Exchange {
    return new Exchange(this.ctx, this.services, this.base, this.session.fresh(), querystring);
  }

  disconnect(): void {
    this.ctx.res.destroy();
  }

  header(name: string): string | undefined {
    return this.ctx.get(name) || undefined;
  }

  href(target: Target): string {
    return this.base + this.services.layout.reference(target);
  }

  translate(words: Translatable): string {
    return say(words, catalogues[this.language]);
  }

  /** The digest names the target by its ids, so a retry is the same request under any layout. */
  idempotencyFor({ kind, keys }: Item): Idempotency | undefined {
    const key = this.header('Idempotency-Key')?.replace(/^"(.*)"$/, '$1');
    if (key === undefined || !this.session.identity) return undefined;
    if (key.length > longestKey)
      throw new ApiError('malformed', t`Idempotency-Key can have at most ${longestKey} characters.`);
    const request = JSON.stringify([
      this.ctx.method,
      kind,
      Object.values(keys)
        .map((one) => one?.id)
        .sort(),
      this.ctx.querystring,
    ]);
    const digest = async () =>
      createHash('sha256')
        .update(request)
        .update(await this.body.bytes())
        .digest('base64url');
    return { key, digest };
  }
}
