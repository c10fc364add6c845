import { JsonError } from '../../json/error.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import { type ErrorCode, ApiError, WithdrawnError } from '../model/errors.ts';
import { RecoverableError } from '../framework/replies.ts';
import { curies, resolveForms, resolveLinks } from '../framework/controls.ts';
import { extensionsOf } from '../framework/represent.ts';
import { toUri } from '../framework/uri.ts';
import type { Representation } from '../framework/representation.ts';
import type { Parts } from '../framework/resource.ts';
import { action, to } from '../framework/target.ts';
import { StoreError } from '../store/store.ts';
import { WorkerMemoryError, WorkerTimeoutError } from '../workers/pool.ts';
import { challengeFor } from './credentials.ts';
import type { Exchange } from './exchange.ts';
import { nearestAncestor } from './locate.ts';
import { chooseProblemFormat } from './negotiation.ts';
import { send } from './respond.ts';
import { formatContextOf } from './subrequests.ts';

const problems: Record<ErrorCode, [status: number, title: Phrase]> = {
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
  'provider-unavailable': [503, t`The sign-in provider cannot be reached`],
  'storage-full': [507, t`The disk is full`],
};

const codesForJson: Partial<Record<JsonError['kind'], ErrorCode>> = {
  syntax: 'malformed',
  encoding: 'malformed',
  pointer: 'malformed',
  'too-large': 'too-large',
};

/** Undefined for an error that is the server's own fault. */
function asApiError(error: unknown): ApiError | undefined {
  if (error instanceof RecoverableError) return error.error;
  if (error instanceof ApiError) return error;
  if (error instanceof JsonError) {
    const { kind, phrase, reason: message, pointer = '', line, column } = error;
    return new ApiError(codesForJson[kind] ?? 'invalid', phrase, {
      errors: [{ pointer, message, line, column }],
    });
  }
  if (error instanceof WorkerMemoryError)
    return new ApiError('too-large', t`Working on this content took too much memory, and was stopped.`);
  if (error instanceof WorkerTimeoutError)
    return new ApiError('too-large', t`Working on this content took too long, and was stopped.`);
  if (error instanceof StoreError && error.reason === 'unreachable') {
    const message = t`The database does not answer. A write may or may not have been made; try again with the same Idempotency-Key.`;
    return new ApiError('unavailable', message, { retryAfter: 1 });
  }
  if (error instanceof StoreError && error.reason === 'full') {
    return new ApiError(
      'storage-full',
      t`The server's disk is full. Nothing was saved and nothing is damaged.`,
    );
  }
  return undefined;
}

async function recoveryFor(exchange: Exchange, apiError: ApiError, path: string): Promise<Parts> {
  const { code, details } = apiError;
  const offered = await Promise.all(
    apiError instanceof WithdrawnError
      ? extensionsOf(exchange, 'withdrawn').map(async (extend) => extend(apiError.entity, exchange))
      : [],
  );
  return {
    links: {
      up: code === 'not-found' ? await nearestAncestor(exchange, path).catch(() => to('root')) : to('root'),
      'rec:sign-in': code === 'unauthenticated' && to('sign-in'),
      related: (apiError instanceof WithdrawnError ? [apiError.entity] : details.related)?.map((entity) =>
        to(entity),
      ),
    },
    forms: {
      restore: apiError instanceof WithdrawnError &&
        apiError.restore && { title: t`Restore`, target: action('restore', apiError.entity) },
      ...Object.fromEntries(offered.flatMap(({ forms = {} }) => Object.entries(forms))),
    },
  };
}

/** Sends the error as problem details (RFC 9457), with HAL links and forms for recovering from it. */
export async function respondWithProblem(exchange: Exchange, error: unknown, path: string): Promise<void> {
  const { ctx } = exchange;
  const known = asApiError(error);
  const apiError =
    known ?? new ApiError('internal', t`Something went wrong in the server. It has been logged.`);
  const { code, phrase, details } = apiError;
  const [status, title] = problems[code];
  const common = await recoveryFor(exchange, apiError, path);
  const own = error instanceof RecoverableError ? error.recovery : {};

  const problem: Representation = {
    kind: 'problem',
    title: exchange.translate(title),
    state: {
      type: `urn:recension:problem:${code}`,
      title: exchange.translate(title),
      status,
      detail: exchange.translate(phrase),
      errors: details.errors?.map((entry) => ({ ...entry, message: exchange.translate(entry.message) })),
      ...own.state,
    },
    links: { ...resolveLinks(exchange, { ...common.links, ...own.links }), curies: curies(exchange) },
    embedded: {},
    forms: resolveForms(exchange, { href: toUri(exchange.base + path) }, { ...common.forms, ...own.forms }),
  };
  ctx.status = status;
  for (const header of ['ETag', 'Link', 'Location', 'Content-Location', 'Content-Disposition'])
    ctx.remove(header);
  ctx.set('Cache-Control', 'no-store');
  if (status === 401) ctx.set('WWW-Authenticate', challengeFor(ctx));
  if (details.retryAfter !== undefined) ctx.set('Retry-After', String(details.retryAfter));
  const format = chooseProblemFormat(exchange);
  const { mediaType = format.mediaTypes[0], write = format.write } = format.problem ?? {};
  try {
    send(exchange, mediaType, await write(problem, formatContextOf(exchange)));
  } catch (failure) {
    // A form that carries the user's work can be too much to write, which is then the problem to tell of.
    if (!own.forms || !asApiError(failure)) throw failure;
    await respondWithProblem(exchange, failure, path);
  }
}
