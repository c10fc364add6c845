import { unknownVariables } from '../framework/ignored-input.ts';
import type { Resource, Subject } from '../framework/resource.ts';
import { to } from '../framework/target.ts';
import { WithdrawnError } from '../model/errors.ts';
import { assertSameSite, setCookie } from './credentials.ts';
import type { Exchange } from './exchange.ts';
import { locate, type Located } from './locate.ts';
import { chooseMediaType } from './negotiation.ts';
import { overrideMethod } from './pages.ts';
import { applyToRead } from './preconditions.ts';
import { isRead } from './public-reads.ts';
import { redirect, respondToRead } from './respond.ts';
import { actionOf, allowedMethods, restore, write } from './writing.ts';

/** Answers a GET or HEAD, and says whether the reply may be cached. */
async function read({ exchange, resource }: Located, subject: Subject, path: string): Promise<boolean> {
  const elsewhere = resource.redirect && (await resource.redirect(subject, exchange));
  if (elsewhere) {
    // Unknown variables go along, since a client that follows the redirect sees only the notes of the last reply.
    const query = { ...exchange.query.pick(['format', ...unknownVariables(exchange)]), ...elsewhere.query };
    for (const cookie of elsewhere.cookies ?? []) setCookie(exchange.ctx, exchange.base, cookie);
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
  else {
    await respondToRead(exchange, resource, subject, offer);
    const headers = resource.headersFor?.(subject, exchange);
    if (headers) exchange.ctx.set(headers);
  }
  // An HTML page also shows who is signed in and a breadcrumb, which the cache does not track.
  return resource.cacheable === true && offer.name !== 'html';
}

/** Whether the request is the `restore` action on the very entity that turned out to be withdrawn. */
const isRestoring = (exchange: Exchange, path: string, error: unknown): error is WithdrawnError =>
  error instanceof WithdrawnError &&
  actionOf(exchange) === 'restore' &&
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
  if (isReading) applyToRead(exchange);
}
