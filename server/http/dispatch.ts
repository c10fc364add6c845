import { t } from '../../language/phrase.ts';
import { assertAllowed, NotFoundError, ApiError, WithdrawnError } from '../model/errors.ts';
import { assertEdition } from '../model/writes.ts';
import { resourceOf } from '../framework/represent.ts';
import type { Handler, Resource, Subject } from '../framework/resource.ts';
import { to } from '../framework/target.ts';
import { refuseCrossSite } from './credentials.ts';
import type { Exchange } from './exchange.ts';
import { locate } from './locate.ts';
import { chooseMediaType } from './negotiation.ts';
import { overrideMethod } from './pages.ts';
import { answerIfUnchanged, editionOf, redirect, respondToRead, respondToWrite } from './respond.ts';

const isRead = (method: string) => method === 'GET' || method === 'HEAD';

const methodsOf = ({ methods = {}, actions }: Resource) => [
  ...new Set(['GET', 'HEAD', 'OPTIONS', ...Object.keys(methods), ...(actions ? ['POST'] : [])]),
];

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
  const allowed = methodsOf({ ...resource, actions: undefined }).join(', ');
  exchange.ctx.set('Allow', allowed);
  throw new ApiError('method-not-allowed', t`${method} is not taken here. These are: ${allowed}.`);
}

async function read(exchange: Exchange, resource: Resource, subject: Subject, path: string): Promise<void> {
  const elsewhere = await resource.redirect?.(subject, exchange);
  if (elsewhere) {
    const query = { ...elsewhere.query, ...exchange.query.pick(['format']) };
    redirect(exchange, 303, exchange.href({ ...elsewhere, query }));
    return;
  }
  const { kind } = resource;
  if (exchange.services.layout.path(kind, subject.keys) !== path) {
    exchange.ctx.set('Content-Location', exchange.href({ kind, keys: subject.keys, query: subject.query }));
  }
  const choice = chooseMediaType(exchange, resource);
  // A page also shows who is signed in and what lies above.
  exchange.isRepeatable = resource.cacheable === true && choice.name !== 'html';
  const { forBrowsers = '' } = resource;
  if (choice.name === 'html' && exchange.formatName === undefined && exchange.resources.has(forBrowsers))
    redirect(exchange, 303, exchange.href(to(forBrowsers)));
  else await respondToRead(exchange, resource, subject, choice);
}

async function write(exchange: Exchange, resource: Resource, subject: Subject | undefined): Promise<void> {
  const { ctx, session, ifMatch: tags } = exchange;
  const handler = subject ? handlerFor(exchange, resource) : undefined;
  // Chosen first, so that a 406 changes nothing.
  const choice = chooseMediaType(exchange, undefined);
  session.idempotency = exchange.idempotencyFor({ kind: resource.kind, keys: subject?.keys ?? {} });
  if (!subject || !handler) {
    if (!resource.create) throw new NotFoundError();
    return respondToWrite(exchange, await resource.create.run(exchange), choice);
  }
  if (exchange.onlyIfAbsent && ctx.method === 'PUT' && !resource.isPlaceholder) {
    throw new ApiError('precondition-failed', t`This already exists.`);
  }
  const leavesTags = ctx.method === 'DELETE' ? resource.checksIfMatch === 'always' : resource.checksIfMatch;
  if (!leavesTags) assertEdition({ edition: editionOf(resource, subject) }, tags);
  await respondToWrite(exchange, await handler(subject, exchange), choice);
}

async function restore(
  exchange: Exchange,
  { entity: thing, restore: undo }: WithdrawnError,
  path: string,
): Promise<void> {
  const choice = chooseMediaType(exchange, undefined);
  assertAllowed(undo !== undefined, t`You may not restore this.`);
  await undo?.();
  const { subject } = await locate(exchange, path, 'GET');
  const { kind } = resourceOf(exchange, thing.kind);
  await respondToWrite(exchange, { status: 200, item: subject && { ...subject, kind } }, choice);
}

/** Finds what the path leads to, and does what the method says. */
async function route(exchange: Exchange, path: string): Promise<void> {
  const { ctx, services } = exchange;
  const { method, search } = ctx.request;
  if (!isRead(method) && method !== 'OPTIONS') refuseCrossSite(ctx, services, exchange.base);
  const located = await locate(exchange, path, method).catch((error: unknown) => {
    const isRestoring =
      error instanceof WithdrawnError && method === 'POST' && exchange.query.text('action') === 'restore';
    if (isRestoring && [...services.layout.read(path)].some(({ kind }) => kind === error.entity.kind))
      return error;
    throw error;
  });
  if (located instanceof WithdrawnError) return restore(exchange, located, path);

  const { resource, subject, hasMoved } = located;
  if (subject && hasMoved) {
    const query =
      search ||
      exchange.href({ kind: resource.kind, keys: subject.keys, query: subject.query }).replace(/^[^?]*/, '');
    redirect(exchange, 308, exchange.href({ kind: resource.kind, keys: subject.keys }) + query);
    return;
  }
  if (resource.headers) ctx.set(resource.headers);
  if (method === 'OPTIONS') {
    ctx.status = 204;
    ctx.set('Allow', methodsOf({ ...resource, actions: undefined }).join(', '));
  } else if (subject && isRead(method)) await read(exchange, resource, subject, path);
  else await write(exchange, resource, subject);
}

export async function dispatch(exchange: Exchange, path: string): Promise<void> {
  overrideMethod(exchange);
  if (!isRead(exchange.ctx.method)) return route(exchange, path);
  await exchange.services.replies.serve(exchange, path, () => route(exchange, path));
  answerIfUnchanged(exchange);
}
