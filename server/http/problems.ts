import { JsonError } from '../../json/error.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import { type Reason, Refusal, Withdrawn } from '../model/refusal.ts';
import { Obstacle } from '../resources/kit/replies.ts';
import { curies, extensionsOf, resolveForms, resolveLinks } from '../resources/kit/represent.ts';
import type { Representation } from '../resources/kit/representation.ts';
import type { Parts } from '../resources/kit/resource.ts';
import { action, to } from '../resources/kit/target.ts';
import { StoreFailure } from '../store/store.ts';
import { challengeFor } from './credentials.ts';
import type { Exchange } from './exchange.ts';
import { nearestAncestor } from './locate.ts';
import { chooseProblemFormat } from './negotiation.ts';
import { send } from './respond.ts';
import { sceneOf } from './visit.ts';

const problems: Record<Reason, [status: number, title: Phrase]> = {
  malformed: [400, t`The request is malformed`],
  unauthenticated: [401, t`You are not signed in`],
  forbidden: [403, t`You may not do this`],
  'not-found': [404, t`Not found`],
  'method-not-allowed': [405, t`Method not allowed`],
  'not-acceptable': [406, t`No acceptable format`],
  'too-slow': [408, t`The request came too slowly`],
  conflict: [409, t`Conflict`],
  'name-taken': [409, t`The name is taken`],
  'in-use': [409, t`Still in use`],
  'line-final': [409, t`The line is final`],
  stale: [409, t`Somebody saved first`],
  withdrawn: [410, t`Withdrawn`],
  'precondition-failed': [412, t`It has changed`],
  'too-large': [413, t`Too large`],
  'unsupported-media-type': [415, t`Unsupported format`],
  invalid: [422, t`The input is not valid`],
  'head-required': [428, t`A precondition is required`],
  'too-many-requests': [429, t`Too many requests`],
  internal: [500, t`The server failed`],
  unavailable: [503, t`The database cannot be reached`],
  'storage-full': [507, t`The disk is full`],
};

const reasonsForJson: Partial<Record<JsonError['kind'], Reason>> = {
  syntax: 'malformed',
  encoding: 'malformed',
  pointer: 'malformed',
  'too-large': 'too-large',
};

/** Undefined for an error that is the server's own fault. */
function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Obstacle) return error.refusal;
  if (error instanceof Refusal) return error;
  if (error instanceof JsonError) {
    const { kind, phrase, reason: message, pointer = '', line, column } = error;
    return new Refusal(reasonsForJson[kind] ?? 'invalid', phrase, {
      errors: [{ pointer, message, line, column }],
    });
  }
  if (error instanceof StoreFailure && error.reason === 'unreachable') {
    const message = t`The database does not answer. A write may or may not have been made; try again with the same Idempotency-Key.`;
    return new Refusal('unavailable', message, { retryAfter: 1 });
  }
  if (error instanceof StoreFailure && error.reason === 'full') {
    return new Refusal(
      'storage-full',
      t`The server's disk is full. Nothing was saved and nothing is damaged.`,
    );
  }
  return undefined;
}

async function waysOn(exchange: Exchange, refusal: Refusal, path: string): Promise<Parts> {
  const { reason, details } = refusal;
  const offered = await Promise.all(
    refusal instanceof Withdrawn
      ? extensionsOf(exchange, 'withdrawn').map(async (extend) => extend(refusal.thing, exchange))
      : [],
  );
  return {
    links: {
      up: reason === 'not-found' ? await nearestAncestor(exchange, path).catch(() => to('root')) : to('root'),
      'rec:sign-in': reason === 'unauthenticated' && to('sign-in'),
      related: (refusal instanceof Withdrawn ? [refusal.thing] : details.related)?.map((thing) => to(thing)),
    },
    forms: {
      restore: refusal instanceof Withdrawn &&
        refusal.restore && { title: t`Restore`, target: action('restore', refusal.thing) },
      ...Object.fromEntries(offered.flatMap(({ forms = {} }) => Object.entries(forms))),
    },
  };
}

/** RFC 9457, with HAL's links and forms to the way forward. */
export async function respondWithProblem(exchange: Exchange, error: unknown, path: string): Promise<void> {
  const { ctx } = exchange;
  const known = refusalFor(error);
  const refusal =
    known ?? new Refusal('internal', t`Something went wrong in the server. It has been logged.`);
  const { reason, phrase, details } = refusal;
  const [status, title] = problems[reason];
  const ways = await waysOn(exchange, refusal, path);
  const own = error instanceof Obstacle ? error.waysOn : {};

  const problem: Representation = {
    kind: 'problem',
    title: exchange.say(title),
    state: {
      type: `urn:recension:problem:${reason}`,
      title: exchange.say(title),
      status,
      detail: exchange.say(phrase),
      errors: details.errors?.map((fault) => ({ ...fault, message: exchange.say(fault.message) })),
      ...own.state,
    },
    links: { ...resolveLinks(exchange, { ...ways.links, ...own.links }), curies: curies(exchange) },
    embedded: {},
    forms: resolveForms(exchange, exchange.base + path, { ...ways.forms, ...own.forms }),
  };
  ctx.status = status;
  for (const header of ['ETag', 'Link', 'Location', 'Content-Location', 'Content-Disposition'])
    ctx.remove(header);
  ctx.set('Cache-Control', 'no-store');
  if (status === 401) ctx.set('WWW-Authenticate', challengeFor(ctx));
  if (details.retryAfter !== undefined) ctx.set('Retry-After', String(details.retryAfter));
  const format = chooseProblemFormat(exchange);
  const { mediaType = format.mediaTypes[0], write = format.write } = format.problem ?? {};
  send(exchange, mediaType, await write(problem, sceneOf(exchange)));
}
