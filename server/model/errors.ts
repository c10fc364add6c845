import { type Phrase, say, t } from '../../language/phrase.ts';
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
  | 'storage-full';

/** One thing that is wrong with the input. The pointer leads into the content, unless `field` names a form field. */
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

/** A request that will not be carried out, and why. */
export class ApiError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly phrase: Phrase,
    readonly details: ApiErrorDetails = {},
  ) {
    super(say(phrase));
  }
}

/** Says the same whether the thing is absent or only out of the user's sight. */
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
  otherwise: Phrase = t`Only an administrator may do this.`,
): void {
  if (!allowed) throw new ApiError('forbidden', otherwise);
}

/** Turns "not there" into undefined, for look-ups where that is an ordinary outcome. */
export async function ifPresent<T>(opening: Promise<T>): Promise<T | undefined> {
  try {
    return await opening;
  } catch (error) {
    if (error instanceof NotFoundError || error instanceof WithdrawnError) return undefined;
    throw error;
  }
}
