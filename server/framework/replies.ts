import type { Source } from '../../json/source.ts';
import { t } from '../../language/phrase.ts';
import type { ApiError } from '../model/errors.ts';
import type { RequestContext, View } from './context.ts';
import type { State } from './representation.ts';
import type { Item, Parts } from './resource.ts';

/** A handler's result. */
export interface Reply {
  status: 200 | 201 | 204;
  item?: Item;
  view?: View;
  /** State that only this reply has, beside the item's own. */
  state?: State;
  /** What the reply's entity tag names, when that is not the item's edition. */
  edition?: string;
  /** A token for the browser to keep, or null for it to drop the one it has. */
  cookie?: { secret: string; expires: number } | null;
}

export const created = (item: Item, state?: State): Reply => ({ status: 201, item, state });

export const ok = (item: Item, state?: State): Reply => ({ status: 200, item, state });

export const noContent: Reply = { status: 204 };

export const commentsDropped = t`Comments were dropped, since JSON has none.`;

/** Notes that tell the sender what parsing dropped from their text. */
export const notesOn = (source: Source | undefined, context: RequestContext): State | undefined =>
  source?.droppedComments ? { notes: [context.translate(commentsDropped)] } : undefined;

/** Answers a `validate` form whose content passed. */
export const valid = (item: Item, source: Source, context: RequestContext): Reply => ({
  ...ok(item, { valid: true, errors: [], ...notesOn(source, context) }),
  view: 'summary',
});

/** An API error with links and forms for recovering from it. */
export class RecoverableError extends Error {
  constructor(
    readonly error: ApiError,
    readonly recovery: Pick<Parts, 'state' | 'links' | 'forms'>,
  ) {
    super(error.message);
  }
}
