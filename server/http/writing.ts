import { t } from '../../language/phrase.ts';
import { carriesTarget } from '../framework/form-target.ts';
import { notesOnFields, notesOnQuery } from '../framework/ignored-input.ts';
import { RecoverableError, type Reply } from '../framework/replies.ts';
import { resourceOf } from '../framework/controls.ts';
import type { Handler, Resource, Subject } from '../framework/resource.ts';
import { ApiError, assertAllowed, ifPresent, NotFoundError, type WithdrawnError } from '../model/errors.ts';
import type { Exchange } from './exchange.ts';
import { idempotencyOf } from './idempotency-key.ts';
import { locate, type Located } from './locate.ts';
import { chooseMediaType } from './negotiation.ts';
import { addNotes } from './notes.ts';
import { checkCreation, checkFormTarget, checkRestoring, checkWrite } from './preconditions.ts';
import { respondToWrite, withProfiledView } from './respond.ts';

export const allowedMethods = ({ methods = {} }: Resource): string =>
  ['GET', 'HEAD', 'OPTIONS', ...Object.keys(methods)].join(', ');

export const actionOf = ({ ctx, query }: Exchange): string | undefined =>
  ctx.method === 'POST' ? query.text('action') : undefined;

function handlerFor(exchange: Exchange, resource: Resource): Handler<Subject> {
  const { method } = exchange.ctx;
  const action = actionOf(exchange);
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

/** Checks the request's conditions, and runs the handler for its method or action. */
async function run({ exchange, resource, subject }: Located, handler?: Handler<Subject>): Promise<Reply> {
  if (!subject || !handler) {
    if (!resource.create) throw new NotFoundError();
    return resource.create.run(checkCreation(exchange));
  }
  const isAction = actionOf(exchange) !== undefined;
  const checked = await checkWrite(exchange, resource, subject, { isAction });
  if (carriesTarget({ resource, keys: subject.keys, method: exchange.ctx.method, isAction }))
    await checkFormTarget(exchange, subject.keys);
  return handler(subject, checked);
}

/** Adds notes to the error for a missing field, which may have been sent under a wrong name. */
async function explainMissingField(error: unknown, { exchange, resource, subject }: Located): Promise<never> {
  const { form } = exchange.body;
  const field = error instanceof ApiError ? error.details.errors?.[0]?.field : undefined;
  if (!(error instanceof ApiError) || !form || field === undefined || form.has(field)) throw error;
  const state = addNotes(exchange, await notesOnFields(exchange, resource, subject, form));
  throw state ? new RecoverableError(error, { state }) : error;
}

/** Of the views, a write takes only `brief`. The others belong to the list in whose URI it may have been sent. */
const replyViewOf = ({ view }: Exchange) => (view === 'brief' ? view : undefined);

export async function write(located: Located): Promise<void> {
  const { resource, subject } = located;
  const handler = subject && handlerFor(located.exchange, resource);
  // The reply's format and view are chosen first, so that refusing them changes nothing.
  const offer = chooseMediaType(located.exchange, undefined);
  const profiled = withProfiledView(located.exchange, offer);
  const view = replyViewOf(profiled);
  const outcome = { isReplay: false };
  const key = idempotencyOf(located.exchange, { kind: resource.kind, keys: subject?.keys ?? {} });
  const idempotency = key && { onReplay: () => (outcome.isReplay = true), ...key };
  const exchange = profiled.with({ session: profiled.session.with({ idempotency }) });
  const reply = await run({ ...located, exchange }, handler).catch((error: unknown) =>
    explainMissingField(error, located),
  );

  // A retry is answered without reading all of its fields, so nothing shows which of them are unknown.
  const form = outcome.isReplay ? undefined : exchange.body.form;
  const ignored = [
    ...notesOnQuery(exchange, form),
    // The write is done, so failing to build the forms of what it may have removed must not fail the request.
    ...((form && (await ifPresent(notesOnFields(exchange, resource, subject, form)))) ?? []),
  ];
  const notes = addNotes(exchange, ignored, reply.state);
  const state = notes ? { ...reply.state, ...notes } : reply.state;
  await respondToWrite(exchange, { ...reply, view: reply.view ?? view, state }, offer, subject);
}

export async function restore(exchange: Exchange, withdrawn: WithdrawnError, path: string): Promise<void> {
  const offer = chooseMediaType(exchange, undefined);
  const view = replyViewOf(withProfiledView(exchange, offer));
  assertAllowed(withdrawn.restore !== undefined, t`You may not restore this.`);
  checkRestoring(exchange);
  await checkFormTarget(exchange, withdrawn.entity.keys);
  await withdrawn.restore?.();
  const { subject, exchange: located } = await locate(exchange, path, 'GET');
  const resource = resourceOf(exchange, withdrawn.entity.kind);
  const { form } = exchange.body;
  const fieldNotes = form ? await notesOnFields(located, resource, undefined, form) : [];
  const state = addNotes(located, [...notesOnQuery(located), ...fieldNotes]);
  await respondToWrite(
    located,
    { status: 200, item: subject && { ...subject, kind: resource.kind }, view, state },
    offer,
  );
}
