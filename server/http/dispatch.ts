import { t } from '../../language/phrase.ts';
import { resourceOf } from '../framework/represent.ts';
import type { Handler, Resource, Subject } from '../framework/resource.ts';
import { to } from '../framework/target.ts';
import { ApiError, assertAllowed, NotFoundError, WithdrawnError } from '../model/errors.ts';
import { assertEdition } from '../model/writes.ts';
import { assertSameSite } from './credentials.ts';
import type { Exchange } from './exchange.ts';
import { idempotencyOf } from './idempotency-key.ts';
import { locate, type Located } from './locate.ts';
import { chooseMediaType } from './negotiation.ts';
import { overrideMethod } from './pages.ts';
import { editionOf, redirect, respondIfNotModified, respondToRead, respondToWrite } from './respond.ts';

const isRead = (method: string) => method === 'GET' || method === 'HEAD';

const allowedMethods = ({ methods = {} }: Resource) =>
  ['GET', 'HEAD', 'OPTIONS', ...Object.keys(methods)].join(', ');

function handlerFor(exchange: Exchange, resource: Resource): Handler<Subject> {
  const { method } = exchange.ctx;
  const action = method === 'POST' ? exchange.query.text('action') : undefined;
  const handlers = new Map(
    Object.entries((action === undefined ? resource.methods : resource.actions) ?? {}),
  );
  const handler = handlers.get(action ?? method);
  if (handler) return handler;
  if (action === 'restore')
    throw new ApiError('conflict', t`This is not withdrawn, so there is nothing to restore.`);
  if (action !== undefined) throw new ApiError('malformed', t`There is no action “${action}” here.`);
  const allowed = allowedMethods(resource);
  exchange.ctx.set('Allow', allowed);
  throw new ApiError('method-not-allowed', t`${method} is not taken here. These are: ${allowed}.`);
}

/** Answers a GET or HEAD, and says whether the reply may be cached. */
async function read({ exchange, resource }: Located, subject: Subject, path: string): Promise<boolean> {
  const elsewhere = await resource.redirect?.(subject, exchange);
  if (elsewhere) {
    const query = { ...elsewhere.query, ...exchange.query.pick(['format']) };
    redirect(exchange, 303, exchange.href({ ...elsewhere, query }));
    return false;
  }
  const { kind, forBrowsers = '' } = resource;
  if (exchange.services.layout.path(kind, subject.keys) !== path) {
    exchange.ctx.set('Content-Location', exchange.href({ kind, keys: subject.keys, query: subject.query }));
  }
  const offer = chooseMediaType(exchange, resource);
  if (offer.name === 'html' && exchange.formatName === undefined && exchange.resources.has(forBrowsers))
    redirect(exchange, 303, exchange.href(to(forBrowsers)));
  else await respondToRead(exchange, resource, subject, offer);
  // An HTML page also shows who is signed in and a breadcrumb, which the cache does not track.
  return resource.cacheable === true && offer.name !== 'html';
}

async function write({ exchange: located, resource, subject }: Located): Promise<void> {
  const handler = subject ? handlerFor(located, resource) : undefined;
  // The reply's format is chosen first, so that a 406 changes nothing.
  const offer = chooseMediaType(located, undefined);
  const idempotency = idempotencyOf(located, { kind: resource.kind, keys: subject?.keys ?? {} });
  const exchange = idempotency ? located.with({ session: located.session.with({ idempotency }) }) : located;
  if (!subject || !handler) {
    if (!resource.create) throw new NotFoundError();
    return respondToWrite(exchange, await resource.create.run(exchange), offer);
  }
  const { method } = exchange.ctx;
  if (exchange.onlyIfAbsent && method === 'PUT' && !resource.isPlaceholder) {
    throw new ApiError('precondition-failed', t`This already exists.`);
  }
  const handlerChecks = method === 'DELETE' ? resource.checksIfMatch === 'always' : resource.checksIfMatch;
  if (!handlerChecks) assertEdition({ edition: editionOf(resource, subject) }, exchange.ifMatch);
  await respondToWrite(exchange, await handler(subject, exchange), offer);
}

async function restore(exchange: Exchange, withdrawn: WithdrawnError, path: string): Promise<void> {
  const offer = chooseMediaType(exchange, undefined);
  assertAllowed(withdrawn.restore !== undefined, t`You may not restore this.`);
  await withdrawn.restore?.();
  const { subject, exchange: located } = await locate(exchange, path, 'GET');
  const { kind } = resourceOf(exchange, withdrawn.entity.kind);
  await respondToWrite(located, { status: 200, item: subject && { ...subject, kind } }, offer);
}

/** Whether the request is the `restore` action on the very entity that turned out to be withdrawn. */
const isRestoring = (exchange: Exchange, path: string, error: unknown): error is WithdrawnError =>
  error instanceof WithdrawnError &&
  exchange.ctx.method === 'POST' &&
  exchange.query.text('action') === 'restore' &&
  [...exchange.routes.match(path)].some(({ kind }) => kind === error.entity.kind);

function redirectToCurrentUri(exchange: Exchange, kind: string, { keys, query }: Subject): void {
  const search = exchange.ctx.search || exchange.href({ kind, keys, query }).replace(/^[^?]*/, '');
  redirect(exchange, 308, exchange.href({ kind, keys }) + search);
}

/** Loads the resource at the path and runs the request's method on it. True means that the reply may be cached. */
async function handle(exchange: Exchange, path: string): Promise<boolean> {
  const { ctx, services } = exchange;
  const { method } = ctx;
  if (!isRead(method) && method !== 'OPTIONS') assertSameSite(ctx, services, exchange.base);
  const located = await locate(exchange, path, method).catch((error: unknown) => {
    if (isRestoring(exchange, path, error)) return error;
    throw error;
  });
  if (located instanceof WithdrawnError) {
    await restore(exchange, located, path);
    return false;
  }

  const { resource, subject, hasMoved } = located;
  if (subject && hasMoved) {
    redirectToCurrentUri(exchange, resource.kind, subject);
    return false;
  }
  if (resource.headers) ctx.set(resource.headers);
  if (subject && isRead(method)) return read(located, subject, path);
  if (method === 'OPTIONS') {
    ctx.status = 204;
    ctx.set('Allow', allowedMethods(resource));
  } else await write(located);
  return false;
}

/** `likeliest` is the resource of the route that the router picked. */
export async function dispatch(exchange: Exchange, path: string, likeliest?: Resource): Promise<void> {
  overrideMethod(exchange);
  const isReading = isRead(exchange.ctx.method);
  if (isReading && likeliest?.cacheable) {
    await exchange.services.replies.serve(exchange, (tracked) => handle(tracked, path));
  } else await handle(exchange, path);
  if (isReading) respondIfNotModified(exchange);
}
