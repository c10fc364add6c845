import type { Source } from '../../json/source.ts';
import { t } from '../../language/phrase.ts';
import type { ApiError } from '../model/errors.ts';
import type { RequestContext, View } from './context.ts';
import type { State } from './representation.ts';
import type { Item, Parts } from './resource.ts';

/** An HttpOnly cookie. Without a name it is the one that holds the sign-in's token. */
export interface Cookie {
  name?: string;
  secret: string;
  expires: number;
}

/** A handler's result. */
export interface Reply {
  /** With 201 and 202, `Location` leads to the item. */
  status: 200 | 201 | 202 | 204;
  headers?: Record<string, string>;
  item?: Item;
  view?: View;
  /** State that only this reply has, beside the item's own. */
  state?: State;
  /** The new edition of the request's target, when the entity tag is to name that instead of the item. */
  edition?: string;
  /** A token for the browser to keep, or null for it to drop the one it has. */
  cookie?: Cookie | null;
}

export const created = (item: Item, state?: State): Reply => ({ status: 201, item, state });

export const ok = (item: Item, state?: State): Reply => ({ status: 200, item, state });

export const noContent: Reply = { status: 204 };

export const commentsDropped = t`Comments were dropped, since JSON has none.`;

/** Notes that tell the sender what parsing dropped from their text, or changed in it. */
export function notesOn(source: Source | undefined, context: RequestContext): State | undefined {
  const notes = [...(source?.droppedComments ? [commentsDropped] : []), ...(source?.notes ?? [])];
  return notes.length > 0 ? { notes: notes.map((note) => context.translate(note)) } : undefined;
}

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
