import { type Phrase, say, t } from '../../language/phrase.ts';
import type { Thing } from './thing.ts';

export type Reason =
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
export interface Fault {
  pointer: string;
  message: Phrase;
  field?: string;
  line?: number;
  column?: number;
}

export interface RefusalDetails {
  errors?: readonly Fault[];
  /** What the user should look at next. */
  related?: readonly Thing[];
  /** Seconds until it is worth trying again. */
  retryAfter?: number;
}

/** A request that will not be carried out, and why. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    readonly phrase: Phrase,
    readonly details: RefusalDetails = {},
  ) {
    super(say(phrase));
  }
}

/** Says the same whether the thing is absent or only out of the user's sight. */
export class NotFound extends Refusal {
  constructor(readonly key?: string) {
    super('not-found', t`There is nothing at this address, or you may not see it.`);
  }
}

export class Withdrawn extends Refusal {
  /** `restore` is given when this user may undo the withdrawal. */
  constructor(
    readonly thing: Thing,
    readonly restore?: () => Promise<unknown>,
  ) {
    super('withdrawn', t`“${thing.name}” has been withdrawn.`);
  }
}

export const invalidField = (field: string, message: Phrase): Refusal =>
  new Refusal('invalid', message, { errors: [{ field, pointer: `/${field}`, message }] });

export function demand(allowed: boolean, otherwise: Phrase = t`Only an administrator may do this.`): void {
  if (!allowed) throw new Refusal('forbidden', otherwise);
}

/** Turns "not there" into undefined, for look-ups where that is an ordinary outcome. */
export async function ifPresent<T>(opening: Promise<T>): Promise<T | undefined> {
  try {
    return await opening;
  } catch (error) {
    if (error instanceof NotFound || error instanceof Withdrawn) return undefined;
    throw error;
  }
}
