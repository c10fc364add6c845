import { type Phrase, translate, t } from '../../language/phrase.ts';
import type { Entity } from './entity.ts';

export type ErrorCode =
  | 'malformed'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'method-not-allowed'
  | 'not-acceptable'
  | 'too-slow'
  | 'conflict'
  | 'name-taken'
  | 'in-use'
  | 'line-final'
  | 'stale'
  | 'withdrawn'
  | 'precondition-failed'
  | 'too-large'
  | 'unsupported-media-type'
  | 'invalid'
  | 'head-required'
  | 'too-many-requests'
  | 'internal'
  | 'unavailable'
  | 'provider-unavailable'
  | 'storage-full';

/** One error in the input. `pointer` leads into the content, unless `field` names a form field. */
export interface ErrorEntry {
  pointer: string;
  message: Phrase;
  field?: string;
  line?: number;
  column?: number;
}

export interface ApiErrorDetails {
  errors?: readonly ErrorEntry[];
  /** What the user should look at next. */
  related?: readonly Entity[];
  /** Seconds until it is worth trying again. */
  retryAfter?: number;
}

/** An expected failure of a request, with a code and a translatable message for the caller. */
export class ApiError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly phrase: Phrase,
    readonly details: ApiErrorDetails = {},
  ) {
    super(translate(phrase));
  }
}

/**
 * The same error for an entity that is missing and one that the user may not see, so that its existence does not
 * leak.
 */
export class NotFoundError extends ApiError {
  constructor(readonly key?: string) {
    super('not-found', t`There is nothing at this address, or you may not see it.`);
  }
}

export class WithdrawnError extends ApiError {
  /** `restore` is given when this user may undo the withdrawal. */
  constructor(
    readonly entity: Entity,
    readonly restore?: () => Promise<unknown>,
  ) {
    super('withdrawn', t`“${entity.name}” has been withdrawn.`);
  }
}

export const invalidField = (field: string, message: Phrase): ApiError =>
  new ApiError('invalid', message, { errors: [{ field, pointer: `/${field}`, message }] });

export function assertAllowed(
  allowed: boolean,
  message: Phrase = t`Only an administrator may do this.`,
): void {
  if (!allowed) throw new ApiError('forbidden', message);
}

/** Turns `NotFoundError` and `WithdrawnError` into undefined, for look-ups in which absence is normal. */
export async function ifPresent<T>(lookup: Promise<T>): Promise<T | undefined> {
  try {
    return await lookup;
  } catch (error) {
    if (error instanceof NotFoundError || error instanceof WithdrawnError) return undefined;
    throw error;
  }
}
